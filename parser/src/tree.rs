//! The syntax tree. It holds places in the source, not text.

use std::ops::Range;

/// A stretch of source text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    // Sources are limited to 64 MiB, and the tree holds a great many of these.
    start: u32,
    end: u32,
}

impl Span {
    /// The text from `start` up to `end`.
    #[must_use]
    pub const fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
        }
    }

    /// The offset of the first byte.
    #[must_use]
    pub const fn start(self) -> usize {
        self.start as usize
    }

    /// The offset after the last byte.
    #[must_use]
    pub const fn end(self) -> usize {
        self.end as usize
    }

    /// `start..end`.
    #[must_use]
    pub const fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// Whether it holds no text.
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Its text in `source`.
    #[inline]
    #[must_use]
    pub fn of(self, source: &str) -> &str {
        &source[self.start as usize..self.end as usize]
    }

    /// From the start of this span to the end of `last`.
    #[must_use]
    pub const fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }

    /// Without the ASCII white space at either end.
    #[must_use]
    pub fn trim(self, source: &str) -> Self {
        let text = self.of(source).trim_ascii_start();
        let start = self.end() - text.len();
        Self::new(start, start + text.trim_ascii_end().len())
    }
}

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
}

/// Rust code inside a template.
#[derive(Debug)]
pub struct Code {
    /// All of its text, less any format specifier.
    pub span: Span,
    /// The `.2` of `{price:.2}`. Only a hole's code has one, and its value is then text.
    pub format: Option<Span>,
    /// The parts of it that are not Rust, in order.
    pub nested: Vec<Expression>,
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
    /// The whole content of `style`, `script` or another element that holds no markup. Or text
    /// with holes among markup: a comment that is one template string, or XML's CDATA.
    Raw(Box<Embedded>),
    /// `{code}`.
    Hole(Box<Hole>),
    /// `@if`, with every `@else` after it.
    If(Box<If>),
    /// `@for` or `@while`.
    Loop(Box<Clause>),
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

/// An element, a fragment or a component.
#[derive(Debug)]
pub struct Element {
    /// From the `<` of the start tag to its `>`.
    pub start_tag: Span,
    /// The name in the start tag. A fragment's is empty.
    pub name: Span,
    /// The `<3>` of `<Grid<3>>`, or the `::<3>` of `<Grid::<3>>`. Only a component has them.
    pub generics: Option<Span>,
    /// All that follows the name in the start tag.
    pub attributes: Vec<Attribute>,
    /// Whether XML's rules hold for it, as in a feed, and not HTML's.
    pub is_xml: bool,
    /// Whether the start tag has its `>` or `/>`.
    pub is_tag_finished: bool,
    /// The content.
    pub children: Vec<Node>,
    /// How it ends.
    pub closing: Closing,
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

/// One item in a start tag.
#[derive(Debug)]
pub enum Attribute {
    /// `name`, `name=value`, `name?={flag}` or `{name}`.
    Named(NamedAttribute),
    /// `{..pairs}`.
    Spread(Box<Hole>),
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
}

/// The value of an attribute.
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
    /// A template string, a style object or a selector.
    Expression(Box<Expression>),
}

/// A keyword, a head and a body: one branch of `@if`, or a loop.
#[derive(Debug)]
pub struct Clause {
    /// `@if`, `@else if`, `@else`, `@for` or `@while`. An `else` may have no `@`.
    pub keyword: Span,
    /// The Rust after the keyword. A plain `@else` has none.
    pub head: Option<Code>,
    /// `None` is a mistake: the head is not followed by `{`.
    pub body: Option<Body>,
}

/// Markup in the braces of control flow.
#[derive(Debug)]
pub struct Body {
    /// All of it, with the braces.
    pub span: Span,
    /// What is between the braces.
    pub nodes: Vec<Node>,
    /// Whether its `}` is there.
    pub is_closed: bool,
}

/// `@if`, with every `@else` after it.
#[derive(Debug)]
pub struct If {
    /// The branches, in order. Only white space and `//` lines are between them.
    pub branches: Vec<Clause>,
}

/// `@match head { arms }`.
#[derive(Debug)]
pub struct Match {
    /// `@match`.
    pub keyword: Span,
    /// The Rust after the keyword.
    pub head: Code,
    /// The braces and what is between them. `None` is a mistake.
    pub braces: Option<Span>,
    /// The arms. Only commas, white space and comments are between them.
    pub arms: Vec<Arm>,
    /// Whether its `}` is there.
    pub is_closed: bool,
}

/// `pattern => body`.
#[derive(Debug)]
pub struct Arm {
    /// The pattern, with any guard.
    pub pattern: Code,
    /// What follows the `=>`.
    pub body: ArmBody,
}

/// What follows the `=>` of an arm.
#[derive(Debug)]
pub enum ArmBody {
    /// `{ markup }`.
    Braced(Body),
    /// `<element/>`.
    Element(Markup),
    /// A mistake: Rust, or nothing at all.
    Code(Code),
    /// A mistake: there is no `=>`.
    NoArrow,
}

impl Embedded {
    /// What comes before the content.
    fn opener<'s>(&self, source: &'s str) -> &'s str {
        &source[self.span.start()..self.content.start()]
    }

    /// For a [`Node::Raw`]: whether it is a comment.
    #[must_use]
    pub fn is_comment(&self, source: &str) -> bool {
        self.opener(source).starts_with("<!--")
    }

    /// For a [`Node::Raw`]: whether it is a CDATA section.
    #[must_use]
    pub fn is_cdata(&self, source: &str) -> bool {
        self.opener(source).starts_with("<![")
    }

    /// For a [`Node::Raw`]: whether it is XML's `<?…?>`.
    #[must_use]
    pub fn is_declaration(&self, source: &str) -> bool {
        self.opener(source) == "<?"
    }

    /// For a [`Node::Raw`]: whether it is one template string, in a comment or a script.
    #[must_use]
    pub fn is_template_string(&self, source: &str) -> bool {
        self.opener(source).contains('@')
    }
}

impl Arm {
    /// The markup of its body.
    #[must_use]
    pub fn nodes(&self) -> &[Node] {
        match &self.body {
            ArmBody::Braced(body) => &body.nodes,
            ArmBody::Element(markup) => &markup.nodes,
            ArmBody::Code(_) | ArmBody::NoArrow => &[],
        }
    }
}

impl Clause {
    /// The markup of its body.
    #[must_use]
    pub fn nodes(&self) -> &[Node] {
        self.body.as_ref().map_or(&[], |body| &body.nodes)
    }
}

impl Element {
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

    /// Its attributes that have a name.
    pub fn named_attributes(&self) -> impl Iterator<Item = &NamedAttribute> {
        self.attributes
            .iter()
            .filter_map(|attribute| match attribute {
                Attribute::Named(named) => Some(named),
                _ => None,
            })
    }

    /// The first attribute called `name`, in any case.
    #[must_use]
    pub fn attribute(&self, source: &str, name: &str) -> Option<&NamedAttribute> {
        self.named_attributes()
            .find(|attribute| attribute.name.of(source).eq_ignore_ascii_case(name))
    }

    /// Whether it has a `{..pairs}`.
    #[must_use]
    pub fn has_spread(&self) -> bool {
        self.attributes
            .iter()
            .any(|attribute| matches!(attribute, Attribute::Spread(_)))
    }
}

impl NamedAttribute {
    /// Whether it is written `{name}`, which stands for `name={name}`.
    #[must_use]
    pub fn is_shorthand(&self) -> bool {
        self.span.start() < self.name.start()
    }

    /// For `name?={flag}`, which is present or absent: the flag.
    #[must_use]
    pub fn presence_flag(&self, source: &str) -> Option<&Hole> {
        let Value::Hole(flag) = &self.value else {
            return None;
        };
        let sign = source.get(self.name.end()..flag.span.start())?;
        sign.contains('?').then_some(flag)
    }

    /// For `class:name={flag}`: the name and the flag.
    #[must_use]
    pub fn class_flag<'s>(&self, source: &'s str) -> Option<(&'s str, &Hole)> {
        let Value::Hole(flag) = &self.value else {
            return None;
        };
        let (prefix, class) = self.name.of(source).split_at_checked("class:".len())?;
        (prefix.eq_ignore_ascii_case("class:") && !class.is_empty()).then_some((class, flag))
    }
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
