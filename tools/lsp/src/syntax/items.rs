//! The components, imports and inline modules of a file.

use std::ops::Range;

use fusion_build::scan::References;
use fusion_lexer::{RustWords, TokenKind, unraw};

#[derive(Default)]
pub(crate) struct Items {
    pub components: Vec<Component>,
    pub imports: Vec<Import>,
    /// The name and the braces of each `mod name { … }`, outer ones first.
    pub modules: Vec<(String, Range<usize>)>,
}

pub(crate) struct Component {
    pub name: String,
    pub name_range: Range<usize>,
    /// From its first attribute or doc comment to the end of its body.
    pub whole: Range<usize>,
    /// From its visibility to its name's generics.
    pub heading: String,
    pub docs: String,
    pub is_public: bool,
    pub props: Vec<Prop>,
}

pub(crate) struct Prop {
    /// Without any `r#`.
    pub name: String,
    pub name_range: Range<usize>,
    /// As written, with its `#[prop]`.
    pub declaration: String,
    pub type_name: String,
    pub docs: String,
    pub is_required: bool,
    /// Whether it takes the attributes that are not props.
    pub is_rest: bool,
    /// Whether it is `#[prop(slot)]`.
    pub is_slot: bool,
}

pub(crate) struct Import {
    pub path: Vec<String>,
    /// The name that it brings into scope, or `*`.
    pub alias: String,
    /// The last name of the path.
    pub name_range: Range<usize>,
    /// All of its `use` item.
    pub item: Range<usize>,
    pub is_public: bool,
}

/// The doc comments and attributes before an item or a parameter.
#[derive(Default)]
struct Preamble {
    docs: Vec<String>,
    /// The tokens between the square brackets of each.
    attributes: Vec<Range<usize>>,
    /// The index after them all.
    end: usize,
}

impl Items {
    pub fn of(words: &RustWords) -> Self {
        let (mut items, mut index) = (Self::default(), 0);
        while index < words.end() {
            let preamble = Preamble::at(words, index);
            items.components.extend(component(words, index, &preamble));
            index = preamble.end;
            if words.word(index) == "use" {
                let (imports, last) = words.imports(index + 1);
                items
                    .imports
                    .extend(imports.into_iter().map(|import| Import {
                        path: import.path.into_iter().map(str::to_owned).collect(),
                        alias: import.alias.to_owned(),
                        name_range: words.range(import.last),
                        item: words.span(index..last + 1),
                        is_public: matches!(words.before(index, 1), "pub" | ")"),
                    }));
                index = last;
            }
            index += 1;
        }
        items.modules = References::among(words).inline_modules;
        items
    }
}

impl Preamble {
    fn at(words: &RustWords, start: usize) -> Self {
        let mut preamble = Self {
            end: start,
            ..Self::default()
        };
        loop {
            let index = preamble.end;
            if words.is(index, TokenKind::RustDocComment) {
                let comment = words.word(index);
                if !comment[2..].starts_with('!') {
                    let text = comment[3..].trim_end_matches("*/").trim_end();
                    preamble
                        .docs
                        .push(text.strip_prefix(' ').unwrap_or(text).to_owned());
                }
                preamble.end += 1;
            } else if words.reads(index, &["#", "["]) && words.partner(index + 1) < words.end() {
                preamble
                    .attributes
                    .push(index + 2..words.partner(index + 1));
                preamble.end = words.after(index + 1);
            } else {
                return preamble;
            }
        }
    }

    /// The tokens after the path of each attribute whose last name is `name`.
    fn arguments_of(&self, words: &RustWords, name: &str) -> impl Iterator<Item = Range<usize>> {
        self.attributes.iter().filter_map(move |attribute| {
            let is_in_path = |&index: &usize| words.is_name(index) || words.word(index) == "::";
            let last = attribute.clone().take_while(is_in_path).last()?;
            (words.word(last) == name).then_some(last + 1..attribute.end)
        })
    }
}

fn component(words: &RustWords, start: usize, preamble: &Preamble) -> Option<Component> {
    preamble.arguments_of(words, "component").next()?;
    let mut keyword = preamble.end;
    while matches!(words.word(keyword), "pub" | "(" | "async") {
        keyword = words.after(keyword);
    }
    let name = keyword + 1;
    if words.word(keyword) != "fn" || !words.is_name(name) {
        return None;
    }
    let open = outside_angles(words, name + 1..words.end())
        .find(|&at| matches!(words.word(at), "(" | "{"))?;
    let close = words.partner(open);
    if words.word(open) != "(" {
        return None;
    }
    let is_declared = |&at: &usize| at == name + 2 || words.before(at, 1) == ",";
    let generics = Vec::from_iter(
        (name + 2..open)
            .filter(is_declared)
            .map(|at| words.word(at)),
    );
    let (mut props, mut from) = (Vec::new(), open + 1);
    if close < words.end() {
        let commas = outside_angles(words, from..close).filter(|&at| words.word(at) == ",");
        for end in commas.chain([close]) {
            props.extend(prop(words, from..end, &generics));
            from = end + 1;
        }
    }
    let body = outside_angles(words, close + 1..words.end()).find(|&at| words.word(at) == "{");
    Some(Component {
        name: unraw(words.word(name)).to_owned(),
        name_range: words.range(name),
        whole: words.span(start..body.map_or(open + 1, |body| words.after(body))),
        heading: words.text[words.span(preamble.end..open)].to_owned(),
        docs: preamble.docs.join("\n"),
        is_public: words.word(preamble.end) == "pub",
        props,
    })
}

/// The tokens of `range` that are in no bracket there, angle brackets included.
fn outside_angles(words: &RustWords, range: Range<usize>) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    std::iter::successors(Some(range.start), |&index| Some(words.after(index)))
        .take_while(move |&index| index < range.end)
        .filter(move |&index| {
            match words.word(index) {
                angles @ ("<" | "<<") => depth += angles.len(),
                angles @ (">" | ">>") => depth = depth.saturating_sub(angles.len()),
                _ => {}
            }
            depth == 0
        })
}

fn prop(words: &RustWords, tokens: Range<usize>, generics: &[&str]) -> Option<Prop> {
    let preamble = Preamble::at(words, tokens.start);
    let name = preamble.end + usize::from(words.word(preamble.end) == "mut");
    if !words.is_name(name) || words.word(name + 1) != ":" {
        return None;
    }
    let has_option = |option: &str| {
        let mut arguments = preamble.arguments_of(words, "prop").flatten();
        arguments.any(|at| words.word(at) == option && matches!(words.before(at, 1), "(" | ","))
    };
    let text = |tokens| {
        words.text[words.span(tokens)]
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    let type_name = text(name + 2..tokens.end);
    let outer_type = type_name
        .split('<')
        .next()
        .and_then(|path| path.rsplit("::").next());
    let attributes = preamble
        .attributes
        .iter()
        .map(|inner| format!("#[{}] ", text(inner.clone())));
    let is_rest = has_option("rest");
    let has_plain_default = outer_type == Some("Option")
        || type_name == "bool"
        || has_option("slot") && outer_type == Some("Vec");
    // A closure, a reference and a type parameter have no empty value.
    let is_content = words.word(name) == "children"
        && !(name + 2..tokens.end).any(|at| matches!(words.word(at), "impl" | "dyn" | "fn" | "&"))
        && !generics.contains(&&*type_name);
    Some(Prop {
        name: unraw(words.word(name)).to_owned(),
        name_range: words.range(name),
        declaration: attributes.collect::<String>() + &text(name..tokens.end),
        docs: preamble.docs.join("\n"),
        is_required: !(is_rest || has_option("default") || has_plain_default || is_content),
        is_rest,
        is_slot: has_option("slot"),
        type_name,
    })
}

#[cfg(test)]
mod tests {
    use super::{Items, RustWords};

    #[test]
    fn a_prop_is_required_where_the_macro_requires_it() {
        for (parameter, is_required) in [
            ("a: u8", true),
            ("a: bool", false),
            ("a: std::option::Option<u8>", false),
            ("a: Vec<Tab>", true),
            ("#[prop(slot)] a: Vec<Tab>", false),
            ("#[prop(into, default = f(1, 2))] a: String", false),
            ("children: Html", false),
            ("children: impl Fn(u8) -> Html", true),
            ("children: F", true),
        ] {
            let text = format!("#[component] fn A<'a, F: Fn() -> Html>({parameter}) -> Html {{");
            let items = Items::of(&RustWords::of(&text));
            assert_eq!(
                items.components[0].props[0].is_required, is_required,
                "{parameter}"
            );
        }
    }
}
