//! Attributes as the rules see them, and URLs that no value can make good.

use fusion_lexer::is_component;
use fusion_rules::url::UrlKind;
use fusion_rules::url::plan::{self, Fault};
use fusion_rules::{AttributeKind, Context, Separator, Target, attribute_kind};

use crate::literal::attribute_content;
use crate::tree::{Element, Embedded, Expression, NamedAttribute, Value};
use crate::{Diagnostic, Interpolation, Span, references};

/// A template string that can only come out as `about:invalid`.
#[derive(Debug)]
pub struct DoomedUrl {
    /// The first hole of the URL.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// What to write.
    pub help: &'static str,
}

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
            Some(Value::Literal(kind)) => {
                let kind = references::decode(attribute_content(source, *kind).unwrap_or_default());
                kind.to_ascii_lowercase().contains("refresh")
            }
            Some(_) => true,
            None => self.has_spread(),
        };
        let is_download = match value_of("download") {
            Some(Value::Hole(_)) | None => false,
            Some(_) => true,
        };
        Target {
            element: Some(name),
            may_refresh,
            is_download,
        }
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

    /// Why `attribute` can only come out invalid, if it is a template string that can.
    #[must_use]
    pub fn doomed_url(&self, source: &str, attribute: &NamedAttribute) -> Option<DoomedUrl> {
        let (span, fault) = self.url_fault(source, attribute)?;
        DoomedUrl::new(span, fault)
    }

    /// The error for a hole in a `data:` URL that a browser would run.
    pub(crate) fn hole_in_code_url(
        &self,
        source: &str,
        attribute: &NamedAttribute,
    ) -> Option<Diagnostic> {
        let (span, Fault::CodeType(media_type)) = self.url_fault(source, attribute)? else {
            return None;
        };
        let message = format!(
            "a hole cannot stand in `data:{media_type}` here, since a browser would run it as code"
        );
        let help = "show a picture with `<img>` and markup with `srcdoc`, or pass a URL that you trust as `fusion::Url::trusted(…)`";
        Some(Diagnostic::error("misplaced_hole", span, message).with_help(help))
    }

    fn url_fault(&self, source: &str, attribute: &NamedAttribute) -> Option<(Span, Fault)> {
        let Value::Expression(expression) = &attribute.value else {
            return None;
        };
        match (&**expression, self.kind_of(source, attribute).context) {
            (Expression::String(string), Context::Url(kind))
                if !is_component(self.name.of(source)) =>
            {
                string.url_fault(source, kind)
            }
            _ => None,
        }
    }
}

impl Expression {
    /// For the body of `url!`: what is sure to spoil it, wherever it is used.
    pub(crate) fn url_diagnostics(&self, source: &str) -> Vec<Diagnostic> {
        let Self::String(string) = self else {
            return Vec::new();
        };
        // Nothing is more lenient than a download.
        let error = string.misplaced_hole(source, Context::Url(UrlKind::Download));
        let warning = || {
            let (span, fault) = string.url_fault(source, UrlKind::Download)?;
            let DoomedUrl {
                span,
                message,
                help,
            } = DoomedUrl::new(span, fault)?;
            Some(Diagnostic::warning("invalid_url", span, message).with_help(help))
        };
        Vec::from_iter(error.or_else(warning))
    }
}

impl Embedded {
    fn url_fault(&self, source: &str, kind: UrlKind) -> Option<(Span, Fault)> {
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

impl DoomedUrl {
    /// `None` for a fault that is an error.
    fn new(span: Span, fault: Fault) -> Option<Self> {
        let (cause, help) = match fault {
            Fault::ScriptScheme | Fault::CodeType(_) => return None,
            Fault::UnlistedType(media_type) => (
                format!("a hole cannot stand in `data:{media_type}` here"),
                "use a type that is known to be safe, give a link `download`, or pass a URL that you trust as `fusion::Url::trusted(…)`",
            ),
            Fault::Host => (
                "a hole cannot finish the name of a host that a literal starts".to_owned(),
                "put the whole host in one hole, as in `https://${host}/`, or write the domain after the hole",
            ),
            Fault::Scheme => (
                "a hole can choose only a web scheme".to_owned(),
                "write the whole scheme as a literal, or pass a URL that you trust as `fusion::Url::trusted(…)`",
            ),
        };
        let message = format!("this URL can only come out as `about:invalid`: {cause}");
        Some(Self {
            span,
            message,
            help,
        })
    }
}
