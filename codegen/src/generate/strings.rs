//! Template strings: as a `String`, or written straight into an attribute.

use fusion_parser::tree::{Embedded, Hole};
use fusion_parser::{Interpolation, Piece, Span, css};
use fusion_rules::{AttributeKind, Context, Separator};

use super::Generator;
use super::constants::escape;
use super::css::Sink;
use super::holes::{Operand, Reading};

impl Generator<'_> {
    /// An expression that gives the `String`.
    pub(super) fn string_value(&mut self, string: &Embedded) {
        let text = self.string_text(string);
        self.text_value(string.span, |this| {
            for piece in text.all_pieces() {
                match piece {
                    Piece::Text(literal) => this.text_literal(literal),
                    Piece::Hole(hole) => {
                        this.statement(hole.span);
                        this.out.code("__text.hole(");
                        this.last_argument(Operand::Hole(hole), Reading::Content);
                    }
                }
            }
            if text.text.is_empty() {
                this.text_literal("");
            }
        });
    }

    /// An expression that gives the `String` that `write` adds to `__text`.
    pub(super) fn text_value(&mut self, span: Span, write: impl FnOnce(&mut Self)) {
        self.runtime("__private::Text::finish(");
        self.open_block();
        self.out.code(" let mut __text = ");
        self.runtime("__private::Text::new();");
        write(self);
        self.close_block(span, "__text");
        self.out.code(")");
    }

    pub(super) fn text_literal(&mut self, literal: &str) {
        self.out.code(" __text.literal(");
        self.out.string(literal);
        self.out.code(");");
    }

    /// Writes what goes between an attribute's quotes.
    pub(super) fn string_in_attribute(&mut self, string: &Embedded, kind: AttributeKind) {
        let text = self.string_text(string);
        match kind.context {
            Context::Text | Context::Class => self.text_in_attribute(&text, kind.separator),
            Context::Document => self.escaped_pieces(&text, |this, _, hole| {
                this.call_with(hole, "document_text", Reading::Content);
            }),
            Context::Handler => self.handler(&text),
            Context::Url(kind) => self.urls(&text, kind),
            Context::Style => self.css(&text, &css::slots(&text, false), Sink::Attribute),
        }
    }

    fn text_in_attribute(&mut self, text: &Interpolation, separator: Option<Separator>) {
        self.escaped_pieces(text, |this, index, hole| {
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
            this.call(hole.span, "list_items");
            this.variant("Separator", separator);
            this.last_argument(Operand::Hole(hole), Reading::Value);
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

    /// Calls `literal` and `hole` on the variable `writer` for the parts of a template string.
    pub(super) fn pieces_to(&mut self, writer: &str, text: &Interpolation) {
        for piece in text.all_pieces() {
            match piece {
                Piece::Text(literal) => {
                    self.out.code(&format!(" {writer}.literal("));
                    self.out.string(literal);
                    self.out.code(");");
                }
                Piece::Hole(hole) => {
                    self.statement(hole.span);
                    self.out.code(&format!("{writer}.hole("));
                    self.last_argument(Operand::Hole(hole), Reading::Value);
                }
            }
        }
    }
}
