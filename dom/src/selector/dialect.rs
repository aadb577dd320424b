//! The kinds of selector that are supported, as the `selectors` crate is told them.

use std::fmt;

use cssparser::{ParseError, ToCss};
use precomputed_hash::PrecomputedHash;
use rustc_hash::FxHashMap;
use selectors::parser::{self, SelectorParseError, SelectorParseErrorKind};
use selectors::{OpaqueElement, SelectorList};

use super::later_siblings::PRECEDES;
use super::siblings::FOLLOWS;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dialect;

impl parser::SelectorImpl for Dialect {
    type ExtraMatchingData<'a> = Followers;
    type AttrValue = Word;
    type Identifier = Word;
    type LocalName = Name;
    type NamespaceUrl = Word;
    type NamespacePrefix = Word;
    type BorrowedNamespaceUrl = Word;
    type BorrowedLocalName = Name;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = PseudoElement;
}

/// What a search has learnt: whether an element matches the `Follows` or `Precedes` at an address.
pub type Followers = FxHashMap<(usize, OpaqueElement), bool>;

pub struct Parser<'e> {
    /// What [`FOLLOWS`] and [`PRECEDES`] may refer to. With none, those are unknown pseudo-classes.
    pub earlier: &'e [SelectorList<Dialect>],
}

impl<'i> parser::Parser<'i> for Parser<'_> {
    type Impl = Dialect;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_slotted(&self) -> bool {
        true
    }

    /// A browser skips a mistake inside `:is(…)`, which would hide it from the author.
    fn allow_forgiving_selectors(&self) -> bool {
        false
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Result<PseudoClass, SelectorParseError> {
        Ok(match &*name.to_ascii_lowercase() {
            "link" | "any-link" => PseudoClass::Link,
            "checked" => PseudoClass::Checked,
            "disabled" => PseudoClass::Disabled(true),
            "enabled" => PseudoClass::Disabled(false),
            "required" => PseudoClass::Required(true),
            "optional" => PseudoClass::Required(false),
            "active" | "focus" | "focus-visible" | "focus-within" | "hover" | "target"
            | "visited" => PseudoClass::Interactive,
            _ => return Err(unsupported()),
        })
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        arguments: &mut cssparser::Parser<'i>,
        _after_part: bool,
    ) -> Result<PseudoClass, SelectorParseError> {
        if (name == FOLLOWS || name == PRECEDES) && !self.earlier.is_empty() {
            let index = usize::try_from(arguments.expect_integer()?).ok();
            let earlier = index.and_then(|index| self.earlier.get(index));
            return earlier
                .cloned()
                .map(if name == FOLLOWS {
                    PseudoClass::Follows
                } else {
                    PseudoClass::Precedes
                })
                .ok_or_else(unsupported);
        }
        if !name.eq_ignore_ascii_case("lang") {
            return Err(unsupported());
        }
        arguments
            .parse_comma_separated(|range| Ok(range.expect_ident_or_string()?.to_string()))
            .map(PseudoClass::Language)
    }

    fn parse_pseudo_element(&self, name: &str) -> Result<PseudoElement, SelectorParseError> {
        match &*name.to_ascii_lowercase() {
            "after" | "before" | "first-letter" | "first-line" => Ok(PseudoElement),
            _ => Err(unsupported()),
        }
    }
}

fn unsupported() -> SelectorParseError {
    ParseError::custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement)
}

/// The pseudo-classes that do not follow from the shape of the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PseudoClass {
    Link,
    Checked,
    Disabled(bool),
    Required(bool),
    Language(Vec<String>),
    /// Some earlier sibling matches this.
    Follows(SelectorList<Dialect>),
    /// Some later sibling matches this.
    Precedes(SelectorList<Dialect>),
    /// One that needs a user, such as `:hover`, and so never matches.
    Interactive,
}

impl parser::NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        *self == Self::Interactive
    }
}

/// Any pseudo-element. None is in the tree, so none matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PseudoElement;

impl parser::PseudoElement for PseudoElement {}

#[cfg(feature = "tree")]
type Atom = html5ever::LocalName;
#[cfg(not(feature = "tree"))]
type Atom = Box<str>;

/// The name of an element or an attribute.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name(pub Atom);

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.into())
    }
}

impl PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        hash(&self.0)
    }
}

/// An id, a class, a value or a namespace.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word {
    text: Box<str>,
    hash: u32,
}

impl From<&str> for Word {
    fn from(text: &str) -> Self {
        Self {
            text: text.into(),
            hash: hash(text),
        }
    }
}

impl AsRef<str> for Word {
    fn as_ref(&self) -> &str {
        &self.text
    }
}

impl PrecomputedHash for Word {
    fn precomputed_hash(&self) -> u32 {
        self.hash
    }
}

/// A quick hash, which is 0 for no text.
pub fn hash(text: &str) -> u32 {
    let mix = |hash: u32, byte| (hash.rotate_left(5) ^ u32::from(byte)).wrapping_mul(0x9e37_79b9);
    text.bytes().fold(0, mix)
}

/// The crate requires `ToCss`, but a selector is only ever shown as the text it came from.
macro_rules! debug_as_css {
    ($($type:ty),*) => {$(
        impl ToCss for $type {
            fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
                write!(out, "{self:?}")
            }
        }
    )*};
}
debug_as_css!(Name, Word, PseudoClass, PseudoElement);
