//! The user's Rust in a form.

use fusion_syntax::{HoleShape, Span};

use super::{Anchor, Aside, Term};
use crate::lints::Question;

/// The Rust of a hole, a head or a pattern.
#[derive(Debug, PartialEq)]
pub struct Rust {
    /// All of it.
    pub at: Anchor,
    /// Its parts, in order, unless all of it is Rust as it is written.
    pub parts: Option<Box<[Part]>>,
}

impl Rust {
    pub(crate) const fn plain(at: Anchor) -> Self {
        Self { at, parts: None }
    }
}

/// A part of some [`Rust`].
#[derive(Debug, PartialEq)]
pub enum Part {
    /// Rust as it is written.
    Plain(Anchor),
    /// Rust inside a string, with `\"` for its quotes.
    Escaped(Anchor),
    /// One of Fusion's expressions.
    Term(Term),
}

/// What gives a value at run time.
#[derive(Debug, PartialEq)]
pub struct Operand {
    /// Its code, which its errors point at.
    pub at: Anchor,
    /// What it is.
    pub value: OperandValue,
    /// The runtime's method that converts some types first: pairs to a query, or a `State` to a binding.
    pub adapter: Option<&'static str>,
    /// What the lints ask rustc about all of it, or about a part.
    pub questions: Aside<Vec<(Span, Question)>>,
}

/// The kinds of [`Operand`].
#[derive(Debug, PartialEq)]
pub enum OperandValue {
    /// The Rust of a hole, its shape, and any format specifier.
    Rust(Rust, Aside<HoleShape>, Option<Box<Format>>),
    /// A style object or a selector, as an attribute's value.
    Term(Term),
    /// The hole with this index in a prop's template string, which is evaluated already.
    Bound(usize),
}

/// The specifier of `{price:.2}`.
#[derive(Debug, PartialEq)]
pub struct Format {
    /// As `format!` takes it, after the colon.
    pub specifier: String,
    /// The variables that give its width and its precision.
    pub counts: Vec<Anchor>,
}

/// What a context takes from a hole. The runtime picks the best way to get it from the type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Content of an element.
    Markup,
    /// Text for an attribute, a URL or CSS, where `Html` is an error.
    Value,
    /// Text, for which `Html` may stand.
    Content,
    /// A value for a script.
    Json,
    /// The attributes of a spread.
    Pairs,
    /// Code that is vouched for.
    Handler,
}
