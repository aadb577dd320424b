//! Which white space a browser's default style sheet shows.
//!
//! Where that is in doubt, as for an element that a script may unhide, the space counts as shown.

use fusion_dom::{Data, Element, NodeId, Tree};

use crate::page::{Context, Page};

/// Whether the white space at each end of a text node is hidden.
#[derive(Clone, Copy, Default)]
pub(crate) struct Hidden {
    pub leading: bool,
    pub trailing: bool,
}

/// What one side of a tag does to the line of text that it is in.
#[derive(Clone, Copy, PartialEq)]
enum Effect {
    None,
    /// It is something to see, so a space next to it shows.
    Content,
    EndsLine,
}

/// For each node of `tree`, which of its white space is hidden.
pub(crate) fn hidden_spaces(tree: &Tree) -> Vec<Hidden> {
    let mut flow = Flow {
        tree,
        hidden: vec![Hidden::default(); tree.nodes().len()],
        line: Line::default(),
    };
    flow.children(NodeId::ROOT);
    flow.apply(Effect::EndsLine);
    flow.hidden
}

struct Flow<'t> {
    tree: &'t Tree,
    hidden: Vec<Hidden>,
    line: Line,
}

#[derive(Default)]
struct Line {
    ends_with_content: bool,
    /// The text whose trailing space is hidden if the line ends here.
    last_space: Option<NodeId>,
}

impl Flow<'_> {
    fn children(&mut self, parent: NodeId) {
        for id in self.tree.child_nodes(parent) {
            match self.tree.data(id) {
                Data::Text(text) => self.text(id, text),
                Data::Element(element) => self.element(id, element),
                Data::Verbatim(_) => self.apply(Effect::Content),
                _ => {}
            }
        }
    }

    fn text(&mut self, id: NodeId, text: &str) {
        let is_collapsed = !self.line.ends_with_content;
        self.hidden[id.index()].leading = is_collapsed;
        if !text.trim_matches(is_collapsible).is_empty() {
            self.apply(Effect::Content);
        } else if is_collapsed {
            self.hidden[id.index()].trailing = true;
            return;
        }
        if text.ends_with(is_collapsible) {
            self.line = Line {
                ends_with_content: false,
                last_space: Some(id),
            };
        }
    }

    fn element(&mut self, id: NodeId, element: &Element) {
        let (outside, inside) = effects(self.tree, id, element);
        if inside == Effect::None {
            return self.children(id);
        }
        self.apply(outside);
        let outer_line = std::mem::take(&mut self.line);
        self.apply(inside);
        self.children(id);
        self.apply(inside);
        self.line = outer_line;
    }

    fn apply(&mut self, effect: Effect) {
        if effect == Effect::None {
            return;
        }
        if let Some(id) = self.line.last_space.take() {
            self.hidden[id.index()].trailing = effect == Effect::EndsLine;
        }
        self.line.ends_with_content = effect == Effect::Content;
    }
}

/// Whether CSS collapses `c` with the white space around it.
pub(crate) fn is_collapsible(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n')
}

/// The effect of an element's tags on the text outside it, and on the text inside it.
fn effects(tree: &Tree, id: NodeId, element: &Element) -> (Effect, Effect) {
    use Effect::{Content, EndsLine};
    if element.is_foreign() {
        return match element.name() {
            "tspan" | "textPath" | "a" | "mi" | "mo" | "mn" | "ms" | "mtext" => (Content, Content),
            _ if tree
                .parent(id)
                .is_some_and(|id| holds_only_shapes(tree, id)) =>
            {
                (EndsLine, EndsLine)
            }
            _ => (Content, EndsLine),
        };
    }
    let is_hidden = ["hidden", "popover"]
        .iter()
        .any(|it| element.attribute(it).is_some());
    match element.name() {
        "base" | "datalist" | "dialog" | "link" | "meta" | "noembed" | "noframes" | "param"
        | "script" | "source" | "style" | "template" | "title" | "track" => {
            (Effect::None, EndsLine)
        }
        "audio" | "button" | "marquee" | "meter" | "progress" | "select" | "video" => {
            (Content, EndsLine)
        }
        "picture" if !is_hidden => (Effect::None, Effect::None),
        name if is_block(name) && is_hidden => (Effect::None, EndsLine),
        name if is_block(name) => (EndsLine, EndsLine),
        "canvas" | "iframe" | "noscript" | "object" | "q" | "rp" | "rt" | "ruby" | "slot" => {
            (Content, Content)
        }
        // An empty element is an image, a control or an icon.
        _ if is_hidden || tree.child_nodes(id).next().is_none() || keeps_space(element) => {
            (Content, Content)
        }
        _ => (Effect::None, Effect::None),
    }
}

#[rustfmt::skip]
fn is_block(name: &str) -> bool {
    fusion_rules::is_block(name)
        || matches!(name, "center" | "dir" | "frame" | "frameset" | "listing" | "xmp")
}

/// Whether `id` is an SVG or MathML element that shows no text of its own.
#[rustfmt::skip]
fn holds_only_shapes(tree: &Tree, id: NodeId) -> bool {
    tree.element(id).is_some_and(|element| {
        element.is_foreign() && !matches!(
            element.name(),
            "text" | "tspan" | "textPath" | "a" | "foreignObject" | "desc" | "title" | "mi" | "mo"
                | "mn" | "ms" | "mtext" | "annotation" | "annotation-xml"
        )
    })
}

/// Whether white space between the children of `id` never shows, so that more may be added.
#[rustfmt::skip]
pub(crate) fn ignores_space(page: &Page, id: NodeId) -> bool {
    id == NodeId::ROOT && page.context == Context::Document || matches!(
        page.html_name(id),
        "html" | "head" | "frameset" | "table" | "thead" | "tbody" | "tfoot" | "tr" | "colgroup"
    )
}

/// Whether every space and line break in `element` shows, by its name or by its own attributes.
pub(crate) fn keeps_space(element: &Element) -> bool {
    let keeps = |declaration: &str| {
        declaration.split_once(':').is_some_and(|(name, value)| {
            name.trim().starts_with("white-space")
                && (value.contains("pre") || value.contains("break"))
        })
    };
    let style = element.attribute("style").unwrap_or_default();
    matches!(element.html_name(), "pre" | "textarea" | "listing")
        || style.to_ascii_lowercase().split(';').any(keeps)
        || matches!(element.name(), "text" | "tspan" | "textPath")
            && element.attribute("xml:space") == Some("preserve")
}
