//! The specifier of `format!` at the end of a hole, as in `{price:.2}`.

use std::borrow::Cow;

use crate::scan::skip_while;

/// No specifier that someone means is longer.
const LONGEST: usize = 96;

/// The specifier `written`, which follows its colon, as `format!` takes it. `None` if it is wrong.
///
/// Spaces that are not its fill are taken out, since tokens with no source have lost their spacing.
#[must_use]
pub fn format_spec(written: &str) -> Option<Cow<'_, str>> {
    if is_valid(written) {
        return Some(written.into());
    }
    let tight = written.replace(char::is_whitespace, "");
    is_valid(&tight).then(|| tight.into())
}

/// `[[fill]align][sign]['#']['0'][width]['.' precision][type]`, with no count taken by position.
fn is_valid(spec: &str) -> bool {
    const ALIGN: [char; 3] = ['<', '^', '>'];
    let fill_len = spec.chars().next().map_or(0, char::len_utf8);
    let rest = (spec[fill_len..].strip_prefix(ALIGN))
        .or_else(|| spec.strip_prefix(ALIGN))
        .unwrap_or(spec);
    let rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
    let rest = rest.strip_prefix('#').unwrap_or(rest);
    let rest = rest.strip_prefix('0').unwrap_or(rest);
    let rest = after_count(rest).unwrap_or(rest);
    let kind = rest.strip_prefix('.').map_or(Some(rest), after_count);
    matches!(
        kind,
        Some("" | "?" | "x?" | "X?" | "o" | "x" | "X" | "p" | "b" | "e" | "E")
    )
}

/// What follows the `5` or `name$` that `text` starts with.
fn after_count(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.len() < text.len() {
        return Some(rest);
    }
    let rest = text.trim_start_matches(unicode_ident::is_xid_continue);
    rest.strip_prefix('$').filter(|_| rest.len() < text.len())
}

/// The offset of the hole's `}`, if a specifier starts with the `:` at `colon`, outside all brackets.
///
/// No Rust ends that way. A near miss such as `:.2f` counts too, so that the error can be about it.
pub(crate) fn format_spec_end(source: &str, colon: usize, limit: usize) -> Option<usize> {
    let text = &source.as_bytes()[..limit.min(colon + LONGEST)];
    if matches!(text[..colon].last()?, b'{' | b':' | b'\0'..=b' ') {
        return None;
    }
    let end = skip_while(text, colon, |byte| byte != b'}' && byte != b'{');
    if text.get(end) != Some(&b'}') {
        return None;
    }
    let spec = &source[colon + 1..end];
    let is_near_miss = |byte: u8| byte.is_ascii_alphanumeric() || b".,_#+-<^>$?%*".contains(&byte);
    (spec.bytes().all(is_near_miss) || format_spec(spec).is_some()).then_some(end)
}
