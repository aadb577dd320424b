//! The comments that allow and deny warnings: `// fusion: allow(name, …)`.

use fusion_lexer::{Entry, Lexer, Purpose, Token, TokenKind as Kind};
use fusion_syntax::names::{Table, nearest, suggest};
use fusion_syntax::{Diagnostic, Span, excerpt};

use super::groups::NAMES;

const MARKER: &str = "fusion:";
pub(super) const LEVELS: &[&str] = &["allow", "warn", "deny"];

/// What becomes of a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// It is dropped.
    Allow,
    /// It is shown.
    Warn,
    /// It is an error.
    Deny,
}

impl Level {
    pub(super) fn named(word: &str) -> Option<Self> {
        let index = LEVELS.iter().position(|&level| level == word)?;
        Some([Self::Allow, Self::Warn, Self::Deny][index])
    }
}

/// One name in such a comment, and the word before its list. Either may be misspelt.
#[derive(Clone, Copy)]
pub struct Directive {
    pub level: Span,
    pub name: Span,
}

/// Whether `source` may have a directive. Nearly every file has `fusion::`, and is not worth lexing again for that.
fn has_directives(source: &str) -> bool {
    // Each `fusion::` starts with the marker, and a search for a string is slow to go on after a match.
    let is_marker = |(colon, _): (usize, _)| {
        let (before, after) = source.split_at(colon + 1);
        !after.starts_with(':')
            && before
                .strip_suffix(MARKER)
                .is_some_and(|it| !it.ends_with(char::is_alphabetic))
    };
    source.contains(MARKER) && source.match_indices(':').any(is_marker)
}

/// Every directive in a `.frs` or `.rs` file, in order.
pub fn directives(source: &str) -> Vec<Directive> {
    let mut directives = Vec::new();
    if has_directives(source) {
        Lexer::new(source, Entry::Fusion, Purpose::Display)
            .filter(|token| {
                matches!(
                    token.kind,
                    Kind::RustComment | Kind::FusionComment | Kind::CssComment
                )
            })
            .for_each(|comment| _ = read_comment(source, comment, &mut directives));
    }
    directives
}

/// Reads lists for as long as they last, so a reason may follow them.
fn read_comment(source: &str, comment: Token, directives: &mut Vec<Directive>) -> Option<()> {
    let text = source[comment.range()].trim_ascii_start();
    let mut rest = text
        .get("//".len()..)?
        .trim_ascii_start()
        .strip_prefix(MARKER)?;
    let mut is_first = true;
    loop {
        rest = rest.trim_start_matches([' ', '\t', ',']);
        let at = comment.end - rest.len();
        let (word, list) = rest.split_once('(')?;
        let level = Span::new(at, at + word.len()).trim(source);
        let is_word = level
            .of(source)
            .bytes()
            .all(|byte| byte.is_ascii_alphabetic());
        if !is_word || level.is_empty() || !is_first && Level::named(level.of(source)).is_none() {
            return None;
        }
        let (names, after) = list.split_once(')').unwrap_or((list, ""));
        let mut start = comment.end - list.len();
        for name in names.split(',') {
            let span = Span::new(start, start + name.len()).trim(source);
            directives.extend((!span.is_empty()).then_some(Directive { level, name: span }));
            start += name.len() + 1;
        }
        (rest, is_first) = (after, false);
    }
}

/// A warning for each misspelt word in the `// fusion: …` comments of a `.frs` or `.rs` file.
#[must_use]
pub fn unknown_names(file_source: &str) -> Vec<Diagnostic> {
    let unknown = |span: Span, what, known| unknown_word(span.of(file_source), span, what, known);
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for Directive { level, name } in directives(file_source) {
        if Level::named(level.of(file_source)).is_none() {
            if warnings.last().is_none_or(|last| last.span != level) {
                warnings.push(unknown(level, "level", LEVELS));
            }
        } else if !NAMES.contains(&name.of(file_source)) {
            warnings.push(unknown(name, "warning", NAMES));
        }
    }
    warnings
}

/// The warning for `word`, at `span`, which should be one of the `known` names of a level or a warning.
pub(super) fn unknown_word(word: &str, span: Span, what: &str, known: Table) -> Diagnostic {
    let message = format!("unknown {what} `{}`", excerpt(word));
    let help = format!("write one of `{}`", known.join("`, `"));
    let warning = Diagnostic::warning("unknown_warning", span, message).with_help(help);
    suggest(warning, nearest(&[known], word))
}
