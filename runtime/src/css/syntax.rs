//! Small facts of CSS syntax.

/// Whether `c` may stand unescaped inside an identifier.
pub(super) fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '-' | '_') || !c.is_ascii()
}

/// Whether `name` is one identifier, and so can only name a property.
pub(super) fn is_property_name(name: &str) -> bool {
    let mut chars = name.chars().peekable();
    while let Some(c) = chars.next() {
        if c != '\\' {
            if !is_name_character(c) {
                return false;
            }
        } else if (0..6)
            .map_while(|_| chars.next_if(char::is_ascii_hexdigit))
            .count()
            > 0
        {
            chars.next_if_eq(&' ');
        } else if chars.next().is_none_or(|c| c.is_control() || c == '<') {
            return false;
        }
    }
    !name.is_empty()
}

/// Splits a trailing `!important` from `value`.
#[inline]
pub(super) fn split_important(value: &str) -> (&str, &str) {
    if value.len() < "!important".len() {
        return (value, "");
    }
    match value.rsplit_once('!') {
        Some((rest, word)) if word.trim_ascii().eq_ignore_ascii_case("important") => {
            value.split_at(rest.trim_ascii_end().len())
        }
        _ => (value, ""),
    }
}
