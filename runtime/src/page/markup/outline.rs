//! The landmarks of a document: its head, the tags in that, and the end of its body.

use std::ops::Range;

use fusion_rules::{Content, content_of, is_void};

use super::place::is_any_of;
use super::tokens::{Token, Tokens};

/// Where the tags for the head go in a document.
pub(in crate::page) struct HeadSpot {
    /// The content of its `head`, or else the empty place after its doctype and `html` tag.
    pub content: Range<usize>,
    pub has_tag: bool,
    /// Whether more markup could not change this.
    pub is_certain: bool,
}

pub(in crate::page) fn head_spot(document: &str) -> HeadSpot {
    let mut tokens = Tokens::new(document);
    let mut spot = HeadSpot {
        content: 0..0,
        has_tag: false,
        is_certain: false,
    };
    let is = str::eq_ignore_ascii_case;
    while let Some((range, token)) = tokens.next(false) {
        let text = &document[range.clone()];
        match token {
            Token::Text if text.trim_start_matches('\u{feff}').trim_ascii().is_empty() => {}
            Token::Comment { .. } if text.starts_with("<!--") || spot.has_tag => {}
            Token::Comment { .. } => spot.content = range.end..range.end,
            Token::Start { name, .. }
                if !spot.has_tag && (is(name, "html") || is(name, "head")) =>
            {
                spot.content = range.end..range.end;
                spot.has_tag = is(name, "head");
            }
            Token::End { name } | Token::Start { name, .. }
                if spot.has_tag && (is(name, "head") || is(name, "body")) =>
            {
                spot.content.end = range.start;
                spot.is_certain = true;
                break;
            }
            Token::Start { name, .. } if spot.has_tag => pass_content(&mut tokens, name),
            _ if spot.has_tag => {}
            _ => {
                spot.is_certain = true;
                break;
            }
        }
    }
    spot
}

/// Passes all up to the end of the element called `name`, whose start tag was the last token.
fn pass_content(tokens: &mut Tokens<'_>, name: &str) {
    if content_of(name) != Content::Markup {
        tokens.pass_text_of(name);
        return;
    }
    let mut depth = usize::from(!is_void(name));
    while depth > 0 {
        match tokens.next(false).map(|(_, token)| token) {
            Some(Token::Start { name: inner, .. }) if inner.eq_ignore_ascii_case(name) => {
                depth += 1
            }
            Some(Token::Start { name, .. }) if content_of(name) != Content::Markup => {
                tokens.pass_text_of(name);
            }
            Some(Token::End { name: inner }) if inner.eq_ignore_ascii_case(name) => depth -= 1,
            Some(_) => {}
            None => break,
        }
    }
}

/// An outermost node of some markup.
pub(in crate::page) struct Item<'s> {
    pub range: Range<usize>,
    /// The element's name, or `#comment` or `#text`.
    pub name: &'s str,
}

impl Item<'_> {
    pub fn is_any_of(&self, names: &[&str]) -> bool {
        is_any_of(self.name, names)
    }
}

/// The outermost nodes of `markup`, less its white space.
pub(in crate::page) fn items(markup: &str) -> impl Iterator<Item = Item<'_>> {
    let mut tokens = Tokens::new(markup);
    std::iter::from_fn(move || {
        loop {
            let (range, token) = tokens.next(false)?;
            let name = match token {
                Token::Text if markup[range.clone()].trim_ascii().is_empty() => continue,
                Token::Start { name, .. } => {
                    pass_content(&mut tokens, name);
                    name
                }
                Token::Comment { .. } => "#comment",
                _ => "#text",
            };
            let range = range.start..tokens.at;
            return Some(Item { range, name });
        }
    })
}

/// The element that `markup` must stand in, if it starts with a part of a table.
pub(in crate::page) fn table_parent(markup: &str) -> Option<&'static str> {
    let first =
        items(markup).find(|item| !item.is_any_of(&["#comment", "script", "style", "template"]))?;
    match &*first.name.to_ascii_lowercase() {
        "tr" => Some("tbody"),
        "td" | "th" => Some("tr"),
        "col" => Some("colgroup"),
        "caption" | "colgroup" | "tbody" | "tfoot" | "thead" => Some("table"),
        _ => None,
    }
}

/// The start tags of the elements called `wanted`, at any depth.
pub(in crate::page) fn start_tags(
    markup: &str,
    wanted: &str,
) -> impl Iterator<Item = Range<usize>> {
    let mut tokens = Tokens::new(markup);
    std::iter::from_fn(move || {
        loop {
            if let (range, Token::Start { name, .. }) = tokens.next(false)? {
                if content_of(name) != Content::Markup {
                    tokens.pass_text_of(name);
                }
                if name.eq_ignore_ascii_case(wanted) {
                    return Some(range);
                }
            }
        }
    })
}

/// `element` with `attribute`, which starts with a space, as its first.
pub(in crate::page) fn with_attribute(element: &str, attribute: &str) -> String {
    let is_after_name = |c: char| c.is_ascii_whitespace() || matches!(c, '/' | '>');
    let (name, rest) = element.split_at(element.find(is_after_name).unwrap_or(element.len()));
    [name, attribute, rest].concat()
}

/// Where the `</body>` and `</html>` that `document` ends in start.
pub(in crate::page) fn body_end(document: &str) -> usize {
    ["</html>", "</body>"]
        .into_iter()
        .fold(document.len(), |end, tag| {
            (document[..end].trim_ascii_end().strip_suffix(tag)).map_or(end, str::len)
        })
}

/// Whether `markup` ends in a start tag after which a browser drops a line break.
pub(in crate::page) fn starts_preformatted(markup: &str) -> bool {
    let bytes = markup.as_bytes();
    let tag = bytes
        .strip_suffix(b">")
        .and_then(|rest| memchr::memrchr(b'<', rest));
    tag.filter(|at| matches!(bytes[at + 1], b'p' | b'P' | b't' | b'T'))
        .is_some_and(|at| {
            let mut tokens = Tokens::new(&markup[at..]);
            matches!(tokens.next(false), Some((range, Token::Start { name, .. }))
            if at + range.end == markup.len()
                && (name.eq_ignore_ascii_case("pre") || name.eq_ignore_ascii_case("textarea")))
        })
}
