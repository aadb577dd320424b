//! The playground's text again, invisible but for a mark under each mistake and its message.

use fusion::{Builder, Html, html};
use fusion_codegen::Diagnostic;

/// The layer that lies under the text area. `found` has the errors first, and those are kept where
/// two marks would overlap.
pub(super) fn marked(source: &str, found: &[Diagnostic]) -> Html {
    let (mut out, mut start) = (Builder::new(), 0);
    for line in source.split('\n') {
        if found.iter().all(|found| found.span.start() < start) {
            break;
        }
        mark_line(&mut out, line, start, found);
        out.literal("\n");
        start += line.len() + 1;
    }
    out.finish()
}

/// `line` starts at the offset `start`.
fn mark_line(out: &mut Builder, line: &str, start: usize, found: &[Diagnostic]) {
    let end = start + line.len();
    let mut marks: Vec<(std::ops::Range<usize>, &Diagnostic)> = Vec::new();
    // A long span is marked on its first line, which has the message.
    let mut here = found
        .iter()
        .filter(|found| (start..=end).contains(&found.span.start()));
    for found in here.clone() {
        let from = line.floor_char_boundary(found.span.start() - start);
        let to = line.ceil_char_boundary((found.span.end() - start).max(from + 1));
        if marks
            .iter()
            .all(|(other, _)| other.start != from && (other.end <= from || to <= other.start))
        {
            marks.push((from..to, found));
        }
    }
    marks.sort_by_key(|(range, _)| range.start);
    let mut written = 0;
    for (range, found) in marks {
        out.text(&line[written..range.start]);
        written = range.end;
        out.text(html! { <mark class:warning={!found.is_error()}>{line[range]}</mark> });
    }
    out.text(&line[written..]);
    if let Some(first) = here.next() {
        let message = first.message.replace('\n', " ");
        out.text(html! { <em class:warning={!first.is_error()}>{message}</em> });
    }
}
