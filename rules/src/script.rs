//! What a hole needs around it to be one operand in JavaScript.

/// What the code beside a hole would do to some values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Neighbours {
    /// What stands before the hole.
    pub before: Before,
    /// What stands after it.
    pub after: After,
}

/// What stands before a hole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Before {
    /// Nothing that matters.
    #[default]
    Other,
    /// A keyword that touches it, as in `return${x}`.
    Keyword,
    /// The start of a statement or a `=>`, where `{` opens a block.
    BlockStart,
    /// A statement that only a line break ends, which `(`, `[` or `-` would go on with.
    OpenStatement,
}

/// What stands after a hole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum After {
    /// Nothing that matters.
    #[default]
    Other,
    /// A keyword that touches it, as in `${x}in list`.
    Keyword,
    /// A `.` that touches it, which an integer would take for its decimal point.
    Dot,
    /// `**`, or a member or a call, all of which bind more tightly than a minus sign.
    Tight,
}

impl Neighbours {
    /// What to write before and after `json` so that it stays one operand.
    #[must_use]
    pub fn brackets(self, json: &str) -> (&'static str, &'static str) {
        let is_integer = json.bytes().all(|byte| byte.is_ascii_digit());
        let is_enclosed = match json.as_bytes().first() {
            Some(b'{') => matches!(self.before, Before::BlockStart | Before::OpenStatement),
            Some(b'-') => matches!(self.after, After::Dot | After::Tight),
            _ => is_integer && self.after == After::Dot,
        };
        let is_word = |c: char| c.is_ascii_alphanumeric();
        let opener = match self.before {
            Before::OpenStatement if is_enclosed => ";(",
            Before::OpenStatement if json.starts_with(['[', '-']) => ";",
            _ if is_enclosed => "(",
            Before::Keyword if json.starts_with(is_word) => " ",
            _ => "",
        };
        let closer = match self.after {
            _ if is_enclosed => ")",
            After::Keyword if json.ends_with(is_word) => " ",
            _ => "",
        };
        (opener, closer)
    }
}
