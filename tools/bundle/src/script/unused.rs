//! Leaves out the parts of Fusion's scripts that a program does not reach.

use std::ops::Range;

use super::tokens::{Tokens, is_one_of};

/// `module` with only the declarations that `wanted` or another kind of statement leads to. In our
/// scripts, a declaration has no other effect, and one with `const` or `let` has one name.
pub(super) fn without_unused(module: &str, wanted: &[&str]) -> String {
    let tokens = Tokens::of(module);
    let mut left: Vec<(Option<&str>, Range<usize>)> = Vec::new();
    let mut start = 0;
    while start < tokens.len() {
        let keyword = start + usize::from(tokens.text(start) == "export");
        let last = match tokens.text(keyword) {
            "function" => tokens[tokens.find(keyword, "{")].partner,
            _ => tokens.find(keyword, ";").min(tokens.len() - 1),
        };
        let is_declaration = is_one_of(tokens.text(keyword), "function const let");
        left.push((
            is_declaration.then(|| tokens.text(keyword + 1)),
            start..last + 1,
        ));
        start = last + 1;
    }

    let (mut kept, mut wanted) = (Vec::new(), wanted.to_vec());
    while let Some(at) =
        (left.iter()).position(|(name, _)| name.is_none_or(|it| wanted.contains(&it)))
    {
        let (_, statement) = left.swap_remove(at);
        let variables = statement.clone().filter(|&at| tokens.before(at) != ".");
        wanted.extend(variables.map(|at| tokens[at].text));
        kept.push(tokens[statement.start].offset..tokens[statement.end - 1].offset + 1);
    }
    kept.sort_by_key(|span| span.start);
    kept.into_iter()
        .flat_map(|span| [&module[span], "\n"])
        .collect()
}
