//! What an element has to do with the page around it: scoped sheets, the link to them, and the nonce.

use fusion_parser::css::{self, Minified};
use fusion_parser::literal::with_lf;
use fusion_parser::scoped::{Scope, is_chosen_element, is_scoped_style, takes_scope};
use fusion_parser::tree::{Element, Node, Value};
use fusion_parser::{Interpolation, Span};

use super::Generator;
use crate::whitespace::{Container, is_scoped_sheet};

impl Generator<'_> {
    /// Ends the attributes of `element` with those of its scopes, or with the nonce.
    pub(super) fn page_attributes(&mut self, element: &Element) {
        let name = self.text(element.name);
        if name.eq_ignore_ascii_case("script") || name.eq_ignore_ascii_case("style") {
            return self.hook(element.start_tag, "nonce");
        }
        for attribute in self.scope_attributes(element) {
            self.constant(&format!(" {attribute}=\"\""));
        }
    }

    /// The names of the attributes that put `element` in the scopes of its templates.
    pub(super) fn scope_attributes(&self, element: &Element) -> Vec<String> {
        let mut attributes = Vec::new();
        for scope in &self.scopes {
            let is_around = scope.template.range().contains(&element.name.start());
            if is_around && takes_scope(self.text(element.name)) {
                attributes.push(scope.attribute.clone());
            }
        }
        attributes
    }

    /// The rest attributes of a component's tag, with those of its scopes if it stands for an element.
    pub(super) fn attributes_in_scope(&mut self, tag: &Element) {
        let names = if is_chosen_element(self.source, tag) {
            self.scope_attributes(tag)
        } else {
            Vec::new()
        };
        for name in &names {
            self.runtime("__private::in_scope(");
            self.out.string(name);
            self.out.code(", ");
        }
        self.out
            .code(&format!("__attrs{}", ")".repeat(names.len())));
    }

    /// Writes the nodes of a template. If they are a document, it gets the link to the program's sheet.
    pub(super) fn document_or_nodes(&mut self, nodes: &[Node], container: Container) {
        let names = || {
            nodes.iter().filter_map(|node| match node {
                Node::Element(element) if !element.is_xml => Some(element.name.of(self.source)),
                _ => None,
            })
        };
        let is_doctype = |node: &Node| matches!(node, Node::Doctype(span) if span.of(self.source).starts_with("<!"));
        let is_document = names().any(|name| name.eq_ignore_ascii_case("html"))
            || (nodes.iter().any(is_doctype) && names().next().is_some());
        if !is_document {
            return self.nodes(nodes, container);
        }
        self.imports.embeds_assets |= self.options.assets.is_some();
        self.mended(Span::default(), "end_document", |this| {
            this.nodes(nodes, container)
        });
    }

    fn scope_of(&self, element: &Element) -> Option<&Scope> {
        (self.scopes.iter()).find(|scope| scope.template.range().contains(&element.name.start()))
    }

    /// The scoped sheets in `parent` that must come after it, or it could never be `:empty`.
    pub(super) fn sheets_to_move<'t>(&mut self, parent: &'t Element) -> Vec<&'t Element> {
        let keeps_them =
            ["body", "head", "html", "noscript", "template"].contains(&self.text(parent.name));
        if keeps_them
            || !self
                .scope_of(parent)
                .is_some_and(|scope| scope.asks_for_empty)
        {
            return Vec::new();
        }
        // One with a hole may need what is bound in there.
        let is_constant = |sheet: &Element| matches!(&sheet.children[..], [Node::Raw(raw)] if raw.holes.is_empty());
        let sheets = parent.children.iter().filter_map(|node| match node {
            Node::Element(sheet) if is_scoped_sheet(self.source, node) && is_constant(sheet) => {
                Some(&**sheet)
            }
            _ => None,
        });
        let sheets: Vec<_> = sheets.collect();
        self.moved_sheets
            .extend(sheets.iter().map(|sheet| sheet.name));
        sheets
    }

    /// Writes `element` if it is `<style scoped>`, and gives whether it is.
    pub(super) fn scoped_style(&mut self, element: &Element) -> bool {
        let is_sheet = is_scoped_style(self.source, element);
        if is_sheet && !self.moved_sheets.contains(&element.name) {
            self.write_sheet(element);
        }
        is_sheet
    }

    /// `css` for the program's one sheet, if it would mean the same there.
    fn linkable(&self, element: &Element, css: &Interpolation) -> Option<Minified> {
        let is_relative = |url: &str| {
            !(url.starts_with(['/', '#'])
                || url
                    .split('/')
                    .next()
                    .is_some_and(|start| start.contains(':')))
        };
        if !css.holes.is_empty()
            || element.has_spread()
            || css::urls(&css.text)
                .into_iter()
                .any(|url| is_relative(&css.text[url]))
        {
            return None;
        }
        let mut minified = css::minify(&with_lf(&css.text));
        for attribute in element.named_attributes() {
            match (self.text(attribute.name), &attribute.value) {
                ("scoped", _) => {}
                ("media", &Value::Literal(media)) if minified.prelude.is_empty() => {
                    minified.rules =
                        format!("@media {}{{{}}}", self.decoded_value(media), minified.rules);
                }
                _ => return None,
            }
        }
        (!minified.rules.contains("@namespace")).then_some(minified)
    }

    pub(super) fn write_sheet(&mut self, element: &Element) {
        let (Some(scope), [Node::Raw(sheet)]) = (self.scope_of(element), &element.children[..])
        else {
            // It is empty.
            return;
        };
        let rewritten = scope.rewrite(&self.css_text(sheet));
        let steady = scope
            .steady_index(sheet)
            .map(|index| (scope.attribute.clone(), index));
        let Some(((scope, index), minified)) = steady.zip(self.linkable(element, &rewritten))
        else {
            return self.sheet_in_place(element, sheet.content.start(), &rewritten);
        };
        self.block_statement(element.start_tag);
        self.out.code("if ");
        self.runtime("__private::lacks_sheet!(");
        for text in [&scope, &minified.prelude, &minified.rules] {
            self.out.string(text);
            self.out.code(", ");
        }
        self.out.code(&format!("{index}) {{"));
        self.sheet_in_place(element, sheet.content.start(), &rewritten);
        self.close_block(element.span(), "");
    }

    fn sheet_in_place(&mut self, element: &Element, offset: usize, css: &Interpolation) {
        self.hook(element.start_tag, "open_sheet");
        self.constant("<style");
        if element.has_spread() {
            // This writes `scoped` too, which browsers ignore.
            self.attributes(element);
        }
        for attribute in element.named_attributes() {
            if !element.has_spread() && self.text(attribute.name) != "scoped" {
                self.attribute(attribute, self.context(element, attribute));
            }
        }
        self.page_attributes(element);
        self.constant(">");
        self.sheet_from(offset, css);
        self.constant("</style>");
        self.hook(Span::default(), "close_sheet");
    }

    fn hook(&mut self, span: Span, method: &str) {
        self.call(span, method);
        self.out.code(");");
    }
}
