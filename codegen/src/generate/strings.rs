//! Template strings: as a `String`, or written straight into an attribute.

use fusion_parser::tree::Embedded;
use fusion_parser::{Interpolation, Piece, Span};
use fusion_rules::Context;

use super::Generator;
use super::constants::escape;
use super::css::Sink;
use super::holes::{Operand, Reading};

impl Generator<'_> {
    /// An expression that gives the `String`.
    pub(super) fn string_value(&mut self, string: &Embedded) {
        let text = Interpolation::of_string(self.source, string);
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
    pub(super) fn string_in_attribute(&mut self, string: &Embedded, context: Context) {
        let text = Interpolation::of_string(self.source, string);
        let (method, reading) = match context {
            Context::Text | Context::Class => ("attribute_text", Reading::Value),
            Context::Document => ("document_text", Reading::Content),
            Context::Handler => ("handler_json", Reading::Json),
            Context::Url(list) => return self.urls(&text, list),
            Context::Style => {
                return self.css(
                    &text,
                    &fusion_parser::css::slots(&text, false),
                    Sink::Attribute,
                );
            }
        };
        for piece in text.all_pieces() {
            match piece {
                Piece::Text(literal) => self.constant(&escape(literal)),
                Piece::Hole(hole) => self.call_with(hole, method, reading),
            }
        }
    }
}
