//! An element as `tag.class#id`.

/// What stands in for a tag that is not allowed.
pub(super) const INVALID_ELEMENT: &str = "invalid-element";

pub(super) fn is_valid_tag(tag: &str) -> bool {
    let is_allowed = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | ':' | '.');
    tag.starts_with(|c: char| c.is_ascii_alphabetic()) && tag.chars().all(is_allowed)
}

pub(crate) struct Shorthand<'s> {
    /// A valid name.
    pub tag: &'s str,
    rest: &'s str,
}

impl<'s> Shorthand<'s> {
    const SIGNS: [char; 2] = ['.', '#'];

    pub fn new(text: &'s str) -> Self {
        let (tag, rest) = text.split_at(text.find(Self::SIGNS).unwrap_or(text.len()));
        let tag = match tag {
            "" => "div",
            _ if is_valid_tag(tag) => tag,
            _ => INVALID_ELEMENT,
        };
        Self { tag, rest }
    }

    /// `("class", name)` or `("id", name)` for each part after the tag.
    pub fn attributes(&self) -> impl Iterator<Item = (&'static str, &'s str)> {
        let names = self.rest.split(Self::SIGNS).skip(1);
        (self.rest.matches(Self::SIGNS).zip(names))
            .filter(|(_, name)| !name.is_empty())
            .map(|(sign, name)| (if sign == "." { "class" } else { "id" }, name))
    }
}
