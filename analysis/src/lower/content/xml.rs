//! Elements under XML's rules, as in a feed or a sitemap.

use std::borrow::Cow;
use std::fmt::Write;

use fusion_lexer::{is_component, is_xml_part};
use fusion_rules::url::UrlKind;
use fusion_rules::{Content, Context, is_common_html, is_xml_name};
use fusion_syntax::literal::{attribute_content, with_lf};
use fusion_syntax::tree::{Closing, Element, Embedded, NamedAttribute, Node, RawKind, Value};
use fusion_syntax::{HoleShape, Span, references};

use crate::form::Reading;
use crate::lower::{Lowerer, Surroundings};
use crate::whitespace::is_dropped_comment;

/// `text` with no `<`, and with only the references that XML has.
fn well_formed(text: &str) -> Cow<'_, str> {
    if !text.contains(['&', '<']) {
        return text.into();
    }
    let (mut out, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(['&', '<']) {
        out.push_str(&rest[..start]);
        rest = &rest[start..];
        let len = rest
            .starts_with('&')
            .then(|| references::complete_len(rest))
            .flatten();
        let (found, after) = rest.split_at(len.unwrap_or(1));
        match found {
            "<" => out.push_str("&lt;"),
            "&" => out.push_str("&amp;"),
            "&amp;" | "&lt;" | "&gt;" | "&quot;" | "&apos;" => out.push_str(found),
            _ => {
                for character in references::decode(found).chars() {
                    let is_allowed =
                        matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
                    let character = if is_allowed {
                        character
                    } else {
                        char::REPLACEMENT_CHARACTER
                    };
                    _ = match found.as_bytes()[2] {
                        b'x' if found.starts_with("&#") => {
                            write!(out, "&#x{:X};", u32::from(character))
                        }
                        _ => write!(out, "&#{};", u32::from(character)),
                    };
                }
            }
        }
        rest = after;
    }
    (out + rest).into()
}

/// Whether `node` writes nothing but comments.
fn is_only_comments(source: &str, node: &Node) -> bool {
    match node {
        Node::Comment(_) | Node::Raw(RawKind::Comment, _) | Node::Let(_) => true,
        Node::Text(text) => text.trim(source).is_empty(),
        Node::If(_) | Node::Loop(_) | Node::Match(_) => {
            (node.bodies().flatten()).all(|inner| is_only_comments(source, inner))
        }
        _ => is_dropped_comment(source, node),
    }
}

impl Lowerer<'_> {
    /// If `nodes` start with comments and then `<?xml …?>`, writes those, and gives the nodes after them.
    ///
    /// Nothing may come before the declaration, so it is written first.
    pub(super) fn after_xml_prologue<'n>(&mut self, nodes: &'n [Node]) -> &'n [Node] {
        let source = self.source;
        if !self.around.scope.is_outermost() {
            return nodes;
        }
        let Some(at) = nodes
            .iter()
            .position(|node| node.is_xml_declaration(source))
        else {
            return nodes;
        };
        if !nodes[..at]
            .iter()
            .all(|node| is_only_comments(source, node))
        {
            return nodes;
        }
        // Its holes may need the bindings before it.
        let (bindings, comments): (Vec<_>, Vec<_>) = nodes[..at]
            .iter()
            .partition(|it| matches!(it, Node::Let(_)));
        let is_written =
            |node: &&Node| !matches!(node, Node::Text(_)) && !is_dropped_comment(source, node);
        let mut comments = comments.into_iter().filter(is_written).peekable();
        if comments.peek().is_none() {
            return nodes;
        }
        let around = Surroundings {
            scope: self.around.scope.with_xml(true),
            ..self.around
        };
        self.within(around, |this| {
            let in_order = bindings.into_iter().chain([&nodes[at]]).chain(comments);
            in_order.for_each(|node| this.node(node));
        });
        let is_space =
            |node: &&Node| matches!(node, Node::Text(text) if text.trim(source).is_empty());
        &nodes[at + 1 + nodes[at + 1..].iter().take_while(is_space).count()..]
    }

    /// Writes what `write` does, with the characters and the spellings that XML forbids replaced.
    pub(super) fn as_well_formed(&mut self, element: &Element, write: impl FnOnce(&mut Self)) {
        let is_doubtful =
            |byte: u8| byte == b'{' || byte == b'\\' || byte < b' ' && !b"\t\n\r".contains(&byte);
        let text = self.text(element.span());
        let has_component = || {
            text.split('<')
                .skip(1)
                .any(|tag| is_component(tag.split([' ', '\n', '/', '>']).next().unwrap_or(tag)))
        };
        if !text.bytes().any(is_doubtful) && !has_component() {
            return write(self);
        }
        let before = self.source[..element.start_tag.start()].trim_ascii_end();
        let is_document = !is_xml_part(self.text(element.name))
            || element.attribute(self.source, "xmlns").is_some()
            || before.ends_with("?>");
        let method = if is_document {
            "xml_document"
        } else {
            "xml_part"
        };
        self.mended(element.span(), method, write);
    }

    /// `<?xml-stylesheet href={sheet}?>`.
    pub(super) fn declaration_with_holes(&mut self, declaration: &Embedded) {
        self.constant("<?");
        for (index, run) in declaration.literal_runs().enumerate() {
            let Some(hole) = declaration.holes.get(index) else {
                self.constant_as_written(run);
                break;
            };
            let text = self
                .text(run)
                .trim_end_matches(|c: char| c == '=' || c.is_ascii_whitespace());
            let (before, name) = text
                .rsplit_once([' ', '\t', '\r', '\n'])
                .unwrap_or(("", text));
            self.constant_as_written(Span::new(
                run.start(),
                run.start() + before.trim_ascii_end().len(),
            ));
            self.mended(hole.span, "xml_characters", |this| {
                let call = match name {
                    // An XSLT sheet writes the page, scripts and all.
                    "href" => this
                        .call(hole.span, "url_attribute")
                        .text(name)
                        .variant("UrlKind", UrlKind::Script),
                    _ => this.call(hole.span, "xml_attribute").text(name),
                };
                call.hole(hole, Reading::Value);
            });
        }
        self.constant("?>");
    }

    /// Whether `element` is HTML, in an element that holds HTML as text.
    pub(super) fn is_html_as_text(&self, element: &Element) -> bool {
        let (name, scope) = (self.text(element.name), self.around.scope);
        scope.is_xml
            && scope.content == Content::EscapableText
            && (is_component(name)
                || is_common_html(name) && element.attribute(self.source, "xmlns").is_none())
    }

    pub(super) fn xml_attributes(&mut self, element: &Element) {
        let is_alone = |attribute: &NamedAttribute| {
            let name = self.text(attribute.name);
            let merges = matches!(name, "class" | "style")
                && element
                    .named_attributes()
                    .filter(|other| self.text(other.name) == name)
                    .count()
                    > 1;
            let is_left_out_later = !is_xml_name(name) && !attribute.value.is_constant();
            !merges
                && !is_left_out_later
                && !self.is_marker(attribute)
                && !matches!(attribute.value, Value::ClassFlag(..) | Value::Presence(_))
        };
        if !element.has_fixed_attributes() || !element.named_attributes().all(is_alone) {
            return self.mended(element.start_tag, "xml_attributes", |this| {
                this.attributes(element)
            });
        }
        for attribute in element.named_attributes() {
            let (name, context) = (self.text(attribute.name), self.context(element, attribute));
            if !is_xml_name(name) && attribute.value.is_constant() {
                continue;
            }
            let literal = match &attribute.value {
                Value::None => "",
                Value::Literal(literal) => {
                    attribute_content(self.source, *literal).unwrap_or_default()
                }
                Value::Hole(hole) if matches!(context, Context::Text) => {
                    self.call(attribute.span, "xml_attribute")
                        .text(name)
                        .hole(hole, Reading::Value);
                    continue;
                }
                _ => {
                    self.attribute(attribute, context);
                    continue;
                }
            };
            self.constant_from(attribute.span.start());
            let value = well_formed(&with_lf(literal)).replace('"', "&quot;");
            self.constant(&format!(" {name}=\"{value}\""));
        }
    }

    pub(super) fn xml_text(&mut self, span: Span) {
        let (mut start, text) = (span.start(), self.text(span));
        for (at, _) in text.match_indices('&') {
            if let Some(len) = references::complete_len(&text[at..]) {
                self.constant_text(Span::new(start, span.start() + at));
                self.constant(&well_formed(&text[at..at + len]));
                start = span.start() + at + len;
            }
        }
        self.constant_text(Span::new(start, span.end()));
    }

    /// A run of a script or a style sheet, whose `<` and `&` are markup to XML outside CDATA.
    pub(super) fn xml_code(&mut self, run: Span) {
        self.constant_from(run.start());
        self.constant(&well_formed(&with_lf(self.text(run))).replace("]]>", "]]&gt;"));
    }

    pub(super) fn cdata(&mut self, section: &Embedded) {
        if section.holes.is_empty() {
            return self.constant_as_written(section.span);
        }
        // Between tags that the author wrote, a reader takes text for HTML.
        let has_tags = section
            .literal_runs()
            .any(|run| self.text(run).contains('<'));
        self.constant("<![CDATA[");
        self.mended(section.span, "close_cdata", |this| {
            for (index, run) in section.literal_runs().enumerate() {
                this.constant_as_written(run);
                let Some(hole) = section.holes.get(index) else {
                    continue;
                };
                match hole.code.shape(this.source) {
                    HoleShape::Literal(text) => this.constant(&text),
                    _ if has_tags => this.call_with(hole, "inert_text", Reading::Content),
                    _ => this.call_with(hole, "cdata_text", Reading::Content),
                }
            }
        });
    }

    /// Whether `element` is written as a void one, and ends in a hole: `<link>{url}{raw("</link>")}`.
    pub(super) fn is_closed_by_a_hole(&self, element: &Element) -> bool {
        const LOOKAHEAD_BYTES: usize = 1 << 10;
        let (name, start) = (self.text(element.name), element.start_tag.end());
        let after = &self.source
            [start..fusion_rules::boundary_before(self.source, start + LOOKAHEAD_BYTES)];
        matches!(element.closing, Closing::Void)
            && after.split_once("</").is_some_and(|(content, end_tag)| {
                end_tag.starts_with(name) && !content.contains(&format!("<{name}"))
            })
    }
}

/// Whether a feed reader takes the text of `element` for HTML.
pub(crate) fn holds_html_as_text(source: &str, element: &Element) -> bool {
    let kind = element
        .attribute(source, "type")
        .and_then(|kind| match kind.value {
            Value::Literal(literal) => attribute_content(source, literal),
            _ => None,
        });
    // Unless its author writes a CDATA section around the holes, with `raw`.
    let has_own_cdata = || element.span().of(source).contains("\"<![CDATA[");
    (matches!(kind, Some("html" | "text/html"))
        || matches!(
            element.name.of(source),
            "description" | "content:encoded" | "itunes:summary"
        ))
        && !has_own_cdata()
}
