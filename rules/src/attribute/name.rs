//! What the spelling of an attribute's name tells.

/// Whether a browser may run the attribute `name` as JavaScript.
///
/// Browsers keep adding events, so this is `on` and any letters, less a few English words.
#[inline]
#[must_use]
pub const fn is_event_handler(name: &str) -> bool {
    const WORDS: &[&str] = &["one", "once", "only", "online", "ongoing", "onboarding"];
    let [b'o' | b'O', b'n' | b'N', event @ ..] = name.as_bytes() else {
        return false;
    };
    let mut rest = event;
    while let [b'a'..=b'z' | b'A'..=b'Z', after @ ..] = rest {
        rest = after;
    }
    !event.is_empty() && rest.is_empty() && !is_one_of(name, WORDS)
}

/// Whether HTML allows `name` as the name of an attribute.
#[inline]
#[must_use]
pub fn is_valid_attribute_name(name: &str) -> bool {
    let is_usual = |byte: u8| byte.is_ascii_lowercase() || byte == b'-';
    !name.is_empty() && (name.bytes().all(is_usual) || name.chars().all(is_allowed))
}

fn is_allowed(c: char) -> bool {
    let is_noncharacter = matches!(c, '\u{fdd0}'..='\u{fdef}') || c as u32 & 0xfffe == 0xfffe;
    !(matches!(c, ' ' | '"' | '\'' | '<' | '>' | '/' | '=') || c.is_control() || is_noncharacter)
}

pub(super) const fn is_one_of(name: &str, mut names: &[&str]) -> bool {
    while let [first, rest @ ..] = names {
        if crate::is_same_name(name, first) {
            return true;
        }
        names = rest;
    }
    false
}
