//! A boolean attribute that is on whatever its value.

use fusion_rules::is_boolean_attribute;
use fusion_syntax::excerpt;
use fusion_syntax::literal::{attribute_content, string_value};
use fusion_syntax::tree::{Expression, Hole, NamedAttribute, Value};
use fusion_syntax::words::{Word, words};

use super::{Lint, Linter, Question};

pub(super) const LINT: Lint = Lint {
    name: "always_present",
    explanation: r#"A browser asks only whether a boolean attribute is there, so `"false"` and `0` turn it on."#,
    warns: &[r#"<input checked="false">"#, "<input checked={0}>"],
    asks: &["<input checked={count}>"],
    quiet: &[r#"<input checked="checked">"#],
};

/// Whether the value is an integer.
const IS_NUMBER: Question = LINT.question("always_present");

fn means_no(value: &str) -> bool {
    ["false", "0", "no", "off", "null", "none"]
        .iter()
        .any(|word| value.trim_ascii().eq_ignore_ascii_case(word))
}

impl Linter<'_> {
    /// Checks an attribute of an HTML element.
    pub(super) fn flag(&mut self, attribute: &NamedAttribute) {
        let name = attribute.name.of(self.source);
        if matches!(attribute.value, Value::None) || !is_boolean_attribute(name) {
            return;
        }

        let (span, meant) = match &attribute.value {
            Value::Literal(literal)
                if attribute_content(self.source, *literal).is_some_and(means_no) =>
            {
                (*literal, Some("false"))
            }
            Value::Hole(hole) => match self.text_for_a_flag(hole) {
                Some(meant) => (hole.span, meant),
                None => return self.ask(hole.code.span, IS_NUMBER),
            },
            Value::Expression(value) => match &**value {
                Expression::String(string) if !string.holes.is_empty() && name != "hidden" => {
                    (string.span, None)
                }
                _ => return,
            },
            _ => return,
        };
        let written = excerpt(attribute.span.of(self.source));
        let message =
            format!("`{written}` turns `{name}` on: a browser asks only whether it is there");
        let help = format!("give it a `bool`: `{name}={{false}}` leaves it out");
        let mut warning = LINT.warning(span, message).with_help(help);
        warning
            .fix
            .extend(meant.map(|meant| (span, format!("{{{meant}}}"))));

        self.warnings.push(warning);
    }

    /// Checks an attribute of a component, which may pass it on to a control.
    pub(super) fn passed_flag(&mut self, attribute: &NamedAttribute) {
        let name = attribute.name.of(self.source);
        if matches!(
            name,
            "checked" | "disabled" | "readonly" | "required" | "selected"
        ) && matches!(attribute.value, Value::Literal(value) if value.of(self.source) == "\"false\"")
        {
            self.flag(attribute);
        }
    }

    /// If `hole` gives `0` or text where it means no: the `bool` for it, if that is plain.
    fn text_for_a_flag(&self, hole: &Hole) -> Option<Option<&'static str>> {
        let words = words(self.source, &hole.code);
        let is_no = |text: &str| string_value(text).map_or(text == "0", |text| means_no(&text));
        let texts: Vec<&str> = words.iter().map(|word| word.text).collect();
        match texts[..] {
            [only] => is_no(only).then_some(Some("false")),
            [.., ".", "to_string", "(", ")"] => {
                let compares = |word: &Word| word.depth == 0 && word.text.contains(['=', '<', '>']);
                (!words.iter().any(compares)).then_some(None)
            }
            ["if", ..] => (texts.windows(3))
                .any(|block| matches!(block, ["{", value, "}"] if is_no(value) || *value == "\"\""))
                .then_some(None),
            _ => None,
        }
    }
}
