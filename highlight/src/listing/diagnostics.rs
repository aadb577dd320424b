//! The compiler's errors and warnings, as underlines and messages.

use std::ops::Range;

use fusion_codegen::{check_in_crate, check_rust_in_crate};

use super::Listing;
use crate::Language;
use crate::marks::Mark;
use crate::reader::Kind;

/// Where two underlines overlap, the greater one shows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    /// Another place that an error or a warning involves.
    Note,
    Warning,
    Error,
}

impl Level {
    pub(crate) const ALL: [Self; 3] = [Self::Note, Self::Warning, Self::Error];

    pub(crate) fn name(self) -> &'static str {
        ["note", "warning", "error"][self as usize]
    }

    /// A `text-decoration-style`, so that levels differ in more than colour.
    pub(crate) fn underline(self) -> &'static str {
        ["dotted", "dashed", "wavy"][self as usize]
    }

    /// The mark whose accent colour it shares. A note has the colour of the text.
    pub(crate) fn accent(self) -> Option<Mark> {
        [None, Some(Mark::Marked), Some(Mark::Deleted)][self as usize]
    }
}

pub(crate) struct Message {
    /// Where its underline starts.
    pub(super) offset: usize,
    pub level: Level,
    /// As `fusionc check` words it, with any help on a line of its own.
    pub text: String,
}

impl Listing<'_> {
    pub(super) fn add_diagnostics(&mut self) {
        let Kind::Lexer(syntax) = self.options.reader.kind else {
            return;
        };
        let (code, offsets) = self.code(Mark::Deleted);
        let dependencies = syntax.dependencies.unwrap_or_default();
        let diagnostics = match syntax.language {
            Language::Fusion => check_in_crate(&code, dependencies),
            Language::Rust => check_rust_in_crate(&code, dependencies),
            _ => return,
        };
        let mut add = |span: Range<usize>, level: Level, text: String| {
            let places = &offsets[visible(&code, span)];
            for &at in places {
                self.decorate(at..at + 1, |it| {
                    it.underline = it.underline.max(Some(level))
                });
            }
            let offset = places.first().copied().unwrap_or(0);
            self.messages.push(Message {
                offset,
                level,
                text,
            });
        };
        for diagnostic in diagnostics {
            let level = if diagnostic.is_error() {
                Level::Error
            } else {
                Level::Warning
            };
            let mut text = format!(
                "{}[{}]: {}",
                level.name(),
                diagnostic.name,
                diagnostic.message
            );
            if let Some(help) = &diagnostic.help {
                text += &format!("\nhelp: {help}");
            }
            add(diagnostic.span.range(), level, text);
            if let Some((span, label)) = &diagnostic.related {
                add(span.range(), Level::Note, format!("note: {label}"));
            }
        }
        self.messages.sort_by_key(|message| message.offset);
    }
}

/// `span`, or if nothing in it can be underlined, the last character up to there that can.
fn visible(code: &str, span: Range<usize>) -> Range<usize> {
    if code
        .get(span.clone())
        .is_some_and(|text| !text.trim().is_empty())
    {
        return span;
    }
    let before = code.get(..span.start).unwrap_or(code).trim_end();
    before.char_indices().next_back().map_or(0, |(at, _)| at)..before.len()
}
