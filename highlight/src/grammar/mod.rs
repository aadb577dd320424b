//! Other languages, through syntect and the Sublime Text grammars that bat collects.

mod scopes;

use std::ops::Range;
use std::sync::{Arc, LazyLock, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use two_face::re_exports::syntect::parsing::{ParseState, SyntaxSet};

use self::scopes::Scopes;
use crate::role::Role;

/// A grammar's time grows faster than the length of a line, so a longer one is left plain.
const LONGEST_LINE: usize = 4096;
/// A source has this long, and more for each byte: many times what real code needs in a debug build.
const TIME_TO_START: Duration = Duration::from_secs(5);
const MICROSECONDS_A_BYTE: u64 = 100;

static GRAMMARS: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

/// The role and the end of each run.
type Runs = Vec<(Role, usize)>;

/// An index into [`GRAMMARS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grammar(usize);

impl Grammar {
    /// By a name or an extension, in lower case.
    pub(crate) fn find(name: &str) -> Option<Self> {
        let token = match name {
            "shell" | "shellscript" | "ksh" => "sh",
            "jsonc" | "json5" | "jsonl" | "ndjson" | "webmanifest" => "json",
            "docker" | "dockerfile" | "containerfile" => "Dockerfile (with bash)",
            "postgres" | "postgresql" | "psql" | "mysql" | "sqlite" => "sql",
            "golang" => "go",
            "python3" => "py",
            // The grammar of TSX reads JSX too, and tells components from elements.
            "jsx" => "tsx",
            "h" => "cpp",
            "csharp" => "cs",
            "objc" => "Objective-C",
            "pwsh" => "ps1",
            "atom" | "plist" | "xsl" => "xml",
            "mdx" => "md",
            other => other,
        };
        let found = GRAMMARS.find_syntax_by_token(token)?;
        let mut grammars = GRAMMARS.syntaxes().iter();
        grammars.position(|it| std::ptr::eq(it, found)).map(Self)
    }

    pub(crate) fn paint(self, source: &str, write: &mut dyn FnMut(Role, Range<usize>)) {
        let limit =
            TIME_TO_START + Duration::from_micros(MICROSECONDS_A_BYTE * source.len() as u64);
        let mut start = 0;
        for (role, end) in self.runs_within(source, limit) {
            write(role, start..end);
            start = end;
        }
        if start < source.len() {
            write(Role::Plain, start..source.len());
        }
    }

    /// The runs of the lines that are done when time is up.
    ///
    /// syntect cannot be interrupted in a line, and its regexes backtrack. So it runs on a thread,
    /// which is left to end with its current line if it is late.
    fn runs_within(self, source: &str, limit: Duration) -> Runs {
        let runs = Arc::new(Mutex::new(Some(Runs::new())));
        let (running, finished) = mpsc::channel::<()>();
        let (shared, source) = (Arc::clone(&runs), source.to_owned());
        _ = thread::Builder::new().spawn(move || {
            self.parse(&source, &shared);
            drop(running);
        });
        _ = finished.recv_timeout(limit);
        let mut runs = runs.lock().unwrap_or_else(PoisonError::into_inner);
        runs.take().unwrap_or_default()
    }

    /// Adds the runs of each line, until `runs` is taken away or the grammar fails.
    fn parse(self, source: &str, runs: &Mutex<Option<Runs>>) -> Option<()> {
        let mut state = ParseState::new(&GRAMMARS.syntaxes()[self.0]);
        let mut scopes = Scopes::default();
        // This grammar colours nothing before a `FROM`, which an excerpt lacks.
        if Self::find("dockerfile") == Some(self) {
            for (_, operation) in &state.parse_line("FROM a\n", &GRAMMARS).ok()? {
                scopes.apply(operation)?;
            }
        }
        let mut line_end = 0;
        for line in source.split_inclusive('\n') {
            let text = line.trim_start_matches('\u{feff}');
            line_end += line.len();
            let text_start = line_end - text.len();
            // The grammars expect each line to end in LF.
            let text = text.trim_end_matches(['\r', '\n']);
            let operations = match text.len() {
                ..=LONGEST_LINE => Some(state.parse_line(&format!("{text}\n"), &GRAMMARS).ok()?),
                _ => None,
            };
            let mut runs = runs.lock().ok()?;
            let runs = runs.as_mut()?;
            extend(runs, Role::Plain, text_start);
            let mut start = 0;
            for (offset, operation) in operations.iter().flatten() {
                let end = (*offset).clamp(start, text.len());
                extend(runs, scopes.role(text.get(start..end)?), text_start + end);
                scopes.apply(operation)?;
                start = end;
            }
            if operations.is_some() {
                extend(runs, scopes.role(&text[start..]), text_start + text.len());
            }
            extend(runs, Role::Plain, line_end);
        }
        Some(())
    }
}

/// Gives `role` to the text between the last run and `end`.
fn extend(runs: &mut Runs, role: Role, end: usize) {
    match runs.last_mut() {
        Some((last_role, last_end)) if *last_role == role || *last_end == end => *last_end = end,
        _ if end == 0 => {}
        _ => runs.push((role, end)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_late_grammar_is_not_waited_for() {
        let source = "const a = <b>{c}</b>;\n".repeat(100_000);
        let grammar = Grammar::find("tsx").unwrap();
        let runs = grammar.runs_within(&source, Duration::from_millis(1));
        assert!(runs.last().is_none_or(|&(_, end)| end < source.len()));
    }

    #[test]
    fn every_grammar_covers_its_source() {
        let source = "\u{feff}# é \"a\\n\" <b>\r\n";
        for index in 0..GRAMMARS.syntaxes().len() {
            let runs = Grammar(index).runs_within(source, Duration::from_secs(60));
            let name = &GRAMMARS.syntaxes()[index].name;
            assert_eq!(runs.last().unwrap().1, source.len(), "{name}");
            assert!(runs.is_sorted_by(|a, b| a.1 < b.1), "{name}");
        }
    }
}
