//! Template strings: as a `String`, or written straight into an attribute.

use fusion_rules::{AttributeKind, Context, Separator};
use fusion_syntax::tree::{Embedded, Hole};
use fusion_syntax::{Interpolation, Piece, Span, css};

use super::Lowerer;
use super::constants::escape;
use super::css::Sink;
use crate::client::{ClientHole, client_holes, may_become_code};
use crate::form::{Reading, TermKind, Variable};

impl Lowerer<'_> {
    /// A template string as a `String`.
    pub(super) fn string_value(&mut self, string: &Embedded) -> TermKind {
        let text = self.string_text(string);
        self.written(Variable::Text, string.span, |this| {
            this.pieces_to(Variable::Text, &text, Reading::Content)
        })
    }

    /// The value that `lower` writes to a new `writer`.
    pub(super) fn written(
        &mut self,
        writer: Variable,
        span: Span,
        lower: impl FnOnce(&mut Self),
    ) -> TermKind {
        TermKind::Written(writer, Box::new(self.block_for(Some(writer), span, lower)))
    }

    /// Writes what goes between an attribute's quotes.
    pub(super) fn string_in_attribute(
        &mut self,
        name: &str,
        string: &Embedded,
        kind: AttributeKind,
    ) {
        let text = self.string_text(string);
        match kind.context {
            Context::Text if may_become_code(name, &text) => {
                self.mended(string.span, "keep_as_text", |this| {
                    this.text_in_attribute(name, &text, None)
                })
            }
            Context::Text | Context::Class => self.text_in_attribute(name, &text, kind.separator),
            Context::Document => self.escaped_pieces(&text, |this, _, hole| {
                this.call_with(hole, "document_text", Reading::Content);
            }),
            Context::Handler => self.handler(&text),
            Context::Url(kind) => self.urls(&text, kind),
            Context::Style => self.css(&text, &css::slots(&text, false), Sink::Attribute),
        }
    }

    fn text_in_attribute(
        &mut self,
        name: &str,
        text: &Interpolation,
        separator: Option<Separator>,
    ) {
        let client = client_holes(name, text).unwrap_or_default();
        self.escaped_pieces(text, |this, index, hole| {
            if let Some(ClientHole::InString(quoted)) = client.get(index) {
                this.call(hole.span, "in_client_string")
                    .variant("Quoted", quoted)
                    .hole(hole, Reading::Value);
                return;
            }
            let (before, after) = text.text.as_bytes().split_at(text.holes[index].0);
            // A hole that touches other text is a part of one item.
            let stands_alone = |separator: &Separator| {
                let is_edge = |byte: Option<&u8>| {
                    byte.is_none_or(|&byte| byte.is_ascii_whitespace() || separator.is_at(byte))
                };
                is_edge(before.last()) && is_edge(after.get(1))
            };
            let Some(separator) = separator.filter(stands_alone) else {
                return this.call_with(hole, "attribute_text", Reading::Value);
            };
            this.call(hole.span, "list_items")
                .variant("Separator", separator)
                .hole(hole, Reading::Value);
        });
    }

    /// Escapes the literal parts of `text`, and calls `write` with the index of each hole.
    pub(super) fn escaped_pieces(
        &mut self,
        text: &Interpolation,
        mut write: impl FnMut(&mut Self, usize, &Hole),
    ) {
        let mut index = 0;
        for piece in text.all_pieces() {
            match piece {
                Piece::Text(literal) => self.constant(&escape(literal)),
                Piece::Hole(hole) => {
                    write(self, index, hole);
                    index += 1;
                }
            }
        }
    }

    /// Writes the parts of a template string to `writer`, which is that of the open block.
    pub(super) fn pieces_to(&mut self, writer: Variable, text: &Interpolation, reading: Reading) {
        for piece in text.all_pieces() {
            match piece {
                Piece::Text(literal) => self.constant(literal),
                Piece::Hole(hole) => {
                    _ = self.call_on(writer, hole.span, "hole").hole(hole, reading)
                }
            }
        }
    }
}
