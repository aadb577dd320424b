//! Text in a query, or in a path for htmx, that nothing encodes.

use fusion_rules::client::is_client_url;
use fusion_syntax::Span;
use fusion_syntax::names::lowercase;

use super::built::Built;
use super::{Lint, Linter, Question};

pub(super) const LINT: Lint = Lint {
    name: "unencoded_query",
    explanation: "An `&` or a `#` in the value would change the URL.",
    warns: &[],
    asks: &[
        r#"<p hx-get=@"/find?q=${q}"/>"#,
        r#"<a href={format!("/find?q={q}")}/>"#,
        r#"<Link href=@"/find?q=${q}"/>"#,
    ],
    quiet: &[
        r#"<a href=@"/find?q=${q}"/>"#,
        r#"<p hx-get=@"/find?q=${encode(q)}"/>"#,
    ],
};

/// Whether the value is text.
const IS_TEXT: Question = LINT.question("unencoded_query");

/// The same, in a path.
const IS_TEXT_IN_PATH: Question = LINT.question("unencoded_path");
/// Whether the value is text, and so is the prop that it goes into.
const IS_TEXT_FOR_TEXT: Question = LINT.question("unencoded_prop");

impl Linter<'_> {
    /// Checks `built`, a value that is written as it is.
    pub(super) fn unencoded_query(&mut self, built: &Built) {
        self.ask_of_query(built, IS_TEXT);
    }

    /// Checks the path of `built`, if htmx requests the value of the attribute `name`.
    pub(super) fn unencoded_path(&mut self, name: &str, built: &Built) {
        if is_client_url(&lowercase(name)) {
            let end = built.text.find(['?', '#']).unwrap_or(built.text.len());
            // A hole at the start is the base of the URL.
            for (_, code) in built
                .values
                .iter()
                .filter(|&&(at, _)| built.text[..at].contains('/') && at < end)
            {
                self.ask_of_text(code, IS_TEXT_IN_PATH);
            }
        }
    }

    /// Checks the template string of a prop, which is encoded if the prop is a `Url`.
    pub(super) fn unencoded_prop(&mut self, built: &Built) {
        self.ask_of_query(built, IS_TEXT_FOR_TEXT);
    }

    fn ask_of_query(&mut self, built: &Built, question: Question) {
        let text = &built.text;
        let Some(query) = text.find('?').filter(|_| !text.contains([' ', '\n', '\''])) else {
            return;
        };
        for &(at, code) in &built.values {
            let parameter = text.get(query..at).and_then(|it| it.rsplit('&').next());
            if parameter.is_some_and(|parameter| parameter.contains('=')) {
                self.ask_of_text(code, question);
            }
        }
    }

    /// Asks about the value that `code` is the text of, unless a function may have encoded it.
    fn ask_of_text(&mut self, code: &str, question: Question) {
        let code = code.trim_start_matches('&');
        let is_in_path = |c: char| c.is_alphanumeric() || matches!(c, '_' | ':');
        if code.trim_start_matches(is_in_path).starts_with('(') {
            return;
        }
        let value = code.strip_suffix(".to_string()").unwrap_or(code);
        self.ask(Span::of_part(self.source, value), question);
    }
}
