//! Warnings about holes that are Rust, but were written as another template language's.

use super::words::{Word, words};
use super::{FOREIGN_SYNTAX, Linter, spelling};
use crate::Diagnostic;
use crate::diagnostic::{Excuse, Sort};
use crate::tree::{Hole, Node};

impl Linter<'_> {
    /// Checks a hole in content. These could compile, so they are no errors.
    pub(super) fn content_hole(&mut self, hole: &Hole) {
        let code = hole.code.span.of(self.source);
        self.filter(hole);
        if !code.starts_with('{') && !code.contains(';') && !code.contains("&&") {
            return;
        }
        let words = words(self.source, &hole.code);
        let texts: Vec<&str> = words.iter().map(|word| word.text).collect();
        let warning = |message: String| Diagnostic::warning(FOREIGN_SYNTAX, hole.span, message);
        let statements = words
            .iter()
            .filter(|it| it.text == ";" && it.depth == 0)
            .count();
        let warning = match texts[..] {
            ["let", name, .., ";"] if statements == 1 && !name.starts_with('_') => warning(
                "this `let` ends with its hole, so nothing after it sees the name".to_owned(),
            )
            .with_help(format!("write {}", spelling::LET))
            .with_fix(hole.span, format!("@{}", code.trim_ascii())),
            ["{", "{", .., "}", "}"] if code.starts_with("{{") && hole.code.nested.is_empty() => {
                warning("three braces do not turn escaping off".to_owned()).with_help(format!(
                    "for markup that you trust, write {}",
                    spelling::RAW
                ))
            }
            _ => {
                return self
                    .warnings
                    .extend(dropped_markup(&words).or_else(|| self.short_circuit(hole, &words)));
            }
        };
        self.warnings.push(warning);
    }

    /// Checks for `{{ text|safe }}`.
    pub(super) fn filter(&mut self, hole: &Hole) {
        if !hole.code.span.of(self.source).contains('|') {
            return;
        }
        let words = words(self.source, &hole.code);
        let depth = usize::from(words.first().is_some_and(|word| word.text == "{"));
        let Some(bar) = words.iter().position(|word| word.text == "|") else {
            return;
        };
        let is_operator = words[bar].depth == depth
            && words[..bar].last().is_some_and(Word::ends_operand)
            && !matches!(words[depth].text, "let" | "match" | "if");
        let filter = words[bar..].windows(2).find_map(|pair| {
            let ours = method_for(pair[1].text)?;
            (is_operator && pair[0].text == "|" && pair[0].depth == depth)
                .then_some((pair[1].text, ours))
        });
        // In single braces, `style | title` may well join two sets of flags.
        let is_filter = |(name, _): &(&str, _)| {
            depth == 1
                || matches!(
                    *name,
                    "safe" | "escape" | "upper" | "lower" | "length" | "urlencode"
                )
        };
        if let Some((filter, ours)) = filter.filter(is_filter) {
            let message =
                format!("Fusion has no filters, so `| {filter}` is Rust's `|`: write {ours}");
            let mut warning = Diagnostic::warning(FOREIGN_SYNTAX, hole.span, message);
            warning.excuse = (depth == 1).then(|| Excuse::Variable(filter.to_owned()).into());
            self.warnings.push(warning);
        }
    }

    /// For `{ready && row(item)}`, where the file shows that the right side is no `bool`.
    fn short_circuit(&self, hole: &Hole, words: &[Word]) -> Option<Diagnostic> {
        let operator = words
            .iter()
            .rposition(|word| word.depth == 0 && word.text == "&&")?;
        let mut right = words[operator + 1..].iter().filter(|word| word.depth == 0);
        let name = right.next().filter(|word| word.is_atom())?.text;
        if operator == 0 || !right.all(|word| matches!(word.text, "(" | ")")) {
            return None;
        }
        let message = format!("`&&` takes only `bool`s: write {}", spelling::IF);
        let mut warning = Diagnostic::warning(FOREIGN_SYNTAX, hole.span, message);
        warning.excuse = Some(Excuse::MayNotBe(name.to_owned(), Sort::Content).into());
        Some(warning)
    }

    /// Checks for `</{name}>`, where `hole` comes after `before`.
    pub(super) fn hole_as_tag_name(&mut self, before: &[Node], hole: &Hole) {
        if matches!(before.last(), Some(Node::Text(text)) if text.of(self.source).ends_with("</"))
            && self.source[hole.span.end()..].starts_with('>')
        {
            let message =
                "a hole cannot name a tag, so these tags are text, and will show on the page";
            let help = "write `<fusion::Tag this={name}>…</fusion::Tag>`; for text, write `&lt;`";
            self.warnings
                .push(Diagnostic::warning(FOREIGN_SYNTAX, hole.span, message).with_help(help));
        }
    }
}

/// For the `;` in `{for item in items { <li/>; }}`.
fn dropped_markup(words: &[Word]) -> Option<Diagnostic> {
    let starts_statement = |at: usize| at == 0 || matches!(words[at - 1].text, "{" | ";" | "}");
    let at = (0..words.len().saturating_sub(1))
        .find(|&at| words[at].is_markup() && words[at + 1].text == ";" && starts_statement(at))?;
    let message = "this `;` throws away the markup before it, so nothing shows";
    let help =
        "take it out; for a condition or a loop, write `@if` or `@for`, with no braces around it";
    Some(Diagnostic::warning(FOREIGN_SYNTAX, words[at + 1].span, message).with_help(help))
}

/// What to write for one of the filters of Jinja, tera, askama and Liquid.
fn method_for(filter: &str) -> Option<&'static str> {
    Some(match filter {
        "safe" | "raw" => spelling::RAW,
        "escape" | "e" => "`{text}`, since a hole is always escaped",
        "upper" | "uppercase" | "upcase" => "`{text.to_uppercase()}`",
        "lower" | "lowercase" | "downcase" => "`{text.to_lowercase()}`",
        "length" | "size" => "`{items.len()}`",
        "default" => "`{option.unwrap_or(other)}`",
        "join" => "`{fusion::join(items, \", \")}`",
        "urlencode" | "urlencode_strict" => {
            "a template string in the attribute: `href=@\"/find?q=${q}\"`"
        }
        "json" | "tojson" | "json_encode" => "`${value}` in a script",
        "capitalize" | "date" | "filesizeformat" | "fmt" | "format" | "linebreaks"
        | "linebreaksbr" | "markdown" | "pluralize" | "replace" | "round" | "slugify"
        | "striptags" | "title" | "trim" | "truncate" | "wordcount" => {
            "a call of a method or a function, as in `{text.trim()}`"
        }
        _ => return None,
    })
}
