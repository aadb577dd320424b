//! Why markup is refused, or an edit cannot be made.

use std::fmt;

/// How deep elements may nest. Parsing costs time for each open element, at each tag.
pub const MAX_DEPTH: usize = 512;

/// Why markup was refused, or an edit could not be made. A failed edit changes nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DomError {
    /// Elements would nest more than 512 deep.
    #[non_exhaustive]
    TooDeep {
        /// Where in the markup, in bytes, if it was being parsed.
        offset: Option<usize>,
    },
    /// The markup is over 1 GiB, or is written so that parsing it would take far more time or
    /// memory than its length warrants, or more memory than the system has.
    #[non_exhaustive]
    TooLarge {
        /// Where in the markup, in bytes.
        offset: usize,
    },
    /// An element would be put inside itself.
    IntoItself,
    /// Something would be put beside an element that has no parent.
    NoParent,
    /// Something would be put in a void element, or an element in one that holds only text.
    #[non_exhaustive]
    CannotHold {
        /// The name of that element.
        tag: String,
    },
}

impl DomError {
    /// Where parsing stopped, in bytes from the start of the markup.
    #[must_use]
    pub fn offset(&self) -> Option<usize> {
        match *self {
            Self::TooDeep { offset } => offset,
            Self::TooLarge { offset } => Some(offset),
            _ => None,
        }
    }
}

impl fmt::Display for DomError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooDeep { .. } => {
                write!(
                    f,
                    "elements are nested too deeply: the limit is {MAX_DEPTH} levels"
                )
            }
            Self::TooLarge { .. } => f.write_str(
                "this markup is too costly to parse: it is over 1 GiB, needs more memory than there \
                 is, reopens unclosed tags again and again, or has very many different names or \
                 attributes",
            ),
            Self::IntoItself => f.write_str("an element cannot be put inside itself"),
            Self::NoParent => f.write_str("nothing can be put beside an element with no parent"),
            Self::CannotHold { tag } if fusion_rules::is_void(tag) => {
                write!(f, "`<{tag}>` is a void element, so it has no content")
            }
            Self::CannotHold { tag } => write!(f, "`<{tag}>` holds only text, not elements"),
        }?;
        self.offset()
            .map_or(Ok(()), |offset| write!(f, " (at byte {offset})"))
    }
}

impl std::error::Error for DomError {}
