//! Warnings about holes that are Rust, but were written as another template language's.

use super::words::words;
use super::{FOREIGN_SYNTAX, Linter, spelling};
use crate::Diagnostic;
use crate::diagnostic::excerpt;
use crate::tree::Hole;

impl Linter<'_> {
    /// Checks a hole in content. These could compile, so they are no errors.
    pub(super) fn content_hole(&mut self, hole: &Hole) {
        let code = hole.code.span.of(self.source);
        if !code.starts_with('{') && !code.ends_with(';') && !code.ends_with("; ") {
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
            ["{", first, ..] if !matches!(first, "|" | "move" | "let" | "match" | "if") => {
                let filter = words.windows(2).find_map(|pair| {
                    let ours = method_for(pair[1].text)?;
                    (pair[0].text == "|" && pair[0].depth == 1).then_some((pair[1].text, ours))
                });
                let Some((filter, ours)) = filter else { return };
                warning(format!(
                    "Fusion has no filters, so `| {}` is Rust's `|`",
                    excerpt(filter)
                ))
                .with_help(format!("write {ours}"))
            }
            _ => return,
        };
        self.warnings.push(warning);
    }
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
