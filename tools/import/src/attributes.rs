//! Start tags.

use std::borrow::Cow;

use fusion_lexer::is_component;
use fusion_parser::references;
use fusion_rules::{is_event_handler, is_valid_attribute_name};

use crate::Form;
use crate::encoding::References;
use crate::rust::{is_invisible, is_lexable_line, raw_string, string};
use crate::text::reference;
use crate::tree::Element;

/// The start tag up to its `>`, or `None` if Fusion has no way to write one of its names.
pub(crate) fn open_tag(element: &Element, form: Form, references: &References) -> Option<String> {
    let name = element.name();
    if !is_writable(name, form) || is_component(name) {
        return None;
    }
    let mut tag = format!("<{name}");
    for (name, value) in &element.attributes {
        tag.push(' ');
        if is_writable(name, form) {
            tag.push_str(name);
            if !value.is_empty() || usually_has_value(name) {
                tag.extend(["=", &literal(value, form)]);
            }
        } else if is_valid_attribute_name(name)
            && !is_event_handler(name)
            && !value.contains(|c| c == '\r' || references.is_needed_for(c))
        {
            tag.push_str(&format!("{{..[({}, {})]}}", string(name), string(value)));
        } else {
            return None;
        }
    }
    Some(references.applied_to(tag))
}

fn is_writable(name: &str, form: Form) -> bool {
    is_valid_attribute_name(name)
        && !name.contains(['{', '}'])
        && (form == Form::File || is_lexable_line(name))
}

/// Whether a person writes `name=""`, not `name` alone.
#[rustfmt::skip]
fn usually_has_value(name: &str) -> bool {
    matches!(
        name,
        "action" | "alt" | "class" | "content" | "for" | "href" | "id" | "label" | "lang" | "name"
            | "placeholder" | "rel" | "src" | "style" | "target" | "title" | "type" | "value"
    )
}

fn literal(value: &str, form: Form) -> String {
    let value = with_references(value);
    let has_quote = value.contains('"');
    let is_plain = !has_quote && (form == Form::File || !value.contains('\\'));
    if is_plain {
        format!("\"{value}\"")
    } else if form == Form::File && !value.contains('\'') {
        format!("'{value}'")
    } else {
        raw_string(&value).unwrap_or_else(|| {
            format!(
                "\"{}\"",
                value.replace('"', "&quot;").replace('\\', "&#92;")
            )
        })
    }
}

/// `value` with references for what cannot be seen, and for each `&` if any would start one.
fn with_references(value: &str) -> Cow<'_, str> {
    if !value.contains(is_invisible) && references::decode(value) == value {
        return Cow::Borrowed(value);
    }
    let mut written = String::new();
    for c in value.chars() {
        match reference(c).filter(|_| !matches!(c, '<' | '>')) {
            Some(reference) => written.push_str(&reference),
            None => written.push(c),
        }
    }
    Cow::Owned(written)
}
