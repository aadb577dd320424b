//! A tree type that stands for another library's.

use fusion::Html;

#[derive(Debug, Default, PartialEq)]
pub struct Node {
    pub tag: String,
    pub attributes: Vec<(String, String)>,
    pub content: String,
    pub children: Vec<Node>,
}

impl Node {
    /// What `<tag>` calls.
    pub fn new(tag: &str) -> Self {
        let tag = tag.to_owned();
        Self { tag, ..Self::default() }
    }

    /// What each attribute calls.
    pub fn with(mut self, name: &str, value: &str) -> Self {
        self.attributes.push((name.to_owned(), value.to_owned()));
        self
    }

    /// What an element's content calls.
    pub fn containing(self, content: Html) -> Self {
        let content = content.into_string();
        Self { content, ..self }
    }

    /// What `@[…]` calls. This tree knows two kinds of selector: `tag` and `#id`.
    pub fn all(&self, selector: &str) -> Vec<&Self> {
        let matches = |node: &&Self| match selector.strip_prefix('#') {
            Some(id) => node.attributes.contains(&("id".into(), id.into())),
            None => node.tag == selector,
        };
        let own = Some(self).filter(matches).into_iter();
        own.chain(self.children.iter().flat_map(|child| child.all(selector))).collect()
    }

    /// What `@(…)` calls.
    pub fn first(&self, selector: &str) -> Option<&Self> {
        self.all(selector).first().copied()
    }
}
