//! Shows the Rust that an `html!` holds inside string literals, as in `@"/u/${user.id}"`.
//!
//! To rust-analyzer a string is one token, so it would complete nothing there and a rename would
//! miss it. Such a call gets its transpiled body as one hole.

use std::ops::Range;

use fusion_codegen::{Options, draft};
use fusion_lexer::{Dependencies, MacroBody, RustTokens, TokenKind, fusion_macros};
use fusion_parser::literal::raw_string_content;

use super::drafts::drafted;
use crate::map::Map;

pub(super) fn has_any(code: &str, dependencies: Dependencies) -> bool {
    !calls(code, dependencies).is_empty()
}

/// `code` with those calls rewritten, if it has any.
pub(super) fn opened(
    code: &str,
    options: &Options,
    dependencies: Dependencies,
) -> Option<(String, Map)> {
    let calls = Some(calls(code, dependencies)).filter(|calls| !calls.is_empty())?;
    let (mut opened, mut map, mut copied) = (String::new(), Map::default(), 0);
    let mut append = |old: usize, (text, part): (String, Map)| {
        map.append(&part, old, opened.len());
        opened += &text;
    };
    for (body, template) in calls {
        if body.start < copied {
            continue;
        }
        append(copied, Map::of_edits(&code[copied..body.start], Vec::new()));
        let end = template.len();
        let wrappers = vec![(0..0, "{<>".to_owned()), (end..end, "\n</>}".to_owned())];
        let (fragment, wrapping) = Map::of_edits(&code[template.clone()], wrappers);
        let (hole, transpiling) = drafted(draft(&fragment, options));
        append(template.start, (hole, wrapping.then(&transpiling)));
        copied = body.end;
    }
    append(copied, Map::of_edits(&code[copied..], Vec::new()));
    Some((opened, map))
}

/// The body of each such call, and the template in it.
fn calls(code: &str, dependencies: Dependencies) -> Vec<(Range<usize>, Range<usize>)> {
    if !code.contains("html!") {
        return Vec::new();
    }
    let calls = fusion_macros(code, dependencies).into_iter();
    calls
        .filter(|call| call.name == "html" && !call.is_pattern)
        .filter_map(|call| Some((call.body.clone(), template_with_hidden_rust(code, &call)?)))
        .collect()
}

fn template_with_hidden_rust(code: &str, call: &MacroBody) -> Option<Range<usize>> {
    let mut tokens = RustTokens::new(code, call.body.clone()).significant();
    let mut first_two = tokens.clone();
    if let (Some(string), None) = (first_two.next(), first_two.next())
        && string.kind == TokenKind::RustString
    {
        let literal = &code[string.range()];
        let plain = || {
            literal
                .strip_prefix('"')?
                .strip_suffix('"')
                .filter(|text| !text.contains('\\'))
        };
        let content = raw_string_content(literal).or_else(plain)?;
        let start = string.start + literal.find('"')? + 1;
        return Some(start..start + content.len());
    }
    tokens
        .any(|token| token.kind == TokenKind::RustString && code[token.range()].contains("${"))
        .then(|| call.body.clone())
}
