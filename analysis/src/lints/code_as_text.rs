//! A string in a hole that stands for a whole script or style sheet.

use fusion_syntax::excerpt;
use fusion_syntax::tree::{Embedded, Hole};
use fusion_syntax::words::words;

use super::walk::Language;
use super::{Lint, Linter, Question};

pub(super) const LINT: Lint = Lint {
    name: "code_as_text",
    explanation: "A string in a script or a style sheet is escaped as a value, so it will not work as code.",
    warns: &[r#"<style>${include_str!("site.css")}</style>"#],
    asks: &["<style>${CSS}</style>", "<script>${code}</script>"],
    quiet: &["<style>p { color: ${tint} }</style>"],
};

/// Whether the whole of a style sheet is text, and not `Raw`.
const IS_SHEET_TEXT: Question = LINT.question("sheet_as_text");

/// The same for a script.
const IS_SCRIPT_TEXT: Question = LINT.question("script_as_text");

impl Linter<'_> {
    /// Checks the holes of a script or a sheet, and gives whether it has nothing else.
    pub(super) fn holes_as_code(&mut self, raw: &Embedded, language: Language) -> bool {
        let runs: Vec<&str> = raw.literal_runs().map(|run| run.of(self.source)).collect();
        let is_whole = runs.iter().all(|run| run.trim_ascii().is_empty());
        let mut depth = 0;
        for (hole, around) in raw.holes.iter().zip(runs.windows(2)) {
            depth += around[0].matches('{').count();
            depth = depth.saturating_sub(around[0].matches('}').count());
            if is_whole
                || language == Language::Css && depth == 0 && is_between_rules(around[0], around[1])
            {
                self.whole_hole(hole, language);
            }
        }
        is_whole
    }

    /// Checks a hole that stands for a whole script or sheet.
    fn whole_hole(&mut self, hole: &Hole, language: Language) {
        let span = hole.code.span.trim(self.source);
        let code = span.of(self.source);
        let (question, message) = match language {
            Language::Css => (
                IS_SHEET_TEXT,
                "a string here is escaped as one name, so this style sheet will not work",
            ),
            Language::JavaScript => (
                IS_SCRIPT_TEXT,
                "a string here is written as a JSON string, so this script will not run",
            ),
            Language::Json if code.contains("serde_json::to_string") => {
                let message = "this is JSON already, and will be written as one JSON string";
                let help = "put the value itself in the hole, with the `serde` feature of `fusion`";
                let is_text = code.trim_start_matches('&').starts_with("serde_json");
                return self
                    .warnings
                    .extend(is_text.then(|| LINT.warning(hole.span, message).with_help(help)));
            }
            Language::Json => return,
        };
        match &words(self.source, &hole.code)[..] {
            [word] if word.is_string() => {
                let help = format!(
                    "wrap code that you trust in `fusion::raw`: `${{fusion::raw({})}}`",
                    excerpt(code)
                );
                let warning = LINT.warning(hole.span, message).with_help(help);
                // Whether a string with values in it can be trusted is for its author to say.
                self.warnings.push(match code.starts_with(['f', '@', '`']) {
                    true => warning,
                    false => warning.with_fix(span, format!("fusion::raw({code})")),
                });
            }
            _ => self.ask(span, question),
        }
    }
}

/// Whether a hole at the top of a sheet has lines of its own, and so is no part of a selector.
fn is_between_rules(before: &str, after: &str) -> bool {
    let (before, next) = (before.trim_ascii_end(), after.trim_ascii_start());
    (before.is_empty() || before.ends_with(['}', ';']) || before.ends_with("*/"))
        && after[..after.len() - next.len()].contains('\n')
        && !next.starts_with(['{', ',', '>'])
}
