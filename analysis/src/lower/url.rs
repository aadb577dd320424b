//! Template strings that are URLs. What the literal text proves need not be checked at run time.

use std::ops::Range;

use fusion_rules::url::{UrlKind, UrlPlace, plan};
use fusion_syntax::tree::Embedded;
use fusion_syntax::{Interpolation, Piece};

use super::Lowerer;
use super::constants::escape;
use crate::form::{Argument, Reading, TermKind, Variable};

impl Lowerer<'_> {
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
            self.call(first_hole.span, "start_url")
                .variant("UrlKind", kind)
                .number(prefix.len())
                .binds(Variable::Url);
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
                        self.call(hole.span, "url_part")
                            .with(Argument::Mutable(Variable::Url))
                            .variant("UrlPlace", place)
                            .hole(hole, Reading::Value);
                    }
                },
            }
        }
        if is_guarded {
            let dots = plan::parent_segments(&text.text[url]);
            self.call(first_hole.span, "end_url")
                .with(Argument::Mutable(Variable::Url))
                .number(dots);
        }
    }

    /// The body of `url!`.
    pub(super) fn url_value(&mut self, string: &Embedded) -> TermKind {
        let text = self.string_text(string);
        self.written(Variable::Url, string.span, |this| {
            this.pieces_to(Variable::Url, &text, Reading::Value)
        })
    }
}
