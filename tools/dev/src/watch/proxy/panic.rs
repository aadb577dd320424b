//! A handler's panic, from the program's standard error.

use std::fmt::Write;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use fusion_files::{Format, Source};
use tokio::time::sleep;

use crate::watch::status::Run;

pub(super) const TITLE: &str = "The program panicked";
const MARK: &str = " panicked at ";
/// The message is written before the connection ends, but comes by another way.
const PAUSE: Duration = Duration::from_millis(20);
const MOST_PAUSES: usize = 10;
const LINES_AROUND: usize = 2;

/// The panics since some moment.
pub(super) struct Panics {
    run: Arc<Run>,
    position: usize,
}

impl Panics {
    pub fn from_now(run: &Arc<Run>) -> Self {
        Self {
            run: Arc::clone(run),
            position: run.log.position(),
        }
    }

    /// The first one, with the source around its line. Waits longer for one that `is_likely`.
    pub async fn report(&self, is_likely: bool) -> Option<String> {
        for _ in 0..if is_likely { MOST_PAUSES } else { 1 } {
            sleep(PAUSE).await;
            let text = self.run.log.since(self.position);
            if let Some(mark) = text.find(MARK) {
                let message = &text[text[..mark].rfind('\n').map_or(0, |end| end + 1)..];
                let excerpt = excerpt(&self.run.root, &text[mark + MARK.len()..]);
                return Some(excerpt.unwrap_or_default() + message);
            }
        }
        None
    }
}

/// The lines around the `file:line:column:` that `text` starts with.
fn excerpt(root: &Path, text: &str) -> Option<String> {
    let mut fields = text.lines().next()?.trim_end_matches(':').rsplitn(3, ':');
    let (line, name): (usize, _) = (fields.nth(1)?.parse().ok()?, fields.next()?);
    let source = Source::read(&root.join(name), Format::Code).ok()?;
    let mut excerpt = format!("{name}:{line}\n");
    for (number, text) in (1_usize..).zip(source.text_with_bom().lines()) {
        if number.abs_diff(line) <= LINES_AROUND {
            let arrow = if number == line { '>' } else { ' ' };
            _ = writeln!(excerpt, "{arrow} {number:4} | {text}");
        }
    }
    Some(excerpt + "\n")
}
