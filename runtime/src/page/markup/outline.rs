//! The landmarks of a document: its head, the tags in that, and the end of its body.

use std::ops::Range;

use fusion_rules::tokens::{Token, Tokens};
use fusion_rules::{Content, content_of, is_void};

use super::place::is_any_of;

/// Where the tags for the head go in a document.
pub(in crate::page) struct HeadSpot {
    /// The content of its `head`, or else the empty place after its doctype and `html` tag.
    pub content: Range<usize>,
    pub has_tag: bool,
    /// Whether more markup could not change this.
    pub is_certain: bool,
}

/// `read` takes all the items that follow a `head` tag, up to the end of the head.
#[inline]
pub(in crate::page) fn head_spot_with<'s>(
    document: &'s str,
    read: impl FnOnce(&mut Items<'s>),
) -> HeadSpot {
    let mut tokens = Tokens::new(document);
    let mut spot = head_start(&mut tokens);
    if spot.has_tag {
        let mut items = Items {
            tokens,
            is_in_head: true,
            head_end: None,
        };
        read(&mut items);
        spot.content.end = items.head_end.unwrap_or(spot.content.end);
        spot.is_certain = items.head_end.is_some();
    }
    spot
}

/// Reads up to the start tag of the head, or else to what shows that there is none.
fn head_start(tokens: &mut Tokens<'_>) -> HeadSpot {
    let mut spot = HeadSpot {
        content: 0..0,
        has_tag: false,
        is_certain: false,
    };
    let is = str::eq_ignore_ascii_case;
    while !spot.has_tag
        && let Some((range, token)) = tokens.next_with(false, |_| {})
    {
        let text = &tokens.markup[range.clone()];
        match token {
            Token::Text if text.trim_start_matches('\u{feff}').trim_ascii().is_empty() => {}
            Token::Comment { .. } if text.starts_with("<!--") => {}
            Token::Comment { .. } => spot.content = range.end..range.end,
            Token::Start { name, .. } if is(name, "html") || is(name, "head") => {
                spot.content = range.end..range.end;
                spot.has_tag = is(name, "head");
            }
            _ => {
                spot.is_certain = token != Token::CutTag;
                break;
            }
        }
    }
    spot
}

/// Passes the content of the element called `name`, which only its own end tag ends, and that
/// tag. Gives what would close it, if nothing does.
pub(super) fn pass_text_of(tokens: &mut Tokens<'_>, name: &str) -> Option<String> {
    match tokens.pass_text(name.as_bytes()) {
        // Either quote may be open, and neither does harm where it is not.
        Ok(()) => (tokens.tag_with(|_| {}) == Token::CutTag).then(|| "\"'>".to_owned()),
        Err(lacks) => Some([lacks, "</", name, ">"].concat()),
    }
}

/// Passes all up to the end of the element called `name`, whose start tag was the last token.
///
/// Gives whether it has an end.
fn pass_content(tokens: &mut Tokens<'_>, name: &str) -> bool {
    if content_of(name) != Content::Markup {
        return pass_text_of(tokens, name).is_none();
    }
    let mut depth = usize::from(!is_void(name));
    while depth > 0 {
        match tokens.next(false).map(|(_, token)| token) {
            Some(Token::Start { name: inner, .. }) if inner.eq_ignore_ascii_case(name) => {
                depth += 1
            }
            Some(Token::Start { name, .. }) if content_of(name) != Content::Markup => {
                pass_text_of(tokens, name);
            }
            Some(Token::End { name: inner }) if inner.eq_ignore_ascii_case(name) => depth -= 1,
            Some(_) => {}
            None => return false,
        }
    }
    true
}

/// The element that `markup` starts with, if it ends there too.
pub(super) fn first_whole_element(markup: &str) -> Option<&str> {
    let mut tokens = Tokens::new(markup);
    let (_, Token::Start { name, .. }) = tokens.next(false)? else {
        return None;
    };
    pass_content(&mut tokens, name).then(|| &markup[..tokens.at])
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

pub(in crate::page) struct Items<'s> {
    tokens: Tokens<'s>,
    is_in_head: bool,
    /// Where the tag starts that has ended the head.
    head_end: Option<usize>,
}

/// The outermost nodes of `markup`, less its white space.
pub(in crate::page) fn items(markup: &str) -> Items<'_> {
    Items {
        tokens: Tokens::new(markup),
        is_in_head: false,
        head_end: None,
    }
}

impl<'s> Items<'s> {
    pub fn markup(&self) -> &'s str {
        self.tokens.markup
    }

    /// The next, where `visit` gets the name of each attribute in its start tag, and the place of the value.
    #[inline(always)]
    pub fn next_with(&mut self, mut visit: impl FnMut(&'s [u8], Range<usize>)) -> Option<Item<'s>> {
        loop {
            let bytes = self.markup().as_bytes();
            let (range, token) =
                (self.tokens).next_with(false, |it| visit(&bytes[it.name], it.value))?;
            let name = match token {
                Token::Start { name, .. } | Token::End { name }
                    if self.is_in_head
                        && (name.eq_ignore_ascii_case("head")
                            || name.eq_ignore_ascii_case("body")) =>
                {
                    (self.head_end, self.tokens.at) = (Some(range.start), self.markup().len());
                    return None;
                }
                Token::Text
                    if self.markup().as_bytes()[range.clone()]
                        .trim_ascii()
                        .is_empty() =>
                {
                    continue;
                }
                Token::Start {
                    name: name @ ("link" | "meta"),
                    ..
                } => name,
                Token::Start { name, .. } => {
                    pass_content(&mut self.tokens, name);
                    name
                }
                Token::Comment { .. } => "#comment",
                _ => "#text",
            };
            let range = range.start..self.tokens.at;
            return Some(Item { range, name });
        }
    }
}

impl<'s> Iterator for Items<'s> {
    type Item = Item<'s>;

    fn next(&mut self) -> Option<Item<'s>> {
        self.next_with(|_, _| {})
    }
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
                    pass_text_of(&mut tokens, name);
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
