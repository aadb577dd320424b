//! What an element has to do with the page around it: scoped sheets, the link to them, and the nonce.

use crate::scoped::{Scope, is_scoped_style, takes_scope};
use fusion_syntax::css::{self, Minified};
use fusion_syntax::literal::with_lf;
use fusion_syntax::tree::{Element, Node, Value};
use fusion_syntax::{Interpolation, Span};

use super::Lowerer;
use crate::form::{Aside, Branch, ConstantId, Sheet, Step, Test};
use crate::whitespace::{Container, is_scoped_sheet};

impl Lowerer<'_> {
    /// Ends the attributes of `element` with those of its scopes, or with the nonce.
    pub(super) fn page_attributes(&mut self, element: &Element) {
        let is = |name| element.name.is_name(self.source, name);
        if !element.is_usual() && (is("script") || is("style")) {
            self.call(element.start_tag, "nonce");
        } else if !self.scopes.is_empty() {
            for attribute in self.scope_attributes(element) {
                self.constant(&format!(" {attribute}=\"\""));
            }
        }
    }

    /// The names of the attributes that put `element` in the scopes of its templates.
    fn scope_attributes(&self, element: &Element) -> Vec<String> {
        let mut attributes = Vec::new();
        for scope in &self.scopes {
            let is_around = scope.template.range().contains(&element.name.start());
            if is_around && takes_scope(self.text(element.name)) {
                attributes.push(scope.attribute.clone());
            }
        }
        attributes
    }

    /// The same as constants, since an edit of a sheet changes them.
    pub(super) fn scope_constants(&mut self, element: &Element) -> Vec<ConstantId> {
        let names = self.scope_attributes(element);
        names.into_iter().map(|name| self.intern(name)).collect()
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
        self.embeds_assets |= self.has_assets;
        self.mended(Span::default(), "end_document", |this| {
            this.nodes(nodes, container)
        });
    }

    fn scope_of(&self, element: &Element) -> Option<&Scope> {
        (self.scopes.iter()).find(|scope| scope.template.range().contains(&element.name.start()))
    }

    /// The scoped sheets in `parent` that must come after it, or it could never be `:empty`.
    pub(super) fn sheets_to_move<'t>(&mut self, parent: &'t Element) -> Vec<&'t Element> {
        const KEEP_THEM: [&str; 5] = ["body", "head", "html", "noscript", "template"];
        if !self
            .scope_of(parent)
            .is_some_and(|scope| scope.asks_for_empty)
            || KEEP_THEM.contains(&self.text(parent.name))
        {
            return Vec::new();
        }
        // One with a hole may need what is bound in there.
        let is_constant = |sheet: &Element| matches!(&sheet.children[..], [Node::Raw(_, raw)] if raw.holes.is_empty());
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
            || !element.has_fixed_attributes()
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
        let (Some(scope), [Node::Raw(_, sheet)]) = (self.scope_of(element), &element.children[..])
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
        // A page leaves such a sheet out of the string, so some markup must show where it stands.
        let is_noted = element.attributes.len() == 1
            && !self.open.pending.text.is_empty()
            && !self.around.scope.preformatted;
        let body = self.block(element.span(), |this| match is_noted {
            true => this.constant_sheet(element, sheet.content.start(), &rewritten),
            false => this.sheet_in_place(element, sheet.content.start(), &rewritten),
        });
        let Minified { prelude, rules } = minified;
        self.sheets.push(Sheet {
            scope,
            prelude,
            rules,
            constants: body.constants.clone(),
        });
        let test = Test::Unlinked(self.sheets.len() - 1, index);
        self.push(Step::If(vec![Branch {
            at: Aside(element.start_tag),
            test,
            body,
        }]));
    }

    fn constant_sheet(&mut self, element: &Element, offset: usize, css: &Interpolation) {
        self.constant("<style>");
        self.sheet_from(offset, css);
        self.constant("</style>");
        let text = std::mem::take(&mut self.open.pending).text;
        self.call(element.start_tag, "constant_sheet").text(&text);
    }

    fn sheet_in_place(&mut self, element: &Element, offset: usize, css: &Interpolation) {
        self.call(element.start_tag, "open_sheet");
        self.constant("<style");
        if !element.has_fixed_attributes() {
            // This writes `scoped` too, which browsers ignore.
            self.attributes(element);
        }
        for attribute in element.named_attributes() {
            if element.has_fixed_attributes() && self.text(attribute.name) != "scoped" {
                self.attribute(attribute, self.context(element, attribute));
            }
        }
        self.page_attributes(element);
        self.constant(">");
        self.sheet_from(offset, css);
        self.constant("</style>");
        self.call(Span::default(), "close_sheet");
    }
}
