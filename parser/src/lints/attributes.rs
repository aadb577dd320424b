//! Warnings about the names of attributes, and about ARIA.

use std::cell::OnceCell;

use super::generated::{
    ARIA_ATTRIBUTES, ARIA_ROLES, ELEMENTS_WITH_ATTRIBUTES, EVENT_HANDLERS, GLOBAL_ATTRIBUTES,
    OWN_ATTRIBUTES, SVG_ATTRIBUTES,
};
use super::names::{Table, is_in, is_plain, lowercase, nearest, position, suggest};
use super::{FOREIGN_SYNTAX, Linter, UNKNOWN_ARIA, UNKNOWN_ATTRIBUTE, supplement};
use crate::diagnostic::excerpt;
use crate::literal::attribute_content;
use crate::tree::{Attribute, Element, NamedAttribute, Value};
use crate::{Diagnostic, Span};

/// Which attributes an element has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Vocabulary {
    Html,
    Svg,
    HtmlOrSvg,
    /// Any, but ARIA's are checked.
    Open,
    /// Whatever its author chose.
    Own,
}

impl Linter<'_> {
    pub(super) fn attributes(&mut self, element: &Element, tag: &str, vocabulary: Vocabulary) {
        if element.attributes.is_empty() {
            return;
        }
        let tables = tables_of(tag, vocabulary);
        let (is_customised, has_directive) = (OnceCell::new(), OnceCell::new());
        for attribute in &element.attributes {
            let Attribute::Named(attribute) = attribute else {
                continue;
            };
            let name = attribute.name.of(self.source);
            if matches!(vocabulary, Vocabulary::Html | Vocabulary::HtmlOrSvg) {
                self.flag(attribute);
            }
            match name.as_bytes() {
                b"class" | b"id" | b"is" | b"key" => {}
                [b'c', b'l', b'a', b's', b's', b':', _, ..] => self.class_flag(attribute),
                [b'o', b'n', _, ..] if self.has_closure(attribute) => self.event(attribute),
                b"style" => self.style_attribute(attribute),
                _ if vocabulary == Vocabulary::Own => {}
                b"role" => self.role(attribute),
                [b'a' | b'A', b'r' | b'R', b'i' | b'I', b'a' | b'A', b'-', ..] => {
                    self.aria_attribute(attribute.name);
                }
                // A plug-in takes its parameters from the attributes of `embed`.
                _ if vocabulary == Vocabulary::Open || tag == "embed" || !is_plain(name) => {}
                _ if is_in(&tables, name)
                    && !matches!(name.as_bytes(), [b'o', b'n', b'A'..=b'Z', b'a'..=b'z', ..]) => {}
                _ if *is_customised
                    .get_or_init(|| element.attribute(self.source, "is").is_some()) => {}
                [b'o', b'n', b'A'..=b'Z', b'a'..=b'z', ..] => {
                    self.unknown_attribute(attribute, tag, &tables)
                }
                // As in `<div x-listbox name="a">`, a directive may make it act as another element.
                _ if *has_directive.get_or_init(|| self.has_directive(element))
                    && owners(name).is_some() => {}
                _ => self.unknown_attribute(attribute, tag, &tables),
            }
        }
    }

    /// Without a hole, as Svelte allows, `class:name` is an attribute of that name.
    fn class_flag(&mut self, attribute: &NamedAttribute) {
        if attribute.class_flag(self.source).is_some() {
            return;
        }
        let name = attribute.name.of(self.source);
        let message = format!(
            "`{}` has no hole, so it is an attribute and adds no class",
            excerpt(name)
        );
        let help = format!("write `{}={{flag}}`", excerpt(name));
        let warning = Diagnostic::warning(FOREIGN_SYNTAX, attribute.name, message);
        self.warnings.push(warning.with_help(help));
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
        let warning = |message| Diagnostic::warning(UNKNOWN_ATTRIBUTE, attribute.name, message);
        let unknown = || warning(format!("unknown attribute `{}`", excerpt(name)));
        let misplaced = || warning(format!("unknown attribute `{name}` on `<{tag}>`"));
        let rewritten = |warning: Diagnostic, spelling: &str| {
            let value = Span::new(attribute.name.end(), attribute.span.end()).of(self.source);
            let value = if excerpt(value) == value { value } else { "" };
            warning
                .with_help(format!("write `{}{value}`", excerpt(spelling)))
                .with_fix(attribute.name, spelling)
        };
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

    fn aria_attribute(&mut self, span: Span) {
        const PREFIX: &str = "aria-";
        let name = span.of(self.source);
        let tables = [ARIA_ATTRIBUTES, supplement::ARIA_ATTRIBUTES];
        // A name such as `aria-label.bind` is a library's.
        if is_in(&tables, name) || !name.split('-').all(is_plain) {
            return;
        }
        let meant = if name[PREFIX.len()..].eq_ignore_ascii_case("role") {
            Some("role")
        } else {
            nearest(&tables, name)
        };
        let message = format!("unknown ARIA attribute `{}`", excerpt(name));
        self.misspelt(UNKNOWN_ARIA, span, message, meant);
    }

    fn role(&mut self, attribute: &NamedAttribute) {
        let Value::Literal(literal) = attribute.value else {
            return;
        };
        let roles = attribute_content(self.source, literal).unwrap_or_default();
        let tables = [ARIA_ROLES, supplement::ARIA_ROLES];
        // A browser takes the first role that it knows, so one is enough.
        let mut each = roles.split_ascii_whitespace();
        if !each
            .clone()
            .any(|role| is_in(&tables, role) || !is_plain(role))
            && let Some(first) = each.next()
        {
            let message = format!("unknown ARIA role `{}`", excerpt(first));
            let warning = Diagnostic::warning(UNKNOWN_ARIA, literal, message);
            let mut warning = suggest(warning, nearest(&tables, first));
            for (_, meant) in &mut warning.fix {
                *meant = format!("\"{}\"", roles.replacen(first, meant, 1));
            }
            self.warnings.push(warning);
        }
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
