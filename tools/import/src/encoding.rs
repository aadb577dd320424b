//! Keeps a page's declared encoding true. A template renders UTF-8.

use std::collections::HashMap;

use fusion_parser::references::{complete_len, decode};

use crate::tree::{Kind, Tree};

/// Makes each `meta` that declares another encoding declare UTF-8.
pub(crate) fn declare_utf8(tree: &mut Tree) {
    for id in 0..tree.len() {
        if let Kind::Element(meta) = &mut tree[id].kind
            && meta.html_name() == "meta"
        {
            let is_content_type = (meta.attribute("http-equiv"))
                .is_some_and(|name| name.eq_ignore_ascii_case("content-type"));
            for (name, value) in &mut meta.attributes {
                match name.as_str() {
                    "charset" => relabel(value, 0),
                    "content" if is_content_type && let Some(start) = label_start(value) => {
                        relabel(value, start);
                    }
                    _ => {}
                }
            }
        }
    }
}

/// The offset after the `=` in `text/html; charset=…`.
fn label_start(content: &str) -> Option<usize> {
    let after = &content[content.to_ascii_lowercase().find("charset")? + "charset".len()..];
    Some(content.len() - after.trim_ascii_start().strip_prefix('=')?.len())
}

fn relabel(value: &mut String, from: usize) {
    let is_around = |c: char| c.is_ascii_whitespace() || matches!(c, '"' | '\'' | ';');
    let rest = value[from..].trim_start_matches(is_around);
    let (start, label) = (
        value.len() - rest.len(),
        rest.split(is_around).next().unwrap_or(rest),
    );
    if !["", "utf-8", "utf8"]
        .iter()
        .any(|kept| label.eq_ignore_ascii_case(kept))
    {
        value.replace_range(start..start + label.len(), "utf-8");
    }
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
