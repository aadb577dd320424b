//! Where a hole may stand in CSS.

/// Where a hole that is not in a value stands, which decides how it is escaped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamePlace {
    /// At the start of an identifier, as in `#${id}`.
    Start,
    /// Further on in one, as in `.row-${n}`.
    Rest,
    /// By itself: numbers stay numbers, and a `Style` gives its declarations.
    Bare,
    /// As a quoted string, as in `[a=${v}]`.
    String,
    /// As an integer, in `:nth-child(${n})` and its like. Anything else is 0.
    Integer,
}

/// The functions whose strings are URLs.
pub const URL_FUNCTIONS: [&str; 5] = ["url", "src", "image", "image-set", "-webkit-image-set"];

/// The ranges of bytes that make names, numbers and colours, and so open and close nothing.
pub const INERT: [[u8; 2]; 8] = [
    *b"az", *b"AZ", *b"09", *b"+.", *b"  ", *b"##", *b"%%", *b"__",
];

/// Whether holes of [inert](INERT) text need no other check in `value`.
///
/// One letter stands for each hole, at the offsets `holes`.
#[must_use]
pub fn takes_inert_holes(value: &str, holes: &[usize]) -> bool {
    let is_inert = |byte| {
        INERT
            .iter()
            .any(|&[first, last]| (first..=last).contains(&byte))
    };
    let is_plain = |byte| is_inert(byte) || matches!(byte, b'(' | b')' | b'/' | b'*' | b'!');
    let names_a_function = |&at: &usize| {
        let is_in_name = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
        value[at..].trim_start_matches(is_in_name).starts_with('(')
    };
    value.bytes().all(is_plain)
        && !value.contains("/*")
        && !value.contains("*/")
        && !value.to_ascii_lowercase().contains("url(")
        && !holes.iter().any(names_a_function)
        && value
            .find('!')
            .is_none_or(|bang| holes.iter().all(|&at| at < bang))
}
