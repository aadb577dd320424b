//! Keeps a page's declared encoding true. A template renders UTF-8.

use std::collections::HashMap;

use encoding_rs::{Encoding, UTF_8};
use fusion_dom::Tree;
use fusion_parser::references::{complete_len, decode};

/// Makes each `meta` declare UTF-8, unless what it declares reads the template's output alike.
pub(crate) fn declare_utf8(tree: &mut Tree, is_ascii: bool) {
    for id in tree.nodes() {
        let Some(meta) = tree.element(id).filter(|it| it.html_name() == "meta") else {
            continue;
        };
        let is_content_type = (meta.attribute("http-equiv"))
            .is_some_and(|name| name.eq_ignore_ascii_case("content-type"));
        let charset = meta
            .attribute("charset")
            .and_then(|value| relabelled(value, 0, is_ascii));
        let content = (meta.attribute("content").filter(|_| is_content_type))
            .and_then(|value| relabelled(value, label_start(value)?, is_ascii));
        for (name, value) in [("charset", charset), ("content", content)] {
            if value.is_some() {
                tree.set_attribute(id, name, value.as_deref());
            }
        }
    }
}

/// The offset after the `=` in `text/html; charset=…`.
fn label_start(content: &str) -> Option<usize> {
    let after = &content[content.to_ascii_lowercase().find("charset")? + "charset".len()..];
    Some(content.len() - after.trim_ascii_start().strip_prefix('=')?.len())
}

/// `value` with `utf-8` for the label after `from`, unless that one is true already.
fn relabelled(value: &str, from: usize, is_ascii: bool) -> Option<String> {
    let is_around = |c: char| c.is_ascii_whitespace() || matches!(c, '"' | '\'' | ';');
    let rest = value[from..].trim_start_matches(is_around);
    let label = rest.split(is_around).next().filter(|it| !it.is_empty())?;
    let is_true = Encoding::for_label(label.as_bytes())
        .is_some_and(|encoding| encoding == UTF_8 || is_ascii && encoding.is_ascii_compatible());
    let (before, after) = (&value[..value.len() - rest.len()], &rest[label.len()..]);
    (!is_true).then(|| format!("{before}utf-8{after}"))
}

/// The references of a page in pure ASCII, which stays so and is then right in any encoding.
pub(crate) struct References<'p>(Option<HashMap<char, &'p str>>);

impl<'p> References<'p> {
    pub fn of(page: &'p str) -> Self {
        // A NUL is read as U+FFFD even in a script, where no reference can stand for that.
        if !page.is_ascii() || page.contains('\0') {
            return Self(None);
        }
        let mut spellings = HashMap::new();
        for (at, _) in page.match_indices('&') {
            let Some(len) = complete_len(&page[at..]) else {
                continue;
            };
            let written = &page[at..at + len];
            // Numbers are written in decimal, which rustc can always read.
            if !written.starts_with("&#")
                && let Ok(c) = decode(written).parse()
            {
                spellings.entry(c).or_insert(written);
            }
        }
        Self(Some(spellings))
    }

    /// Whether the template's output is pure ASCII.
    pub fn keeps_ascii(&self) -> bool {
        self.0.is_some()
    }

    pub fn is_needed_for(&self, c: char) -> bool {
        self.0.is_some() && !c.is_ascii()
    }

    /// `html` with a reference for each character that needs one.
    pub fn applied_to(&self, html: String) -> String {
        let Some(spellings) = self.0.as_ref().filter(|_| !html.is_ascii()) else {
            return html;
        };
        let mut ascii = String::with_capacity(html.len());
        for c in html.chars() {
            match spellings.get(&c) {
                _ if c.is_ascii() => ascii.push(c),
                Some(written) => ascii.push_str(written),
                None => ascii.push_str(&format!("&#{};", u32::from(c))),
            }
        }
        ascii
    }
}
