//! The places in Rust code that name other files. This reads tokens, so it sees into macro calls
//! and takes half-typed code.

use std::ops::Range;
use std::path::PathBuf;

use fusion_lexer::{RustTokens, Token, TokenKind};
use fusion_parser::literal::string_value;

/// Macros whose bodies are not code of this crate.
const QUOTING_MACROS: [&str; 4] = ["quote", "quote_spanned", "parse_quote", "stringify"];

/// A string literal that holds a path.
pub(crate) struct PathLiteral {
    pub range: Range<usize>,
    pub value: String,
}

/// `#[path = "…"]`, alone or in a `cfg_attr`.
pub(crate) struct PathAttribute {
    pub literal: PathLiteral,
    /// The predicate of the `cfg_attr`.
    pub condition: Option<String>,
}

/// `mod name;`.
pub(crate) struct Declaration {
    /// Without any `r#`.
    pub name: String,
    /// Where an attribute can go: after the others, and before the visibility.
    pub start: usize,
    /// From the name to the semicolon, with both.
    pub tail: Range<usize>,
    pub paths: Vec<PathAttribute>,
    /// The folder that the inline modules around it stand for.
    pub inline: InlineFolder,
    /// The innermost macro that it is in a call of.
    pub macro_name: Option<String>,
}

#[derive(Clone, Default)]
pub(crate) struct InlineFolder {
    /// Empty outside any inline module.
    pub path: PathBuf,
    /// Whether the outermost has a `#[path]`, which counts from the file's own folder.
    pub starts_beside_file: bool,
}

impl Declaration {
    /// Whether it is in a call of `frs!`.
    pub fn is_frs(&self) -> bool {
        self.macro_name.as_deref() == Some("frs")
    }
}

#[derive(Default)]
pub(crate) struct References {
    pub declarations: Vec<Declaration>,
    /// The first literal of each `include!`, and whether it is the whole path.
    pub included_code: Vec<(PathLiteral, bool)>,
    /// The first literal of each `include_str!` and `include_bytes!`.
    pub included_data: Vec<PathLiteral>,
    /// Each `file!()` that means this file, with its path.
    pub file_calls: Vec<Range<usize>>,
    /// Where `frs!(crate)` has its `crate`.
    pub crate_call: Option<usize>,
    /// The attributes at the top that belong to the file itself.
    pub inner_attributes: Vec<Range<usize>>,
}

struct Scanner<'s> {
    code: &'s str,
    tokens: Vec<Token>,
    /// For each bracket, the index of its partner.
    partners: Vec<usize>,
}

/// An open bracket that changes what a `mod` in it means.
struct Scope {
    close: usize,
    inline: InlineFolder,
    macro_name: Option<String>,
}

/// Scopes hold copies, so an input of nothing but open modules would take quadratic time.
const DEEPEST_SCOPE: usize = 256;

pub(crate) fn references(code: &str) -> References {
    let scanner = Scanner::new(code);
    let mut found = References::default();
    let mut at = 0;
    while scanner.reads(at, &["#", "!", "["]) {
        let close = scanner.partners[at + 2];
        let range = scanner.tokens[at].start..scanner.tokens[close].end;
        found.inner_attributes.push(range);
        at = close + 1;
    }
    let mut scopes: Vec<Scope> = Vec::new();
    // In the rules of a macro, `file!()` means the file that calls it.
    let mut rules_end = 0;
    while at < scanner.tokens.len() {
        while scopes.pop_if(|scope| scope.close < at).is_some() {}
        let (text, outer) = (scanner.text(at), scopes.last());
        let inline = || outer.map(|scope| scope.inline.clone()).unwrap_or_default();
        let macro_name = || outer.and_then(|scope| scope.macro_name.clone());
        let mut scope = None;
        if text == "macro_rules" && scanner.opens(at + 3) {
            rules_end = rules_end.max(scanner.partners[at + 3]);
        } else if text == "file" && at >= rules_end {
            found.file_calls.extend(scanner.file_call(at));
        }
        if text == "mod" && scanner.is_name(at + 1) {
            let name = scanner.text(at + 1).trim_start_matches("r#").to_owned();
            let first = scanner.visibility_start(at);
            let paths = scanner.path_attributes(first);
            // The last declaration in `frs!` needs no semicolon.
            let ends_frs = outer.is_some_and(|scope| {
                scope.close == at + 2 && scope.macro_name.as_deref() == Some("frs")
            });
            match if ends_frs { ";" } else { scanner.text(at + 2) } {
                ";" => found.declarations.push(Declaration {
                    name,
                    start: scanner.tokens[first].start,
                    tail: scanner.tokens[at + 1].start..scanner.tokens[at + 2].end,
                    paths,
                    inline: inline(),
                    macro_name: macro_name(),
                }),
                "{" => scope = Some((inline().inside(&name, &paths), macro_name())),
                _ => {}
            }
        } else if scanner.is_name(at) && scanner.text(at + 1) == "!" && scanner.opens(at + 2) {
            if QUOTING_MACROS.contains(&text) {
                at = scanner.partners[at + 2] + 1;
                continue;
            }
            scanner.note_call(at, &mut found);
            scope = Some((inline(), Some(text.to_owned())));
        }
        if let Some((inline, macro_name)) = scope.filter(|_| scopes.len() < DEEPEST_SCOPE) {
            scopes.push(Scope {
                close: scanner.partners[at + 2],
                inline,
                macro_name,
            });
        }
        at += 1;
    }
    found
}

/// The paths that `code` gives to `include_str!` and `include_bytes!`.
#[must_use]
pub fn included_data(code: &str) -> Vec<String> {
    let paths = references(code).included_data.into_iter();
    paths.map(|path| path.value).collect()
}

impl InlineFolder {
    fn inside(mut self, name: &str, paths: &[PathAttribute]) -> Self {
        let path = paths.iter().find(|path| path.condition.is_none());
        self.starts_beside_file |= path.is_some() && self.path.as_os_str().is_empty();
        self.path
            .push(path.map_or(name, |path| &path.literal.value));
        self
    }
}

impl<'s> Scanner<'s> {
    fn new(code: &'s str) -> Self {
        let tokens: Vec<Token> = RustTokens::new(code, 0..code.len()).significant().collect();
        let mut partners: Vec<usize> = (0..tokens.len()).collect();
        let mut open = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            match &code[token.range()] {
                "(" | "[" | "{" => open.push(index),
                ")" | "]" | "}" => partners.swap(index, open.pop().unwrap_or(index)),
                _ => {}
            }
        }
        Self {
            code,
            tokens,
            partners,
        }
    }

    /// The text of a token, or nothing past either end.
    fn text(&self, at: usize) -> &'s str {
        let token = self.tokens.get(at);
        token.map_or("", |token| &self.code[token.range()])
    }

    fn reads(&self, at: usize, texts: &[&str]) -> bool {
        (at..).zip(texts).all(|(at, text)| self.text(at) == *text)
    }

    fn is_name(&self, at: usize) -> bool {
        let token = self.tokens.get(at);
        token.is_some_and(|token| token.kind == TokenKind::RustIdentifier)
    }

    fn opens(&self, at: usize) -> bool {
        matches!(self.text(at), "(" | "[" | "{")
    }

    fn literal(&self, at: usize) -> Option<PathLiteral> {
        let value = string_value(self.text(at))?;
        let range = self.tokens[at].range();
        Some(PathLiteral { range, value })
    }

    /// The token before the one at `at`, or before the brackets that end there.
    fn before_group(&self, at: usize, close: &str) -> Option<usize> {
        let last = at.checked_sub(1).filter(|&last| self.text(last) == close)?;
        self.partners[last].checked_sub(1)
    }

    fn visibility_start(&self, keyword: usize) -> usize {
        let before = self.before_group(keyword, ")").or(keyword.checked_sub(1));
        let visibility = before.filter(|&at| self.text(at) == "pub");
        visibility.unwrap_or(keyword)
    }

    /// The paths in the attributes that end before the token at `at`.
    fn path_attributes(&self, mut at: usize) -> Vec<PathAttribute> {
        let mut paths = Vec::new();
        while let Some(hash) = self
            .before_group(at, "]")
            .filter(|&at| self.text(at) == "#")
        {
            for word in (hash + 2..at).rev() {
                if let Some(literal) = self.literal(word + 2)
                    && self.reads(word, &["path", "="])
                {
                    let condition = self.predicate(hash + 2);
                    paths.push(PathAttribute { literal, condition });
                }
            }
            at = hash;
        }
        paths.reverse();
        paths
    }

    /// The predicate on one line, if a `cfg_attr` starts at `at`.
    fn predicate(&self, at: usize) -> Option<String> {
        self.reads(at, &["cfg_attr", "("]).then(|| {
            let mut end = at + 2;
            while !matches!(self.text(end), "," | ")" | "") {
                end = self.partners[end].max(end) + 1;
            }
            (at + 2..end).map(|at| self.text(at)).collect()
        })
    }

    /// The call of std's `file!`, if its name is at `at`.
    fn file_call(&self, at: usize) -> Option<Range<usize>> {
        if self.text(at + 1) != "!" || !self.opens(at + 2) || self.partners[at + 2] != at + 3 {
            return None;
        }
        let before = |count: usize| self.text(at.wrapping_sub(count));
        let path_len = match [before(3), before(2), before(1)] {
            ["::", "std" | "core", "::"] => 3,
            [_, "std" | "core", "::"] => 2,
            [_, _, "::"] => return None,
            _ => 0,
        };
        Some(self.tokens[at - path_len].start..self.tokens[at + 3].end)
    }

    /// Notes the call of the macro whose name is at `at`, if it names a file.
    fn note_call(&self, at: usize, found: &mut References) {
        let first = at + 3;
        let start_of_concat = || {
            let after_path = (first..first + 4).find(|&at| self.reads(at, &["concat", "!"]))?;
            self.literal(after_path + 3)
        };
        let path = || {
            let whole = self.literal(first).map(|literal| (literal, true));
            whole.or_else(|| Some((start_of_concat()?, false)))
        };
        match self.text(at) {
            "include" => found.included_code.extend(path()),
            "include_str" | "include_bytes" => found.included_data.extend(path().map(|p| p.0)),
            "frs" if self.text(first) == "crate" => {
                found.crate_call = Some(self.tokens[first].start);
            }
            _ => {}
        }
    }
}

/// Where `//!` and `/*!` have their `!`, in the comments that `code` starts with.
pub(crate) fn inner_doc_marks(code: &str, attributes: &[Range<usize>]) -> Vec<usize> {
    let attributes_end = attributes.last().map_or(0, |last| last.end);
    let is_at_top = |token: &Token| {
        use TokenKind::{RustComment, RustDocComment, RustShebang, RustWhitespace};
        let kind = token.kind;
        token.end <= attributes_end
            || matches!(
                kind,
                RustWhitespace | RustComment | RustDocComment | RustShebang
            )
    };
    RustTokens::new(code, 0..code.len())
        .take_while(is_at_top)
        .filter(|token| token.kind == TokenKind::RustDocComment)
        .map(|token| token.start + 2)
        .filter(|&mark| code.as_bytes()[mark] == b'!')
        .collect()
}
