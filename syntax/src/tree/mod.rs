//! The syntax tree. It holds places in the source, not text.

mod attribute;
mod control_flow;
pub mod visit;

use std::borrow::Cow;

use fusion_lexer::TagKind;

pub use self::attribute::{Attribute, AttributeText, Attributes, Event, NamedAttribute, Value};
pub use self::control_flow::{Arm, ArmBody, Bodies, Body, Clause, If, Let, Loop, Match};
pub use crate::span::Span;

/// A part of a Rust expression that is not Rust.
#[derive(Debug)]
pub enum Expression {
    /// `<p>…</p>`, with any doctype and comments before it.
    Markup(Markup),
    /// `` `Hi ${name}` ``.
    String(Embedded),
    /// `@{ color: red }`.
    Style(Embedded),
    /// `@(…)` or `@[…]`, or the body of `selector!`.
    Selector(Embedded),
    /// The `@` of `value@attr(…)`.
    MethodAt(Span),
}

impl Expression {
    /// All of its text.
    #[must_use]
    pub fn span(&self) -> Span {
        match self {
            Self::Markup(markup) => markup.span,
            Self::String(text) | Self::Style(text) | Self::Selector(text) => text.span,
            Self::MethodAt(span) => *span,
        }
    }
}

/// Markup that yields one `Html`.
#[derive(Debug)]
pub struct Markup {
    /// All of its text.
    pub span: Span,
    /// Its roots.
    pub nodes: Vec<Node>,
    /// A bound on how many pieces of [`Code`] are in it, at any depth.
    pub most_codes: usize,
    /// A mistake: it follows an operand, with no `;` between.
    pub lacks_separator: bool,
}

/// Rust code inside a template.
#[derive(Debug)]
pub struct Code {
    /// All of its text, less any format specifier.
    pub span: Span,
    /// The `.2` of `{price:.2}`. Only a hole's code has one, and its value is then text.
    pub format: Option<Span>,
    /// The parts of it that are not Rust, in order.
    pub nested: Box<[Expression]>,
    /// Whether its quotes are written `\"`, as inside a string.
    pub is_escaped: bool,
}

/// `{code}`, `${code}` or `{..code}`.
#[derive(Debug)]
pub struct Hole {
    /// All of it, with the braces.
    pub span: Span,
    /// What is between the braces.
    pub code: Code,
    /// Whether its `}` is there.
    pub is_closed: bool,
}

/// Text with holes: a template string, CSS, a script, or raw text.
#[derive(Debug)]
pub struct Embedded {
    /// All of it, with any quotes or brackets.
    pub span: Span,
    /// What is between those.
    pub content: Span,
    /// The holes in the content, in order.
    pub holes: Vec<Hole>,
    /// Whether its closing quote or bracket is there, or it needs none.
    pub is_closed: bool,
}

/// A piece of markup.
#[derive(Debug)]
pub enum Node {
    /// Text as written, with its white space and character references.
    Text(Span),
    /// A line that starts with `//`, without its line break.
    LineComment(Span),
    /// `<!-- … -->`.
    Comment(Span),
    /// `<!DOCTYPE …>`, or `<?xml …?>`.
    Doctype(Span),
    /// `<![CDATA[ … ]]>` in SVG or MathML.
    Cdata(Span),
    /// An element, a fragment or a component.
    Element(Box<Element>),
    /// Text that is not markup, and may have holes.
    Raw(RawKind, Box<Embedded>),
    /// `{code}`.
    Hole(Box<Hole>),
    /// `@if`, with every `@else` after it.
    If(Box<If>),
    /// `@for` or `@while`.
    Loop(Box<Loop>),
    /// `@match`.
    Match(Box<Match>),
    /// `@let …;`.
    Let(Box<Let>),
    /// A mistake: an `@else` that follows no `@if`.
    StrayElse(Box<Clause>),
    /// A mistake: an end tag that closes nothing.
    StrayEndTag(Box<EndTag>),
    /// A mistake: a `}` that closes nothing.
    StrayBrace(Span),
}

/// What a [`Node::Raw`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RawKind {
    /// The whole content of `style`, `script` or another element that holds no markup.
    Content,
    /// The same, written as one template string.
    String,
    /// `<!--@"…"-->`: a comment that is one template string.
    Comment,
    /// `<![CDATA[ … ]]>` in XML.
    Cdata,
    /// XML's `<?…?>`.
    Declaration,
}

/// An element, a fragment or a component.
#[derive(Debug)]
pub struct Element {
    /// From the `<` of the start tag to its `>`.
    pub start_tag: Span,
    /// The name in the start tag. A fragment's is empty.
    pub name: Span,
    /// What that name tells.
    pub kind: TagKind,
    /// The length of its [generics](Self::generics).
    pub generics_len: u16,
    /// All that follows the name in the start tag.
    pub attributes: Box<[Attribute]>,
    /// Whether XML's rules hold for it, as in a feed, and not HTML's.
    pub is_xml: bool,
    /// Whether the start tag has its `>` or `/>`.
    pub is_tag_finished: bool,
    /// The content.
    pub children: Children,
    /// How it ends.
    pub closing: Closing,
}

/// The content of an element. Most often that is one node, which needs no allocation.
#[derive(Debug)]
pub enum Children {
    /// Just one.
    One(Node),
    /// Any other number.
    Many(Box<[Node]>),
}

impl Default for Children {
    fn default() -> Self {
        Self::Many(Box::default())
    }
}

impl Drop for Children {
    /// Frees a long list a part at a time. glibc merges small free blocks only when it is asked for a
    /// large one, and that takes several times as long once they have left the cache.
    fn drop(&mut self) {
        const PART: usize = 256;
        if let Self::Many(nodes) = self
            && nodes.len() > PART
        {
            let mut nodes = std::mem::take(nodes).into_vec();
            while nodes.len() > PART {
                drop(nodes.split_off(nodes.len() - PART));
            }
        }
    }
}

impl std::ops::Deref for Children {
    type Target = [Node];

    #[inline]
    fn deref(&self) -> &[Node] {
        match self {
            Self::One(node) => std::slice::from_ref(node),
            Self::Many(nodes) => nodes,
        }
    }
}

/// How an element ends.
#[derive(Clone, Copy, Debug)]
pub enum Closing {
    /// With the `/>` of its start tag.
    SelfClosed,
    /// With its start tag, as a void element does.
    Void,
    /// With an end tag, whose name may be wrong.
    EndTag(EndTag),
    /// A mistake: it has no end tag, and its content ends here.
    Missing(Span),
}

/// `</name>`.
#[derive(Clone, Copy, Debug)]
pub struct EndTag {
    /// All of it.
    pub span: Span,
    /// Its name. A fragment's is empty.
    pub name: Span,
    /// Whether its `>` is there.
    pub is_finished: bool,
}

impl Node {
    /// Whether it is `<?xml …?>`.
    #[must_use]
    pub fn is_xml_declaration(&self, source: &str) -> bool {
        let span = match self {
            Self::Doctype(span) => *span,
            Self::Raw(RawKind::Declaration, declaration) => declaration.span,
            _ => return false,
        };
        let rest = span.of(source).strip_prefix("<?xml");
        rest.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_whitespace()))
    }
}

impl Element {
    /// Whether it is a component, or a slot.
    #[inline]
    #[must_use]
    pub fn is_component(&self) -> bool {
        matches!(self.kind, TagKind::Component)
    }

    /// Whether it is of [`TagKind::Usual`].
    #[inline]
    #[must_use]
    pub fn is_usual(&self) -> bool {
        matches!(self.kind, TagKind::Usual)
    }

    /// Its name, in ASCII lower case.
    #[inline]
    #[must_use]
    pub fn lowercase_name<'s>(&self, source: &'s str) -> Cow<'s, str> {
        match self.name.of(source) {
            name if self.is_usual() => Cow::Borrowed(name),
            name => crate::names::lowercase(name),
        }
    }

    /// The `<3>` of `<Grid<3>>`, or the `::<3>` of `<Grid::<3>>`. Only a component has them.
    #[must_use]
    pub fn generics(&self) -> Option<Span> {
        let (start, len) = (self.name.end(), usize::from(self.generics_len));
        (len > 0).then(|| Span::new(start, start + len))
    }

    /// All of it, from the start tag to the end tag.
    #[must_use]
    pub fn span(&self) -> Span {
        match self.closing {
            Closing::SelfClosed | Closing::Void => self.start_tag,
            Closing::EndTag(EndTag { span, .. }) | Closing::Missing(span) => {
                self.start_tag.to(span)
            }
        }
    }

    /// Its attributes that have a name, those in control flow too.
    #[inline]
    pub fn named_attributes(&self) -> impl Iterator<Item = &NamedAttribute> {
        Attributes::of(&self.attributes).filter_map(|attribute| match attribute {
            Attribute::Named(named) => Some(named),
            _ => None,
        })
    }

    /// Whether it has `@if` or `@match` among its attributes.
    #[must_use]
    pub fn has_control_flow(&self) -> bool {
        self.attributes.iter().any(Attribute::is_control_flow)
    }

    /// Whether all that it has is written out: it has no spread, and no control flow.
    #[must_use]
    pub fn has_fixed_attributes(&self) -> bool {
        !self.has_control_flow() && !self.has_spread()
    }

    /// The first attribute called `name`, in any case.
    #[inline]
    #[must_use]
    pub fn attribute(&self, source: &str, name: &str) -> Option<&NamedAttribute> {
        self.named_attributes()
            .find(|attribute| attribute.name.is_name(source, name))
    }

    /// Whether it has a `{..pairs}`.
    #[must_use]
    pub fn has_spread(&self) -> bool {
        Attributes::of(&self.attributes).any(|attribute| matches!(attribute, Attribute::Spread(_)))
    }
}
