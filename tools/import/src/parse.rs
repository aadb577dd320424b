//! From a page to a [`Tree`] in which each node has its place in the page.

use fusion_dom::feed::{Budget, Step, Stop, feed};
use fusion_lexer::{Entry, Lexer, Purpose, TokenKind};
use fusion_parser::MAX_DEPTH;
use fusion_rules::Namespace;
use html5ever::tree_builder::{TreeBuilder, TreeBuilderOpts, create_element};
use html5ever::{QualName, local_name, ns};

use crate::sink::Sink;
use crate::tree::{Kind, ROOT, Tree};

/// For the copies of the tree that are compared, and for laying the template out.
const HEADROOM: usize = 10;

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

    fn element(self) -> Option<QualName> {
        let (namespace, name) = match self {
            Self::Document => return None,
            Self::Fragment => (ns!(html), local_name!("template")),
            Self::Table => (ns!(html), local_name!("table")),
            Self::Svg => (ns!(svg), local_name!("svg")),
        };
        Some(QualName::new(None, namespace, name))
    }
}

/// Parses `page`. An `Err` has the offset at which it passes a limit.
///
/// The page is read with scripts on, so that an `<img>` in a `<noscript>` does not end `<head>`.
/// The content of each `<noscript>` is then read as markup.
pub(crate) fn parse(page: &str, context: Context) -> Result<Tree, (Limit, usize)> {
    let mut tree = read(page, context, true)?;
    for id in 0..tree.len() {
        if tree.html_name(id) == "noscript"
            && let [child] = *tree.children(id)
            && let Kind::Text(text) = &tree[child].kind
        {
            let content = read(text, Context::Fragment, false)
                .map_err(|(limit, _)| (limit, tree[id].start))?;
            tree.graft(id, content);
        }
    }
    match tree.deepest() {
        (depth, at) if depth > MAX_DEPTH => Err((Limit::Depth, at)),
        _ => Ok(tree),
    }
}

fn read(page: &str, context: Context, scripting_enabled: bool) -> Result<Tree, (Limit, usize)> {
    let options = TreeBuilderOpts {
        scripting_enabled,
        ..TreeBuilderOpts::default()
    };
    let budget = Budget::new(page, !scripting_enabled, HEADROOM);
    let builder = match context.element() {
        None => TreeBuilder::new(Sink::new(page, Kind::Document, budget), options),
        Some(name) => {
            let sink = Sink::new(page, Kind::Fragment, budget);
            let element = create_element(&sink, name, Vec::new());
            TreeBuilder::new_for_fragment(sink, element, None, options)
        }
    };
    let mut token_end = 0;
    let watch = |sink: &Sink, step: Step| match step {
        Step::Token(_, place) => {
            sink.token.set((place.start, place.end));
            token_end = place.end;
            Ok(())
        }
        Step::Fed(piece) => {
            sink.text_start.set(token_end);
            match sink.too_deep.get() {
                Some(at) => Err((Limit::Depth, at)),
                None if sink.budget.is_spent() => Err((Limit::Cost, piece.start)),
                None => Ok(()),
            }
        }
    };
    let mut tree = feed(page, builder, watch).map_err(|stop| match stop {
        Stop::Asked(refusal) => refusal,
        Stop::TooCostly(at) => (Limit::Cost, at),
    })?;
    if context != Context::Document {
        let wrapper = tree.children(ROOT)[0];
        tree.detach(wrapper);
        tree.move_children(wrapper, ROOT);
    }
    Ok(tree)
}
