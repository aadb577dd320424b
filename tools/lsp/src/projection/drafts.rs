//! The transpiler's output, in this crate's terms.

use std::collections::HashMap;
use std::ops::Range;

use fusion_codegen::{Draft, Options, draft};
use fusion_lexer::{Entry, Lexer, Purpose, TokenKind};

use crate::map::{Map, Run};

/// A draft's code, and the map to it.
pub(crate) fn drafted(draft: Draft) -> (String, Map) {
    let runs = draft.copies.iter().map(|&(new, span)| Run {
        old: span.start(),
        new,
        len: span.range().len(),
    });
    // What is inserted at the top of a file that is empty, or starts with markup, has a place too.
    let top = Run {
        old: 0,
        new: 0,
        len: 0,
    };
    let map = std::iter::once(top).chain(runs).collect();
    (draft.code, map)
}

/// The code of each template of one file. A key changes one template, so the rest are kept.
#[derive(Default)]
pub(crate) struct Drafts {
    options: Options,
    by_template: HashMap<String, (String, Map)>,
}

impl Drafts {
    /// The code of the `.frs` file `source`, and the map to it.
    pub fn of(&mut self, source: &str, options: &Options) -> (String, Map) {
        let mut earlier = std::mem::take(&mut self.by_template);
        if self.options != *options {
            (self.options, earlier) = (options.clone(), HashMap::new());
        }
        let (mut code, mut map, mut copied) = (String::new(), Map::default(), 0);
        for range in templates(source).chain(std::iter::once(source.len()..source.len())) {
            let (rust, template) = (&source[copied..range.start], &source[range.clone()]);
            map.push(Run {
                old: copied,
                new: code.len(),
                len: rust.len(),
            });
            code += rust;
            // Or `field:<p/>` would become `field:::fusion`.
            if rust.ends_with(':') && !template.is_empty() {
                code.push(' ');
            }
            if !self.by_template.contains_key(template) {
                let (key, drafted) =
                    earlier
                        .remove_entry(template)
                        .unwrap_or_else(|| match template {
                            "@" => (template.to_owned(), (".".to_owned(), Map::default())),
                            _ => (template.to_owned(), drafted(draft(template, options))),
                        });
                self.by_template.insert(key, drafted);
            }
            let (part, part_map) = &self.by_template[template];
            map.append(part_map, range.start, code.len());
            code += part;
            copied = range.end;
        }
        (code, map)
    }
}

/// The outermost parts of `source` that are not Rust.
fn templates(source: &str) -> impl Iterator<Item = Range<usize>> {
    let mut tokens = Lexer::new(source, Entry::Fusion, Purpose::Compile);
    std::iter::from_fn(move || {
        let start = tokens.find(|token| token.kind != TokenKind::Code)?.start;
        let end = tokens.find(|token| token.kind == TokenKind::OutermostEnd);
        Some(start..end.map_or(source.len(), |end| end.start))
    })
}
