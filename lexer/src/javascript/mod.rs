//! JavaScript's tokens, and the state that is kept between them.

pub(crate) mod context;
pub(crate) mod tokens;

use self::context::Context;

#[derive(Clone, Copy)]
pub(crate) struct JavaScript {
    pub end: usize,
    pub has_holes: bool,
    pub in_substitution: bool,
    /// How many of the lexer's open brackets belong to outer frames.
    pub outer_brackets: usize,
    pub context: Context,
}

impl JavaScript {
    pub(crate) fn up_to(end: usize, has_holes: bool, outer_brackets: usize) -> Self {
        Self {
            end,
            has_holes,
            in_substitution: false,
            outer_brackets,
            context: Context::SCRIPT,
        }
    }
}
