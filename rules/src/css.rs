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
