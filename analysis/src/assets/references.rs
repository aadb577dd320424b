//! The places in a template that name an asset, as `~/logo.png` does.

use std::ops::Range;

use fusion_rules::Context;
use fusion_rules::url::{UrlKind, plan};

use fusion_syntax::tree::visit::{self, Visited};
use fusion_syntax::tree::{Element, Embedded, Expression, NamedAttribute, Node};
use fusion_syntax::{Interpolation, Span, css};

/// What the name of an asset comes after.
pub const SIGN: &str = "~/";

/// Text that starts with [`SIGN`].
#[derive(Debug)]
pub struct Reference {
    /// From the sign to the end of the name, which is before any query.
    pub span: Span,
    /// Whether it stands where a URL does.
    pub is_url: bool,
    /// Whether a hole is in the name.
    pub has_hole: bool,
}

/// Those in `expression`, which is all one URL if it is a string and `is_url`.
#[must_use]
pub fn references(source: &str, expression: &Expression, is_url: bool) -> Vec<Reference> {
    let mut finder = Finder {
        source,
        found: Vec::new(),
    };
    if !expression.span().of(source).contains(SIGN) {
        return finder.found;
    }
    if let (Expression::String(string), true) = (expression, is_url) {
        finder.text(string, Some(Context::Url(UrlKind::Link)));
    }
    visit::each(expression, &mut |visited| match visited {
        Visited::Element(element) => finder.element(element),
        Visited::Expression(Expression::Style(style)) => finder.text(style, Some(Context::Style)),
        Visited::Expression(_) => {}
    });
    finder.found
}

struct Finder<'s> {
    source: &'s str,
    found: Vec<Reference>,
}

impl Finder<'_> {
    fn element(&mut self, element: &Element) {
        for attribute in element.named_attributes() {
            if let Some(text) = attribute.value.text(self.source) {
                self.text(&text, self.context(element, attribute));
            }
        }
        if let [Node::Raw(_, sheet)] = &element.children[..]
            && element.name.is_name(self.source, "style")
        {
            self.text(sheet, Some(Context::Style));
        }
    }

    /// `Text` is for a value that may well be taken for a URL later.
    fn context(&self, element: &Element, attribute: &NamedAttribute) -> Option<Context> {
        let name = attribute.name.of(self.source);
        match element.kind_of(self.source, attribute).context {
            context @ (Context::Url(_) | Context::Style) => Some(context),
            _ if element.is_component() || name.starts_with("data-") || name == "content" => {
                Some(Context::Text)
            }
            _ => None,
        }
    }

    fn text(&mut self, written: &Embedded, context: Option<Context>) {
        let text = Interpolation::of_code(self.source, written);
        let urls: Vec<Range<usize>> = match context {
            _ if !text.text.contains(SIGN) => return,
            None => return,
            Some(Context::Style) => css::urls(&text.text),
            Some(Context::Url(kind)) => plan::split(&text.text, kind)
                .into_iter()
                .map(|(url, _)| url)
                .collect(),
            Some(_) => std::iter::once(0..text.text.len()).collect(),
        };
        for url in urls {
            let whole = &text.text[url.clone()];
            let name = whole.trim_ascii_start();
            let start = url.end - name.len();
            let name = name
                .split(['?', '#'])
                .next()
                .unwrap_or_default()
                .trim_ascii_end();
            if name.starts_with(SIGN) {
                let range = start..start + name.len();
                self.found.push(Reference {
                    is_url: context != Some(Context::Text),
                    has_hole: !text.holes_in(range.clone()).is_empty(),
                    span: text.source_span(written, range),
                });
            }
        }
    }
}
