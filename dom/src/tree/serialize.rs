//! Back to markup, as the HTML standard serialises a tree.

use fusion_rules::Content;

use super::{Data, Edge, Element, NodeId, Tree};

impl Tree {
    /// Appends the markup of `root`, with its own tags.
    pub fn write_outer(&self, root: NodeId, out: &mut String) {
        for edge in self.edges(root) {
            match edge {
                Edge::Start(id) => self.write_start(id, out),
                Edge::End(id) => self.write_end(id, out),
            }
        }
    }

    /// Appends the markup of the content of `root`, as it must be written to stand on its own.
    pub fn write_inner(&self, root: NodeId, out: &mut String) {
        for child in self.child_nodes(root) {
            match &self[child].data {
                // Without its tags around it, the text of a script would be read as markup.
                Data::Text(text) => push_escaped(out, text, false),
                _ => self.write_outer(child, out),
            }
        }
    }

    /// Appends the end tag of `id`, if it has one.
    pub fn write_end(&self, id: NodeId, out: &mut String) {
        if let Some(element) = self.element(id).filter(|element| !element.is_void()) {
            out.extend(["</", &element.name, ">"]);
        }
    }

    /// Whether the content of `id` starts with a line break that a browser would drop.
    #[must_use]
    pub fn loses_first_line_break(&self, id: NodeId) -> bool {
        let name = self.element(id).map_or("", Element::html_name);
        let first = self[id].first_child.map(|first| &self[first].data);
        matches!(name, "listing" | "pre" | "textarea")
            && matches!(first, Some(Data::Text(text)) if text.starts_with('\n'))
    }

    /// Appends all of the markup of `id` that comes before its content.
    pub fn write_start(&self, id: NodeId, out: &mut String) {
        match &self[id].data {
            Data::Root => {}
            Data::Doctype(markup) | Data::Verbatim(markup) => out.push_str(markup),
            Data::Comment(text) => out.extend(["<!--", text, "-->"]),
            Data::Element(element) => {
                out.extend(["<", &element.name]);
                for attribute in element.attributes() {
                    out.extend([" ", &attribute.name, "=\""]);
                    push_escaped(out, &attribute.value, true);
                    out.push('"');
                }
                out.push('>');
                out.extend(self.loses_first_line_break(id).then_some('\n'));
            }
            Data::Text(text) => {
                let parent = self[id].parent.and_then(|parent| self.element(parent));
                match parent.map(Element::content) {
                    Some(Content::RawText | Content::Script | Content::Style) => out.push_str(text),
                    _ => push_escaped(out, text, false),
                }
            }
        }
    }
}

fn push_escaped(out: &mut String, text: &str, is_attribute: bool) {
    let mut done = 0;
    for (at, character) in text.char_indices() {
        let reference = match character {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '"' if is_attribute => "&quot;",
            '\u{a0}' => "&nbsp;",
            // Written as it is, it would be read back as a line feed.
            '\r' => "&#13;",
            _ => continue,
        };
        out.extend([&text[done..at], reference]);
        done = at + character.len_utf8();
    }
    out.push_str(&text[done..]);
}
