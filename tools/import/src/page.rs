//! A parsed page, in which each node has its place in the page's text.

use fusion_dom::{Data, DomError, Element, Limits, NodeId, Tree};
use fusion_lexer::{Entry, Lexer, Purpose, TokenKind};
use fusion_parser::MAX_DEPTH;
use fusion_rules::Namespace;

const LIMITS: Limits = Limits {
    depth: MAX_DEPTH,
    // For the copies of the tree that are compared, and for laying the template out.
    headroom: 10,
};

/// A limit that a page is past.
#[derive(Clone, Copy)]
pub(crate) enum Limit {
    Depth,
    /// Parsing would take far more time or memory than the page's length warrants.
    Cost,
}

/// Where a page is meant to stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Context {
    Document,
    /// Any part of a page, such as `<li>`, `<tr>` or text.
    Fragment,
    /// A `<col>`, and other parts of a table after it.
    Table,
    Svg,
}

#[derive(Clone)]
pub(crate) struct Page<'p> {
    pub text: &'p str,
    pub context: Context,
    pub tree: Tree,
    offsets: Vec<usize>,
    /// The elements that the page ends inside, where an end tag would be text, outermost first.
    pub left_open: Vec<NodeId>,
}

impl Context {
    pub fn of(page: &str) -> Self {
        let (mut first, mut has_more_than_columns) = (None, false);
        for token in Lexer::new(page, Entry::Html, Purpose::Strict) {
            match token.kind {
                TokenKind::HtmlDoctype => return Self::Document,
                TokenKind::HtmlStartTagName => {
                    let name = page[token.range()].to_ascii_lowercase();
                    if matches!(&*name, "html" | "head" | "body" | "frameset") {
                        return Self::Document;
                    }
                    has_more_than_columns |= name != "col";
                    first.get_or_insert(name);
                }
                _ => {}
            }
        }
        match first.as_deref() {
            Some("col") if has_more_than_columns => Self::Table,
            Some("svg" | "image") => Self::Fragment,
            // As HTML, `<path/><path/>` would be one inside the other.
            Some(name) if Namespace::by_name(name) == Namespace::Svg && page.contains("/>") => {
                Self::Svg
            }
            _ => Self::Fragment,
        }
    }

    fn element(self) -> Option<&'static str> {
        match self {
            Self::Document => None,
            Self::Fragment => Some("template"),
            Self::Table => Some("table"),
            Self::Svg => Some("svg"),
        }
    }
}

impl<'p> Page<'p> {
    /// Parses `text`. An `Err` has the offset at which it passes a limit.
    pub fn parse(text: &'p str, context: Context) -> Result<Self, (Limit, usize)> {
        let (tree, offsets) =
            Tree::parse_with_offsets(text, context.element(), LIMITS).map_err(|error| {
                let is_deep = matches!(error, DomError::TooDeep { .. });
                let limit = if is_deep { Limit::Depth } else { Limit::Cost };
                (limit, error.offset().unwrap_or_default())
            })?;
        let page = Self {
            text,
            context,
            tree,
            offsets,
            left_open: Vec::new(),
        };
        match page.deepest() {
            (depth, at) if depth > MAX_DEPTH => Err((Limit::Depth, at)),
            _ => Ok(page),
        }
    }

    /// The offset of the token that made a node of the parsed tree.
    pub fn start(&self, id: NodeId) -> usize {
        self.offsets.get(id.index()).copied().unwrap_or_default()
    }

    /// The name of an HTML element, and `""` for any other node.
    pub fn html_name(&self, id: NodeId) -> &str {
        self.tree.element(id).map_or("", Element::html_name)
    }

    pub fn is_blank(&self, id: NodeId) -> bool {
        matches!(self.tree.data(id), Data::Text(text) if text.trim_ascii().is_empty())
    }

    pub fn is_empty(&self, id: NodeId) -> bool {
        self.tree.child_nodes(id).next().is_none()
    }

    /// The depth of the deepest element, and its offset in the page.
    pub fn deepest(&self) -> (usize, usize) {
        let outline = self.tree.outline(NodeId::ROOT);
        let elements = outline.filter(|&(_, id)| self.tree.element(id).is_some());
        let places = elements.map(|(depth, id)| (depth, self.start(id)));
        places.max().unwrap_or_default()
    }

    /// The doctype `id` as it is written, since a mistake in it decides quirks mode.
    pub fn doctype(&self, id: NodeId) -> String {
        let written = self.text[self.start(id)..].split('>').next();
        let written = written.unwrap_or_default().replace("\r\n", "\n");
        written.replace('\r', "\n") + ">"
    }

    /// The HTML of `id`, less the end tags of what is left open.
    pub fn outer_html(&self, id: NodeId) -> String {
        let mut html = String::new();
        self.tree.write_outer(id, &mut html);
        let is_inside = |open: &&NodeId| self.tree.ancestry(**open).any(|above| above == id);
        for &open in self.left_open.iter().filter(is_inside) {
            html.truncate(html.len() - "</>".len() - self.tree.tag(open).len());
        }
        html
    }
}
