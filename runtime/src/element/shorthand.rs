//! An element as `tag.class#id`.

pub(crate) struct Shorthand<'s> {
    /// A valid name.
    pub tag: &'s str,
    rest: &'s str,
}

impl<'s> Shorthand<'s> {
    const SIGNS: [char; 2] = ['.', '#'];

    pub fn new(text: &'s str) -> Self {
        let (tag, rest) = text.split_at(text.find(Self::SIGNS).unwrap_or(text.len()));
        let is_allowed = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | ':');
        let is_valid =
            tag.starts_with(|c: char| c.is_ascii_alphabetic()) && tag.chars().all(is_allowed);
        let tag = match tag {
            "" => "div",
            _ if is_valid => tag,
            _ => "invalid-element",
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
