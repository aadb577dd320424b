//! The kinds of place that a part can stand in.

use fusion_rules::Namespace;
use fusion_rules::nesting::{Ancestors, Fate, Holds};

use super::lowercase;

/// How a browser parses what stands at some point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::page) struct InsertionPoint {
    pub parent: Parent,
    pub reach: Reach,
    pub tree: Tree,
    pub ancestors: Ancestors,
}

/// What the markup at a place becomes part of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::page) enum Tree {
    #[default]
    Document,
    /// A shadow root, which the document's sheets do not reach.
    Shadow,
    /// The content of a `template` or a `noscript`, where nothing may ever run.
    Inert,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::page) enum Parent {
    /// No element is open, or only `html`.
    #[default]
    Document,
    Html,
    Table,
    Section,
    Row,
    Columns,
    Svg,
    MathMl,
}

/// How a part can get to a place, from the easiest to the hardest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::page) enum Reach {
    /// A script can put it there later.
    #[default]
    Free,
    /// It must be written in place: in `head`, `template` or `noscript`, say.
    Held,
    /// It must be written in place, as the text of a `title` or `textarea`.
    Text,
    /// It cannot: this is inside a tag, a script or a style sheet.
    Never,
}

impl Parent {
    /// The elements, outermost first, in which markup parses as it does under this parent.
    pub fn wrappers(self) -> &'static [&'static str] {
        match self {
            Self::Document | Self::Html => &[],
            Self::Table => &["table"],
            Self::Section => &["table", "tbody"],
            Self::Row => &["table", "tbody", "tr"],
            Self::Columns => &["table", "colgroup"],
            Self::Svg => &["svg"],
            Self::MathMl => &["math"],
        }
    }

    pub(super) fn namespace(self) -> Namespace {
        match self {
            Self::Svg => Namespace::Svg,
            Self::MathMl => Namespace::MathMl,
            _ => Namespace::Html,
        }
    }

    /// Whether a browser leaves the node called `name` under this parent.
    pub fn keeps(self, name: &str) -> bool {
        match self {
            _ if name == "#comment" => true,
            Self::Svg | Self::MathMl => self.namespace().of_element(name) != Namespace::Html,
            _ => self.wrappers().last().is_none_or(|parent| {
                Holds::of(parent.as_bytes()).fate_of(lowercase(name).as_bytes()) == Fate::Kept
            }),
        }
    }
}

pub(super) fn is_any_of(name: &str, names: &[&str]) -> bool {
    names.iter().any(|other| other.eq_ignore_ascii_case(name))
}
