//! Attributes as the rules see them, and URLs that no value can make good.

use fusion_lexer::is_component;
use fusion_rules::url::UrlKind;
use fusion_rules::url::plan::{self, Fault};
use fusion_rules::{AttributeKind, Context, Separator, Target, attribute_kind};

use crate::literal::attribute_content;
use crate::tree::{Attribute, Element, Embedded, NamedAttribute, Value};
use crate::{Diagnostic, Interpolation, Span, references};

impl Element {
    /// What the rules need to know of it. A component may put its attributes on any element.
    #[must_use]
    pub fn target<'s>(&self, source: &'s str) -> Target<'s> {
        let name = self.name.of(source);
        if is_component(name) {
            return Target::UNKNOWN;
        }
        let value_of = |name| self.attribute(source, name).map(|found| &found.value);
        let may_refresh = match value_of("http-equiv") {
            Some(Value::Literal(kind)) if self.has_only("http-equiv", source) => {
                let kind = references::decode(attribute_content(source, *kind).unwrap_or_default());
                kind.to_ascii_lowercase().contains("refresh")
            }
            Some(_) => true,
            None => self.has_spread(),
        };
        let is_download = match value_of("download") {
            Some(value) => value.hole().is_none() && self.has_only("download", source),
            None => false,
        };
        Target {
            element: Some(name),
            may_refresh,
            is_download,
        }
    }

    /// Whether the attribute `name` is written outside control flow, and not as a default.
    fn has_only(&self, name: &str, source: &str) -> bool {
        self.attributes.iter().any(|attribute| matches!(attribute, Attribute::Named(named) if !named.is_default && named.name.is_name(source, name)))
    }

    /// The kind of `attribute`, which is one of its own.
    #[must_use]
    pub fn kind_of(&self, source: &str, attribute: &NamedAttribute) -> AttributeKind {
        let name = attribute.name.of(source);
        let kind = attribute_kind(Target::UNKNOWN, name);
        let mut kind = if kind.depends_on_element {
            attribute_kind(self.target(source), name)
        } else {
            kind
        };
        if matches!(name, "content" | "value") && self.holds_a_list(source, name) {
            kind.separator = kind.separator.or(Some(Separator::Comma));
        }
        kind
    }

    /// Whether its other attributes make `name` a list with commas.
    fn holds_a_list(&self, source: &str, name: &str) -> bool {
        let literal = |name| match self.attribute(source, name)?.value {
            Value::Literal(literal) => attribute_content(source, literal),
            _ => None,
        };
        match (self.name.of(source), name) {
            ("meta", "content") => matches!(
                literal("name"),
                Some("keywords" | "robots" | "googlebot" | "viewport")
            ),
            ("input", "value") => literal("type") == Some("email"),
            _ => false,
        }
    }

    /// The error for a hole in a `data:` URL that a browser would run.
    pub(crate) fn hole_in_code_url(
        &self,
        source: &str,
        attribute: &NamedAttribute,
    ) -> Option<Diagnostic> {
        // The `:` of its scheme is written out, or as an escape or a reference.
        let text = attribute.span.of(source);
        if !text.bytes().any(|byte| matches!(byte, b':' | b'\\' | b'&')) {
            return None;
        }
        let (span, Fault::CodeType(media_type)) = self.url_fault(source, attribute)? else {
            return None;
        };
        let message = format!(
            "a hole cannot stand in `data:{media_type}` here, since a browser would run it as code"
        );
        let help = "show a picture with `<img>` and markup with `srcdoc`, or pass a URL that you trust as `fusion::Url::trusted(…)`";
        Some(Diagnostic::error("misplaced_hole", span, message).with_help(help))
    }

    /// The first hole of a URL in `attribute` that no value can make good, and why.
    #[must_use]
    pub fn url_fault(&self, source: &str, attribute: &NamedAttribute) -> Option<(Span, Fault)> {
        let string = attribute.value.string()?;
        match self.kind_of(source, attribute).context {
            Context::Url(kind) if !self.is_component() => string.url_fault(source, kind),
            _ => None,
        }
    }
}

impl Embedded {
    /// The first hole of a URL in this template string that no value can make good, and why.
    #[must_use]
    pub fn url_fault(&self, source: &str, kind: UrlKind) -> Option<(Span, Fault)> {
        let text = Interpolation::of_string(source, self);
        let urls = plan::split(&text.text, kind).into_iter();
        urls.filter(|(_, is_descriptor)| !is_descriptor)
            .find_map(|(url, _)| {
                let fault =
                    plan::fault(&text.text[url.clone()], &text.offsets_in(url.clone()), kind)?;
                Some((text.holes_in(url)[0].1.span, fault))
            })
    }
}
