//! Elements built by method calls, with no macro.

mod content;
mod shorthand;
pub(crate) mod tag;
pub mod tags;

use std::fmt;

use fusion_rules::is_void;

pub(crate) use content::write_content;
pub(crate) use shorthand::Shorthand;
pub use tag::Tag;

use crate::buffer::push;
use crate::css::separate_declarations;
use crate::value::Value;
use crate::{Builder, Html, Render, Style};

/// Starts an element from its tag, which `.class` and `#id` may follow as in a selector.
///
/// With no tag it is a `div`. A tag that HTML does not allow becomes `invalid-element`.
///
/// ```
/// use fusion::el;
///
/// let field = el("input.wide#mail").attr("required", true);
/// assert_eq!(field.finish(), r#"<input class="wide" id="mail" required>"#);
/// ```
pub fn el(shorthand: &str) -> ElementBuilder {
    let shorthand = Shorthand::new(shorthand);
    let element = ElementBuilder::new(shorthand.tag);
    (shorthand.attributes()).fold(element, |element, (name, value)| element.attr(name, value))
}

/// Starts content with no element around it, as `<>…</>` does.
///
/// ```
/// use fusion::{fragment, tags::b};
///
/// assert_eq!(fragment().child("Hi ").child(b().child("you")).finish(), "Hi <b>you</b>");
/// ```
pub fn fragment() -> ElementBuilder {
    ElementBuilder::new("")
}

/// An element under construction, from [`el`], [`fragment`] or [`tags`].
///
/// Every value is escaped as a hole in the same place of a template is. It renders as a child or
/// in a hole, and [`finish`](Self::finish) gives its [`Html`].
#[derive(Clone)]
#[must_use = "a builder only makes markup: finish it, or put it in other markup"]
pub struct ElementBuilder {
    /// Empty for a fragment.
    tag: String,
    /// Each attribute as ` name="…"` or ` name`.
    attributes: Vec<String>,
    /// A `meta`'s `content` as plain text, which is written unless the element turns out to refresh.
    plain_content: Option<String>,
    content: Builder,
}

impl ElementBuilder {
    fn new(tag: &str) -> Self {
        Self {
            tag: tag.to_owned(),
            attributes: Vec::new(),
            plain_content: None,
            content: Builder::new(),
        }
    }

    /// Sets an attribute. `class` and `style` add to what is there; any other takes its last value.
    ///
    /// `value` is a string, a number, a `bool`, a [`Style`], a [`Raw`](crate::Raw), `format_args!`,
    /// or an `Option` or list of them. The attribute is left out if `value` is `None`, if its name
    /// is not valid, or if it is an event handler and `value` is not raw. A fragment has none.
    pub fn attr(mut self, name: &str, value: impl Value) -> Self {
        let mut out = Builder::new();
        out.attribute_by_name(Some(&self.tag), name, &value);
        if self.tag.eq_ignore_ascii_case("meta") && name.eq_ignore_ascii_case("content") {
            let mut plain = Builder::new();
            plain.attribute(name, &value);
            self.plain_content = Some(plain.buffer.as_str().to_owned());
        }
        let text = out.buffer.as_str();
        let is_class = name.eq_ignore_ascii_case("class");
        match self
            .attributes
            .iter()
            .position(|other| is_named(other, name))
        {
            Some(index) if is_class || name.eq_ignore_ascii_case("style") => {
                merge(&mut self.attributes[index], text, is_class);
            }
            Some(index) if text.is_empty() => _ = self.attributes.remove(index),
            Some(index) => text.clone_into(&mut self.attributes[index]),
            None => self
                .attributes
                .extend((!text.is_empty()).then(|| text.to_owned())),
        }
        self
    }

    /// Sets the `id`.
    pub fn id(self, id: impl Value) -> Self {
        self.attr("id", id)
    }

    /// Adds a class, or a list of them. `None` adds nothing.
    pub fn class(self, names: impl Value) -> Self {
        self.attr("class", names)
    }

    /// Sets the attribute `data-name`.
    pub fn data(self, name: &str, value: impl Value) -> Self {
        self.attr(&format!("data-{name}"), value)
    }

    /// Adds one declaration to `style`. For a whole [`Style`], use `attr("style", style)`.
    pub fn style(self, property: &str, value: impl Value) -> Self {
        self.attr("style", Style::new().set(property.to_owned(), value))
    }

    /// Appends text, markup, another builder, or an `Option`, list or tuple of them.
    ///
    /// Text is written as JSON in a `script` and as an identifier in a `style`, so wrap their own
    /// source in [`raw`](crate::raw). A void element has no content, and `child` comes after it.
    pub fn child(mut self, child: impl Render) -> Self {
        write_content(&mut self.content, &self.tag, &child);
        self
    }

    /// Appends each of `children`.
    pub fn children(self, children: impl IntoIterator<Item = impl Render>) -> Self {
        children.into_iter().fold(self, Self::child)
    }

    /// The markup.
    pub fn finish(self) -> Html {
        Html::from_iter([self])
    }

    fn may_refresh(&self) -> bool {
        self.attributes.iter().any(|it| {
            // A reference could spell any letter.
            is_named(it, "http-equiv")
                && (it.contains('&') || it.to_ascii_lowercase().contains("refresh"))
        })
    }
}

/// Whether `attribute`, which is as written in a tag, is called `name`.
fn is_named(attribute: &str, name: &str) -> bool {
    let own = attribute[" ".len()..].split('=').next().unwrap_or_default();
    own.eq_ignore_ascii_case(name)
}

/// Adds the value in `more` to `attribute`. Both are as written in a tag.
fn merge(attribute: &mut String, more: &str, is_class: bool) {
    fn value_of(attribute: &str) -> Option<&str> {
        attribute.split_once('"')?.1.strip_suffix('"')
    }
    match (value_of(attribute), value_of(more)) {
        (_, None) => {}
        (None, Some(_)) => more.clone_into(attribute),
        (Some(_), Some(value)) => {
            attribute.pop();
            if is_class {
                attribute.push(' ');
            } else {
                separate_declarations(attribute);
            }
            attribute.extend([value, "\""]);
        }
    }
}

impl Render for ElementBuilder {
    fn render(&self, out: &mut Builder) {
        let tag = self.tag.as_str();
        if !tag.is_empty() {
            out.buffer.extend(["<", tag]);
            let plain = self.plain_content.as_ref().filter(|_| !self.may_refresh());
            for attribute in &self.attributes {
                let plain = plain.filter(|_| is_named(attribute, "content"));
                push(&mut out.buffer, plain.unwrap_or(attribute));
            }
            out.literal(">");
        }
        let start = out.position();
        out.notes.append(&self.content.notes, start);
        push(&mut out.buffer, &self.content.buffer);
        if tag.eq_ignore_ascii_case("pre") || tag.eq_ignore_ascii_case("textarea") {
            out.keep_first_newline(start);
        }
        if !tag.is_empty() && !is_void(tag) {
            out.buffer.extend(["</", tag, ">"]);
        }
    }
}

impl From<ElementBuilder> for Html {
    fn from(element: ElementBuilder) -> Self {
        element.finish()
    }
}

impl fmt::Display for ElementBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Html::from_iter([self]).fmt(f)
    }
}

impl fmt::Debug for ElementBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ElementBuilder")
            .field(&self.to_string())
            .finish()
    }
}
