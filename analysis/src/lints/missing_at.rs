//! A keyword with no `@`.
//!
//! The parser finds those before a body, since they are errors where the body is no Rust.

use fusion_syntax::keywords::{MISSING_AT, forgotten, joined, unknown, words_of};
use fusion_syntax::tree::Node;
use fusion_syntax::{Diagnostic, HoleShape, Span, excerpt};

use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: MISSING_AT,
    explanation: "Without its `@`, a keyword is text and shows on the page.",
    warns: &["<p>if admin { <b/> }</p>", "@if a { A } else @if b { B }"],
    asks: &[],
    quiet: &["<p>if you like {name}</p>"],
};

impl Linter<'_> {
    /// Checks what comes `after` an `@if` for an `else` that is parted from it, or from its `if`.
    pub(super) fn else_as_text(&mut self, after: &[Node]) {
        let source = self.source;
        let is_blank = |node: &Node| match node {
            Node::Text(text) => text.trim(source).is_empty(),
            Node::Hole(hole) => hole.code.shape(source) == HoleShape::Empty,
            _ => matches!(node, Node::Comment(_)),
        };
        let comments = after.iter().take_while(|node| is_blank(node)).count();
        let [Node::Text(text), next, ..] = &after[comments..] else {
            return;
        };
        let word = text.trim(source);
        if word.of(source) != "else" {
            return;
        }
        let warning = LINT.warning(word, "this `else` is text, and will show on the page");
        self.warnings.push(match next {
            Node::If(chain) if comments == 0 => {
                let both = chain
                    .branches
                    .first()
                    .map_or(word, |first| word.to(first.keyword));
                warning
                    .with_help("write `@else if`")
                    .with_fix(both, "@else if")
            }
            Node::If(_) | Node::Hole(_) if comments > 0 => {
                warning.with_help("move the comment into a body, and write `@else`")
            }
            _ => return,
        });
    }
}

/// For a `line` such as `let a = 1;` or `@set a = 1;`.
pub(super) fn missed_binding(source: &str, line: Span) -> Option<Diagnostic> {
    let written = line.of(source);
    let (left, _) = written.strip_suffix(';')?.split_once(" = ")?;
    let left = Span::new(line.start(), line.start() + left.len());
    let mut words = words_of(source, left);
    let keyword = words.find(|word| matches!(word.of(source), "let" | "set" | "var" | "const"))?;
    let name = words.find(|word| word.of(source) != "mut")?.of(source);
    let before = &source[line.start()..keyword.start()];
    let with_at = Span::new(keyword.start().saturating_sub(1), keyword.end());
    match (before, keyword.of(source)) {
        ("", "let") => is_used_in_code(source, line.end(), name)
            .then(|| forgotten(keyword, "let", &format!("{} = …;", excerpt(name)))),
        ("@", word) => Some(unknown(with_at, word, "", true)?.with_fix(with_at, "@let")),
        (_, "let") if before.ends_with('@') => Some(joined(source, with_at)),
        _ => None,
    }
}

/// Whether a hole or a head soon after `from` has `name`.
fn is_used_in_code(source: &str, from: usize, name: &str) -> bool {
    const SEARCHED: usize = 1024;
    let mut rest = &source[from..fusion_rules::boundary_before(source, from + SEARCHED)];
    while let Some(start) = rest.find(['{', '@']) {
        let code;
        (code, rest) =
            rest[start..].split_at(rest[start..].find(['}', '<']).unwrap_or(rest.len() - start));
        if words_of(code, Span::new(0, code.len())).any(|word| word.of(code) == name) {
            return true;
        }
    }
    false
}
