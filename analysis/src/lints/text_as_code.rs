//! A string that a client library will run.

use fusion_rules::client::{ClientCode, client_code};
use fusion_syntax::Interpolation;
use fusion_syntax::names::lowercase;
use fusion_syntax::tree::{Hole, NamedAttribute, Value};

use super::{Lint, Linter, Question};
use crate::client::{ClientHole, client_holes};
use crate::rust::gives_only_literals;

pub(super) const LINT: Lint = Lint {
    name: "text_as_code",
    explanation: "htmx, Alpine and Datastar evaluate this attribute, so text outside quotes runs as code.",
    warns: &[],
    asks: &[r#"<p x-data=@"{ name: ${name} }"/>"#, "<p hx-vals={text}/>"],
    quiet: &[r#"<p x-data=@"{ name: '${name}' }" data-text=@"Hi ${name}"/>"#],
};

/// Whether the value is text.
const IS_TEXT: Question = LINT.question("text_as_code");

impl Linter<'_> {
    /// Checks the value of `attribute`.
    pub(super) fn client_code(&mut self, attribute: &NamedAttribute) {
        let name = attribute.name.of(self.source);
        if let Some(string) = attribute.value.string() {
            let text = Interpolation::of_string(self.source, string);
            let holes = text
                .holes
                .iter()
                .zip(client_holes(name, &text).unwrap_or_default());
            for ((_, hole), _) in holes.filter(|(_, place)| *place == ClientHole::Code) {
                self.hole_as_code(hole);
            }
        } else if let Value::Hole(hole) = &attribute.value
            && matches!(
                client_code(&lowercase(name)),
                Some(ClientCode::Script | ClientCode::Signals)
            )
        {
            self.hole_as_code(hole);
        }
    }

    fn hole_as_code(&mut self, hole: &Hole) {
        if !gives_only_literals(self.source, &hole.code) {
            self.ask(hole.code.span, IS_TEXT);
        }
    }
}
