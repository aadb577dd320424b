//! Messages to translate: what marks one, and what it is made of.

mod names;
mod parts;

use fusion_rules::message::Key;
use fusion_syntax::Span;

pub(crate) use self::names::{Placeholders, hole_name};
pub(crate) use self::parts::{Part, Plural, Sentence};

/// The attribute that marks an element's content. `i18n:NAME` marks its attribute `NAME`.
pub const MARKER: &str = "i18n";

/// The name of the error for a mark that cannot be followed.
pub const BAD_MESSAGE: &str = "bad_message";

/// Whether an attribute called `name` marks a message.
#[must_use]
pub fn is_marker(name: &str) -> bool {
    (name.strip_prefix(MARKER)).is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
}

/// The attribute that one called `name` marks, if it is `i18n:NAME`.
pub(crate) fn marked_name(name: &str) -> Option<&str> {
    name.strip_prefix(MARKER)?.strip_prefix(':')
}

/// A message, as a catalogue has it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    /// Its marker, or its string.
    pub at: Span,
    /// What tells it from others with the same text, or nothing.
    pub context: String,
    /// Its text.
    pub id: String,
    /// Its text for a count other than 1, if it has a count.
    pub plural: Option<String>,
    /// For the translator, or nothing.
    pub note: String,
}

impl Message {
    /// What its translation is found by.
    #[must_use]
    pub fn key(&self) -> Key<'_> {
        Key {
            context: &self.context,
            id: &self.id,
            plural: self.plural.as_deref(),
        }
    }
}
