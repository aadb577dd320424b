//! One fenced block, with the hidden lines and the run button that mdBook would give it.

use std::ops::Range;

use serde_json::Value;

use crate::Language;
use crate::html::{Spans, escape};
use crate::language::fence_words;
use crate::lines::{Line, LineWriter, write_lines};
use crate::role::Role;

pub(super) struct Block<'a> {
    language: Language,
    words: Vec<&'a str>,
    code: &'a str,
    config: &'a Value,
}

impl<'a> Block<'a> {
    /// `None` for a block that is to be left as it is.
    pub(super) fn new(info: &'a str, code: &'a str, config: &'a Value) -> Option<Self> {
        let block = Self {
            language: Language::from_fence(info)?,
            words: fence_words(info).collect(),
            code,
            config,
        };
        // mdBook's `links` would not find these among the tags.
        let awaits_include = !block.runs_after_links()
            && (code.contains("{{#include") || code.contains("{{#rustdoc_include"));
        let is_editor = block.has("editable") && block.playground("editable") == Some(true);
        (!awaits_include && !is_editor).then_some(block)
    }

    pub(super) fn html(&self) -> String {
        let is_runnable = self.is_runnable();
        let (source, hidden) = if is_runnable && !self.code.contains("fn main") {
            self.unhide(&with_main(self.code))
        } else {
            self.unhide(self.code)
        };
        let mut writer = HiddenLines {
            spans: Spans::new(&source, None),
            hidden,
        };
        // Without `nohighlight`, the book's own script would colour the block again.
        write!(
            writer.spans,
            "<pre class=\"fusion{}\" data-lang=\"{}\"><code class=\"nohighlight{}\">",
            if is_runnable { " playground" } else { "" },
            self.language,
            escape(&self.classes())
        );
        write_lines(&source, &self.language.into(), &mut writer);
        writer.spans.markup("</code></pre>");
        writer.spans.finish()
    }

    fn has(&self, attribute: &str) -> bool {
        self.words.contains(&attribute)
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
        self.words[0] == "rust" && (!is_refused || self.has("mdbook-runnable"))
    }

    /// The attributes that the book's scripts read, each after a space.
    fn classes(&self) -> String {
        let mut classes: String = self.words[1..].iter().flat_map(|&w| [" ", w]).collect();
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
        let prefix = (self.words.iter())
            .find_map(|word| word.strip_prefix("hidelines="))
            .or_else(|| self.config["output"]["html"]["code"]["hidelines"][self.words[0]].as_str());
        let is_rust = matches!(self.language, Language::Rust | Language::Fusion);
        let (mut lines, mut hidden) = (Vec::new(), Vec::new());
        for line in code.lines() {
            let text = line.trim_start();
            let (shown, is_hidden) = match prefix {
                Some(prefix) if self.words[0] != "rust" => match text.strip_prefix(prefix) {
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

struct HiddenLines<'s> {
    spans: Spans<'s>,
    hidden: Vec<bool>,
}

impl HiddenLines<'_> {
    fn markup_if_hidden(&mut self, line: Line, markup: &str) {
        if self.hidden.get(line.number - 1) == Some(&true) {
            self.spans.markup(markup);
        }
    }
}

impl LineWriter for HiddenLines<'_> {
    fn open_line(&mut self, line: Line) {
        self.markup_if_hidden(line, "<span class=\"boring\">");
    }

    fn text(&mut self, role: Role, part: Range<usize>) {
        self.spans.text(role, part);
    }

    fn close_line(&mut self, line: Line, line_break: &str) {
        self.spans.markup(&escape(line_break));
        self.markup_if_hidden(line, "</span>");
    }
}
