//! Imports of components.

use std::ops::Range;
use std::rc::Rc;

use serde_json::{Value, json};

use crate::components::Resolver;
use crate::text::overlap;
use crate::workspace::{Document, Workspace};

/// The quick fixes that import the component of a tag in `range`.
pub(crate) fn fixes(
    workspace: &Workspace,
    document: &Rc<Document>,
    range: &Range<usize>,
) -> Vec<Value> {
    let resolver = Resolver::new(workspace, document);
    let mut fixes = Vec::new();
    for tag in document
        .outline()
        .tags
        .iter()
        .filter(|tag| tag.is_component && overlap(&tag.name, range))
    {
        let (name, offset) = (&document.text[tag.name.clone()], tag.name.start);
        let is_imported = document
            .items()
            .imports
            .iter()
            .any(|import| import.alias == name);
        if is_imported || resolver.path(name, offset).is_some() {
            continue;
        }
        let named = resolver
            .every_component()
            .filter(|found| found.component().name == name);
        for path in named.filter_map(|found| resolver.import_path(&found, offset)) {
            let edit =
                json!({ "changes": { &document.uri: [import_edit(document, offset, &path)] } });
            fixes.push(
                json!({ "title": format!("Import `{path}`"), "kind": "quickfix", "edit": edit }),
            );
        }
    }
    fixes
}

/// The edit that adds `use path;` to the module around `offset`.
pub(super) fn import_edit(document: &Document, offset: usize, path: &str) -> Value {
    let (text, words, line_break) = (&document.text, document.words(), document.text.line_break());
    let module = document
        .items()
        .modules
        .iter()
        .rfind(|(_, braces)| braces.contains(&offset));
    let brace = module.map(|(_, braces)| words.index_at(braces.start));
    let indent_at = |offset: usize| {
        let line = &text[text.line(text.line_of(offset))];
        &line[..line.len() - line.trim_start().len()]
    };
    let mut items = document.items().imports.iter().map(|import| &import.item);
    if let Some(last) = items
        .rfind(|item| item.end < offset && words.enclosing(words.index_at(item.start)) == brace)
    {
        return text.edit(
            last.end..last.end,
            &format!("{line_break}{}use {path};", indent_at(last.start)),
        );
    }
    let first = words.after_inner_attributes(brace.map_or(0, |brace| brace + 1));
    let at = words.range(first).start.min(offset);
    text.edit(
        at..at,
        &format!("use {path};{line_break}{line_break}{}", indent_at(at)),
    )
}
