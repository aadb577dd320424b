//! Edits that are offered or made: fixes, formatting and end tags.

use std::ops::Range;

use serde_json::{Value, json};

use super::assistance::wrap_data;
use super::state::{Reply, Request, Server};
use crate::analyzer::to_analyzer;
use crate::answers::{formatting, imports, problems, tags};
use crate::map::{Map, Side};
use crate::rpc::{into_items, items};
use crate::syntax::Language;

impl Server {
    pub(super) fn code_actions(&mut self, mut request: Request, range: Range<usize>) -> Reply {
        let document = request.document.clone();
        let only = request.params["context"]["only"].clone();
        let mut actions = Vec::new();
        if only.is_null()
            || items(&only)
                .iter()
                .any(|kind| kind == "quickfix" || kind == "")
        {
            actions.extend(problems::fixes(&document, &range));
            actions.extend(imports::fixes(&self.workspace, &document, &range));
        }
        if !self.analyzer.has_loaded() {
            return Reply::of(actions);
        }
        let built = self.analyzer.reports.in_built_file(&document, &range);
        request.params["context"] = json!({ "diagnostics": [], "only": only });
        let method = request.method.clone();
        self.ask_about(request, Side::After, move |server, outcome, view| {
            add_new(
                &mut actions,
                server
                    .translator(view)
                    .for_editor(outcome.unwrap_or_default()),
            );
            let Some((uri, range)) = built else {
                return Reply::of(actions);
            };
            let context = json!({ "diagnostics": [], "only": only });
            let params =
                json!({ "textDocument": { "uri": uri }, "range": range, "context": context });
            Reply::ask(&method, params, move |server, outcome| {
                let mut fixes = into_items(outcome.unwrap_or_default());
                // Only rustc's say whether they are preferred. The others are for a file in no crate.
                fixes.retain(|fix| fix["isPreferred"].is_boolean());
                add_new(
                    &mut actions,
                    server.translator(None).for_editor(fixes.into()),
                );
                Reply::of(actions)
            })
        })
    }

    pub(super) fn lenses(&mut self, request: Request) -> Reply {
        self.ask_about(request, Side::After, |server, outcome, view| {
            Reply::Now(outcome.map(|lenses| {
                let mut lenses = into_items(server.translator(view).for_editor(lenses));
                lenses.iter_mut().for_each(|lens| wrap_data(lens, view));
                lenses.into()
            }))
        })
    }

    pub(super) fn resolve_lens(&mut self, lens: Value) -> Reply {
        let mut asked = lens.clone();
        let view = self.unwrap_data(&mut asked);
        if view
            .as_ref()
            .is_some_and(|view| to_analyzer(&mut asked, view, Side::After).is_none())
        {
            return Reply::of(lens);
        }
        Reply::ask("codeLens/resolve", asked, move |server, outcome| {
            let resolved =
                outcome.map(|resolved| server.translator(view.as_ref()).for_editor(resolved));
            Reply::Now(resolved.map(|resolved| if resolved.is_null() { lens } else { resolved }))
        })
    }

    pub(super) fn formatting(
        &mut self,
        mut request: Request,
        within: Option<Range<usize>>,
    ) -> Reply {
        let document = request.document.clone();
        self.update_mirror();
        // rust-analyzer runs rustfmt with the user's settings, but only on the text that it has.
        let view = self.analyzer.mirror.of_source(&document.path);
        let has_same_text = document.language == Language::Rust
            && view.is_some_and(|view| view.projection.is_plain());
        if !has_same_text || !self.analyzer.has_loaded() {
            return Reply::Now(formatting::edits(&document, None, within));
        }
        request.method = "textDocument/formatting".to_owned();
        self.ask_about(request, Side::After, move |_, outcome, _| {
            let formatted = outcome.ok().map(|edits| {
                let edit = |edit: &Value| {
                    Some((
                        document.text.offsets(&edit["range"])?,
                        edit["newText"].as_str()?.to_owned(),
                    ))
                };
                Map::of_edits(
                    &document.text,
                    items(&edits).iter().filter_map(edit).collect(),
                )
                .0
            });
            Reply::Now(formatting::edits(&document, formatted, within))
        })
    }

    /// After a character that may call for more.
    pub(super) fn typed(&mut self, request: Request, offset: usize) -> Reply {
        let document = request.document.clone();
        let cursor = document.cursor(offset);
        if !cursor.is_in_template() && request.params["ch"] != "/" {
            return self.forward(request, |_, edits| edits);
        }
        let rest = tags::missing_end_tag(&document, &cursor)
            .or_else(|| tags::rest_of_end_tag(&document, &cursor));
        let rest = rest.filter(|_| self.settings.closes_tags && !document.is_foreign(&cursor));
        Reply::of(rest.map(|rest| json!([document.text.edit(offset..offset, &rest)])))
    }

    /// As [`Self::typed`], but as a snippet, which can leave the caret between the tags.
    pub(super) fn closing_tag(Request { document, .. }: &Request, offset: usize) -> Reply {
        let cursor = document.cursor(offset);
        let whole = tags::missing_end_tag(document, &cursor).map(|end_tag| format!("$0{end_tag}"));
        let snippet = whole.or_else(|| tags::rest_of_end_tag(document, &cursor));
        Reply::of(snippet.filter(|_| !document.is_foreign(&cursor)))
    }

    pub(super) fn linked_names(Request { document, .. }: &Request, offset: usize) -> Reply {
        let ranges = tags::names_at(document, offset)
            .map(|names| names.map(|name| document.text.range(name)));
        Reply::of(
            ranges.map(|ranges| json!({ "ranges": ranges, "wordPattern": tags::NAME_PATTERN })),
        )
    }
}

fn add_new(actions: &mut Vec<Value>, more: Value) {
    let mut more = into_items(more);
    more.retain(|action| {
        actions
            .iter()
            .all(|known| known["title"] != action["title"])
    });
    actions.extend(more);
}
