//! An `Option` as the value of a query's parameter.

use fusion_syntax::Interpolation;
use fusion_syntax::tree::Embedded;

use super::{Lint, Linter, Question};
use crate::query::is_whole_value;

pub(super) const LINT: Lint = Lint {
    name: "optional_query",
    explanation: "`None` leaves `?page=` with no value, which a server such as axum refuses for a number.",
    warns: &[],
    asks: &[r#"<a href=@"/issues?page=${page}"/>"#],
    quiet: &[r#"<a href=@"/issues/${page}?${pairs}"/>"#],
};

/// Whether the value is an `Option`.
const IS_OPTION: Question = LINT.question("optional_query");

impl Linter<'_> {
    pub(super) fn optional_query(&mut self, string: &Embedded) {
        let url = Interpolation::of_string(self.source, string);
        for (_, hole) in url
            .holes
            .iter()
            .filter(|&&(at, _)| is_whole_value(&url, at))
        {
            self.ask(hole.code.span, IS_OPTION);
        }
    }
}
