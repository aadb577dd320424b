//! What a template's text says of the names, classes and ids that its elements may have.

use std::collections::HashMap;

use fusion_lexer::TokenKind;
use fusion_lexer::brackets::depths;

use crate::scoped::takes_scope;
use crate::scoped::template::{ScopedTemplates, Template, is_chosen_element};
use fusion_syntax::literal::string_value;
use fusion_syntax::tree::{Code, Element, NamedAttribute, Value};
use fusion_syntax::{Interpolation, references};

/// The attributes that no browser, and hardly a script, adds to an element or changes.
pub(super) const STEADY: [&str; 8] = [
    "alt", "download", "for", "href", "name", "rel", "target", "type",
];

/// Something that a selector can ask of an element.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Fact {
    /// In lower case.
    Name(String),
    Class(String),
    Id(String),
    /// One of [`STEADY`], with a value in lower case, or with any.
    Attribute(&'static str, Option<String>),
}

impl Fact {
    /// What the facts that differ only in their text have in common.
    fn kind(&self) -> &'static str {
        match self {
            Self::Name(_) => "",
            Self::Class(_) => "class",
            Self::Id(_) => "id",
            Self::Attribute(name, _) => name,
        }
    }
}

/// The indexes of a template's elements, in order, by what may be true of them.
#[derive(Default)]
pub(super) struct Facts {
    pub all: Vec<usize>,
    known: HashMap<Fact, Vec<usize>>,
    /// Those of which any fact of this kind may be true.
    unknown: HashMap<&'static str, Vec<usize>>,
}

impl Facts {
    pub fn of(source: &str, outline: &ScopedTemplates, template: &Template) -> Self {
        let mut facts = Self::default();
        for index in template.elements.clone() {
            let element = outline.elements[index].element;
            if takes_scope(element.name.of(source)) {
                facts.all.push(index);
                facts.learn(source, element, index);
            }
        }
        facts
    }

    /// The elements of which `fact` is written, and those of which it cannot be known.
    pub fn holders(&self, fact: &Fact) -> [&[usize]; 2] {
        [self.known.get(fact), self.unknown.get(fact.kind())]
            .map(|list| list.map_or(&[][..], |list| list))
    }

    fn learn(&mut self, source: &str, element: &Element, index: usize) {
        let note =
            |list: &mut Vec<usize>| list.extend((list.last() != Some(&index)).then_some(index));
        match is_chosen_element(source, element) {
            true => note(self.unknown.entry("").or_default()),
            false => note(
                self.known
                    .entry(Fact::Name(element.name.of(source).to_ascii_lowercase()))
                    .or_default(),
            ),
        }
        for kind in ["class", "id"].into_iter().chain(STEADY) {
            let Some(values) = values_of(source, element, kind) else {
                note(self.unknown.entry(kind).or_default());
                continue;
            };
            for value in values {
                let facts = match kind {
                    "class" => value
                        .split_ascii_whitespace()
                        .map(|class| Fact::Class(class.to_owned()))
                        .collect(),
                    "id" => vec![Fact::Id(value)],
                    _ => vec![
                        Fact::Attribute(kind, None),
                        Fact::Attribute(kind, Some(value.to_ascii_lowercase())),
                    ],
                };
                facts
                    .into_iter()
                    .for_each(|fact| note(self.known.entry(fact).or_default()));
            }
        }
    }
}

/// Each value that the attribute `name` of `element` may have, if they are known.
fn values_of(source: &str, element: &Element, name: &str) -> Option<Vec<String>> {
    let mut values = Some(Vec::new()).filter(|_| !element.has_spread())?;
    for attribute in element.named_attributes() {
        let written = attribute.name.of(source);
        if let Value::ClassFlag(class, _) = attribute.value {
            let class = class.of(source);
            values.extend((name == "class").then(|| class.to_owned()));
        } else if written.eq_ignore_ascii_case(name) {
            values.extend(written_values(source, attribute, name == "class")?);
        } else if written
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| word == name)
        {
            // A library's binding, such as `:class` or `data-class-open`.
            return None;
        }
    }
    Some(values)
}

fn written_values(source: &str, attribute: &NamedAttribute, is_list: bool) -> Option<Vec<String>> {
    let written = match &attribute.value {
        Value::None => return Some(vec![String::new()]),
        Value::Hole(hole) => return choices(source, &hole.code),
        _ => attribute.value.text(source)?,
    };
    let text = Interpolation::of_code(source, &written);
    let (mut literal, mut values) = (text.text.clone(), Vec::new());
    for &(at, hole) in &text.holes {
        let is_apart = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_whitespace);
        let (before, after) = text.text.as_bytes().split_at(at);
        values.extend(
            choices(source, &hole.code)
                .filter(|_| is_list && is_apart(before.last()) && is_apart(after.get(1)))?,
        );
        literal.replace_range(at..=at, " ");
    }
    values.push(references::decode(&literal).into_owned());
    Some(values).filter(|_| !literal.contains('\\'))
}

/// The strings that `code` chooses from, if it is a literal, or an `if` or a `match` of only those.
fn choices(source: &str, code: &Code) -> Option<Vec<String>> {
    let tokens: Vec<_> = code.tokens(source).collect();
    let text = |index: usize| tokens.get(index).map_or("", |token| &source[token.range()]);
    let literal = |index: usize| {
        (tokens.get(index)?.kind == TokenKind::RustString).then(|| string_value(text(index)))?
    };
    if !code.nested.is_empty() || code.format.is_some() || !matches!(text(0), "if" | "match") {
        return Some(vec![
            literal(0).filter(|_| tokens.len() == 1 && code.format.is_none())?,
        ]);
    }
    let mut found = Vec::new();
    for (index, (token, depth)) in depths(source, tokens.iter().copied()).enumerate() {
        let depth = depth?;
        let is_arrow = source[token.start..].starts_with("=>");
        let value = index + if is_arrow && text(index) == "=" { 2 } else { 1 };
        let starts_value = match text(0) {
            "if" => depth == 0 && text(index) == "{",
            _ => depth == 1 && is_arrow,
        };
        if starts_value {
            found.push(literal(value).filter(|_| matches!(text(value + 1), "," | "}"))?);
        }
    }
    Some(found).filter(|found| !found.is_empty() && text(tokens.len() - 1) == "}")
}
