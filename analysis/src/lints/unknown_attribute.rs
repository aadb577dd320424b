//! An attribute, or an event, that its element does not have.

use std::cell::{LazyCell, OnceCell};

use fusion_audit::ARIA_ATTRIBUTES;
use fusion_syntax::names::{
    Table, is_in, is_one_edit, is_plain, lowercase, nearest, position, suggest,
};
use fusion_syntax::tree::{Element, NamedAttribute, Value};
use fusion_syntax::{Diagnostic, Span, excerpt};

use super::tables::generated::{
    ELEMENTS_WITH_ATTRIBUTES, EVENT_HANDLERS, GLOBAL_ATTRIBUTES, OWN_ATTRIBUTES, SVG_ATTRIBUTES,
};
use super::tables::supplement;
use super::{Lint, Linter};
use crate::messages::MARKER;

pub(super) const LINT: Lint = Lint {
    name: "unknown_attribute",
    explanation: "A browser ignores an attribute that it does not know.",
    warns: &[
        r#"<a herf="/"/>"#,
        r#"<p className="card"/>"#,
        "<a on:clik={|_| go()}/>",
    ],
    asks: &[],
    quiet: &[r#"<p x-data="{}" data-id="1"/>"#],
};

/// Which attributes an element has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Vocabulary {
    Html,
    Svg,
    HtmlOrSvg,
    /// Whatever its author chose.
    Open,
}

const HANDLERS: [Table; 2] = [EVENT_HANDLERS, supplement::EVENT_HANDLERS];

impl Linter<'_> {
    pub(super) fn attributes(&mut self, element: &Element, tag: &str, vocabulary: Vocabulary) {
        if element.attributes.is_empty() {
            return;
        }
        let tables = LazyCell::new(|| tables_of(tag, vocabulary));
        let (is_customised, has_directive) = (OnceCell::new(), OnceCell::new());
        for attribute in element.named_attributes() {
            let name = attribute.name.of(self.source);
            if matches!(name.as_bytes(), b"class" | b"id" | b"is" | b"key") {
                continue;
            }
            if matches!(vocabulary, Vocabulary::Html | Vocabulary::HtmlOrSvg) {
                self.flag(attribute);
            }
            match name.as_bytes() {
                _ if matches!(attribute.value, Value::ClassFlag(..)) => {}
                [b'c', b'l', b'a', b's', b's', b':', _, ..] => self.class_without_hole(attribute),
                _ if matches!(attribute.value, Value::Listener(..)) => self.event(attribute),
                b"style" => self.style_attribute(attribute),
                // A plug-in takes its parameters from the attributes of `embed`.
                _ if vocabulary == Vocabulary::Open || tag == "embed" || !is_plain(name) => {}
                _ if is_in(&*tables, name)
                    && !matches!(name.as_bytes(), [b'o', b'n', b'A'..=b'Z', b'a'..=b'z', ..]) => {}
                _ if *is_customised
                    .get_or_init(|| element.attribute(self.source, "is").is_some()) => {}
                [b'o', b'n', b'A'..=b'Z', b'a'..=b'z', ..] => {
                    self.unknown_attribute(attribute, tag, &*tables)
                }
                // As in `<div x-listbox name="a">`, a directive may make it act as another element.
                _ if *has_directive.get_or_init(|| self.has_directive(element))
                    && owners(name).is_some() => {}
                _ => self.unknown_attribute(attribute, tag, &*tables),
            }
        }
    }

    /// Whether `element` has an attribute of a client library's.
    fn has_directive(&self, element: &Element) -> bool {
        element.named_attributes().any(|attribute| {
            let name = attribute.name.of(self.source);
            let is_fusions_or_htmls = ["aria-", "class:", "data-", "http-", "accept-", "xml"];
            !is_plain(name)
                && !is_fusions_or_htmls
                    .iter()
                    .any(|start| name.starts_with(start))
        })
    }

    fn unknown_attribute(&mut self, attribute: &NamedAttribute, tag: &str, tables: &[Table]) {
        let name = attribute.name.of(self.source);
        let lower = lowercase(name);
        let warning = |message| LINT.warning(attribute.name, message);
        let unknown = || warning(format!("unknown attribute `{}`", excerpt(name)));
        let misplaced = || warning(format!("unknown attribute `{name}` on `<{tag}>`"));
        let rewritten = |warning: Diagnostic, spelling: &str| {
            let value = Span::new(attribute.name.end(), attribute.span.end()).of(self.source);
            let value = if excerpt(value) == value { value } else { "" };
            warning
                .with_help(format!("write `{}{value}`", excerpt(spelling)))
                .with_fix(attribute.name, spelling)
        };
        if name == MARKER {
            let help = "to translate this, put `locales = \"locales\"` under `[package.metadata.fusion]` in Cargo.toml";
            return self.without_catalogues.push(unknown().with_help(help));
        }
        let warning = if is_in(tables, name) {
            let message = format!("`{name}` is React's spelling of `{lower}`");
            rewritten(warning(message), &lower)
        } else if let Some(advice) = advice(tag, &lower) {
            misplaced().with_help(advice)
        } else if let Some(spelling) = html_spelling(name, tables) {
            rewritten(unknown(), &spelling)
        } else if let Some(owners) = owners(name) {
            match counterpart(&lower).filter(|other| is_in(tables, other)) {
                Some(other) => rewritten(misplaced(), other),
                None => misplaced().with_help(format!("it belongs on {owners}")),
            }
        } else if let Some(near) = nearest(tables, name) {
            suggest(unknown(), Some(near))
        } else {
            let own = excerpt(&lower);
            unknown()
                .with_help(format!("for an attribute of your own, write `data-{own}`"))
                .with_fix(attribute.name, format!("data-{lower}"))
        };
        self.warnings.push(warning);
    }

    /// Checks `onclick={|_| …}`, which must name a standard event, or `on:name={|_| …}`, which may name any.
    fn event(&mut self, attribute: &NamedAttribute) {
        let name = attribute.name.of(self.source);
        let (prefix, event) = name.split_at(if name.starts_with("on:") { 3 } else { 2 });
        let handler = format!("on{event}");
        if !is_plain(event)
            || is_in(&HANDLERS, &handler) && (prefix == "on:" || lowercase(event) == event)
        {
            return;
        }
        let near = match &*lowercase(event) {
            "doubleclick" if prefix == "on" => Some("ondblclick"),
            _ => nearest(&HANDLERS, &handler).filter(|near| is_one_edit(&handler, near)),
        };
        let message = format!("unknown event `{}`", excerpt(event));
        let warning = LINT.warning(attribute.name, message);
        self.warnings.push(match near {
            Some(near) => suggest(warning, Some(&format!("{prefix}{}", &near["on".len()..]))),
            None if prefix == "on:" => return,
            None => warning
                .with_help(format!(
                    "for an event of your own, write `on:{}`",
                    excerpt(event)
                ))
                .with_fix(attribute.name, format!("on:{event}")),
        });
    }
}

/// The attributes of the element `tag`, the likeliest first.
fn tables_of(tag: &str, vocabulary: Vocabulary) -> [Table; 6] {
    let own = match position(ELEMENTS_WITH_ATTRIBUTES, tag) {
        Some(index) => OWN_ATTRIBUTES[index],
        None => &[],
    };
    let svg = match vocabulary {
        Vocabulary::Html => &[],
        _ => SVG_ATTRIBUTES,
    };
    [
        own,
        svg,
        GLOBAL_ATTRIBUTES,
        EVENT_HANDLERS,
        supplement::ATTRIBUTES,
        supplement::EVENT_HANDLERS,
    ]
}

/// Whether any element of HTML or SVG has the attribute `name`.
pub fn is_html_attribute(name: &str) -> bool {
    is_in(&[GLOBAL_ATTRIBUTES, SVG_ATTRIBUTES], name) || is_in(OWN_ATTRIBUTES, name)
}

/// Whether a browser knows `name` as an attribute or a handler, on some element.
#[must_use]
pub fn is_standard_attribute(name: &str) -> bool {
    is_html_attribute(name) || is_in(&HANDLERS, name) || is_in(&[supplement::ATTRIBUTES], name)
}

/// What to do about a habit from React that has no attribute in HTML.
fn advice(tag: &str, name: &str) -> Option<&'static str> {
    Some(match (tag, name) {
        (_, "dangerouslysetinnerhtml" | "innerhtml") => {
            "write `{fusion::raw(html)}` as the content"
        }
        ("textarea", "value" | "defaultvalue") => "write the value as the content",
        ("select", "value" | "defaultvalue") => "put `selected` on an `<option>`",
        _ => return None,
    })
}

/// How HTML spells what React or the DOM calls `name`.
fn html_spelling(name: &str, tables: &[Table]) -> Option<String> {
    let renamed = match &*lowercase(name) {
        "classname" => "class",
        "htmlfor" => "for",
        "defaultvalue" => "value",
        "defaultchecked" => "checked",
        "ondoubleclick" => "ondblclick",
        _ => "",
    };
    if !renamed.is_empty() {
        return Some(renamed.to_owned());
    }
    let (first, rest) = name.split_at(name.find(|c: char| c.is_ascii_uppercase())?);
    match first {
        "xlink" | "xml" | "xmlns" => Some(format!("{first}:{}", lowercase(rest))),
        "aria" => nearest(&[ARIA_ATTRIBUTES], name).map(str::to_owned),
        _ => Some(with_hyphens(name)).filter(|name| first == "data" || is_in(tables, name)),
    }
}

/// `strokeWidth` as `stroke-width`.
fn with_hyphens(name: &str) -> String {
    let mut hyphenated = String::new();
    for letter in name.chars() {
        hyphenated.extend(letter.is_ascii_uppercase().then_some('-'));
        hyphenated.push(letter.to_ascii_lowercase());
    }
    hyphenated
}

/// The attribute that other elements use for the same thing.
fn counterpart(name: &str) -> Option<&'static str> {
    match name {
        "href" => Some("src"),
        "src" => Some("href"),
        _ => None,
    }
}

/// The HTML elements that have the attribute `name`, as a phrase.
fn owners(name: &str) -> Option<String> {
    const SHOWN: usize = 5;
    let owners: Vec<String> = (ELEMENTS_WITH_ATTRIBUTES.iter().zip(OWN_ATTRIBUTES))
        .filter(|(_, attributes)| is_in(&[attributes], name))
        .map(|(element, _)| format!("`<{element}>`"))
        .collect();
    Some(match &owners[..] {
        [] => return None,
        [only] => only.clone(),
        _ if owners.len() > SHOWN => "other elements".to_owned(),
        [most @ .., last] => format!("{} and {last}", most.join(", ")),
    })
}
