//! Renames of names and of files.

use std::ops::Range;
use std::rc::Rc;

use fusion_lexer::unraw;
use serde_json::Value;

use super::navigation::{aim_at_rust, at_definition};
use super::state::{Reply, Request, Server};
use crate::answers::renaming::{Renaming, objection};
use crate::answers::tags;
use crate::components::Symbol;
use crate::map::Side;
use crate::rpc::{into_items, items, take};
use crate::text::touches;
use crate::workspace::Document;

impl Server {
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
                    server.rename_with(translator.for_editor(change), symbol, &new_name)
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
        renaming.complete_fields();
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
            Reply::Now(outcome.map(|change| server.translator(None).for_editor(change)))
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
