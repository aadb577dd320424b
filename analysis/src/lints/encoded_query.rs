//! A whole query in one hole.

use fusion_syntax::Interpolation;
use fusion_syntax::tree::Embedded;

use super::{Lint, Linter, Question};
use crate::query::is_whole_parameter;

pub(super) const LINT: Lint = Lint {
    name: "encoded_query",
    explanation: "Text in a query is encoded as one value, so its `=` and `&` separate no parameters.",
    warns: &[],
    asks: &[r#"<a href=@"/find?${query}"/>"#],
    quiet: &[r#"<link href=@"/site.css?${version}">"#],
};

/// Whether the value is text.
const IS_TEXT: Question = LINT.question("encoded_query");

impl Linter<'_> {
    /// Checks the URL `string` for `/find?${query}`.
    pub(super) fn encoded_query(&mut self, string: &Embedded) {
        let url = Interpolation::of_string(self.source, string);
        let Some(query) = url.text.find('?') else {
            return;
        };
        // What follows the name of a file is its version, as in `/site.css?${version}`.
        let is_file = url.text[..query]
            .rsplit('/')
            .next()
            .is_some_and(|name| name.contains('.'));
        for &(at, hole) in &url.holes {
            if is_whole_parameter(&url, at) && !(is_file && at == query + 1) {
                self.ask(hole.code.span, IS_TEXT);
            }
        }
    }
}
