//! Whether two pages have the same DOM, but for white space that a browser would not show.
//!
//! This shares no code or table with the importer. Each DOM becomes a list of marks, from which the
//! spaces are taken that CSS removes: those at the ends of a line, and those after another.

use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, QualName, local_name, ns, parse_document, parse_fragment};
use markup5ever_rcdom::{Handle, NodeData, RcDom};

const BLOCKS: &str = "address article aside blockquote body br caption center col colgroup dd \
    details dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 \
    head header hgroup hr html legend li listing main menu nav ol optgroup option p plaintext pre \
    search section summary table tbody td tfoot th thead tr ul xmp";
const UNSEEN: &str = "area base basefont datalist dialog link meta noembed noframes param script \
    source style template title track";
const BOXES: &str = "audio button canvas embed iframe img input marquee meter object progress \
    select textarea video";
const EXACT: &str = "iframe listing noembed noframes plaintext pre script style textarea xmp";
const FOREIGN_TEXT: &str = "text tspan textPath a mi mo mn ms mtext";

#[derive(Debug, PartialEq)]
enum Mark {
    Space,
    Text(String),
    /// A tag, a comment or a doctype.
    Node(String),
}

#[derive(Clone, Copy, PartialEq)]
enum Display {
    Block,
    Inline,
    /// One thing on a line, with lines of its own inside.
    Box,
    None,
}

/// The marks so far. A space that turns out not to show becomes `None`.
#[derive(Default)]
struct Marks {
    list: Vec<Option<Mark>>,
    line: Line,
}

#[derive(Clone, Copy, Default)]
enum Line {
    #[default]
    Empty,
    AfterText,
    AfterSpace(usize),
}

/// An `Err` shows the first difference.
pub fn same_dom(original: &str, rendered: &str) -> Result<(), String> {
    let lower = original.to_ascii_lowercase();
    let is_document = ["<!doctype", "<html", "<head>", "<body", "<frameset"]
        .iter()
        .any(|tag| lower.contains(tag));
    let (expected, found) = (marks(original, is_document), marks(rendered, is_document));
    if expected == found {
        return Ok(());
    }
    let same = expected
        .iter()
        .zip(&found)
        .take_while(|(a, b)| a == b)
        .count();
    let near = |marks: &[Mark]| {
        format!(
            "{:?}",
            &marks[same.saturating_sub(2)..marks.len().min(same + 2)]
        )
    };
    Err(format!(
        "expected {:.300}, found {:.300}",
        near(&expected),
        near(&found)
    ))
}

fn marks(html: &str, is_document: bool) -> Vec<Mark> {
    let mut options = ParseOpts::default();
    options.tree_builder.scripting_enabled = false;
    // The parser would drop a U+FEFF after each script too.
    options.tokenizer.discard_bom = false;
    let html = html.strip_prefix('\u{feff}').unwrap_or(html);
    let dom = if is_document {
        parse_document(RcDom::default(), options).one(html)
    } else {
        let context = QualName::new(None, ns!(html), local_name!("template"));
        parse_fragment(RcDom::default(), options, context, Vec::new(), false).one(html)
    };
    let mut marks = Marks::default();
    marks.children(&dom.document, false);
    marks.end_line();
    let mode = Mark::Node(format!("{:?}", dom.quirks_mode.get()));
    marks.list.into_iter().flatten().chain([mode]).collect()
}

fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|item| item == name)
}

fn display(name: &QualName, is_hidden: bool, parent: &Handle) -> Display {
    let local = &*name.local;
    if name.ns != ns!(html) {
        let in_drawing = matches!(&parent.data, NodeData::Element { name, .. }
            if name.ns != ns!(html) && !is_in(FOREIGN_TEXT, &name.local) && &*name.local != "foreignObject");
        return match local {
            "tspan" | "textPath" | "a" => Display::Inline,
            _ if in_drawing => Display::Block,
            _ => Display::Box,
        };
    }
    match local {
        _ if is_hidden || is_in(UNSEEN, local) => Display::None,
        _ if is_in(BLOCKS, local) => Display::Block,
        _ if is_in(BOXES, local) => Display::Box,
        _ => Display::Inline,
    }
}

impl Marks {
    fn children(&mut self, parent: &Handle, is_exact: bool) {
        for node in parent.children.borrow().iter() {
            match &node.data {
                NodeData::Text { contents } => self.text(&contents.borrow(), is_exact),
                NodeData::Element { .. } => self.element(node, parent, is_exact),
                NodeData::Comment { contents } => self.node(format!("<!--{contents}-->")),
                NodeData::Doctype {
                    name,
                    public_id,
                    system_id,
                } => {
                    self.node(format!("<!doctype {name} [{public_id}] [{system_id}]>"));
                }
                other => self.node(format!("{other:?}")),
            }
        }
    }

    fn element(&mut self, node: &Handle, parent: &Handle, is_exact: bool) {
        let NodeData::Element {
            name,
            attrs,
            template_contents,
            ..
        } = &node.data
        else {
            return;
        };
        let attrs = attrs.borrow();
        let mut attributes: Vec<_> = attrs
            .iter()
            .map(|it| (&*it.name.local, &*it.name.ns, &*it.value))
            .collect();
        attributes.sort_unstable();
        let display = display(name, attributes.iter().any(|it| it.0 == "hidden"), parent);
        let is_exact = is_exact || name.ns == ns!(html) && is_in(EXACT, &name.local);
        self.node(format!("<{} {attributes:?} {}>", &*name.local, &*name.ns));
        if display == Display::Block {
            self.end_line();
        }
        let outside = self.line;
        if display != Display::Inline {
            self.line = Line::Empty;
        }
        self.children(
            template_contents.borrow().as_ref().unwrap_or(node),
            is_exact,
        );
        if display != Display::Inline {
            self.end_line();
            self.line = if display == Display::Box {
                Line::AfterText
            } else {
                outside
            };
        }
        self.node(format!("</{}>", &*name.local));
    }

    fn node(&mut self, description: String) {
        self.list.push(Some(Mark::Node(description)));
    }

    fn text(&mut self, text: &str, is_exact: bool) {
        for c in text.chars() {
            if is_exact || !" \t\n".contains(c) {
                match self.list.last_mut() {
                    Some(Some(Mark::Text(word))) => word.push(c),
                    _ => self.list.push(Some(Mark::Text(c.into()))),
                }
                self.line = Line::AfterText;
            } else if matches!(self.line, Line::AfterText) {
                self.line = Line::AfterSpace(self.list.len());
                self.list.push(Some(Mark::Space));
            }
        }
    }

    fn end_line(&mut self) {
        if let Line::AfterSpace(index) = std::mem::take(&mut self.line) {
            self.list[index] = None;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::same_dom;

    #[test]
    fn finds_each_kind_of_difference() {
        for (original, other) in [
            ("<b>a</b> <i>b</i>", "<b>a</b><i>b</i>"),
            ("<b>a</b><i>b</i>", "<b>a</b> <i>b</i>"),
            ("<a>a </a>b", "<a>a</a> b"),
            ("a <img> b", "a<img> b"),
            ("a <meta>b", "a<meta>b"),
            ("a <div hidden></div>b", "a<div hidden></div>b"),
            ("<p>a\u{a0}b</p>", "<p>a b</p>"),
            ("<pre>a  b</pre>", "<pre>a b</pre>"),
            ("<pre><b> a</b></pre>", "<pre><b>a</b></pre>"),
            ("<pre>\n\na</pre>", "<pre>\na</pre>"),
            ("<script> a</script>", "<script>a</script>"),
            ("<p id=a>", "<p id=b>"),
            ("<p id='a '>", "<p id=a>"),
            ("<p>a</p>", "<div>a</div>"),
            ("<p>a</p>b", "<p>ab</p>"),
            ("<!--a-->", "<!-- a -->"),
            ("<template>a</template>", "<template></template>"),
            ("<tr><td>a", "<td>a"),
            ("<svg><text>a <tspan>b", "<svg><text>a<tspan>b"),
            ("<!doctype html><p>", "<p>"),
            ("<!doctype html system 'a'>", "<!doctype html>"),
        ] {
            assert!(same_dom(original, other).is_err(), "{original} and {other}");
        }
    }

    #[test]
    fn ignores_white_space_that_does_not_show() {
        for (original, other) in [
            ("<ul>\n <li> a\n b </li>\n</ul>", "<ul><li>a b</li></ul>"),
            ("<p>a <b> b </b></p>", "<p>a <b>b</b></p>"),
            ("a <br> b <button> c </button>", "a<br>b <button>c</button>"),
            ("<html><head>\n<meta>\n</head>\n", "<html><meta>"),
        ] {
            assert_eq!(same_dom(original, other), Ok(()), "{original}");
        }
    }
}
