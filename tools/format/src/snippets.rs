//! The Rust inside templates. One run of rustfmt formats all of it for a file.

use fusion_lexer::{RustTokens, TokenKind};
use fusion_parser::{Diagnostic, Span};

use crate::skeleton::Marker;
use crate::{Config, Error, rustfmt};

/// Code is formatted as far in as it will stand, but no further than this many levels.
const DEEPEST_LEVEL: usize = 14;
/// After this many holes that turn out to be statements, all later ones are taken for statements.
const SINGLE_RETRIES: usize = 8;

/// Where some code stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Expression,
    Statements,
    /// After `if`, `while`, `for` or `match`.
    Head(&'static str),
    Let,
    Pattern,
}

impl Role {
    /// What goes before and after the code to make it the body of a function.
    fn frame(self) -> (String, &'static str) {
        match self {
            Self::Expression => ("(".to_owned(), ");"),
            Self::Statements => (String::new(), ""),
            Self::Head(keyword) => (format!("{keyword} "), "\n{}"),
            Self::Let => ("let ".to_owned(), "\n;"),
            Self::Pattern => ("match () {\n".to_owned(), "\n=> {}\n}"),
        }
    }
}

pub(crate) struct Snippet {
    /// With placeholders. Each line after the first is indented relative to the first.
    pub code: String,
    pub role: Role,
    pub level: usize,
    pub span: Span,
}

/// The code of each snippet, formatted.
pub(crate) fn format(
    snippets: &mut [Snippet],
    marker: &Marker,
    config: &Config,
) -> Result<Vec<String>, Error> {
    let fence = format!("//{0}-{0}", marker.as_str());
    let mut retries = 0;
    let formatted = loop {
        let (file, starts) = as_file(snippets, &fence, config);
        let error = match rustfmt::format(&file, config)? {
            Ok(formatted) => break formatted,
            Err(error) => error,
        };
        let index = starts
            .partition_point(|&start| start <= error.at)
            .saturating_sub(1);
        if snippets[index].role != Role::Expression || !error.is_syntax_error {
            return Err(Diagnostic::error("bad_rust", snippets[index].span, error.message).into());
        }
        // `if a { b() } c` has no `;`, and yet is no expression.
        retries += 1;
        let count = if retries < SINGLE_RETRIES {
            1
        } else {
            snippets.len()
        };
        for snippet in snippets[index..].iter_mut().take(count) {
            if snippet.role == Role::Expression {
                snippet.role = Role::Statements;
            }
        }
    };
    let mut bodies = formatted.split(&fence).skip(1).step_by(2);
    let unframed = |snippet: &Snippet| {
        let code = bodies.next().and_then(|body| unframed(body, snippet.role));
        code.unwrap_or_else(|| snippet.code.clone())
    };
    Ok(snippets.iter().map(unframed).collect())
}

/// A file with a function for each snippet, and where each starts.
fn as_file(snippets: &[Snippet], fence: &str, config: &Config) -> (String, Vec<usize>) {
    let (mut file, mut starts) = (String::new(), Vec::new());
    for snippet in snippets {
        let modules = snippet.level.clamp(1, DEEPEST_LEVEL) - 1;
        let (before, after) = snippet.role.frame();
        let level = modules + 1 + usize::from(snippet.role == Role::Pattern);
        let indent = config.indent().repeat(level);
        let body = format!("{fence}\n{before}{}{after}\n{fence}", snippet.code);
        // rustfmt leaves what it cannot format as it is, so that has to be in place already.
        let body = reindented(&body, "", &indent);
        starts.push(file.len());
        file.extend([&"mod m {\n".repeat(modules), "fn f() {\n", &indent, &body]);
        file.extend(["\n", &"}\n".repeat(modules + 1)]);
    }
    (file, starts)
}

fn unframed(body: &str, role: Role) -> Option<String> {
    let (before, after) = role.frame();
    let mut code = body.trim_end();
    for token in after.split_whitespace().rev() {
        code = code.strip_suffix(token)?.trim_end();
    }
    if role == Role::Pattern {
        code = code.trim_start().strip_prefix(before.trim_end())?;
    }
    let indent = indent_at(code, code.len() - code.trim_start().len());
    if role != Role::Pattern {
        code = code.trim_start().strip_prefix(before.trim_end())?;
    }
    Some(reindented(code.trim_start(), indent, ""))
}

/// The indentation of the line that holds the offset `at`.
pub(crate) fn indent_at(text: &str, at: usize) -> &str {
    let line = &text[text[..at].rfind('\n').map_or(0, |end| end + 1)..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// The lines of Rust `code`. A line break in a string does not end one.
pub(crate) fn lines(code: &str) -> Vec<&str> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for token in RustTokens::new(code, 0..code.len()) {
        if token.kind != TokenKind::RustString {
            for (at, _) in code[token.range()].match_indices('\n') {
                lines.push(code[start..token.start + at].trim_end_matches('\r'));
                start = token.start + at + 1;
            }
        }
    }
    lines.push(&code[start..]);
    lines
}

/// `code` with the indentation `from` changed to `to`, on each line after the first.
pub(crate) fn reindented(code: &str, from: &str, to: &str) -> String {
    let lines = lines(code);
    let mut moved = lines[0].to_owned();
    for line in &lines[1..] {
        let line = line.strip_prefix(from).unwrap_or(line.trim_start());
        moved.extend(["\n", if line.is_empty() { "" } else { to }, line]);
    }
    moved
}
