//! A tree as plain HTML, with every character of its text.

use fusion_rules::{Content, content_of};

use crate::tree::{Element, Id, Kind, Tree};

pub(crate) fn outer_html(tree: &Tree, id: Id) -> String {
    let mut html = String::new();
    write(tree, id, &mut html);
    html
}

pub(crate) fn inner_html(tree: &Tree, id: Id) -> String {
    let mut html = String::new();
    write_children(tree, id, &mut html);
    html
}

fn write_children(tree: &Tree, id: Id, html: &mut String) {
    for &child in tree.children(id) {
        write(tree, child, html);
    }
}

fn write(tree: &Tree, id: Id, html: &mut String) {
    match &tree[id].kind {
        Kind::Document | Kind::Fragment => write_children(tree, id, html),
        Kind::Doctype(text) | Kind::Verbatim(text) => html.push_str(text),
        Kind::Comment(text) => html.extend(["<!--", text, "-->"]),
        Kind::Text(text) => match tree[id].parent.map(|id| content_of(tree.html_name(id))) {
            Some(Content::Markup | Content::EscapableText) => escape(text, '<', "&lt;", html),
            _ => html.push_str(text),
        },
        Kind::Element(element) => {
            html.push_str(&start_tag(tree, id, element));
            write_children(tree, id, html);
            html.extend(end_tag(element));
        }
    }
}

/// The start tag, and the line break that a browser drops after it, if the content needs one.
pub(crate) fn start_tag(tree: &Tree, id: Id, element: &Element) -> String {
    let mut tag = format!("<{}", element.name());
    for (name, value) in &element.attributes {
        tag.extend([" ", name, "=\""]);
        escape(value, '"', "&quot;", &mut tag);
        tag.push('"');
    }
    tag + if loses_first_line_break(tree, id) {
        ">\n"
    } else {
        ">"
    }
}

pub(crate) fn end_tag(element: &Element) -> Option<String> {
    (!element.is_void() && !element.is_left_open).then(|| format!("</{}>", element.name()))
}

/// Whether the content starts with a line break that a browser would drop.
pub(crate) fn loses_first_line_break(tree: &Tree, id: Id) -> bool {
    let first = tree.children(id).first().map(|&first| &tree[first].kind);
    matches!(tree.html_name(id), "pre" | "textarea" | "listing")
        && matches!(first, Some(Kind::Text(text)) if text.starts_with('\n'))
}

fn escape(text: &str, delimiter: char, reference: &str, html: &mut String) {
    for c in text.chars() {
        match c {
            '&' => html.push_str("&amp;"),
            '\r' => html.push_str("&#13;"),
            _ if c == delimiter => html.push_str(reference),
            _ => html.push(c),
        }
    }
}
