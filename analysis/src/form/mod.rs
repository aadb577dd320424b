//! The form: what a template does, with nothing left to decide.
//!
//! It is a tree of [`Step`]s: constants, writes for each hole's context, branches, loops, bindings
//! and components. The text of the constants and the user's Rust are in tables beside that tree,
//! and places in the source are [`Aside`]. So two trees are equal just when their templates differ
//! in nothing but those, which is what hot reloading and the formatter ask.

mod component;
mod constants;
mod operand;
mod step;

use std::ops::{Deref, Range};

use fusion_syntax::Span;

pub use self::component::{Component, Content, Prop, PropValue, Scalar, SlotName};
pub use self::constants::{ConstantId, Constants, LineStart};
pub use self::operand::{Format, Operand, OperandValue, Part, Reading, Rust};
pub use self::step::{Argument, Block, Branch, Call, Loop, Match, Step, Test, Variable};

/// An outermost expression, lowered.
#[derive(Debug)]
pub struct Form {
    /// What it does.
    pub root: Term,
    /// Its constants.
    pub constants: Constants,
    /// Each stretch of the user's Rust in `root`.
    pub rust: Vec<Span>,
    /// The sheets of its [`Test::Unlinked`] branches.
    pub sheets: Vec<Sheet>,
    /// In a file, the spreads that `#[component]` must know of.
    pub spreads: Vec<crate::spreads::SpreadSite>,
    /// Its messages to translate.
    pub messages: Vec<crate::messages::Message>,
    /// Whether the program needs the crate's assets, or its catalogues.
    pub embeds_assets: bool,
}

/// A scoped sheet that the program's one sheet has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sheet {
    /// The attribute of its scope.
    pub scope: String,
    /// Its `@import`s and the like.
    pub prelude: String,
    /// Its rules, minified.
    pub rules: String,
    /// The constants that write it, where the program does not link it.
    pub constants: Range<usize>,
}

/// A fact that does not count when forms are compared: a place, or what follows from the user's Rust.
#[derive(Clone, Copy, Debug, Default)]
pub struct Aside<T>(pub T);

impl<T> PartialEq for Aside<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Deref for Aside<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// A place in the source, for lines and for errors.
pub type Anchor = Aside<Span>;

/// What gives a value: one of Fusion's expressions, or a part of one.
#[derive(Debug, PartialEq)]
pub struct Term {
    /// All of it.
    pub at: Anchor,
    /// What it is.
    pub kind: TermKind,
}

/// The kinds of [`Term`].
#[derive(Debug, PartialEq)]
pub enum TermKind {
    /// Markup, which gives `Html`.
    Template(Box<Template>),
    /// A component's tag, which gives what its function does.
    Tag {
        /// The tag.
        component: Box<Component>,
        /// Whether `.await` follows it.
        is_awaited: bool,
        /// As [`Template::reads`].
        reads: Aside<Option<Vec<Span>>>,
    },
    /// An element of the user's own tree type.
    Foreign(Box<Foreign>),
    /// The `String`, `Url` or `Style` that a block writes to a new variable.
    Written(Variable, Box<Block>),
    /// A `Style` with no declarations.
    EmptyStyle,
    /// A string that rustc must know.
    Fixed(String),
    /// The `Selector` with this text.
    Selector(Box<Term>),
    /// `@(…)`, with the text of its selector.
    Find(Box<Term>),
    /// `@[…]`, with the text of its selector.
    Query(Box<Term>),
    /// The `@` of `value@attr(…)`.
    MethodAt,
}

/// Markup with a builder of its own.
#[derive(Debug, PartialEq)]
pub struct Template {
    /// What it writes.
    pub block: Block,
    /// Whether it has so many holes that their writes should not be inlined.
    pub is_large: bool,
    /// The places that it reads before its one `{children}`, if it does nothing else before that.
    pub reads: Aside<Option<Vec<Span>>>,
}

/// An outermost element that is made by the user's own functions.
#[derive(Debug, PartialEq)]
pub struct Foreign {
    /// Its name.
    pub name: String,
    /// The attributes that put it in the scopes of its templates.
    pub scopes: Vec<ConstantId>,
    /// Its other attributes.
    pub attributes: ForeignAttributes,
    /// Its content, if it has any.
    pub content: Option<Template>,
}

/// The attributes of a [`Foreign`] element.
#[derive(Debug, PartialEq)]
pub enum ForeignAttributes {
    /// The place, the name and the value of each.
    Constant(Vec<(Anchor, ConstantId, ConstantId)>),
    /// Steps that collect them in [`Variable::Attrs`], and their names unless there is a spread.
    Collected(Vec<Step>, Option<Vec<String>>),
}
