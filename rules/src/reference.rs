//! Character references in text that is already escaped.

/// Whether `escaped` ends in a character reference, so that its last `;` is not a semicolon.
#[must_use]
pub fn ends_in_reference(escaped: &str) -> bool {
    escaped
        .strip_suffix(';')
        .is_some_and(|rest| rest.trim_end_matches(is_reference_character).ends_with('&'))
}

/// Whether `c` may stand between the `&` and the `;` of a character reference.
#[inline]
#[must_use]
pub fn is_reference_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '#'
}
