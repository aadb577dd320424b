//! What a start tag holds.

use super::{Bodies, Clause, Embedded, Expression, Hole, If, Match, Span};

/// One item in a start tag.
#[derive(Debug)]
pub enum Attribute {
    /// `name`, `name=value`, `name?={flag}` or `{name}`.
    Named(NamedAttribute),
    /// `{..pairs}`.
    Spread(Box<Hole>),
    /// `@if`, with attributes in its bodies.
    If(Box<If<Attribute>>),
    /// `@match`, with attributes in its arms.
    Match(Box<Match<Attribute>>),
    /// A mistake: an `@else` that follows no `@if`.
    StrayElse(Box<Clause<Attribute>>),
    /// A Rust comment.
    Comment(Span),
    /// `{…}` with no name: a comment, or else a mistake.
    Unnamed(Box<Hole>),
    /// A mistake: text that is no attribute.
    Junk(Span),
}

/// `name`, `name=value`, `name?={flag}` or `{name}`.
#[derive(Debug)]
pub struct NamedAttribute {
    /// All of it.
    pub span: Span,
    /// Its name, with no `?`. That of `{name}` is inside its value, and has no `r#`.
    pub name: Span,
    /// Its value.
    pub value: Value,
    /// Whether it is written `name??=value`, which a spread of that name replaces.
    pub is_default: bool,
}

/// The value of an attribute, which also tells what kind of attribute it is.
#[derive(Debug)]
pub enum Value {
    /// No `=` and no value.
    None,
    /// A mistake: `=` and no value.
    Missing,
    /// A literal, with any quotes.
    Literal(Span),
    /// `{code}`.
    Hole(Box<Hole>),
    /// The flag of `name?={flag}`, which makes the attribute present or absent.
    Presence(Box<Hole>),
    /// The class and the flag of `class:name={flag}`.
    ClassFlag(Span, Box<Hole>),
    /// The event and the closure of `onevent={|e| …}` or `on:event={|e| …}`.
    Listener(Event, Box<Hole>),
    /// A template string, a style object or a selector.
    Expression(Box<Expression>),
}

/// The name of the event that a closure handles.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// The `click` of `onclick`, in any case.
    Standard(Span),
    /// The `saved` of `on:saved`.
    Any(Span),
}

impl Attribute {
    /// All of its text.
    #[must_use]
    pub fn span(&self) -> Span {
        match self {
            Self::Named(named) => named.span,
            Self::Spread(hole) | Self::Unnamed(hole) => hole.span,
            Self::Comment(span) | Self::Junk(span) => *span,
            Self::If(chain) => chain
                .branches
                .iter()
                .map(Clause::span)
                .reduce(Span::to)
                .unwrap_or_default(),
            Self::Match(matching) => matching
                .keyword
                .to(matching.braces.unwrap_or(matching.head.span)),
            Self::StrayElse(clause) => clause.span(),
        }
    }

    /// Whether it is `@if` or `@match`.
    #[must_use]
    pub fn is_control_flow(&self) -> bool {
        matches!(self, Self::If(_) | Self::Match(_))
    }

    /// The bodies of control flow, of which at most one is taken.
    pub fn bodies(&self) -> Bodies<'_, Self> {
        match self {
            Self::If(chain) => Bodies::Clauses(&chain.branches),
            Self::Match(matching) => Bodies::Arms(&matching.arms),
            _ => Bodies::Arms(&[]),
        }
    }
}

/// The items of a start tag in source order, each `@if` or `@match` before those in it.
pub struct Attributes<'t> {
    current: &'t [Attribute],
    later: Vec<&'t [Attribute]>,
}

impl<'t> Attributes<'t> {
    /// Those in `list`.
    #[must_use]
    pub fn of(list: &'t [Attribute]) -> Self {
        Self {
            current: list,
            later: Vec::new(),
        }
    }

    #[cold]
    fn enter(&mut self, flow: &'t Attribute) {
        self.later.push(std::mem::take(&mut self.current));
        let first = self.later.len();
        self.later.extend(flow.bodies());
        self.later[first..].reverse();
    }
}

impl<'t> Iterator for Attributes<'t> {
    type Item = &'t Attribute;

    #[inline]
    fn next(&mut self) -> Option<&'t Attribute> {
        loop {
            let [first, rest @ ..] = self.current else {
                self.current = self.later.pop()?;
                continue;
            };
            self.current = rest;
            if first.is_control_flow() {
                self.enter(first);
            }
            return Some(first);
        }
    }
}

impl NamedAttribute {
    /// Whether it is written `{name}`, which stands for `name={name}`.
    #[must_use]
    pub fn is_shorthand(&self) -> bool {
        self.span.start() < self.name.start()
    }
}

impl Value {
    /// The hole that is all of it, of whatever kind.
    #[must_use]
    pub fn hole(&self) -> Option<&Hole> {
        match self {
            Self::Hole(hole)
            | Self::Presence(hole)
            | Self::ClassFlag(_, hole)
            | Self::Listener(_, hole) => Some(hole),
            Self::None | Self::Missing | Self::Literal(_) | Self::Expression(_) => None,
        }
    }

    /// The template string that is all of it.
    #[must_use]
    pub fn string(&self) -> Option<&Embedded> {
        match self {
            Self::Expression(expression) => match &**expression {
                Expression::String(string) => Some(string),
                _ => None,
            },
            _ => None,
        }
    }

    /// It as text with holes, if it is written as text.
    #[must_use]
    pub fn text(&self, source: &str) -> Option<AttributeText<'_>> {
        let &Self::Literal(span) = self else {
            return self.string().map(AttributeText::String);
        };
        let content = Span::of_part(source, crate::literal::attribute_content(source, span)?);
        Some(AttributeText::Literal(Embedded {
            span,
            content,
            holes: Vec::new(),
            is_closed: true,
        }))
    }

    /// Whether it is a literal, or there is none.
    #[must_use]
    pub fn is_constant(&self) -> bool {
        matches!(self, Self::None | Self::Missing | Self::Literal(_))
    }
}

/// An attribute's literal or template string.
pub enum AttributeText<'t> {
    /// A literal, which has no holes.
    Literal(Embedded),
    /// A template string.
    String(&'t Embedded),
}

impl std::ops::Deref for AttributeText<'_> {
    type Target = Embedded;

    fn deref(&self) -> &Embedded {
        match self {
            Self::Literal(text) => text,
            Self::String(text) => text,
        }
    }
}
