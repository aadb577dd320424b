//! Template strings that are URLs. What the literal text proves need not be checked at run time.

use std::ops::Range;

#[cfg(feature = "macros")]
use fusion_parser::tree;
use fusion_parser::{Interpolation, Piece};
use fusion_rules::url::{UrlKind, UrlPlace, plan};

use super::Generator;
use super::constants::escape;
use super::holes::{Operand, Reading};

impl Generator<'_> {
    /// Writes the value of an attribute that holds URLs.
    pub(super) fn urls(&mut self, text: &Interpolation, kind: UrlKind) {
        let mut written = 0;
        for (url, is_descriptor) in plan::split(&text.text, kind) {
            let holes = text.offsets_in(url.clone());
            if holes.is_empty() {
                continue;
            }
            // In `${w}w`, a comma must not start another URL.
            let places = if is_descriptor {
                vec![UrlPlace::Query; holes.len()]
            } else {
                plan::places(&text.text[url.clone()], &holes, kind)
            };
            self.constant(&escape(&text.text[written..url.start]));
            written = url.end;
            self.url(text, url, kind, &places);
        }
        self.constant(&escape(&text.text[written..]));
    }

    fn url(&mut self, text: &Interpolation, url: Range<usize>, kind: UrlKind, places: &[UrlPlace]) {
        let (first_at, first_hole) = text.holes_in(url.clone())[0];
        let prefix = escape(&text.text[url.start..first_at]);
        self.constant(&prefix);
        let is_guarded = places.iter().any(|&place| place != UrlPlace::Query);
        if is_guarded {
            self.statement(first_hole.span);
            self.out.code("let mut __url = __html.start_url(");
            self.variant("UrlKind", kind);
            self.out.code(&format!("{});", prefix.len()));
        }
        let mut places = places.iter();
        for piece in text.pieces(first_at..url.end) {
            match piece {
                Piece::Text(literal) => self.constant(&escape(literal)),
                Piece::Hole(hole) => match places.next() {
                    Some(UrlPlace::Query) | None => {
                        self.call_with(hole, "url_query", Reading::Value)
                    }
                    Some(place) => {
                        self.call(hole.span, "url_part");
                        self.out.code("&mut __url, ");
                        self.variant("UrlPlace", place);
                        self.last_argument(Operand::Hole(hole), Reading::Value);
                    }
                },
            }
        }
        if is_guarded {
            let dots = plan::parent_segments(&text.text[url]);
            self.call(first_hole.span, "end_url");
            self.out.code(&format!("&mut __url, {dots});"));
        }
    }

    /// Writes the body of `url!`, which is a template string.
    #[cfg(feature = "macros")]
    pub fn url_body(&mut self, body: &tree::Expression) {
        if let tree::Expression::String(string) = body {
            self.outermost(body, true, |this| this.url_value(string));
        }
    }

    #[cfg(feature = "macros")]
    fn url_value(&mut self, string: &tree::Embedded) {
        self.runtime("__private::UrlWriter::finish(");
        self.open_block();
        self.out.code(" let mut __url = ");
        self.runtime("__private::UrlWriter::new();");
        let text = self.string_text(string);
        self.pieces_to("__url", &text);
        if text.text.is_empty() {
            self.out.code(" __url.literal(\"\");");
        }
        self.close_block(string.span, "__url");
        self.out.code(")");
    }
}
