//! A template on its way from either engine to Fusion.
//!
//! An engine's reader gives what the template writes: text, values and control flow. [`crate::html`]
//! finds the tags in that text and nests them, and [`crate::print`] spells the result.

use crate::note::Location;

#[derive(Clone, Debug)]
pub(crate) enum Node {
    /// HTML as it is sent, with its character references.
    Text(String),
    Value(Value),
    /// A comment of the template, which writes nothing.
    Comment(String),
    /// `let pattern = value;`, or `let name;`.
    Let(Let),
    /// An assignment.
    Statement(String),
    /// `break` or `continue`.
    Jump(&'static str),
    Control(Control),
    Region(Region, Vec<Node>),

    /// A start tag that has no end tag, or none yet.
    Start(Tag),
    /// An end tag that has no start tag, or none yet.
    End(String),
    Element(Element),
    Attribute(Attribute),
    /// The content of `<!-- … -->`.
    HtmlComment(Vec<Node>),
    /// A doctype or `<?xml … ?>`.
    Declaration(String),
    /// Markup that Fusion has no syntax for, and so writes byte for byte.
    Verbatim(Vec<Node>),
    /// A run of white space.
    Space(Space),
    Call(Call),
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    /// The Rust for a hole in any context.
    pub code: String,
    pub kind: Kind,
    pub shorter: Option<Shorter>,
    pub place: Location,
}

/// What is known of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An integer or a float, which no context escapes.
    Number,
    Bool,
    String,
    /// Any other type whose text is escaped.
    Displayed,
    /// rustc was not asked, so it may be any of the above.
    Unknown,
    /// It is written unescaped.
    Raw,
}

/// Another spelling of a value, for a context that does the rest itself.
#[derive(Clone, Debug)]
pub(crate) struct Shorter {
    pub context: ShorterIn,
    pub code: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShorterIn {
    /// An element's content, where `Html` needs no `raw`.
    Content,
    /// A script, where a value becomes JSON.
    Script,
    /// A URL, where it is percent-encoded. A path keeps its slashes.
    Url,
    /// The same, but slashes are encoded too.
    UrlSegment,
}

impl Value {
    pub fn new(code: String, kind: Kind, place: Location) -> Self {
        Self {
            code,
            kind,
            shorter: None,
            place,
        }
    }

    pub fn or_in(self, context: ShorterIn, code: String) -> Self {
        Self {
            shorter: Some(Shorter { context, code }),
            ..self
        }
    }

    pub fn code_in(&self, context: ShorterIn) -> Option<&str> {
        let shorter = self.shorter.as_ref().filter(|it| it.context == context);
        shorter.map(|it| &*it.code)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Let {
    pub pattern: String,
    pub binds: Vec<String>,
    pub value: Option<String>,
    pub place: Location,
}

#[derive(Clone, Debug)]
pub(crate) struct Control {
    pub head: Head,
    pub branches: Vec<Branch>,
}

#[derive(Clone, Debug)]
pub(crate) enum Head {
    If,
    Match(String),
    /// A pattern and the items. A second branch is for when there are none, as it is for `While`.
    For(String, String),
    While(String),
    /// A block that only ends its `let`s.
    Scope,
}

#[derive(Clone, Debug)]
pub(crate) struct Branch {
    /// A condition or a pattern. An `else` and a loop's body have none.
    pub test: Option<String>,
    pub body: Vec<Node>,
}

impl Control {
    pub fn when(condition: String, body: Vec<Node>) -> Self {
        Self {
            head: Head::If,
            branches: vec![Branch {
                test: Some(condition),
                body,
            }],
        }
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.head, Head::For(..) | Head::While(_))
    }

    /// Whether one of the branches is sure to run.
    pub fn is_exhaustive(&self) -> bool {
        match self.head {
            Head::If => self.branches.last().is_some_and(|last| last.test.is_none()),
            Head::For(..) | Head::While(_) => self.branches.len() > 1,
            Head::Match(_) | Head::Scope => true,
        }
    }

    /// The condition and the body of an `if` with no `else`.
    pub fn as_plain_if(&self) -> Option<(&str, &[Node])> {
        match (&self.head, &self.branches[..]) {
            (
                Head::If,
                [
                    Branch {
                        test: Some(test),
                        body,
                    },
                ],
            ) => Some((test, body)),
            _ => None,
        }
    }

    /// The same control flow around other bodies.
    pub fn try_map(&self, mut body: impl FnMut(&[Node]) -> Option<Vec<Node>>) -> Option<Self> {
        let branches = self.branches.iter().map(|branch| {
            Some(Branch {
                test: branch.test.clone(),
                body: body(&branch.body)?,
            })
        });
        Some(Self {
            head: self.head.clone(),
            branches: branches.collect::<Option<_>>()?,
        })
    }
}

/// A stretch of a page that comes from another file, a macro or a block.
#[derive(Clone, Debug)]
pub(crate) enum Region {
    /// What may become a component.
    Partial(Partial),
    /// What the caller of the partial `owner` supplies.
    Slot { owner: usize, name: String },
}

#[derive(Clone, Debug)]
pub(crate) struct Partial {
    pub id: usize,
    /// The name of its template file, less the extensions.
    pub file: String,
    pub name: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Tag {
    pub name: String,
    /// Attributes, and control flow around them. `None` if the tag holds anything else.
    pub attributes: Option<Vec<Node>>,
    /// The tag as the template writes it.
    pub source: Vec<Node>,
}

#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub tag: Tag,
    pub children: Vec<Node>,
    /// Whether it is void or self-closed.
    pub lacks_end_tag: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Attribute {
    pub name: Vec<Node>,
    pub value: Option<Vec<Node>>,
    pub quote: Option<char>,
}

impl Attribute {
    pub fn literal_name(&self) -> Option<&str> {
        match &self.name[..] {
            [Node::Text(name)] => Some(name),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Space {
    pub line_breaks: usize,
    /// Whether a browser may show it.
    pub is_needed: bool,
}

/// A component's tag.
#[derive(Clone, Debug)]
pub(crate) struct Call {
    pub name: String,
    pub props: Vec<Prop>,
    pub is_fallible: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Prop {
    Code(String, String),
    /// Text and values, for a string.
    Text(String, Vec<Node>),
    Slot(String, Vec<Node>),
}

impl Node {
    /// The lists of nodes directly in this one.
    pub fn lists(&mut self) -> Vec<&mut Vec<Node>> {
        fn of_tag(tag: &mut Tag) -> impl Iterator<Item = &mut Vec<Node>> {
            tag.attributes.iter_mut().chain([&mut tag.source])
        }
        match self {
            Self::Control(control) => control.branches.iter_mut().map(|it| &mut it.body).collect(),
            Self::Region(_, nodes) | Self::HtmlComment(nodes) | Self::Verbatim(nodes) => {
                vec![nodes]
            }
            Self::Start(tag) => of_tag(tag).collect(),
            Self::Element(it) => of_tag(&mut it.tag).chain([&mut it.children]).collect(),
            Self::Attribute(it) => [&mut it.name].into_iter().chain(&mut it.value).collect(),
            Self::Call(call) => (call.props.iter_mut())
                .filter_map(|prop| match prop {
                    Prop::Code(..) => None,
                    Prop::Text(_, nodes) | Prop::Slot(_, nodes) => Some(nodes),
                })
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The Rust of this node itself.
    pub fn code(&mut self) -> Vec<&mut String> {
        match self {
            Self::Value(value) => {
                let shorter = value.shorter.as_mut().map(|it| &mut it.code);
                [&mut value.code].into_iter().chain(shorter).collect()
            }
            Self::Let(it) => it.value.iter_mut().chain([&mut it.pattern]).collect(),
            Self::Statement(code) => vec![code],
            Self::Control(Control { head, branches }) => {
                let mut code = match head {
                    Head::Match(code) | Head::While(code) => vec![code],
                    Head::For(pattern, items) => vec![items, pattern],
                    Head::If | Head::Scope => Vec::new(),
                };
                code.extend(branches.iter_mut().filter_map(|it| it.test.as_mut()));
                code
            }
            Self::Call(call) => (call.props.iter_mut())
                .filter_map(|prop| match prop {
                    Prop::Code(_, code) => Some(code),
                    _ => None,
                })
                .chain([&mut call.name])
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The bodies of control flow or of a region, whose nodes stand where this one does.
    pub fn bodies(&self) -> Vec<&[Node]> {
        match self {
            Self::Control(control) => control.branches.iter().map(|it| &*it.body).collect(),
            Self::Region(_, nodes) => vec![nodes],
            _ => Vec::new(),
        }
    }

    /// Whether `test` holds for this node, or for one in its bodies.
    pub fn any(&self, test: &impl Fn(&Node) -> bool) -> bool {
        test(self)
            || self
                .bodies()
                .into_iter()
                .flatten()
                .any(|node| node.any(test))
    }

    /// Whether it writes nothing, and white space runs across it.
    pub fn is_trivia(&self) -> bool {
        matches!(self, Self::Comment(_) | Self::Let(_))
    }
}

/// Calls `visit` with all the Rust in `nodes`.
pub(crate) fn for_each_code(nodes: &mut [Node], visit: &mut impl FnMut(&mut String)) {
    for node in nodes {
        node.code().into_iter().for_each(&mut *visit);
        node.lists()
            .into_iter()
            .for_each(|list| for_each_code(list, visit));
    }
}

/// All the Rust in `nodes`, a piece on each line.
pub(crate) fn all_code(nodes: &[Node]) -> String {
    let mut all = String::new();
    for_each_code(&mut nodes.to_vec(), &mut |code| all.extend([code, "\n"]));
    all
}

/// Adds `node`, and makes neighbouring texts one.
pub(crate) fn push(nodes: &mut Vec<Node>, node: Node) {
    match (nodes.last_mut(), node) {
        (_, Node::Text(text)) if text.is_empty() => {}
        (Some(Node::Text(last)), Node::Text(text)) => last.push_str(&text),
        (_, node) => nodes.push(node),
    }
}

pub(crate) fn push_text(nodes: &mut Vec<Node>, text: &str) {
    push(nodes, Node::Text(text.to_owned()));
}

/// `nodes`, with neighbouring texts made one.
pub(crate) fn joined(nodes: impl IntoIterator<Item = Node>) -> Vec<Node> {
    let mut list = Vec::new();
    nodes.into_iter().for_each(|node| push(&mut list, node));
    list
}

/// Replaces each region that `is_dissolved`, at any depth, by its content.
pub(crate) fn dissolve(nodes: &mut Vec<Node>, is_dissolved: &impl Fn(&Region) -> bool) {
    for mut node in std::mem::take(nodes) {
        node.lists()
            .into_iter()
            .for_each(|list| dissolve(list, is_dissolved));
        match node {
            Node::Region(region, content) if is_dissolved(&region) => {
                content.into_iter().for_each(|node| push(nodes, node));
            }
            node => push(nodes, node),
        }
    }
}

/// `text` as HTML.
pub(crate) fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    text.replace('>', "&gt;").replace('"', "&quot;")
}
