//! An attribute whose name XML forbids.

use fusion_rules::is_xml_name;
use fusion_syntax::literal::string_value;
use fusion_syntax::tree::{Attribute, Attributes, Element, Value};
use fusion_syntax::words::words;
use fusion_syntax::{Span, excerpt};

use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "invalid_xml_name",
    explanation: "One name that XML forbids would make a reader refuse the whole document, so such an attribute is \
        left out, whether it is written or comes from a spread.",
    warns: &[
        r#"<rss><channel @click="go()"/></rss>"#,
        r#"<rss><channel {..[("2x", "a")]}/></rss>"#,
    ],
    asks: &[],
    quiet: &[r#"<rss><channel xml:lang="en"/></rss>"#],
};

impl Linter<'_> {
    /// Checks the attributes of an XML element.
    pub(super) fn xml_names(&mut self, element: &Element) {
        if element.is_component() {
            return;
        }
        for attribute in Attributes::of(&element.attributes) {
            match attribute {
                Attribute::Named(named) if !matches!(named.value, Value::ClassFlag(..)) => {
                    self.xml_name(named.name.of(self.source), named.name);
                }
                // The pairs of an array that is written out: `[("name", value), …]`.
                Attribute::Spread(hole) => {
                    let words = words(self.source, &hole.code);
                    if !matches!(&words[..], [open, inner @ .., _] if open.text == "[" && inner.iter().all(|it| it.depth > 0))
                    {
                        continue;
                    }
                    for pair in words.windows(4) {
                        if let [before, open, name, comma] = pair
                            && matches!(
                                (before.text, open.text, open.depth, comma.text),
                                ("[" | ",", "(", 1, ",")
                            )
                            && let Some(text) = string_value(name.text)
                        {
                            self.xml_name(&text, name.span);
                        }
                    }
                }
                _ => {}
            }
        }
    }

    fn xml_name(&mut self, name: &str, span: Span) {
        if !is_xml_name(name) {
            let message = format!(
                "XML forbids the name `{}`, so this attribute is left out",
                excerpt(name)
            );
            let help =
                "start with a letter or `_`, and go on with letters, digits, `-`, `_` and `.`";
            self.warnings
                .push(LINT.warning(span, message).with_help(help));
        }
    }
}
