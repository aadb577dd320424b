//! The edits of a rename, with those that only markup knows of.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use fusion_lexer::{Entry, Lexer, Purpose, TokenKind, unraw};
use serde_json::{Value, json};

use crate::components::{Form, Symbol, is_short_field};
use crate::map::Edit;
use crate::text::overlap;
use crate::workspace::{Document, Workspace};

#[derive(Default)]
pub(crate) struct Renaming {
    edits: BTreeMap<PathBuf, (Rc<Document>, Vec<Edit>)>,
    /// Changes to files that the workspace does not have, and moves of files.
    pub other_changes: Vec<Value>,
    /// What those changes refer to.
    pub annotations: Value,
}

/// Why `symbol` cannot be called `new_name`, if it cannot.
pub(crate) fn objection(workspace: &Workspace, symbol: &Symbol, new_name: &str) -> Option<String> {
    let (name, component) = (unraw(new_name), symbol.found.component());
    let is_taken = || match symbol.prop() {
        Some(_) => component.props.iter().any(|prop| prop.name == name),
        None => symbol.found.has_sibling(name),
    };
    Some(if !workspace.is_own(&symbol.found.document.path) {
        format!("`{}` is defined in a dependency", symbol.name())
    } else if word_kind(name).is_none() || matches!(name, "_" | "crate" | "self" | "Self" | "super")
    {
        format!("`{new_name}` is not a name that Rust allows")
    } else if symbol.prop().is_none() && !name.starts_with(char::is_uppercase) {
        format!(
            "a component's name starts with a capital letter, or `<{name}>` would be an element"
        )
    } else if symbol.prop().is_some() && symbol.name() == "children" {
        "the prop `children` takes a tag's content by that name".to_owned()
    } else if name != symbol.name() && is_taken() {
        format!("there is already a `{name}` here")
    } else {
        return None;
    })
}

/// Whether `name` is a keyword or another name, if it is one word.
fn word_kind(name: &str) -> Option<TokenKind> {
    let word = Lexer::new(name, Entry::Rust, Purpose::Strict).next()?;
    let is_word = matches!(
        word.kind,
        TokenKind::RustIdentifier | TokenKind::RustKeyword
    );
    (is_word && word.end == name.len()).then_some(word.kind)
}

impl Renaming {
    /// Adds an edit, in place of any that it overlaps.
    pub fn put(&mut self, document: &Rc<Document>, range: Range<usize>, new_text: String) {
        let (_, edits) = self
            .edits
            .entry(document.path.clone())
            .or_insert_with(|| (document.clone(), Vec::new()));
        edits.retain(|(known, _)| {
            *known != range && (known.end <= range.start || range.end <= known.start)
        });
        edits.push((range, new_text));
    }

    /// The component or the prop whose definition is edited, if one is.
    pub fn symbol(&self) -> Option<Symbol> {
        self.edits.values().find_map(|(document, edits)| {
            edits
                .iter()
                .find_map(|(range, _)| Symbol::defined_at(document, range.start))
        })
    }

    /// Spells out each shorthand field that is edited in a component. There, inside an attribute
    /// macro, rust-analyzer replaces the word whether the field or the variable is meant.
    pub fn complete_fields(&mut self) {
        let is_in_one_file = self.edits.len() == 1;
        for (document, edits) in self.edits.values_mut() {
            let words = document.words();
            for component in &document.items().components {
                let is_inside = |(range, _): &Edit| component.whole.contains(&range.start);
                // A field's definition is elsewhere.
                let is_variable = is_in_one_file && edits.iter().all(is_inside)
                    || (component.props.iter())
                        .any(|prop| edits.iter().any(|(range, _)| *range == prop.name_range));
                for (range, new) in edits.iter_mut().filter(|edit| is_inside(edit)) {
                    let (at, old) = (words.index_at(range.start), &document.text[range.clone()]);
                    if words.range(at) == *range && !new.contains(':') && is_short_field(&words, at)
                    {
                        *new = if is_variable {
                            format!("{old}: {new}")
                        } else {
                            format!("{new}: {old}")
                        };
                    }
                }
            }
        }
    }

    /// Gives an edit in a tag its other half: the end tag, or the name that `{name}` stood for.
    pub fn complete_tags(&mut self) {
        for (document, edits) in self.edits.values().cloned().collect::<Vec<_>>() {
            for tag in &document.outline().tags {
                for (range, new_text) in edits
                    .iter()
                    .filter(|(range, _)| overlap(range, &tag.start_tag))
                {
                    let mut short = tag.attributes.iter().filter(|it| it.is_shorthand);
                    if let Some(name) = short
                        .find(|it| it.name == *range)
                        .map(|it| &document.text[it.name.clone()])
                    {
                        self.spell_out(&document, range, unraw(name), new_text);
                    } else if let Some(end_name) = &tag.end_name
                        && (tag.name.start <= range.start && range.end <= tag.name.end)
                    {
                        let distance = end_name.start - tag.name.start;
                        self.put(
                            &document,
                            range.start + distance..range.end + distance,
                            new_text.clone(),
                        );
                    }
                }
            }
        }
    }

    /// Makes the `{name}` around `range` read `attribute={value}`.
    fn spell_out(
        &mut self,
        document: &Rc<Document>,
        range: &Range<usize>,
        attribute: &str,
        value: &str,
    ) {
        let brace = document.text[..range.start]
            .rfind('{')
            .unwrap_or(range.start);
        let name = if attribute == unraw(value) {
            String::new()
        } else {
            format!("{attribute}=")
        };
        self.put(document, brace..range.end, format!("{name}{{{value}"));
    }

    /// Renames `symbol` in tags, and in Rust where rust-analyzer has not. If the edits so far are
    /// `from_analyzer`, they know better which variable is a prop.
    pub fn add_symbol(
        &mut self,
        workspace: &Workspace,
        symbol: &Symbol,
        new_name: &str,
        from_analyzer: bool,
    ) {
        let name = unraw(new_name);
        let is_keyword = word_kind(name) == Some(TokenKind::RustKeyword);
        let in_rust = if is_keyword {
            format!("r#{name}")
        } else {
            name.to_owned()
        };
        let (in_tags, in_code): (Vec<_>, Vec<_>) = (symbol.occurrences(workspace).into_iter())
            .partition(|it| matches!(it.form, Form::Attribute | Form::ShortAttribute));
        for it in in_code
            .iter()
            .filter(|_| !from_analyzer || symbol.prop().is_none())
        {
            let new_text = match it.form {
                Form::ShortField => format!("{}: {in_rust}", &it.document.text[it.range.clone()]),
                Form::FormatArgument => name.to_owned(),
                _ => in_rust.clone(),
            };
            self.put(&it.document, it.range.clone(), new_text);
        }
        self.complete_tags();
        for it in in_tags {
            if it.form == Form::Attribute {
                self.put(&it.document, it.range, name.to_owned());
                continue;
            }
            // A component may pass its own prop to itself.
            let is_prop_too = in_code
                .iter()
                .any(|other| other.range == it.range && Rc::ptr_eq(&other.document, &it.document));
            let value = if is_prop_too {
                &in_rust
            } else {
                &it.document.text[it.range.clone()]
            };
            self.spell_out(&it.document, &it.range, name, value);
        }
    }

    pub fn into_workspace_edit(self, has_document_changes: bool) -> Value {
        let own = self.edits.into_values().map(|(document, mut edits)| {
            edits.sort_by_key(|(range, _)| range.start);
            let edits: Value = edits.into_iter().map(|(range, text)| document.text.edit(range, &text)).collect();
            json!({ "textDocument": { "uri": document.uri, "version": document.version }, "edits": edits })
        });
        let changes = own.chain(self.other_changes);
        if has_document_changes {
            let mut edit = json!({ "documentChanges": changes.collect::<Value>() });
            if self.annotations.is_object() {
                edit["changeAnnotations"] = self.annotations;
            }
            return edit;
        }
        let by_uri = changes.filter_map(|it| {
            Some((
                it["textDocument"]["uri"].as_str()?.to_owned(),
                it["edits"].clone(),
            ))
        });
        json!({ "changes": by_uri.collect::<Value>() })
    }
}
