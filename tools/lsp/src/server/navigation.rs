//! Definitions, references and renames.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use fusion_lexer::TokenKind;
use serde_json::{Value, json};

use super::state::{Reply, Request, Server};
use crate::answers::renaming::{Renaming, objection};
use crate::answers::symbols::location;
use crate::answers::tags;
use crate::components::{Form, Symbol};
use crate::map::Side;
use crate::projection::is_generated_name;
use crate::rpc::{into_items, items, take};
use crate::syntax::{is_rust, unraw};
use crate::text::touches;
use crate::workspace::Document;

/// Moves `request` from an end tag, which has no code, to its start tag. Gives whether it is at
/// something that rust-analyzer can know.
pub(super) fn aim_at_rust(request: &mut Request, offset: usize) -> bool {
    let document = &request.document;
    let offset = tags::in_start_tag(document, offset);
    request.params["position"] = document.text.position(offset);
    let kinds = [offset.saturating_sub(1), offset]
        .map(|at| document.outline().token_at(at).map(|token| token.kind));
    let is_code = |kind| {
        is_rust(kind)
            || matches!(
                kind,
                TokenKind::FusionComponentName | TokenKind::FusionEscapedCode
            )
    };
    kinds.into_iter().flatten().any(is_code) || document.is_foreign_at(offset)
}

/// `request` as it would be at the definition of `symbol`.
fn at_definition(mut request: Request, symbol: &Symbol) -> Request {
    request.document = symbol.found.document.clone();
    request.params["textDocument"] = json!({ "uri": request.document.uri });
    request.params["position"] = request.document.text.position(symbol.definition().start);
    request
}

fn without_repeats(list: impl IntoIterator<Item = Value>) -> Value {
    let mut seen = HashSet::new();
    list.into_iter()
        .filter(|item| seen.insert(item.to_string()))
        .collect()
}

impl Server {
    /// The component or prop at `offset`. Which variable is a prop is left to a rust-analyzer that has loaded.
    fn symbol_at(&self, document: &Rc<Document>, offset: usize) -> Option<(Symbol, Range<usize>)> {
        let in_rust = || Symbol::in_rust_at(&self.workspace, document, offset);
        let is_certain =
            |(symbol, _): &(Symbol, _)| symbol.prop().is_none() || !self.analyzer.has_loaded();
        Symbol::at(&self.workspace, document, offset).or_else(|| in_rust().filter(is_certain))
    }

    pub(super) fn definition(&mut self, mut request: Request, offset: usize) -> Reply {
        match self.symbol_at(&request.document, offset) {
            Some((symbol, _)) => Reply::of(json!([location(
                &symbol.found.document,
                symbol.definition()
            )])),
            None if !aim_at_rust(&mut request, offset) => Reply::NOTHING,
            None => self.forward(request, |_, found| match found {
                Value::Array(found) => without_repeats(found),
                found => found,
            }),
        }
    }

    pub(super) fn references(&mut self, mut request: Request, offset: usize) -> Reply {
        let wants_definition = request.params["context"]["includeDeclaration"] == true;
        request.params["context"] = json!({ "includeDeclaration": true });
        let symbol = self
            .symbol_at(&request.document, offset)
            .map(|(symbol, _)| symbol);
        let Some(symbol) = symbol else {
            if !aim_at_rust(&mut request, offset) {
                return Reply::NOTHING;
            }
            let prop = Symbol::in_rust_at(&self.workspace, &request.document, offset);
            let prop = prop.map(|(symbol, _)| symbol);
            // The definition shows whether the variable is that prop, or hides it.
            request.params["context"]["includeDeclaration"] =
                (wants_definition || prop.is_some()).into();
            return self.forward(request, move |server, found| {
                let is_meant = |it: &Symbol| {
                    items(&found).contains(&location(&it.found.document, it.definition()))
                };
                let prop = prop.filter(is_meant);
                server.all_references(prop.as_ref(), found, wants_definition)
            });
        };
        self.consult(at_definition(request, &symbol), move |server, found| {
            server.all_references(Some(&symbol), found, wants_definition)
        })
    }

    /// rust-analyzer's references `found`, with those of `symbol` that it cannot know.
    fn all_references(
        &self,
        symbol: Option<&Symbol>,
        found: Value,
        wants_definition: bool,
    ) -> Value {
        let Some(symbol) = symbol else {
            return if found.is_null() {
                found
            } else {
                without_repeats(into_items(found))
            };
        };
        let knows_variables = symbol.prop().is_some() && !items(&found).is_empty();
        let own = symbol.occurrences(&self.workspace).into_iter();
        let own = own.filter(|it| {
            !knows_variables
                || !matches!(
                    it.form,
                    Form::Name | Form::ShortField | Form::FormatArgument
                )
        });
        let definition = location(&symbol.found.document, symbol.definition());
        let all = own
            .map(|it| location(&it.document, it.range))
            .chain(into_items(found));
        without_repeats(all.filter(|it| wants_definition || *it != definition))
    }

    pub(super) fn highlights(&mut self, mut request: Request, offset: usize) -> Reply {
        match tags::names_at(&request.document, offset) {
            Some(names) => {
                Reply::of(names.map(|name| json!({ "range": request.document.text.range(name) })))
            }
            None if !aim_at_rust(&mut request, offset) => Reply::NOTHING,
            None => self.forward(request, |_, found| without_repeats(into_items(found))),
        }
    }

    /// As [`Self::symbol_at`], but a name that an import gave is rust-analyzer's to rename.
    fn renamed_symbol_at(
        &self,
        document: &Rc<Document>,
        offset: usize,
    ) -> Option<(Symbol, Range<usize>)> {
        let symbol = self.symbol_at(document, offset);
        symbol.filter(|(symbol, name)| unraw(&document.text[name.clone()]) == symbol.name())
    }

    pub(super) fn prepare_rename(&mut self, mut request: Request, offset: usize) -> Reply {
        let document = request.document.clone();
        let own = self
            .renamed_symbol_at(&document, offset)
            .map(|(_, name)| name);
        let element = || {
            element_names(&document, offset)?
                .into_iter()
                .find(|name| offset <= name.end)
        };
        if let Some(name) = own.or_else(element) {
            return Reply::of(document.text.range(name));
        } else if !aim_at_rust(&mut request, offset) {
            return Reply::NOTHING;
        }
        let distance = offset - tags::in_start_tag(&document, offset);
        self.forward(request, move |_, found| {
            match document.text.offsets(&found) {
                Some(name) => document
                    .text
                    .range(name.start + distance..name.end + distance),
                None => found,
            }
        })
    }

    pub(super) fn rename(&mut self, mut request: Request, offset: usize) -> Reply {
        let document = request.document.clone();
        let Some(new_name) = request.params["newName"].as_str().map(str::to_owned) else {
            return Reply::refusal("a rename needs a `newName`");
        };
        if let Some(names) = element_names(&document, offset) {
            if new_name.is_empty()
                || !new_name
                    .chars()
                    .all(|c| c.is_alphanumeric() || "-_:.".contains(c))
            {
                return Reply::refusal(format!("`{new_name}` cannot be the name of a tag"));
            }
            let mut renaming = Renaming::default();
            names
                .into_iter()
                .for_each(|name| renaming.put(&document, name, new_name.clone()));
            return self.finish_rename(renaming);
        }
        let symbol = self
            .renamed_symbol_at(&document, offset)
            .map(|(symbol, _)| symbol);
        match &symbol {
            Some(symbol) if !self.analyzer.has_loaded() => {
                return self.rename_with(Value::Null, Some(symbol.clone()), &new_name);
            }
            Some(symbol) => request = at_definition(request, symbol),
            None if !aim_at_rust(&mut request, offset) => {
                return Reply::refusal("there is nothing to rename here");
            }
            None if self.analyzer.peer().is_none() => {
                return Reply::refusal("only rust-analyzer can rename this, and it is not running");
            }
            None => {}
        }
        self.ask_about(request, Side::After, move |server, outcome, view| {
            let mut translator = server.translator(view);
            translator.allows_partial_edits = true;
            match outcome {
                Ok(change) if !change.is_null() => {
                    server.rename_with(translator.to_editor(change), symbol, &new_name)
                }
                outcome => match symbol
                    .or_else(|| Some(Symbol::in_rust_at(&server.workspace, &document, offset)?.0))
                {
                    Some(symbol) => server.rename_with(Value::Null, Some(symbol), &new_name),
                    None => Reply::Now(outcome),
                },
            }
        })
    }

    /// Completes rust-analyzer's `change`, which may be null.
    fn rename_with(&self, mut change: Value, symbol: Option<Symbol>, new_name: &str) -> Reply {
        let mut renaming = Renaming::default();
        renaming.annotations = take(&mut change, "changeAnnotations");
        for part in into_items(take(&mut change, "documentChanges")) {
            let Some(document) = self.document(&part["textDocument"]["uri"]) else {
                renaming.other_changes.push(part);
                continue;
            };
            for edit in items(&part["edits"]) {
                if let (Some(range), Some(text)) = (
                    document.text.offsets(&edit["range"]),
                    edit["newText"].as_str(),
                ) {
                    renaming.put(&document, range, text.to_owned());
                }
            }
        }
        let edited = renaming.symbol();
        let from_analyzer = edited.is_some();
        match symbol.or(edited) {
            None => renaming.complete_tags(),
            Some(symbol) => match objection(&self.workspace, &symbol, new_name) {
                Some(objection) => return Reply::refusal(objection),
                None => renaming.add_symbol(&self.workspace, &symbol, new_name, from_analyzer),
            },
        }
        self.finish_rename(renaming)
    }

    fn finish_rename(&self, renaming: Renaming) -> Reply {
        let has_moves = renaming
            .other_changes
            .iter()
            .any(|change| change.get("kind").is_some());
        Reply::of(
            renaming.into_workspace_edit(
                has_moves
                    || self
                        .greeting
                        .has("/workspace/workspaceEdit/documentChanges"),
            ),
        )
    }

    /// The edits for files that the editor is about to move.
    pub(super) fn prepare_moves(&mut self, mut params: Value) -> Reply {
        let files = params
            .get_mut("files")
            .and_then(Value::as_array_mut)
            .into_iter()
            .flatten();
        for uri in files
            .filter_map(Value::as_object_mut)
            .flat_map(|file| file.values_mut())
        {
            if let Some(stem) = uri.as_str().and_then(|uri| uri.strip_suffix(".frs")) {
                *uri = format!("{stem}.rs").into();
            }
        }
        self.update_mirror();
        Reply::ask("workspace/willRenameFiles", params, |server, outcome| {
            Reply::Now(outcome.map(|change| server.translator(None).to_editor(change)))
        })
    }

    /// Incoming or outgoing calls. A component's body is compiled to a function of another name.
    pub(super) fn calls(&mut self, request: Request) -> Reply {
        self.forward(request, |server, calls| {
            let mut calls = into_items(calls);
            calls.retain_mut(|call| {
                let at = call["fromRanges"][0].clone();
                let name = call["from"]["name"].as_str().or(call["to"]["name"].as_str());
                if !name.is_some_and(|name| is_generated_name(name, "")) {
                    return !at.is_null();
                }
                let caller = server.document(&call["from"]["uri"]).and_then(|document| {
                    let at = document.text.offsets(&at)?.start;
                    let component = document.items().components.iter().rfind(|it| it.whole.contains(&at))?;
                    let [whole, name] = [&component.whole, &component.name_range].map(|it| document.text.range(it.clone()));
                    let kind = &call["from"]["kind"];
                    Some(json!({ "name": component.name, "kind": kind, "uri": document.uri, "range": whole, "selectionRange": name }))
                });
                caller.map(|caller| call["from"] = caller).is_some()
            });
            calls.into()
        })
    }
}

/// The names in the tags of the HTML element whose name is at `offset`.
fn element_names(document: &Document, offset: usize) -> Option<Vec<Range<usize>>> {
    let start = tags::in_start_tag(document, offset);
    let mut elements = document
        .outline()
        .tags
        .iter()
        .filter(|tag| !tag.is_component && !tag.name.is_empty());
    let tag = elements.find(|tag| touches(&tag.name, start) && !document.is_foreign_at(start))?;
    Some(
        [tag.name.clone()]
            .into_iter()
            .chain(tag.end_name.clone())
            .collect(),
    )
}
