//! What an element has to do with the page around it: scoped sheets, and the nonce.

use fusion_parser::scoped::{is_scoped_style, takes_scope};
use fusion_parser::tree::{Element, Node};
use fusion_parser::{Interpolation, Span};

use super::Generator;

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

    /// Writes `element` if it is `<style scoped>`, and gives whether it is.
    pub(super) fn scoped_style(&mut self, element: &Element) -> bool {
        if !is_scoped_style(self.source, element) {
            return false;
        }
        let is_around = |template: Span| template.range().contains(&element.name.start());
        let scope = self.scopes.iter().find(|scope| is_around(scope.template));
        let (Some(scope), [Node::Raw(sheet)]) = (scope, &element.children[..]) else {
            // It is empty.
            return true;
        };
        let rewritten = scope.rewrite(&Interpolation::of_code(self.source, sheet));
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
        self.sheet_from(sheet.content.start(), &rewritten);
        self.constant("</style>");
        self.hook(Span::default(), "close_sheet");
        true
    }

    fn hook(&mut self, span: Span, method: &str) {
        self.call(span, method);
        self.out.code(");");
    }
}
