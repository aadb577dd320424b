//! A URL that can only come out as `about:invalid`.

use fusion_rules::url::plan::Fault;
use fusion_rules::url::{Untrusted, UrlKind, plan};
use fusion_syntax::tree::Hole;
use fusion_syntax::{Diagnostic, Span, excerpt};

use super::built::Built;
use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "invalid_url",
    explanation: "A hole may not choose a scheme or finish a host, so no value can make this URL good.",
    warns: &[
        r#"<a href=@"https://api.${host}/"/>"#,
        r#"<a href={format!("geo:{place}")}/>"#,
    ],
    asks: &[],
    quiet: &[r#"<a href=@"geo:${place}"/>"#],
};

impl Linter<'_> {
    /// Checks `built`, which `hole` gives to the URL attribute `name`.
    pub(super) fn refused_url(&mut self, name: &str, hole: &Hole, built: &Built, kind: UrlKind) {
        if is_refused(built, kind) {
            let message = "this URL can only come out as `about:invalid`: a string in a hole cannot choose its scheme";
            let help = format!(
                "write the scheme as a literal, in quotes or in a template string: `{}=@\"…\"`; \
                     or pass a URL that you trust as `fusion::Url::trusted(…)`",
                excerpt(name)
            );
            let warning = LINT.warning(hole.span, message);
            self.warnings.push(warning.with_help(help));
        }
    }
}

/// The warning for `fault` at the hole `span`. `None` is for a fault that is an error.
pub(super) fn of_fault((span, fault): (Span, Fault)) -> Option<Diagnostic> {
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
    Some(LINT.warning(span, message).with_help(help))
}

/// Whether the literal start of `built` is enough for an attribute of this `kind` to refuse it.
fn is_refused(built: &Built, kind: UrlKind) -> bool {
    let start = &built.text[..built.values.first().map_or(built.text.len(), |&(at, _)| at)];
    // Whether `data:` passes depends on its type, which must be there too.
    let is_settled = !start.starts_with("data:") || start.contains([';', ',']);
    let mut all = Untrusted::default();
    all.add(0..start.len());
    let first = plan::split(start, kind).into_iter().next();
    is_settled
        && first.is_some_and(|(url, is_descriptor)| {
            !is_descriptor && all.makes_unsafe(start, url, kind)
        })
}
