//! `@if`, `@for`, `@while`, `@match` and `@let`.

use super::{Code, Node, Span};

/// A keyword, a head and a body: one branch of `@if`, or a loop.
#[derive(Debug)]
pub struct Clause<T = Node> {
    /// `@if`, `@else if`, `@else`, `@for` or `@while`. An `else` may have no `@`.
    pub keyword: Span,
    /// The Rust after the keyword. A plain `@else` has none.
    pub head: Option<Code>,
    /// `None` is a mistake: the head is not followed by `{`.
    pub body: Option<Body<T>>,
}

/// Markup, or attributes, in the braces of control flow.
#[derive(Debug)]
pub struct Body<T = Node> {
    /// All of it, with the braces.
    pub span: Span,
    /// What is between the braces.
    pub nodes: Vec<T>,
    /// Whether its `}` is there.
    pub is_closed: bool,
}

/// `@if`, with every `@else` after it.
#[derive(Debug)]
pub struct If<T = Node> {
    /// The branches, in order. Only white space and `//` lines are between them.
    pub branches: Vec<Clause<T>>,
}

/// `@for` or `@while`, with every `@else` after it.
#[derive(Debug)]
pub struct Loop {
    /// The loop itself, then the branches for when it runs no time.
    pub clauses: Vec<Clause>,
}

/// `@match head { arms }`.
#[derive(Debug)]
pub struct Match<T = Node> {
    /// `@match`.
    pub keyword: Span,
    /// The Rust after the keyword.
    pub head: Code,
    /// The braces and what is between them. `None` is a mistake.
    pub braces: Option<Span>,
    /// The arms. Only commas, white space and comments are between them.
    pub arms: Vec<Arm<T>>,
    /// Whether its `}` is there.
    pub is_closed: bool,
}

/// `pattern => body`.
#[derive(Debug)]
pub struct Arm<T = Node> {
    /// The pattern, with any guard.
    pub pattern: Code,
    /// What follows the `=>`.
    pub body: ArmBody<T>,
}

/// What follows the `=>` of an arm.
#[derive(Debug)]
pub enum ArmBody<T = Node> {
    /// `{ markup }`.
    Braced(Body<T>),
    /// `<element/>`.
    Element(Body<T>),
    /// A mistake: Rust, or nothing at all.
    Code(Code),
    /// A mistake: there is no `=>`.
    NoArrow,
}

/// `@let …;`.
#[derive(Debug)]
pub struct Let {
    /// `@let`.
    pub keyword: Span,
    /// The Rust between the keyword and the `;`.
    pub code: Code,
    /// Whether its `;` is there.
    pub is_closed: bool,
}

impl<T> Arm<T> {
    /// What is in its body.
    #[must_use]
    pub fn nodes(&self) -> &[T] {
        match &self.body {
            ArmBody::Braced(body) | ArmBody::Element(body) => &body.nodes,
            ArmBody::Code(_) | ArmBody::NoArrow => &[],
        }
    }
}

impl<T> Clause<T> {
    /// From its keyword to its end.
    #[must_use]
    pub fn span(&self) -> Span {
        let head = self.head.as_ref().map_or(self.keyword, |head| head.span);
        self.keyword
            .to(self.body.as_ref().map_or(head, |body| body.span))
    }

    /// What is in its body.
    #[must_use]
    pub fn nodes(&self) -> &[T] {
        self.body.as_ref().map_or(&[], |body| &body.nodes)
    }
}

/// An iterator over what is in each body of some control flow.
pub enum Bodies<'t, T> {
    /// Those of `@if` or a loop.
    Clauses(&'t [Clause<T>]),
    /// Those of `@match`.
    Arms(&'t [Arm<T>]),
}

impl<'t, T> Iterator for Bodies<'t, T> {
    type Item = &'t [T];

    fn next(&mut self) -> Option<&'t [T]> {
        match self {
            Self::Clauses(clauses) => clauses.split_off_first().map(Clause::nodes),
            Self::Arms(arms) => arms.split_off_first().map(Arm::nodes),
        }
    }
}

impl Node {
    /// Its bodies, if it is control flow.
    pub fn bodies(&self) -> Bodies<'_, Self> {
        match self {
            Self::If(chain) => Bodies::Clauses(&chain.branches),
            Self::Loop(repetition) => Bodies::Clauses(&repetition.clauses),
            Self::Match(matching) => Bodies::Arms(&matching.arms),
            _ => Bodies::Arms(&[]),
        }
    }

    /// Whether it is control flow that always takes one of its bodies.
    #[must_use]
    pub fn takes_a_body(&self) -> bool {
        let has_else = |clauses: &[Clause]| clauses.iter().any(|clause| clause.head.is_none());
        match self {
            Self::If(chain) => has_else(&chain.branches),
            Self::Loop(repetition) => has_else(&repetition.clauses),
            node => matches!(node, Self::Match(_)),
        }
    }
}
