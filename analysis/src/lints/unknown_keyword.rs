//! Another language's keyword.
//!
//! The parser finds those before a body, since they are errors where the body is no Rust.

use fusion_syntax::keywords::{UNKNOWN_KEYWORD, unknown, words_of};
use fusion_syntax::{Diagnostic, Span};

use super::Lint;

pub(super) const LINT: Lint = Lint {
    name: UNKNOWN_KEYWORD,
    explanation: "A word after `@` that is no keyword is text, and shows on the page.",
    warns: &["@if a {} @elif b { <i/> }", "@if a { x } @endif"],
    asks: &[],
    quiet: &["<p>Thanks @elif for {thing}</p>"],
};

/// For one of Blade's, which need no braces: `@foreach ($a as $b)`, `@endif`.
pub(super) fn directive(source: &str, line: Span) -> Option<Diagnostic> {
    line.of(source).match_indices('@').find_map(|(at, _)| {
        let at = line.start() + at;
        source[at + 1..]
            .chars()
            .next()
            .filter(char::is_ascii_lowercase)?;
        let span = words_of(source, Span::new(at, line.end())).next()?;
        let (word, after) = (span.of(source), &source[span.end()..line.end()]);
        let is_directive = match word {
            "endif" | "endfor" | "endforeach" | "endforelse" | "endunless" | "endwhile"
            | "endswitch" | "endsection" => !after.starts_with('.'),
            "foreach" | "forelse" | "elseif" => after.trim_ascii_start().starts_with('('),
            "unless" | "switch" | "isset" | "include" | "extends" | "section" | "yield" => {
                after.starts_with('(') || after.starts_with(" ($")
            }
            _ => false,
        };
        let is_alone = !source[..at].ends_with(char::is_alphanumeric);
        (is_directive && is_alone).then(|| unknown(Span::new(at, span.end()), word, "", true))?
    })
}
