//! The sheets and scripts that an answer adds to the head of a document that the client keeps.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::Head;
use super::kinds::{TITLE, Zone, for_each_unit};
use super::tags::Key;
use crate::page::markup::{attribute, items, with_attribute};

const KEY: &str = "data-fusion-key";

pub(in crate::page::assembly) struct Resource<'h> {
    pub tag: &'h str,
    /// Finds the tag in a document that has it. It is escaped for an attribute, and has no comma.
    pub selector: String,
}

impl<'h> Resource<'h> {
    /// The sheets that a layout's own `head` links. The document may be from another layout, or
    /// from before a deployment changed their addresses.
    pub fn sheets_in(head: &'h str) -> Vec<Self> {
        let mut sheets = Vec::new();
        for_each_unit(head, |unit| {
            let tag = &head[unit.range.clone()];
            if unit.traits.is_sheet_link {
                sheets.extend(by_url(tag).map(|selector| Self { tag, selector }));
            }
        });
        sheets
    }
}

/// A selector for a tag that loads a URL, which finds it however the page was written.
fn by_url(tag: &str) -> Option<String> {
    let name = items(tag).next()?.name;
    let is_plain = |value: &&str| {
        let is_plain =
            |byte: u8| byte.is_ascii_alphanumeric() || b"-._~:/?#@!$*+;=%".contains(&byte);
        value.split("&amp;").flat_map(str::bytes).all(is_plain)
    };
    let test = |name| {
        Some(format!(
            "[{name}='{}']",
            attribute(tag, name).filter(is_plain)?
        ))
    };
    Some(format!(
        "{name}{}",
        test("src").or_else(|| Some(test("rel")? + &test("href")?))?
    ))
}

/// `tag` with a key that is the same in each response, unless its URL tells it from others.
pub(super) fn with_key(tag: &str, nonce: &str) -> String {
    if by_url(tag).is_some() {
        return tag.to_owned();
    }
    let mut hasher = DefaultHasher::new();
    tag.replace(nonce, "").hash(&mut hasher);
    with_attribute(tag, &format!(" {KEY}=\"{:x}\"", hasher.finish()))
}

impl Head {
    /// Those of the whole page, or else of the answer's fragments, in their order.
    pub fn resources(&self, of_page: bool) -> Vec<Resource<'_>> {
        let mut tags: Vec<_> = self.tags.iter().collect();
        tags.retain(|tag| tag.traits.is_resource && (of_page || tag.is_in_answer));
        tags.sort_by_key(|tag| (tag.traits.zone != Zone::ImportMaps, &tag.rank));
        let selector =
            |tag| by_url(tag).or_else(|| Some(format!("[{KEY}='{}']", attribute(tag, KEY)?)));
        (tags.into_iter())
            .filter_map(|tag| {
                Some(Resource {
                    tag: &tag.text,
                    selector: selector(&tag.text)?,
                })
            })
            .collect()
    }

    /// The title of the whole page, or else of the answer's fragments, if a `Head` gave one.
    pub fn title(&self, of_page: bool) -> Option<&str> {
        match of_page {
            true => self
                .tags
                .get(Key::Single(TITLE))
                .map(|tag| tag.text.as_str()),
            false => self.answer_title.as_ref().map(|(_, title)| &**title),
        }
    }
}
