//! Warnings about what HTML takes as an attribute, though it was meant as another language's syntax.

use super::{FOREIGN_SYNTAX, Linter, spelling};
use crate::Diagnostic;
use crate::diagnostic::excerpt;
use crate::tree::{Element, NamedAttribute, Value};

const BUILT_VALUE: &str = "to build a value, write a template string: `href=@\"/users/${id}\"`";

impl Linter<'_> {
    pub(super) fn stray_attributes(&mut self, element: &Element) {
        for attribute in element.named_attributes() {
            let name = attribute.name.of(self.source);
            let warning = |problem: &str| {
                let message = format!("`{}` {problem}", excerpt(name));
                Diagnostic::warning(FOREIGN_SYNTAX, attribute.name, message)
            };
            let warning = match name.as_bytes() {
                b"," | b";" => warning("comes out as an attribute")
                    .with_help("only white space stands between attributes")
                    .with_fix(attribute.name, ""),
                b"+" => warning("comes out as an attribute").with_help(BUILT_VALUE),
                _ if !matches!(attribute.value, Value::Hole(_)) => continue,
                _ if self.touches_a_value(attribute) => {
                    warning("is an attribute of its own here, and no part of the value before it")
                        .with_help(BUILT_VALUE)
                }
                _ if element.is_xml || fusion_lexer::is_component(element.name.of(self.source)) => {
                    continue;
                }
                _ => match directive(name) {
                    Some(ours) => warning("comes out as an attribute, and does nothing")
                        .with_help(format!("write {ours}")),
                    None => continue,
                },
            };
            self.warnings.push(warning);
        }
    }

    /// As the hole in `href="/users/"{id}` does.
    fn touches_a_value(&self, attribute: &NamedAttribute) -> bool {
        attribute.is_shorthand() && self.source[..attribute.span.start()].ends_with(['"', '\''])
    }
}

/// What to write for a directive of Svelte, Astro or Leptos.
fn directive(name: &str) -> Option<&'static str> {
    Some(match name.as_bytes() {
        [b's', b't', b'y', b'l', b'e', b':', ..] => "a style object: `style=@{ color: ${colour} }`",
        b"set:html" | b"inner_html" | b"dangerous_inner_html" => spelling::RAW,
        b"set:text" => "`{text}` as the content",
        b"bind:value" | b"prop:value" => "`value={text}`",
        b"bind:checked" | b"prop:checked" => "`checked={flag}`",
        _ => return None,
    })
}
