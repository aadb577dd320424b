//! Where a component or a prop is named.

use std::ops::Range;
use std::rc::Rc;

use fusion_lexer::{RustWords, TokenKind, unraw};

use super::resolve::{Found, Resolver};
use crate::syntax::{Prop, Tag};
use crate::text::{is_word_character, touches};
use crate::workspace::{Document, Workspace};

#[derive(Clone, PartialEq)]
pub(crate) struct Symbol {
    pub found: Found,
    /// The index of the prop, or `None` for the component itself.
    prop: Option<usize>,
}

pub(crate) struct Occurrence {
    pub document: Rc<Document>,
    pub range: Range<usize>,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Definition,
    Tag,
    Attribute,
    /// `{name}` in a tag of the prop's component.
    ShortAttribute,
    /// In Rust.
    Name,
    /// `Point { name }`.
    ShortField,
    /// `"{name}"`, where a keyword needs no `r#`.
    FormatArgument,
}

impl Symbol {
    /// The symbol that a tag, an attribute or a definition names at `offset`, and that name.
    pub fn at(
        workspace: &Workspace,
        document: &Rc<Document>,
        offset: usize,
    ) -> Option<(Self, Range<usize>)> {
        if let Some(symbol) = Self::defined_at(document, offset) {
            let range = symbol.definition();
            return Some((symbol, range));
        }
        let resolver = Resolver::new(workspace, document);
        let mut tags = document
            .outline()
            .tags
            .iter()
            .filter(|tag| tag.is_component);
        let prop_of = |tag: &Tag, name: Range<usize>| {
            let found = resolver.tag(tag)?;
            let prop = found
                .component()
                .props
                .iter()
                .position(|prop| prop.name == unraw(&document.text[name.clone()]));
            Some((
                Self {
                    found,
                    prop: Some(prop?),
                },
                name,
            ))
        };
        tags.find_map(|tag| {
            if let Some(name) = tag.slot_names().find(|name| touches(name, offset)) {
                return prop_of(&document.outline().tags[tag.owner?], name);
            }
            if let Some(name) = last_names(&document.text, tag).find(|name| touches(name, offset)) {
                return Some((
                    Self {
                        found: resolver.tag(tag)?,
                        prop: None,
                    },
                    name,
                ));
            }
            let attribute = tag
                .attributes
                .iter()
                .find(|it| touches(&it.name, offset) && !it.is_shorthand)?;
            prop_of(tag, attribute.name.clone())
        })
    }

    pub fn defined_at(document: &Rc<Document>, offset: usize) -> Option<Self> {
        Self::all_in(document).find(|symbol| touches(&symbol.definition(), offset))
    }

    /// The symbol that Rust names at `offset`, as far as tokens tell, and that name.
    pub fn in_rust_at(
        workspace: &Workspace,
        document: &Rc<Document>,
        offset: usize,
    ) -> Option<(Self, Range<usize>)> {
        let text = &document.text;
        let start = text[..offset].trim_end_matches(is_word_character).len();
        let word = text[start..].split(|c| !is_word_character(c)).next()?;
        let everywhere = workspace.documents_with(word).flat_map(Self::all_in);
        everywhere
            .filter(|symbol| symbol.name() == word)
            .find_map(|symbol| {
                let mut names = symbol.in_rust(workspace, document).into_iter();
                let (range, _) = names.find(|(range, _)| touches(range, offset))?;
                Some((symbol, range))
            })
    }

    fn all_in(document: &Rc<Document>) -> impl Iterator<Item = Self> {
        Found::all_in(document).flat_map(|found| {
            let props = (0..found.component().props.len()).map(Some);
            props.chain([None]).map(move |prop| Self {
                found: found.clone(),
                prop,
            })
        })
    }

    pub fn prop(&self) -> Option<&Prop> {
        Some(&self.found.component().props[self.prop?])
    }

    pub fn name(&self) -> &str {
        self.prop()
            .map_or(&self.found.component().name, |prop| &prop.name)
    }

    /// Its name in the document that defines it.
    pub fn definition(&self) -> Range<usize> {
        self.prop()
            .map_or(&self.found.component().name_range, |prop| &prop.name_range)
            .clone()
    }

    pub fn occurrences(&self, workspace: &Workspace) -> Vec<Occurrence> {
        let mut all = vec![Occurrence {
            document: self.found.document.clone(),
            range: self.definition(),
            form: Form::Definition,
        }];
        for document in workspace.documents_with(self.name()) {
            let names = self
                .in_tags(workspace, document)
                .into_iter()
                .chain(self.in_rust(workspace, document));
            all.extend(names.map(|(range, form)| Occurrence {
                document: document.clone(),
                range,
                form,
            }));
        }
        all
    }

    fn in_tags(&self, workspace: &Workspace, document: &Rc<Document>) -> Vec<(Range<usize>, Form)> {
        let resolver = Resolver::new(workspace, document);
        let mut names = Vec::new();
        for tag in document
            .outline()
            .tags
            .iter()
            .filter(|tag| tag.is_component)
        {
            let is_its_slot = |owner: usize| {
                self.prop.is_some()
                    && resolver.tag(&document.outline().tags[owner]).as_ref() == Some(&self.found)
            };
            let slots = tag
                .slot_names()
                .filter(|name| unraw(&document.text[name.clone()]) == self.name());
            names.extend(
                slots
                    .filter(|_| tag.owner.is_some_and(is_its_slot))
                    .map(|name| (name, Form::Attribute)),
            );
            let mut in_tag: Vec<_> = if self.prop.is_some() {
                let form = |is_short| {
                    if is_short {
                        Form::ShortAttribute
                    } else {
                        Form::Attribute
                    }
                };
                tag.attributes
                    .iter()
                    .map(|it| (it.name.clone(), form(it.is_shorthand)))
                    .collect()
            } else {
                last_names(&document.text, tag)
                    .map(|name| (name, Form::Tag))
                    .collect()
            };
            in_tag.retain(|(name, _)| unraw(&document.text[name.clone()]) == self.name());
            if !in_tag.is_empty() && resolver.tag(tag).as_ref() == Some(&self.found) {
                names.extend(in_tag);
            }
        }
        names
    }

    fn in_rust(&self, workspace: &Workspace, document: &Rc<Document>) -> Vec<(Range<usize>, Form)> {
        if self.prop.is_none() {
            self.imports_and_calls(workspace, document)
        } else if Rc::ptr_eq(document, &self.found.document) {
            self.variables()
        } else {
            Vec::new()
        }
    }

    fn imports_and_calls(
        &self,
        workspace: &Workspace,
        document: &Rc<Document>,
    ) -> Vec<(Range<usize>, Form)> {
        let (resolver, words) = (Resolver::new(workspace, document), document.words());
        let imports = document.items().imports.iter();
        let imports = imports.map(|import| (import.path.join("::"), import.name_range.clone()));
        let is_variant = |at| {
            words
                .enclosing(at)
                .is_some_and(|brace| is_enum_body(&words, brace))
        };
        let calls = (0..words.end())
            .filter(|&at| words.word(at) == self.name() && matches!(words.word(at + 1), "(" | "::"))
            .filter(|&at| words.word(at + 1) == "(" || words.word(at + 2) == "<")
            .filter(|&at| {
                !matches!(words.before(words.path_start(at), 1), "fn" | "." | "struct")
                    && !is_variant(at)
            })
            .map(|at| {
                (
                    words.text[words.span(words.path_start(at)..at + 1)].to_owned(),
                    words.range(at),
                )
            });
        imports
            .chain(calls)
            .filter(|(_, name)| document.text[name.clone()] == *self.name())
            .filter(|(path, name)| resolver.path(path, name.start).as_ref() == Some(&self.found))
            .map(|(_, name)| (name, Form::Name))
            .collect()
    }

    /// Each variable of the prop's name in its component. One that hides the prop counts too:
    /// to rename both changes no meaning.
    fn variables(&self) -> Vec<(Range<usize>, Form)> {
        let words = self.found.document.words();
        let end = self.found.component().whole.end;
        let mut names = Vec::new();
        for at in words.index_at(self.definition().end)..words.index_at(end) {
            let range = words.range(at);
            if words.is(at, TokenKind::RustString) {
                names.extend(
                    format_arguments(&words, at, self.name())
                        .map(|name| (name, Form::FormatArgument)),
                );
                continue;
            } else if unraw(words.word(at)) != self.name() {
                continue;
            }
            // The neighbours in the text, since those among the words may be in another hole.
            let (before, after) = (
                words.text[..range.start].trim_end(),
                words.text[range.end..].trim_start(),
            );
            let starts_field = starts_field(&words, at);
            let is_member =
                before.ends_with('.') && !before.ends_with("..") || before.ends_with("::");
            let is_path_or_macro =
                after.starts_with("::") || words.reads(at + 1, &["!"]) && after.starts_with('!');
            if is_short_field(&words, at) {
                names.push((range, Form::ShortField));
            } else if !(is_member || is_path_or_macro || starts_field && after.starts_with(':')) {
                names.push((range, Form::Name));
            }
        }
        names
    }
}

/// The last name of the path in each of a component's two tags.
fn last_names(text: &str, tag: &Tag) -> impl Iterator<Item = Range<usize>> {
    let last = text[tag.name.clone()]
        .rsplit("::")
        .next()
        .map_or(0, str::len);
    [Some(tag.name.clone()), tag.end_name.clone()]
        .into_iter()
        .flatten()
        .map(move |name| name.end - last..name.end)
}

fn is_enum_body(words: &RustWords, brace: usize) -> bool {
    let heading = (0..brace).rev().map(|at| words.word(at));
    words.word(brace) == "{"
        && heading
            .take_while(|word| !matches!(*word, "{" | "}" | ";"))
            .any(|word| word == "enum")
}

/// Whether the word at `at` is a field in shorthand, as in `Point { x }`.
pub(crate) fn is_short_field(words: &RustWords, at: usize) -> bool {
    let after = words.text[words.range(at).end..].trim_start();
    starts_field(words, at) && after.starts_with([',', '}'])
}

fn starts_field(words: &RustWords, at: usize) -> bool {
    let before = words.text[..words.range(at).start].trim_end();
    before.ends_with(['{', ','])
        && words
            .enclosing(at)
            .is_some_and(|brace| is_struct_body(words, brace))
        && words.range(at - 1).end == before.len()
}

/// Whether `brace` opens a struct's literal or pattern, and not a block as in `if n == MAX { n }`.
fn is_struct_body(words: &RustWords, brace: usize) -> bool {
    if words.word(brace) != "{" || !words.before(brace, 1).starts_with(char::is_uppercase) {
        return false;
    }
    let is_pattern = matches!(words.word(words.after(brace)), "=" | "=>" | "|" | "in");
    let mut at = words.path_start(brace - 1);
    if words.before(at, 1) == "->" {
        return false;
    }
    // Rust allows no literal in a condition, outside brackets.
    loop {
        at = at.wrapping_sub(1);
        match words.word(at) {
            "if" | "in" | "match" | "while" => return is_pattern,
            ")" | "]" => at = at.min(words.partner(at)),
            "" | "(" | "[" | "{" | "}" | ";" | "," | "=>" => return true,
            _ => {}
        }
    }
}

/// Each `{name}` and `{name:…}` in the string at `at`, if that is an argument of a macro.
fn format_arguments(
    words: &RustWords,
    at: usize,
    name: &str,
) -> impl Iterator<Item = Range<usize>> {
    let (string, start) = (words.word(at), words.range(at).start);
    let is_in_macro = words
        .enclosing(at)
        .is_some_and(|open| words.before(open, 1) == "!");
    string.match_indices(name).filter_map(move |(offset, _)| {
        let braces = offset - string[..offset].trim_end_matches('{').len();
        let is_argument = braces % 2 == 1 && string[offset + name.len()..].starts_with(['}', ':']);
        (is_in_macro && is_argument).then(|| start + offset..start + offset + name.len())
    })
}
