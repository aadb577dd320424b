//! Where each hole stands in the query of a template string.

use fusion_syntax::Interpolation;

/// Whether the hole at `at` of `url` stands for whole parameters, as in `/find?${pairs}`.
pub(crate) fn is_whole_parameter(url: &Interpolation, at: usize) -> bool {
    let (before, after) = (&url.text[..at], &url.text[at + 1..]);
    before.ends_with(['?', '&'])
        && is_in_query(url, at)
        && (after.is_empty() || after.starts_with(['&', '#']))
}

/// Whether the hole at `at` of `url` is all of a parameter's value, as in `/find?q=${text}`.
pub(crate) fn is_whole_value(url: &Interpolation, at: usize) -> bool {
    let (before, after) = (&url.text[..at], &url.text[at + 1..]);
    before.ends_with('=')
        && is_in_query(url, at)
        && (after.is_empty() || after.starts_with(['&', '#']))
}

/// A hole at the start may have the `?`. Text with a space is no URL.
fn is_in_query(url: &Interpolation, at: usize) -> bool {
    let before = &url.text[..at];
    (before.contains('?') || url.holes[0].0 == 0 && before.contains('&'))
        && !before.contains(['#', ' ', '\n'])
}
