//! The statements of a form.

use std::ops::Range;

use fusion_syntax::HoleShape;

use super::{Anchor, Aside, Component, ConstantId, Operand, OperandValue, Reading, Rust, Term};

/// Steps in a scope of their own.
///
/// Where there is something to write to, a [`Step::Constant`] stands before each other step and at
/// the end, so that adding text there changes only a constant.
#[derive(Debug, PartialEq)]
pub struct Block {
    /// All of it.
    pub at: Anchor,
    /// Its steps.
    pub steps: Vec<Step>,
    /// Which of the form's constants are in it, at any depth.
    pub constants: Range<usize>,
    /// The same for the form's Rust.
    pub rust: Range<usize>,
}

/// One thing that a template does. There are two for each hole, so the large ones are boxed.
#[derive(Debug, PartialEq)]
pub enum Step {
    /// Writes a constant to a variable.
    Constant(Variable, ConstantId),
    /// Calls a method of the runtime: most often, the one that escapes a hole for its context.
    Call(Box<Call>),
    /// The commonest of those, in less room: writes a hole among content, whose Rust is an operand and nothing more.
    Hole(Anchor, Anchor),
    /// Declares a variable, with an empty value.
    New(Anchor, Variable),
    /// Declares a variable, with this value.
    Let(Variable, Box<Term>),
    /// A scope.
    Block(Box<Block>),
    /// An element in this many loops, which no `break` or `continue` may leave.
    Guarded(usize, Box<Block>),
    /// Runs the first branch whose test holds.
    If(Vec<Branch>),
    /// `@for` or `@while`.
    Loop(Box<Loop>),
    /// `@match`.
    Match(Box<Match>),
    /// `@let`, with its keyword.
    Binding(Anchor, Box<Rust>),
    /// A hole that gives no value, such as `{break}`.
    Statement(Anchor, Box<Rust>),
    /// The same, if it ends with a block.
    BlockStatement(Anchor, Box<Rust>),
    /// The head and the body of an `if` or a loop in a hole. It is an error if the body has a value.
    NoValue(Anchor, Box<[Rust; 2]>),
    /// In a browser, gives the elements and the state in the rest of its block an identity of their own.
    Identity,
    /// The same, by the `key` in the start tag that was written from this position on.
    Key(Variable),
    /// A component's tag.
    Component(Box<Component>),
    /// A slot's tag, among the slots of a component.
    Slot(Box<Component>),
}

/// A variable of the generated code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    /// The builder of markup.
    Html,
    /// The writer of a template string.
    Text,
    /// The writer of a URL, or the state of its check.
    Url,
    /// A style object.
    Style,
    /// The name of a CSS property.
    Name,
    /// A CSS value, or the state of its check.
    Css,
    /// Where the `class` and the `style` of a start tag are.
    StartTag,
    /// Collected attributes.
    Attrs,
    /// An attribute that is to join those as a default.
    Default,
    /// A template string among those, whose element is not known yet.
    Parts,
    /// Where the names of a `class` end.
    ClassEnd,
    /// How far the translation of a message has come.
    Message,
    /// How much had been written at some point. Each has a number of its own.
    Position(u32),
}

/// `let binds = on.method(arguments);`
#[derive(Debug, PartialEq)]
pub struct Call {
    /// What it is for.
    pub at: Anchor,
    /// The variable that gets its value, if any does.
    pub binds: Option<Variable>,
    /// The receiver.
    pub on: Variable,
    /// The method.
    pub method: &'static str,
    /// The other arguments.
    pub arguments: Vec<Argument>,
}

impl Call {
    /// What a [`Step::Hole`] stands for.
    pub(crate) fn of_hole(at: Anchor, rust: Anchor) -> Self {
        let operand = Operand {
            at: rust,
            value: OperandValue::Rust(Rust::plain(rust), Aside(HoleShape::Operand), None),
            adapter: None,
            questions: Aside::default(),
        };
        Self {
            at,
            binds: None,
            on: Variable::Html,
            method: "text",
            arguments: vec![Argument::Hole(Box::new(operand), Reading::Markup)],
        }
    }
}

/// An argument of a [`Call`].
#[derive(Debug, PartialEq)]
pub enum Argument {
    /// A hole, and how its context reads it.
    Hole(Box<Operand>, Reading),
    /// A closure, with the type of its event.
    Listener(String, Box<Operand>),
    /// A string.
    Text(ConstantId),
    /// An integer.
    Number(ConstantId),
    /// The position that is this many bytes back in the builder.
    Back(ConstantId),
    /// The name of one of the rules' enums, and of a variant.
    Variant(&'static str, String),
    /// A variable, by value.
    Moved(Variable),
    /// A variable, by shared reference.
    Shared(Variable),
    /// A variable, by mutable reference.
    Mutable(Variable),
    /// A whole attribute with no holes, as it is written in a tag.
    LiteralAttribute(ConstantId),
    /// The site of a message.
    Message(ConstantId),
    /// The count of a plural.
    Count(Rust),
    /// What a spread needs to know of its start tag.
    Site {
        /// The name of the element.
        element: String,
        /// The attributes that win over the spread's.
        own: Vec<String>,
        /// Whether it is sure to have `download`.
        is_download: bool,
    },
}

/// A branch of a [`Step::If`].
#[derive(Debug, PartialEq)]
pub struct Branch {
    /// Its keyword, or its attribute.
    pub at: Anchor,
    /// When it is taken.
    pub test: Test,
    /// What it does.
    pub body: Block,
}

/// The condition of a [`Branch`].
#[derive(Debug, PartialEq)]
pub enum Test {
    /// The head of an `if`.
    Rust(Rust),
    /// The `bool` of `class:name={flag}`.
    Flag(Operand),
    /// The flag of `name?={flag}`.
    Presence(Operand),
    /// The program does not link the form's sheet with the first index. The second is its place in its scope.
    Unlinked(usize, usize),
    /// The message uses the holes of its singular, or with `false`, those of its plural.
    Singular(bool),
    /// Always.
    Else,
}

/// `@for` or `@while`.
#[derive(Debug, PartialEq)]
pub struct Loop {
    /// Its keyword.
    pub at: Anchor,
    /// Whether it is `@for`.
    pub is_for: bool,
    /// What follows the keyword.
    pub head: Rust,
    /// What it repeats.
    pub body: Block,
    /// The branches for when it runs no time.
    pub otherwise: Vec<Branch>,
}

/// `@match`.
#[derive(Debug, PartialEq)]
pub struct Match {
    /// From its keyword to its last brace.
    pub at: Anchor,
    /// Its keyword.
    pub keyword: Anchor,
    /// What follows the keyword.
    pub head: Rust,
    /// The pattern and the body of each arm.
    pub arms: Vec<(Rust, Block)>,
}
