//! Chooses the line breaks of a [`Doc`].

use fusion_parser::MAX_SOURCE_BYTES;
use unicode_width::UnicodeWidthStr;

use crate::Config;
use crate::doc::{Break, Doc, Kind, Size};

/// However deep a line starts, it has this many columns, or half of the width if that is less.
const LEAST_ROOM: usize = 40;
/// Indentation stops growing here, so that the size of the output stays in proportion.
const DEEPEST_INDENT: usize = 160;

pub(crate) struct Printer<'c> {
    config: &'c Config,
    line_end: &'static str,
    pub out: String,
    column: usize,
    /// The white space that the current line starts with.
    line_indent: String,
    lines: usize,
}

impl<'c> Printer<'c> {
    pub fn new(config: &'c Config, line_end: &'static str) -> Self {
        Self {
            config,
            line_end,
            out: String::new(),
            column: 0,
            line_indent: String::new(),
            lines: 0,
        }
    }

    /// Adds `text` with its own line ends.
    pub fn copy(&mut self, text: &str) {
        self.out.push_str(text);
        let mut last = text;
        if let Some((_, line)) = text.rsplit_once('\n') {
            last = line.trim_start_matches([' ', '\t']);
            line[..line.len() - last.len()].clone_into(&mut self.line_indent);
            self.column = self.config.columns(&self.line_indent);
            self.lines += 1;
        }
        self.column += last.width();
    }

    pub fn text(&mut self, text: &str) {
        if text.contains('\n') {
            self.copy(&with_line_end(text, self.line_end));
        } else {
            self.copy(text);
        }
    }

    /// Adds `doc`, which `tail` columns follow on its last line.
    pub fn print(&mut self, doc: &Doc, tail: usize) {
        self.doc(doc, &self.line_indent.clone(), tail);
    }

    fn doc(&mut self, doc: &Doc, indent: &str, tail: usize) {
        match doc {
            _ if self.out.len() > MAX_SOURCE_BYTES => {}
            Doc::Text(text) => self.text(text),
            Doc::Words(_) => self.broken(std::slice::from_ref(doc), indent, tail),
            Doc::CodeLine(extra) => self.new_line(&format!("{indent}{extra}")),
            Doc::Break(kind) => {
                if *kind == Break::Blank {
                    self.new_line("");
                }
                self.new_line(indent);
            }
            Doc::Nest(nest) => match nest.kind {
                Kind::Group if self.fits(doc.size(), tail) => self.flat(doc),
                Kind::Indent if self.config.columns(indent) < DEEPEST_INDENT => {
                    self.broken(
                        &nest.docs,
                        &(indent.to_owned() + &self.config.indent()),
                        tail,
                    );
                }
                Kind::Group | Kind::Indent => self.broken(&nest.docs, indent, tail),
                Kind::Anchor => self.broken(&nest.docs, &self.line_indent.clone(), tail),
            },
        }
    }

    fn broken(&mut self, docs: &[Doc], indent: &str, tail: usize) {
        // For each doc, the size of what follows it up to the next break in this list.
        let mut following = vec![(Size::EMPTY, tail); docs.len()];
        for index in (1..docs.len()).rev() {
            following[index - 1] = match &docs[index] {
                Doc::Break(_) | Doc::Words(_) | Doc::CodeLine(_) => (Size::EMPTY, 0),
                doc => (doc.size().then(following[index].0), following[index].1),
            };
        }
        let mut line_of_last_break = self.lines;
        for (doc, (size, tail)) in docs.iter().zip(following) {
            let is_after_one_line = self.lines == line_of_last_break;
            match doc {
                Doc::Break(Break::Wrap) if is_after_one_line => self.wrap(size, tail, indent),
                Doc::Words(words) => {
                    self.words(words, is_after_one_line, indent);
                    self.wrap(size, tail, indent);
                }
                _ => self.doc(doc, indent, size.least(tail)),
            }
            if matches!(doc, Doc::Break(_) | Doc::Words(_)) {
                line_of_last_break = self.lines;
            }
        }
    }

    fn words(&mut self, words: &str, may_share_line: bool, indent: &str) {
        for (index, word) in words.split_ascii_whitespace().enumerate() {
            if index > 0 || may_share_line {
                self.wrap(Doc::text(word).size(), 0, indent);
            } else {
                self.new_line(indent);
            }
            self.copy(word);
        }
    }

    /// A space if what follows fits, else a line break.
    fn wrap(&mut self, following: Size, tail: usize, indent: &str) {
        if self.fits(following, tail + 1) {
            self.copy(" ");
        } else {
            self.new_line(indent);
        }
    }

    fn flat(&mut self, doc: &Doc) {
        match doc {
            Doc::Text(text) => self.copy(text),
            Doc::Break(Break::Space | Break::Wrap) => self.copy(" "),
            Doc::Words(words) => {
                for word in words.split_ascii_whitespace().chain([""]) {
                    self.copy(" ");
                    self.copy(word);
                }
            }
            Doc::Nest(nest) => nest.docs.iter().for_each(|doc| self.flat(doc)),
            Doc::Break(_) | Doc::CodeLine(_) => {}
        }
    }

    fn fits(&self, size: Size, tail: usize) -> bool {
        let width = self.config.max_width;
        let start = self.line_indent.len().min(DEEPEST_INDENT);
        let deep_limit =
            self.config.columns(&self.line_indent[..start]) + LEAST_ROOM.min(width / 2);
        size.flat
            .is_some_and(|flat| self.column + flat + tail <= width.max(deep_limit))
    }

    fn new_line(&mut self, indent: &str) {
        // A blank line in Rust code is two breaks, and keeps no indentation.
        if let Some(before) = self.out.strip_suffix(&self.line_indent)
            && before.ends_with('\n')
        {
            self.out.truncate(before.len());
        }
        self.copy(&format!("{}{indent}", self.line_end));
    }
}

/// `text` with `line_end` after each line. A line whose own text ends in CR keeps its CRLF, since
/// that CR and an LF would read as one line end.
pub(crate) fn with_line_end(text: &str, line_end: &str) -> String {
    let mut converted = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        match line
            .strip_suffix("\r\n")
            .or_else(|| line.strip_suffix('\n'))
        {
            Some(content) if !content.ends_with('\r') => converted.extend([content, line_end]),
            _ => converted.push_str(line),
        }
    }
    converted
}
