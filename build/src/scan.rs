//! The modules in Rust code, and the places that name other files. This reads tokens, so it sees
//! into macro calls and takes half-typed code.

use std::ops::Range;
use std::path::PathBuf;

use fusion_lexer::{RustWords, TokenKind, unraw};
use fusion_parser::literal::string_value;

/// Macros whose bodies are not code of this crate.
const QUOTING_MACROS: [&str; 4] = ["quote", "quote_spanned", "parse_quote", "stringify"];

/// A string literal that holds a path.
pub struct PathLiteral {
    pub range: Range<usize>,
    pub value: String,
}

/// `#[path = "…"]`, alone or in a `cfg_attr`.
pub struct PathAttribute {
    pub literal: PathLiteral,
    /// The predicate of the `cfg_attr`.
    pub condition: Option<String>,
}

/// `mod name;`.
pub struct Declaration {
    /// Without any `r#`.
    pub name: String,
    /// Its path from the file's own module, as it is written.
    pub names: Vec<String>,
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
pub struct InlineFolder {
    /// Empty outside any inline module.
    pub path: PathBuf,
    /// Whether the outermost has a `#[path]`, which counts from the file's own folder.
    pub starts_beside_file: bool,
    /// Their names, as they are written.
    names: Vec<String>,
}

impl Declaration {
    /// Whether it has a `#[path]` under every `cfg`.
    pub fn always_has_path(&self) -> bool {
        self.paths.iter().any(|path| path.condition.is_none())
    }

    /// Whether it is in a call of `frs!`.
    pub fn is_frs(&self) -> bool {
        self.macro_name.as_deref() == Some("frs")
    }
}

#[derive(Default)]
pub struct References {
    pub declarations: Vec<Declaration>,
    /// The name and the braces of each `mod name { … }`, outer ones first.
    pub inline_modules: Vec<(String, Range<usize>)>,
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
    /// Where the `//!` and `/*!` among those have their `!`.
    pub inner_doc_marks: Vec<usize>,
}

/// An open bracket that changes what a `mod` in it means.
struct Scope {
    close: usize,
    inline: InlineFolder,
    macro_name: Option<String>,
}

/// Scopes hold copies, so an input of nothing but open modules would take quadratic time.
const DEEPEST_SCOPE: usize = 256;

/// Those of `code`, which is plain Rust.
#[must_use]
pub fn references(code: &str) -> References {
    References::among(&RustWords::of(code))
}

impl References {
    #[must_use]
    pub fn among(words: &RustWords) -> Self {
        let mut found = Self::default();
        let (mut at, first_item) = (0, words.after_inner_attributes(0));
        while at < first_item {
            if words.word(at) == "#" {
                let end = words.after(at + 2);
                found.inner_attributes.push(words.span(at..end));
                at = end;
            } else {
                found.inner_doc_marks.push(words.range(at).start + 2);
                at += 1;
            }
        }
        let mut scopes: Vec<Scope> = Vec::new();
        // In the rules of a macro, `file!()` means the file that calls it.
        let mut rules_end = 0;
        while at < words.end() {
            while scopes.pop_if(|scope| scope.close < at).is_some() {}
            let (text, outer) = (words.word(at), scopes.last());
            let inline = || outer.map(|scope| scope.inline.clone()).unwrap_or_default();
            let macro_name = || outer.and_then(|scope| scope.macro_name.clone());
            let mut scope = None;
            if text == "macro_rules" && words.opens(at + 3) {
                rules_end = rules_end.max(words.partner(at + 3));
            } else if text == "file" && at >= rules_end {
                found.file_calls.extend(file_call(words, at));
            }
            if text == "mod" && words.is_name(at + 1) {
                let written = words.word(at + 1);
                let name = unraw(written).to_owned();
                let first = visibility_start(words, at);
                let paths = path_attributes(words, first);
                // The last declaration in `frs!` needs no semicolon.
                let ends_frs = outer.is_some_and(|scope| {
                    scope.close == at + 2 && scope.macro_name.as_deref() == Some("frs")
                });
                match if ends_frs { ";" } else { words.word(at + 2) } {
                    ";" => found.declarations.push(Declaration {
                        name,
                        names: [inline().names, vec![written.to_owned()]].concat(),
                        start: words.range(first).start,
                        tail: words.span(at + 1..at + 3),
                        paths,
                        inline: inline(),
                        macro_name: macro_name(),
                    }),
                    "{" => {
                        scope = Some((inline().inside(written, &paths), macro_name()));
                        let braces = words.span(at + 2..words.after(at + 2));
                        found.inline_modules.push((name, braces));
                    }
                    _ => {}
                }
            } else if words.word(at + 1) == "!" && words.is_name(at) && words.opens(at + 2) {
                if QUOTING_MACROS.contains(&text) {
                    at = words.after(at + 2);
                    continue;
                }
                found.note_call(words, at);
                scope = Some((inline(), Some(text.to_owned())));
            }
            if let Some((inline, macro_name)) = scope.filter(|_| scopes.len() < DEEPEST_SCOPE) {
                scopes.push(Scope {
                    close: words.partner(at + 2),
                    inline,
                    macro_name,
                });
            }
            at += 1;
        }
        found
    }

    /// Notes the call of the macro whose name is at `at`, if it names a file.
    fn note_call(&mut self, words: &RustWords, at: usize) {
        let first = at + 3;
        let start_of_concat = || {
            let after_path = (first..first + 4).find(|&at| words.reads(at, &["concat", "!"]))?;
            literal(words, after_path + 3)
        };
        let path = || {
            let whole = literal(words, first).map(|literal| (literal, true));
            whole.or_else(|| Some((start_of_concat()?, false)))
        };
        match words.word(at) {
            "include" => self.included_code.extend(path()),
            "include_str" | "include_bytes" => self.included_data.extend(path().map(|p| p.0)),
            "frs" if words.word(first) == "crate" => {
                self.crate_call = Some(words.range(first).start);
            }
            _ => {}
        }
    }
}

impl InlineFolder {
    fn inside(mut self, name: &str, paths: &[PathAttribute]) -> Self {
        let path = paths.iter().find(|path| path.condition.is_none());
        self.starts_beside_file |= path.is_some() && self.path.as_os_str().is_empty();
        self.path
            .push(path.map_or(unraw(name), |path| &path.literal.value));
        self.names.push(name.to_owned());
        self
    }
}

fn literal(words: &RustWords, at: usize) -> Option<PathLiteral> {
    let (range, value) = (words.range(at), string_value(words.word(at))?);
    Some(PathLiteral { range, value })
}

/// The token before the brackets that `close` ends, just before the token at `at`.
fn before_group(words: &RustWords, at: usize, close: &str) -> Option<usize> {
    let open = (words.before(at, 1) == close).then(|| words.partner(at - 1))?;
    open.checked_sub(1).filter(|_| open < at)
}

fn visibility_start(words: &RustWords, keyword: usize) -> usize {
    let before = before_group(words, keyword, ")").or(keyword.checked_sub(1));
    let visibility = before.filter(|&at| words.word(at) == "pub");
    visibility.unwrap_or(keyword)
}

/// The paths in the attributes that end before the token at `at`.
fn path_attributes(words: &RustWords, mut at: usize) -> Vec<PathAttribute> {
    let mut paths = Vec::new();
    loop {
        while words.is(at.wrapping_sub(1), TokenKind::RustDocComment) {
            at -= 1;
        }
        let Some(hash) = before_group(words, at, "]").filter(|&at| words.word(at) == "#") else {
            paths.reverse();
            return paths;
        };
        for word in (hash + 2..at).rev() {
            if words.reads(word, &["path", "="])
                && let Some(literal) = literal(words, word + 2)
            {
                let condition = predicate(words, hash + 2);
                paths.push(PathAttribute { literal, condition });
            }
        }
        at = hash;
    }
}

/// The predicate on one line, if a `cfg_attr` starts at `at`.
fn predicate(words: &RustWords, at: usize) -> Option<String> {
    words.reads(at, &["cfg_attr", "("]).then(|| {
        let mut end = at + 2;
        while !matches!(words.word(end), "," | ")" | "") {
            end = words.after(end);
        }
        (at + 2..end).map(|at| words.word(at)).collect()
    })
}

/// The call of std's `file!`, if its name is at `at`.
fn file_call(words: &RustWords, at: usize) -> Option<Range<usize>> {
    if words.word(at + 1) != "!" || !words.opens(at + 2) || words.partner(at + 2) != at + 3 {
        return None;
    }
    let path_len = match [3, 2, 1].map(|back| words.before(at, back)) {
        ["::", "std" | "core", "::"] => 3,
        [_, "std" | "core", "::"] => 2,
        [_, _, "::"] => return None,
        _ => 0,
    };
    Some(words.span(at - path_len..at + 4))
}
