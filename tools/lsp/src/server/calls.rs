//! The call hierarchy, in which a tag is a call of its component.

use std::ops::Range;

use serde_json::{Value, json};

use super::state::{Reply, Request, Server};
use crate::answers::symbols::FUNCTION;
use crate::components::{Form, Resolver, Symbol};
use crate::projection::is_generated_name;
use crate::rpc::into_items;
use crate::workspace::Document;

impl Server {
    pub(super) fn incoming_calls(&mut self, request: Request) -> Reply {
        let Some(symbol) = component_of(&request) else {
            return self.forward(request, |server, calls| {
                let calls = into_items(calls).into_iter();
                calls
                    .filter_map(|call| server.with_written_caller(call))
                    .collect()
            });
        };
        let uses = symbol
            .occurrences(&self.workspace)
            .into_iter()
            .filter(|it| {
                it.form != Form::Definition && !it.document.text[..it.range.start].ends_with("</")
            });
        let calls = uses.filter_map(|it| {
            let from = function_around(&it.document, it.range.start)?;
            Some(json!({ "from": from, "fromRanges": [it.document.text.range(it.range)] }))
        });
        Reply::of(calls.collect::<Value>())
    }

    /// A component's body is compiled to a function of another name.
    fn with_written_caller(&self, mut call: Value) -> Option<Value> {
        let place = call["fromRanges"].get(0)?;
        if is_generated_name(call["from"]["name"].as_str()?, "") {
            let document = self.document(&call["from"]["uri"])?;
            call["from"] = function_around(&document, document.text.offsets(place)?.start)?;
        }
        Some(call)
    }

    pub(super) fn outgoing_calls(&mut self, request: Request) -> Reply {
        let document = request.document.clone();
        let whole = document
            .text
            .offsets(&request.params["item"]["range"])
            .unwrap_or_default();
        let resolver = Resolver::new(&self.workspace, &document);
        let tags = document
            .outline()
            .tags
            .iter()
            .filter(|tag| whole.contains(&tag.name.start));
        let mut all: Vec<Value> = (tags.filter_map(|tag| {
            let found = resolver.tag(tag)?;
            let to = function_around(&found.document, found.component().name_range.start)?;
            Some(json!({ "to": to, "fromRanges": [document.text.range(tag.name.clone())] }))
        }))
        .collect();
        self.forward(request, move |_, calls| {
            // The calls that a macro writes are placed at its name, or at nothing.
            let is_written = |call: &Value| {
                let name = document.text.offsets(&call["fromRanges"][0]);
                name.zip(call["to"]["name"].as_str())
                    .is_some_and(|(path, name)| document.text[path].contains(name))
            };
            all.extend(into_items(calls).into_iter().filter(is_written));
            all.into()
        })
    }
}

fn component_of(
    Request {
        document, params, ..
    }: &Request,
) -> Option<Symbol> {
    let name = document.text.offsets(&params["item"]["selectionRange"])?;
    Symbol::defined_at(document, name.start)
}

/// The innermost function that `offset` is in, as an item of the hierarchy.
fn function_around(document: &Document, offset: usize) -> Option<Value> {
    let words = document.words();
    let whole_of = |keyword: usize| -> Option<Range<usize>> {
        let mut heading = std::iter::successors(Some(keyword), |&at| Some(words.after(at)));
        let body = heading.find(|&at| matches!(words.word(at), "{" | ";" | ""))?;
        Some(words.span(keyword..words.after(body))).filter(|whole| whole.contains(&offset))
    };
    let mut keywords = (0..words.index_at(offset))
        .rev()
        .filter(|&at| words.word(at) == "fn" && words.is_name(at + 1));
    let (name, whole) = keywords.find_map(|keyword| Some((keyword + 1, whole_of(keyword)?)))?;
    Some(json!({
        "name": words.word(name),
        "kind": FUNCTION,
        "uri": document.uri,
        "range": document.text.range(whole),
        "selectionRange": document.text.range(words.range(name)),
    }))
}
