//! What XML adds to markup: its declaration, CDATA with holes, and no fixed kinds of element.

use fusion_rules::is_void;

use crate::TokenKind;
use crate::lexer::{Lexer, Mode};
use crate::scan::{find, skip_past, skip_while};

impl Lexer<'_> {
    /// Reads `<?xml …?>` or `<?xml-stylesheet …?>`, after which XML's rules hold.
    pub(super) fn xml_declaration(&mut self) {
        self.frame.scope = self.frame.scope.with_xml(true);
        let end = self.declaration_text_end();
        if self.text().get(end) == Some(&b'{') {
            self.emit_delimiter(TokenKind::HtmlDoctype, self.at + "<?".len());
            self.enter(Mode::Declaration);
        } else {
            self.emit(
                TokenKind::HtmlDoctype,
                skip_past(self.text(), self.at, b">"),
            );
        }
    }

    /// The next token of a declaration with holes.
    pub(crate) fn declaration(&mut self) {
        let end = self.declaration_text_end();
        self.emit_embedded(TokenKind::HtmlDoctype, end);
        match self.text().get(end) {
            Some(b'{') => self.enter_hole(TokenKind::FusionHoleOpen, 1),
            Some(_) => {
                self.emit_delimiter(TokenKind::HtmlDoctype, skip_past(self.text(), end, b">"));
                self.leave();
            }
            None => {}
        }
    }

    /// The offset of the `?>` or `>` that ends a declaration, or of a `{` that is a whole value in it.
    fn declaration_text_end(&self) -> usize {
        let (text, mut quote) = (self.text(), None);
        let is_end = |&at: &usize| match (&text[at..], quote) {
            ([b'>', ..] | [b'?', b'>', ..], _) => true,
            ([b'{', ..], None) => text[..at].trim_ascii_end().ends_with(b"="),
            (&[mark @ (b'"' | b'\''), ..], _) if quote.is_none_or(|open| open == mark) => {
                quote = quote.xor(Some(mark));
                false
            }
            _ => false,
        };
        (self.at..text.len()).find(is_end).unwrap_or(text.len())
    }

    pub(super) fn enter_cdata(&mut self) {
        self.emit_delimiter(TokenKind::HtmlCdata, self.at + "<![CDATA[".len());
        // One left open would take the end tags after it, each an error of its own.
        let end = (self.lookahead_budget > 0).then(|| find(self.text(), self.at, b"]]>"));
        if end == Some(None) {
            self.lookahead_budget = self.lookahead_budget.saturating_sub(self.rest().len());
            return self.mark(TokenKind::Missing);
        }
        self.enter(Mode::Cdata);
    }

    pub(crate) fn cdata(&mut self) {
        let text = self.text();
        let mut end = skip_while(text, self.at, |byte| byte != b'{' && byte != b']');
        while text.get(end) == Some(&b']') && !text[end..].starts_with(b"]]>") {
            end = skip_while(text, end + 1, |byte| byte != b'{' && byte != b']');
        }
        self.emit_embedded(TokenKind::HtmlCdata, end);
        match text.get(end) {
            Some(b'{') => self.enter_hole(TokenKind::FusionHoleOpen, 1),
            Some(_) => {
                self.emit_delimiter(TokenKind::HtmlCdata, end + "]]>".len());
                self.leave();
            }
            None => {}
        }
    }

    /// Whether the XML element `name`, which starts here, is written as HTML's void ones are.
    pub(super) fn lacks_end_tag(&mut self, name: &str) -> bool {
        if !is_void(name) || self.lookahead_budget == 0 {
            return false;
        }
        // One in a hole, as in `{raw("</link>")}`, is no tag of the template.
        self.next_unmatched_end_tag_at(self.at)
            .is_none_or(|(found, at)| {
                let count = |brace| self.source[self.at..at].matches(brace).count();
                found != name || count('{') > count('}')
            })
    }

    /// Whether the XML `title` that starts here holds elements. If not, `<b` is text, as in HTML's.
    pub(super) fn title_has_tags(&self) -> bool {
        const LOOKAHEAD_BYTES: usize = 2 << 10;
        let text = &self.rest()[..self.rest().len().min(LOOKAHEAD_BYTES)];
        let content = &text[..find(text, 0, b"</title").unwrap_or(text.len())];
        find(content, 0, b"</")
            .or(find(content, 0, b"/>"))
            .is_some()
    }
}
