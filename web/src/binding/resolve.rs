//! Turns each `bind:` attribute into what its element needs to show the state.

use std::ops::Range;

use crate::Markup;
use crate::browser::{IS_BROWSER, decode_references};
use crate::outline::tags::{self, Attribute, Tag};

const REFERENCES: [(&str, &str); 4] = [
    ("&", "&amp;"),
    ("<", "&lt;"),
    (">", "&gt;"),
    ("\"", "&quot;"),
];

type Edits = Vec<(Range<usize>, String)>;

pub(super) fn escaped(text: &str) -> String {
    (REFERENCES.iter()).fold(text.to_owned(), |text, (sign, name)| {
        text.replace(sign, name)
    })
}

/// A server knows only the references that escaping writes.
fn decoded(markup: &str) -> String {
    if IS_BROWSER && markup.contains('&') {
        return decode_references(markup);
    }
    (REFERENCES.iter().rev()).fold(markup.to_owned(), |text, (sign, name)| {
        text.replace(name, sign)
    })
}

pub(super) fn resolve(markup: &mut Markup) {
    if !markup.text.contains(" bind:") {
        return;
    }
    let (text, mut at) = (&*markup.text, 0);
    let (mut attributes, mut edits) = (Vec::new(), Edits::new());
    while let Some(tag) = tags::next(text.as_bytes(), at, &mut attributes) {
        let element = Element {
            text,
            tag: &tag,
            attributes: &attributes,
        };
        attributes
            .iter()
            .for_each(|it| _ = element.bind(it, &mut edits));
        at = tag.span.end;
        if !tag.is_end
            && ["script", "style", "textarea"]
                .iter()
                .any(|name| element.is(name))
        {
            at = element.content_end();
        }
    }
    edits.sort_by_key(|(range, _)| range.start);
    for (range, text) in edits.into_iter().rev() {
        markup.replace(range, &text);
    }
}

struct Element<'a> {
    text: &'a str,
    tag: &'a Tag<'a>,
    attributes: &'a [Attribute<'a>],
}

impl Element<'_> {
    fn is(&self, name: &str) -> bool {
        self.tag.name.eq_ignore_ascii_case(name.as_bytes())
    }

    fn get(&self, name: &str) -> Option<&str> {
        let is_it = |it: &&Attribute| it.name.eq_ignore_ascii_case(name.as_bytes());
        self.attributes
            .iter()
            .find(is_it)
            .map(|it| self.value_of(it))
    }

    fn value_of(&self, attribute: &Attribute) -> &str {
        &self.text[attribute.value_start..][..attribute.value.len()]
    }

    fn content_end(&self) -> usize {
        tags::content_end(self.text.as_bytes(), self.tag)
    }

    /// Adds the edits for `attribute`, if that is a binding.
    fn bind(&self, attribute: &Attribute, edits: &mut Edits) -> Option<()> {
        let what = attribute.name.strip_prefix(b"bind:")?;
        let mut words = self.value_of(attribute).strip_prefix('<')?.split('<');
        let (mark, handler) = (words.next()?, words.next()?);
        let values: Vec<&str> = words.collect();
        let mut written = match what {
            b"value" => self.showing(&values, edits),
            b"checked" if values == ["true"] => " checked".to_owned(),
            _ => String::new(),
        };
        if what == b"this" && IS_BROWSER {
            written.extend([
                " data-fusion-element=\"",
                mark,
                "\" on:fusion:element=\"",
                handler,
                "\"",
            ]);
        } else if IS_BROWSER {
            written.extend([
                " data-fusion-state=\"",
                mark,
                "\" on:fusion:bind=\"",
                handler,
                "\"",
            ]);
        }
        edits.push((attribute.span.clone(), written));
        Some(())
    }

    /// The attributes by which it shows `values`. Adds the edits of its content.
    fn showing(&self, values: &[&str], edits: &mut Edits) -> String {
        let first = values.first().copied().unwrap_or_default();
        let is_chosen = |value: &str| values.iter().any(|it| decoded(it) == decoded(value));
        let kind = self.get("type").unwrap_or_default();
        if self.is("textarea") {
            // A browser drops a line break that comes first.
            let guard = if first.starts_with(['\n', '\r']) {
                "\n"
            } else {
                ""
            };
            edits.push((
                self.tag.span.end..self.content_end(),
                [guard, first].concat(),
            ));
            String::new()
        } else if self.is("select") {
            self.select_options(&is_chosen, edits);
            // Some options may be another widget's, which the script then finds by this.
            let is_told = IS_BROWSER && self.get("multiple").is_none();
            if is_told {
                [" value=\"", first, "\""].concat()
            } else {
                String::new()
            }
        } else if kind.eq_ignore_ascii_case("radio") || kind.eq_ignore_ascii_case("checkbox") {
            let is_checked = is_chosen(self.get("value").unwrap_or("on"));
            if is_checked { " checked" } else { "" }.to_owned()
        } else {
            [" value=\"", first, "\""].concat()
        }
    }

    fn select_options(&self, is_chosen: &dyn Fn(&str) -> bool, edits: &mut Edits) {
        let (text, mut at) = (&self.text[..self.content_end()], self.tag.span.end);
        let mut attributes = Vec::new();
        while let Some(tag) = tags::next(text.as_bytes(), at, &mut attributes) {
            at = tag.span.end;
            let option = Element {
                text,
                tag: &tag,
                attributes: &attributes,
            };
            if tag.is_end || !option.is("option") {
                continue;
            }
            let label = || {
                Vec::from_iter(text[at..option.content_end()].split_ascii_whitespace()).join(" ")
            };
            if is_chosen(&option.get("value").map_or_else(label, str::to_owned)) {
                edits.push((tag.name_end()..tag.name_end(), " selected".to_owned()));
            }
        }
    }
}
