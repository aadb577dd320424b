//! Template strings in URL attributes. What the literal text proves need not be checked at run time.

use std::ops::Range;

use fusion_parser::{Interpolation, Piece};
use fusion_rules::UrlList;

use super::Generator;
use super::constants::escape;
use super::holes::{Operand, Reading};

impl Generator<'_> {
    pub(super) fn urls(&mut self, text: &Interpolation, list: UrlList) {
        let mut written = 0;
        for (url, is_descriptor) in split(&text.text, list) {
            if !text.holes_in(url.clone()).is_empty() {
                self.constant(&escape(&text.text[written..url.start]));
                written = url.end;
                self.url(text, url, list, is_descriptor);
            }
        }
        self.constant(&escape(&text.text[written..]));
    }

    fn url(&mut self, text: &Interpolation, url: Range<usize>, list: UrlList, is_descriptor: bool) {
        let holes = text.holes_in(url.clone());
        let (first_at, first_hole) = holes[0];
        let prefix = &text.text[url.start..first_at];
        let escaped_prefix = escape(prefix);
        self.constant(&escaped_prefix);
        self.statement(first_hole.span);
        self.out.code("let mut __url = __html.start_url(");
        self.url_list(list);
        self.out.code(&format!("{});", escaped_prefix.len()));

        // Only the run-time check knows which `data:` types run code.
        let is_data = prefix
            .to_ascii_lowercase()
            .replace(['\t', '\n', '\r'], "")
            .contains("data:");
        let is_known = list != UrlList::Refresh && !is_data;
        let mut place = if is_known && is_in_path(prefix) {
            "Path"
        } else {
            "Unknown"
        };
        let mut before = prefix;
        for piece in text.pieces(first_at..url.end) {
            match piece {
                Piece::Text(literal) => {
                    self.constant(&escape(literal));
                    before = literal;
                }
                Piece::Hole(hole) => {
                    // In `${w}w`, a comma must not start another URL.
                    if is_descriptor || is_known && before.contains(['?', '#']) {
                        place = "Query";
                    }
                    // A value could finish `%2` as an escaped dot.
                    let ends_in_escape =
                        place == "Path" && (before.ends_with('%') || before.ends_with("%2"));
                    self.call(hole.span, "url_part");
                    self.out.code("&mut __url, ");
                    self.runtime("__private::UrlPlace::");
                    self.out
                        .code(if ends_in_escape { "Unknown" } else { place });
                    self.out.code(", ");
                    self.last_argument(Operand::Hole(hole), Reading::Value);
                }
            }
        }
        self.call(first_hole.span, "end_url");
        self.out
            .code(&format!("__url, {});", parent_segments(&text.text[url])));
    }

    /// The list's kind, as an argument that others follow.
    pub(super) fn url_list(&mut self, list: UrlList) {
        self.runtime(match list {
            UrlList::Single => "__private::UrlList::Single, ",
            UrlList::Commas => "__private::UrlList::Commas, ",
            UrlList::Spaces => "__private::UrlList::Spaces, ",
            UrlList::Semicolons => "__private::UrlList::Semicolons, ",
            UrlList::Refresh => "__private::UrlList::Refresh, ",
        });
    }
}

/// The stretches of `text` between a list's separators, each with whether it is a descriptor.
fn split(text: &str, list: UrlList) -> Vec<(Range<usize>, bool)> {
    let mut parts = Vec::new();
    let (mut start, mut in_descriptors) = (0, false);
    for (at, byte) in text.bytes().enumerate() {
        let is_space = byte.is_ascii_whitespace();
        let separates = match list {
            UrlList::Single | UrlList::Refresh => false,
            UrlList::Spaces => is_space,
            UrlList::Semicolons => byte == b';' || (is_space && at == start),
            // A comma inside a URL is part of it.
            UrlList::Commas if byte == b',' => {
                in_descriptors
                    || at == start
                    || text
                        .as_bytes()
                        .get(at + 1)
                        .is_none_or(u8::is_ascii_whitespace)
            }
            UrlList::Commas => is_space,
        };
        if separates {
            parts.push((start..at, in_descriptors));
            in_descriptors = list == UrlList::Commas && is_space && (in_descriptors || at > start);
            start = at + 1;
        }
    }
    parts.push((start..text.len(), in_descriptors));
    parts
}

/// Whether whatever follows the literal start of a URL is sure to be in its path, or past it.
fn is_in_path(prefix: &str) -> bool {
    if !prefix
        .bytes()
        .all(|byte| byte.is_ascii_graphic() && byte != b'\\')
    {
        return false;
    }
    let authority = ["https://", "http://", "//"]
        .iter()
        .find_map(|start| prefix.strip_prefix(start));
    match authority.unwrap_or(prefix).split_once('/') {
        Some(("", rest)) => authority.is_none() && !rest.is_empty(),
        Some((first, _)) => authority.is_some() || !first.contains(':'),
        None => false,
    }
}

/// How many `..` segments the path of `url` has.
fn parent_segments(url: &str) -> usize {
    let path = url.split(['?', '#']).next().unwrap_or(url);
    let is_parent = |segment: &&str| {
        ["..", ".%2e", "%2e.", "%2e%2e"]
            .iter()
            .any(|dots| segment.eq_ignore_ascii_case(dots))
    };
    path.split(['/', '\\']).filter(is_parent).count()
}
