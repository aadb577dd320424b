//! The shape of a document: symbols, folds, selections and colours.

use std::ops::Range;

use serde_json::{Value, json};

use super::state::{Reply, Request, Server};
use crate::answers::{colours, folding, symbols};
use crate::components::Symbol;
use crate::map::Side;
use crate::projection::is_generated_name;
use crate::rpc::{into_items, items, take};
use crate::syntax::Language;
use crate::text::touches;
use crate::workspace::Document;

const CONTENT_MODIFIED: i32 = -32801;

impl Server {
    pub(super) fn document_symbols(&mut self, request: Request) -> Reply {
        let document = request.document.clone();
        self.forward(request, move |_, mut found| {
            if found.is_null() {
                return symbols::components(&document, "").into();
            }
            hide_generated_symbols(&mut found, &document.text);
            found
        })
    }

    pub(super) fn workspace_symbols(&mut self, params: Value) -> Reply {
        let query = params["query"]
            .as_str()
            .unwrap_or_default()
            .trim_end_matches(['#', '*']);
        let own = self
            .workspace
            .documents_with("component")
            .filter(|it| self.workspace.is_own(&it.path));
        let mut all: Vec<Value> = own
            .flat_map(|document| symbols::components(document, query))
            .collect();
        if !self.analyzer.has_loaded() {
            return Reply::of(all);
        }
        self.update_mirror();
        Reply::ask("workspace/symbol", params, move |server, outcome| {
            let found = into_items(
                server
                    .translator(None)
                    .for_editor(outcome.unwrap_or_default()),
            );
            all.extend(found.into_iter().filter(|symbol| {
                let Some(document) = server.document(&symbol["location"]["uri"]) else {
                    return true;
                };
                // `#[component]` gives the names of a component and its props to hidden items too.
                let name = document
                    .text
                    .offsets(&symbol["location"]["range"])
                    .unwrap_or_default();
                let mut components = document.items().components.iter();
                let is_made_up = components.any(|component| component.whole.contains(&name.start))
                    && symbol["name"] != document.text[name.clone()];
                let mut names = ["name", "containerName"]
                    .into_iter()
                    .filter_map(|key| symbol[key].as_str());
                !is_made_up
                    && Symbol::defined_at(&document, name.start).is_none()
                    && !names.any(|name| is_generated_name(name, &document.text))
            }));
            Reply::of(all)
        })
    }

    pub(super) fn folds(&mut self, request: Request) -> Reply {
        let document = request.document.clone();
        let mut folds = folding::folds(&document);
        if document.language == Language::Fusion {
            return Reply::of(folds);
        }
        // The code of a `.rs` file has the source's lines.
        self.consult(request, move |_, found| {
            let found = into_items(found);
            folds.retain(|fold| {
                found
                    .iter()
                    .all(|known| known["startLine"] != fold["startLine"])
            });
            found.into_iter().chain(folds).collect()
        })
    }

    pub(super) fn selections(&mut self, request: Request) -> Reply {
        let document = request.document.clone();
        let positions = items(&request.params["positions"]).iter();
        let offsets: Vec<usize> = positions
            .filter_map(|position| document.text.offset(position))
            .collect();
        self.ask_about(request, Side::After, move |_, outcome, view| {
            let found = outcome.unwrap_or_default();
            let selection = |(index, &offset): (usize, &usize)| {
                let chain = std::iter::successors(found.get(index), |inner| inner.get("parent"));
                let in_rust = chain.filter_map(|step| {
                    let projection = &view?.projection;
                    projection
                        .map
                        .back_by_ends(&projection.code.offsets(&step["range"])?)
                });
                nested_selection(&document, offset, in_rust.collect())
            };
            Reply::of(offsets.iter().enumerate().map(selection).collect::<Value>())
        })
    }

    pub(super) fn colours(&mut self, mut request: Request, within: Range<usize>) -> Reply {
        let document = request.document.clone();
        if !self.analyzer.has_loaded() {
            return Reply::of(colours::tokens(&document, None, &within));
        }
        request.method = request.method.trim_end_matches("/delta").to_owned();
        self.ask_about(request, Side::After, move |server, outcome, view| {
            // The editor then asks again, and keeps the colours that it has.
            if outcome
                .as_ref()
                .is_err_and(|error| error["code"] == CONTENT_MODIFIED)
            {
                return Reply::Now(outcome);
            }
            let data = take(&mut outcome.unwrap_or_default(), "data");
            let capabilities = server
                .analyzer
                .run
                .as_ref()
                .and_then(|run| run.capabilities.as_ref());
            let rust =
                view.zip(capabilities)
                    .filter(|_| data.is_array())
                    .map(|(view, capabilities)| {
                        colours::from_analyzer(
                            items(&data),
                            &capabilities["semanticTokensProvider"]["legend"],
                            &view.projection,
                        )
                    });
            Reply::of(colours::tokens(&document, rust, &within))
        })
    }
}

fn hide_generated_symbols(list: &mut Value, source: &str) {
    if let Value::Array(list) = list {
        list.retain(|symbol| {
            !symbol["name"]
                .as_str()
                .is_some_and(|name| is_generated_name(name, source))
        });
        let children = list
            .iter_mut()
            .filter_map(|symbol| symbol.get_mut("children"));
        children.for_each(|children| hide_generated_symbols(children, source));
    }
}

/// The selections around `offset`: `ranges`, and those of markup.
fn nested_selection(document: &Document, offset: usize, mut ranges: Vec<Range<usize>>) -> Value {
    /// A reader of JSON may refuse more.
    const DEEPEST: usize = 60;
    let outline = document.outline();
    ranges.extend(outline.token_at(offset).map(|token| token.range()));
    ranges.extend(
        outline
            .blocks
            .iter()
            .map(|block| block.start..block.inner + 1),
    );
    for tag in &outline.tags {
        ranges.push(tag.start_tag.clone());
        if let Some(name) = &tag.end_name {
            ranges.extend([
                tag.start_tag.end..name.start - "</".len(),
                tag.start_tag.start..name.end + ">".len(),
            ]);
        }
    }
    ranges.retain(|range| touches(range, offset));
    ranges.sort_by_key(Range::len);
    ranges.dedup_by(|outer, inner| {
        outer == inner || outer.start > inner.start || outer.end < inner.end
    });
    ranges.truncate(DEEPEST);
    let nested = ranges.into_iter().rev().fold(Value::Null, |parent, range| {
        let mut selection = json!({ "range": document.text.range(range) });
        if !parent.is_null() {
            selection["parent"] = parent;
        }
        selection
    });
    if nested.is_null() {
        json!({ "range": document.text.range(offset..offset) })
    } else {
        nested
    }
}
