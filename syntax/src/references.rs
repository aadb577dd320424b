//! HTML's character references.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::OnceLock;

use fusion_lexer::reference_end;

/// The characters of a named reference, written with its `&` and any `;`.
fn named(reference: &str) -> Option<&'static str> {
    static TABLE: OnceLock<HashMap<&str, &str>> = OnceLock::new();
    // The usual ones save building the table.
    match reference {
        "&amp;" => Some("&"),
        "&lt;" => Some("<"),
        "&gt;" => Some(">"),
        "&quot;" => Some("\""),
        "&nbsp;" => Some("\u{a0}"),
        _ => {
            let all = || {
                entities::ENTITIES
                    .iter()
                    .map(|entity| (entity.entity, entity.characters))
                    .collect()
            };
            TABLE.get_or_init(all).get(reference).copied()
        }
    }
}

/// The length of the complete reference that `text` starts with.
#[must_use]
pub fn complete_len(text: &str) -> Option<usize> {
    let end = reference_end(text.as_bytes(), 0)?;
    (text.starts_with("&#") || named(&text[..end]).is_some()).then_some(end)
}

/// `text` with its references decoded, as a browser decodes the value of an attribute.
#[must_use]
pub fn decode(text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return Cow::Borrowed(text);
    }
    let mut decoded = String::new();
    let mut rest = text;
    while let Some(start) = rest.find('&') {
        decoded.push_str(&rest[..start]);
        rest = &rest[start..];
        let len = if let Some((character, len)) = numeric(rest) {
            decoded.push(character);
            len
        } else {
            let (characters, len) = named_at_start(rest).unwrap_or(("&", 1));
            decoded.push_str(characters);
            len
        };
        rest = &rest[len..];
    }
    Cow::Owned(decoded + rest)
}

fn named_at_start(text: &str) -> Option<(&'static str, usize)> {
    let end = 1 + text[1..]
        .bytes()
        .take_while(u8::is_ascii_alphanumeric)
        .count();
    let len = match text.as_bytes().get(end) {
        Some(b';') => end + 1,
        Some(b'=') => return None,
        _ => end,
    };
    Some((named(&text[..len])?, len))
}

fn numeric(text: &str) -> Option<(char, usize)> {
    /// What browsers read 0x80 to 0x9f as: the characters of windows-1252.
    const C1: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let (start, radix) = match text.as_bytes() {
        [b'&', b'#', b'x' | b'X', ..] => (3, 16),
        [b'&', b'#', ..] => (2, 10),
        _ => return None,
    };
    let end = start
        + text[start..]
            .chars()
            .take_while(|c| c.is_digit(radix))
            .count();
    if end == start {
        return None;
    }
    let character = match u32::from_str_radix(&text[start..end], radix) {
        Ok(code @ 0x80..=0x9f) => C1.chars().nth(code as usize - 0x80),
        Ok(code @ 1..) => char::from_u32(code),
        _ => None,
    };
    Some((
        character.unwrap_or(char::REPLACEMENT_CHARACTER),
        end + usize::from(text[end..].starts_with(';')),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decodes_as_a_browser_does_in_an_attribute() {
        assert_eq!(
            decode("a &amp; b &copy; &#39;&#x41;&#150;&#0;&#xd800;"),
            "a & b © 'A–\u{fffd}\u{fffd}"
        );
        assert_eq!(
            decode("?a=1&copy=2&copyx &copy 3 &nope; & &#;"),
            "?a=1&copy=2&copyx © 3 &nope; & &#;"
        );
    }

    #[test]
    fn only_known_names_are_complete() {
        assert_eq!(complete_len("&lbrace; x"), Some(8));
        assert_eq!(complete_len("&#x1F980;"), Some(9));
        assert_eq!(
            [
                complete_len("&nope;"),
                complete_len("&amp"),
                complete_len("&")
            ],
            [None; 3]
        );
    }
}
