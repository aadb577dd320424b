//! A character reference in one of Rust's strings, where `&` is text.

use fusion_syntax::Span;
use fusion_syntax::references::{complete_len, decode};
use fusion_syntax::tree::{Embedded, Hole, NamedAttribute};

use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "escaped_reference",
    explanation: "A Rust string is escaped, so a character reference in it shows on the page.",
    warns: &[r#"<p>{"&nbsp;"}</p>"#, r#"<a title=@"${a}&nbsp;"/>"#],
    asks: &[],
    quiet: &["<p>&nbsp;</p>"],
};

impl Linter<'_> {
    /// Checks `attribute`, whose value is the template string `string`.
    pub(super) fn references_in_string(&mut self, attribute: &NamedAttribute, string: &Embedded) {
        // These hold a document or code, which may mean a reference.
        let name = attribute.name.of(self.source);
        if name != "srcdoc" && !name.starts_with("on") {
            self.references_in(string);
        }
    }

    pub(super) fn references_in(&mut self, string: &Embedded) {
        if !string.content.of(self.source).contains('&') {
            return;
        }
        let mut references = string.literal_runs().flat_map(|run| {
            let text = run.of(self.source);
            text.match_indices('&').filter_map(move |(at, _)| {
                let start = run.start() + at;
                Some(Span::new(start, start + complete_len(&text[at..])?))
            })
        });
        let Some(first) = references.next() else {
            return;
        };
        let written = first.of(self.source);
        let message = format!(
            "a template string reads no references, so `{written}` comes out escaped again"
        );
        let help = format!("write the character itself: `{}`", in_rust(written));
        let mut warning = LINT.warning(first, message).with_help(help);
        if string.reads_escapes(self.source) {
            let all = std::iter::once(first).chain(references);
            warning.fix = all
                .map(|span| (span, in_rust(span.of(self.source))))
                .collect();
        }
        self.warnings.push(warning);
    }

    /// Checks a hole in content for `{"&nbsp;"}`.
    pub(super) fn reference_in_hole(&mut self, hole: &Hole) {
        let Some(written) = hole
            .code
            .span
            .of(self.source)
            .strip_prefix('"')
            .and_then(|it| it.strip_suffix('"'))
        else {
            return;
        };
        // Text about escaping is written so.
        let is_escape = matches!(written, "&amp;" | "&lt;" | "&gt;" | "&quot;");
        if written.starts_with('&') && !is_escape && complete_len(written) == Some(written.len()) {
            let message = format!("a hole escapes its `&`, so `{written}` will show on the page");
            let warning = LINT
                .warning(hole.span, message)
                .with_help(format!("write `{written}` as text, outside the hole"))
                .with_fix(hole.span, written);
            self.warnings.push(warning);
        }
    }
}

/// What `reference` stands for, as any template string that reads escapes may hold it.
fn in_rust(reference: &str) -> String {
    let character = |c: char| match c {
        '"' => "\\\"".to_owned(),
        '`' | '{' | '$' | '\\' => c.escape_unicode().to_string(),
        _ if c.is_whitespace() || c.is_control() => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    decode(reference).chars().map(character).collect()
}
