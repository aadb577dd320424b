//! One fenced block, with the hidden lines and the run button that mdBook would give it.

use serde_json::Value;

use crate::Language;
use crate::fence::Fence;
use crate::html::render_for_book;
use crate::listing::Listing;

pub(super) struct Block<'a> {
    fence: &'a Fence<'a>,
    code: &'a str,
    config: &'a Value,
}

impl<'a> Block<'a> {
    /// `None` for a block that is to be left as it is.
    pub(super) fn new(fence: &'a Fence<'a>, code: &'a str, config: &'a Value) -> Option<Self> {
        let block = Self {
            fence,
            code,
            config,
        };
        // Any other language may be for another preprocessor, as `mermaid` is.
        let has_only_options =
            fence.language.is_empty() && fence.has_options && fence.errors.is_empty();
        // mdBook's `links` would not find these among the tags.
        let awaits_include = !block.runs_after_links()
            && (code.contains("{{#include") || code.contains("{{#rustdoc_include"));
        let is_editor = block.has("editable") && block.playground("editable") == Some(true);
        ((fence.is_known || has_only_options) && !awaits_include && !is_editor).then_some(block)
    }

    /// The block as HTML, and what is wrong with its options.
    pub(super) fn render(&self) -> (String, Vec<String>) {
        let is_runnable = self.is_runnable();
        let (source, hidden) = if is_runnable && !self.code.contains("fn main") {
            self.unhide(&with_main(self.code))
        } else {
            self.unhide(self.code)
        };
        let mut listing = Listing::new(&source, &self.fence.options);
        listing.hidden = hidden;
        let pre_class = if is_runnable { " playground" } else { "" };
        // Without `nohighlight`, the book's own script would colour the block again.
        let html = render_for_book(
            &listing,
            pre_class,
            &format!("nohighlight{}", self.classes()),
        );
        let errors = self.fence.errors.iter().map(ToString::to_string);
        (html, errors.chain(listing.unused_options()).collect())
    }

    fn has(&self, attribute: &str) -> bool {
        self.fence.other_words.contains(&attribute)
    }

    fn runs_after_links(&self) -> bool {
        let after = self.config["preprocessor"]["fusion"]["after"].as_array();
        after.is_some_and(|names| names.iter().any(|name| name == "links"))
    }

    fn playground(&self, setting: &str) -> Option<bool> {
        self.config["output"]["html"]["playground"][setting].as_bool()
    }

    fn is_runnable(&self) -> bool {
        let is_refused = ["ignore", "noplayground", "noplaypen"]
            .iter()
            .any(|attribute| self.has(attribute))
            || self.playground("runnable") == Some(false);
        self.fence.language == "rust"
            && !self.fence.options.is_diff
            && (!is_refused || self.has("mdbook-runnable"))
    }

    /// The attributes that the book's scripts read, each after a space.
    fn classes(&self) -> String {
        let mut classes: String = self
            .fence
            .other_words
            .iter()
            .flat_map(|&w| [" ", w])
            .collect();
        if let Some(edition) = self.config["rust"]["edition"].as_str()
            && self.is_runnable()
            && !classes.contains(" edition")
        {
            classes += &format!(" edition{edition}");
        }
        classes
    }

    /// `code` without the prefixes that hide lines, and whether each line is hidden.
    fn unhide(&self, code: &str) -> (String, Vec<bool>) {
        let prefix = (self.fence.other_words.iter())
            .find_map(|word| word.strip_prefix("hidelines="))
            .or_else(|| {
                self.config["output"]["html"]["code"]["hidelines"][self.fence.language].as_str()
            });
        let is_rust = matches!(
            self.fence.options.language(),
            Some(Language::Rust | Language::Fusion)
        );
        let (mut lines, mut hidden) = (Vec::new(), Vec::new());
        for line in code.lines() {
            let text = line.trim_start();
            let (shown, is_hidden) = match prefix {
                Some(prefix) if self.fence.language != "rust" => match text.strip_prefix(prefix) {
                    Some(rest) => (rest, true),
                    None => (text, false),
                },
                _ if !is_rust => (text, false),
                _ => match text.as_bytes() {
                    b"#" => ("", true),
                    [b'#', b' ', ..] => (&text[2..], true),
                    [b'#', b'#', ..] => (&text[1..], false),
                    _ => (text, false),
                },
            };
            lines.push([&line[..line.len() - text.len()], shown].concat());
            hidden.push(is_hidden);
        }
        (lines.join("\n"), hidden)
    }
}

/// `code` in a hidden `fn main`, with its inner attributes left outside.
fn with_main(code: &str) -> String {
    let header_len = (code.split_inclusive('\n'))
        .take_while(|line| line.trim().is_empty() || line.trim_start().starts_with("#!["))
        .map(str::len)
        .sum();
    let (header, body) = match code.split_at(header_len) {
        (header, _) if header.trim().is_empty() => ("", code),
        parts => parts,
    };
    let line_break = if body.is_empty() || body.ends_with('\n') {
        ""
    } else {
        "\n"
    };
    format!("# #![allow(unused)]\n{header}# fn main() {{\n{body}{line_break}# }}")
}
