//! Definitions and references.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use fusion_lexer::TokenKind;
use serde_json::{Value, json};

use super::state::{Reply, Request, Server};
use crate::answers::symbols::location;
use crate::answers::tags;
use crate::components::{Form, Symbol};
use crate::rpc::{into_items, items};
use crate::syntax::is_rust;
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
pub(super) fn at_definition(mut request: Request, symbol: &Symbol) -> Request {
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
    pub(super) fn symbol_at(
        &self,
        document: &Rc<Document>,
        offset: usize,
    ) -> Option<(Symbol, Range<usize>)> {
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
}
