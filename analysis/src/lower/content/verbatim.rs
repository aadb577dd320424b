//! Content that is not markup: comments, scripts and style sheets.

use std::borrow::Cow;

use fusion_rules::Content;
use fusion_syntax::literal::{comment_content, with_lf};
use fusion_syntax::tree::{Embedded, RawKind};
use fusion_syntax::{Piece, Span};

use crate::form::Reading;
use crate::lower::Lowerer;
use crate::lower::constants::escape;

impl Lowerer<'_> {
    pub(super) fn comment(&mut self, span: Span) {
        let text = self.text(span);
        match comment_content(text) {
            // XML's comments have no `--`.
            Some(content)
                if self.around.scope.is_xml
                    && (content.contains("--") || content.ends_with('-')) =>
            {
                self.constant_from(span.start());
                let content = with_lf(content).replace("--", "- -").replace("--", "- -");
                let space = if content.ends_with('-') { " " } else { "" };
                self.constant(&format!("<!--{content}{space}-->"));
            }
            Some(content) if content.len() + "<!----!>".len() < text.len() => {
                self.constant_from(span.start());
                self.constant(&format!("<!--{}-->", with_lf(content)));
            }
            _ => self.constant_as_written(span),
        }
    }

    pub(super) fn raw_content(&mut self, kind: RawKind, raw: &Embedded) {
        let scope = self.around.scope;
        match kind {
            RawKind::Cdata => return self.cdata(raw),
            RawKind::Declaration => return self.declaration_with_holes(raw),
            RawKind::Comment | RawKind::String => {
                return self.whole_string(raw, kind == RawKind::Comment);
            }
            RawKind::Content => {}
        }
        if scope.content == Content::Style && !raw.holes.is_empty() {
            return self.style_sheet(raw);
        }
        let neighbours = self.neighbours_in(raw);
        let needs_escaping = scope.is_xml && !self.text(raw.content).contains("<![CDATA[");
        if let Cow::Owned(css) = self
            .substitutions
            .apply(self.source, self.text(raw.content))
            && raw.holes.is_empty()
        {
            self.constant_from(raw.content.start());
            return self.constant_lines(&with_lf(&if needs_escaping {
                escape(&css)
            } else {
                Cow::from(&css)
            }));
        }
        for (index, run) in raw.literal_runs().enumerate() {
            if needs_escaping {
                self.xml_code(run);
            } else {
                self.constant_as_written(run);
            }
            if let Some(hole) = raw.holes.get(index) {
                self.script_hole(hole, neighbours[index]);
            }
        }
    }

    /// A template string as all of a comment or a script.
    fn whole_string(&mut self, string: &Embedded, is_comment: bool) {
        let (opener, close) = match (is_comment, self.around.scope.is_xml) {
            (true, false) => ("<!--", "close_comment"),
            (true, true) => ("<!--", "close_xml_comment"),
            (false, _) => ("", "keep_in_script"),
        };
        self.constant_from(string.span.start());
        self.constant(opener);
        let text = self.string_text(string);
        self.mended(string.span, close, |this| {
            for piece in text.all_pieces() {
                match piece {
                    Piece::Text(literal) => this.constant(literal),
                    Piece::Hole(hole) => this.call_with(hole, "inert_text", Reading::Content),
                }
            }
        });
    }
}
