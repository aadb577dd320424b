//! What the enclosing elements mean for the markup inside them.

use fusion_rules::{Content, Namespace, content_of, has_part, is_void};

use crate::scan::byte_set;
use crate::xml_root::{is_written_as_html, is_xml_part, is_xml_root};

/// Whether a tag called `name` is a component, or is read as one: a capitalised name, a path, or a slot.
#[inline]
#[must_use]
pub fn is_component(name: &str) -> bool {
    #[inline(never)]
    fn is_unusual_component(name: &str) -> bool {
        name.starts_with(char::is_uppercase) || has_part(name, "::") || slot_name(name).is_some()
    }
    !is_lower_case_word(name) && is_unusual_component(name)
}

/// Whether `name` is only small ASCII letters and digits, as nearly every element's is.
#[inline(always)]
fn is_lower_case_word(name: &str) -> bool {
    const IS_IN_WORD: &[bool; 256] = &byte_set(b"abcdefghijklmnopqrstuvwxyz0123456789");
    let (bytes, mut at) = (name.as_bytes(), 0);
    while at < bytes.len() && IS_IN_WORD[bytes[at] as usize] {
        at += 1;
    }
    at == bytes.len()
}

/// Whether `name` is surely that of an HTML element that holds markup, with the usual white space.
#[inline]
fn changes_nothing_in_html(name: &str) -> bool {
    let may_be_special = matches!(
        name.as_bytes(),
        [] | [b'i', b'f', ..]
            | [b'm', b'a', b't', ..]
            | [b'n', b'o', ..]
            | [b'p', b'r', ..]
            | [b's', b'c' | b'v', ..]
            | [b's', b't', b'y', ..]
            | [b't', b'e' | b'i', ..]
            | [b'x', ..]
    );
    !may_be_special && is_lower_case_word(name)
}

/// What a tag is, as far as its name tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagKind {
    /// A lower-case word, of an element with no rules of its own for its content. Most are.
    Usual,
    /// What [`is_component`] holds for.
    Component,
    /// Any other element, or a fragment.
    Other,
}

impl TagKind {
    /// That of a tag called `name`.
    #[inline]
    #[must_use]
    pub fn of(name: &str) -> Self {
        if changes_nothing_in_html(name) {
            Self::Usual
        } else if is_component(name) {
            Self::Component
        } else {
            Self::Other
        }
    }
}

/// The `header` of a tag called `:header`.
#[inline]
#[must_use]
pub fn slot_name(name: &str) -> Option<&str> {
    name.strip_prefix(':').filter(|rest| !rest.starts_with(':'))
}

/// The state that an element's content inherits, through holes and components too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope {
    /// `None` outside any element, where a template may end up in HTML or in SVG.
    namespace: Option<Namespace>,
    /// How the content is read.
    pub content: Content,
    /// Whether white space is kept as written.
    pub preformatted: bool,
    /// Whether XML's rules hold. Only the lexer finds that out; the tree has it for each element.
    pub is_xml: bool,
    /// Whether there is an element around this, even outside a hole.
    pub(crate) is_in_element: bool,
}

impl Scope {
    /// The scope outside any element.
    pub const ROOT: Self = Self {
        namespace: None,
        content: Content::Markup,
        preformatted: false,
        is_xml: false,
        is_in_element: false,
    };

    /// This scope, under XML's rules or HTML's.
    #[must_use]
    pub fn with_xml(self, is_xml: bool) -> Self {
        Self { is_xml, ..self }
    }

    /// Whether a document may start here: this is in no element of its own expression.
    #[must_use]
    pub fn is_outermost(self) -> bool {
        self.namespace.is_none()
    }

    /// Whether XML's rules hold for a tag called `name` in this scope. `after` follows the name.
    #[must_use]
    pub fn is_xml_element(self, name: &str, after: &[u8]) -> bool {
        self.is_xml
            || self.is_outermost()
                && (is_xml_root(name)
                    || !self.is_in_element && is_xml_part(name) && !is_written_as_html(name, after))
    }

    /// The namespace of an element called `name` in this scope.
    #[must_use]
    pub fn namespace_of(self, name: &str) -> Namespace {
        match self.namespace {
            Some(namespace) => namespace.of_element(name),
            None if self.is_xml => Namespace::Html.of_element(name),
            None => Namespace::by_name(name),
        }
    }

    /// Whether a tag called `name` in this scope is a void element.
    #[inline]
    #[must_use]
    pub fn is_void(self, name: &str) -> bool {
        is_void(name)
            && !self.is_xml
            && !is_component(name)
            && self.namespace_of(name) == Namespace::Html
    }

    /// The scope inside the element, component or fragment called `name`.
    #[inline]
    #[must_use]
    pub fn inside(self, name: &str) -> Self {
        self.inside_tag(TagKind::of(name), name)
    }

    /// The same, where the `kind` of `name` is known.
    #[inline]
    #[must_use]
    pub fn inside_tag(self, kind: TagKind, name: &str) -> Self {
        match (kind, self.namespace) {
            (TagKind::Usual, Some(Namespace::Html)) => self.with_markup(),
            _ => self.inside_any(name),
        }
    }

    /// The short way, for most of HTML's elements.
    #[inline]
    pub(crate) fn inside_usual(self, name: &str) -> Option<Self> {
        let is_usual = self.namespace == Some(Namespace::Html) && changes_nothing_in_html(name);
        is_usual.then_some(self.with_markup())
    }

    fn with_markup(self) -> Self {
        Self {
            content: Content::Markup,
            is_in_element: true,
            ..self
        }
    }

    /// Whether this is the content of an HTML element that holds tags and text.
    #[inline]
    pub(crate) fn holds_html(self) -> bool {
        matches!(
            (self.namespace, self.content, self.is_xml),
            (Some(Namespace::Html), Content::Markup, false)
        )
    }

    fn inside_any(self, name: &str) -> Self {
        if name.is_empty() {
            return self;
        }
        if is_component(name) {
            return self.in_expression();
        }
        self.inside_element(name)
    }

    /// The scope inside the element called `name`, whatever its case.
    #[must_use]
    pub fn inside_element(self, name: &str) -> Self {
        let namespace = self.namespace_of(name);
        let content = match content_of(name) {
            Content::EscapableText | Content::RawText if namespace != Namespace::Html => {
                Content::Markup
            }
            content => content,
        };
        let keeps_space = name.eq_ignore_ascii_case("pre") || name.eq_ignore_ascii_case("textarea");
        Self {
            namespace: Some(namespace.of_content(name)),
            content,
            preformatted: self.preformatted || keeps_space,
            is_xml: self.is_xml,
            is_in_element: true,
        }
    }

    /// The scope of markup that is a value of its own: in a hole, or a component's children.
    #[must_use]
    pub fn in_expression(self) -> Self {
        Self {
            namespace: self
                .namespace
                .filter(|&namespace| namespace != Namespace::Html),
            content: Content::Markup,
            ..self
        }
    }

    /// Whether this is the content of an SVG or MathML element.
    #[must_use]
    pub fn is_foreign(self) -> bool {
        self.namespace
            .is_some_and(|namespace| namespace != Namespace::Html)
    }
}

#[cfg(test)]
mod tests {
    use super::Scope;

    #[test]
    fn the_short_way_into_an_element_gives_what_the_long_way_does() {
        let names = "a p div h1 span strong table svg SVG math pre PRE textarea title tiTle iframe xmp noembed \
            noframes noscript plaintext style script template desc mi Card ui::card :slot x-y é ";
        for outer in names.split(' ') {
            for scope in [
                Scope::ROOT,
                Scope::ROOT.inside("div"),
                Scope::ROOT.with_xml(true),
            ] {
                let scope = scope.inside_any(outer);
                for name in names.split(' ') {
                    assert_eq!(
                        scope.inside(name),
                        scope.inside_any(name),
                        "{name} in {outer}"
                    );
                }
            }
        }
    }
}
