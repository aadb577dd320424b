//! Respells the HTML that a hole has put among XML. What is well formed already is left as it is.

use std::borrow::Cow;
use std::ops::Range;

use fusion_rules::tokens::{Attribute, Token, Tokens};
use fusion_rules::{is_reference_character, is_void, is_xml_name};

/// Respells `out` from `start` on. Scripts and sheets are escaped, and names that XML forbids left out, only
/// in a whole document, since a part may yet end up in a page. Every other change means the same in HTML.
pub(super) fn respell(out: &mut String, start: usize, is_document: bool) {
    let mut reader = Reader {
        text: &out[start..],
        open: Vec::new(),
        edits: Vec::new(),
    };
    reader.content(is_document);
    let Reader {
        text, mut edits, ..
    } = reader;
    if edits.is_empty() {
        return;
    }
    edits.sort_by_key(|(place, _)| place.start);
    let (mut respelt, mut done) = (String::new(), 0);
    for (place, new) in edits {
        respelt.extend([&text[done..place.start], &new]);
        done = place.end;
    }
    out.replace_range(start..start + done, &respelt);
}

struct Reader<'t> {
    text: &'t str,
    /// The name of each open element, and the offset of its start tag's `>`.
    open: Vec<(&'t str, usize)>,
    edits: Vec<(Range<usize>, Cow<'static, str>)>,
}

impl<'t> Reader<'t> {
    fn content(&mut self, is_document: bool) {
        let (text, mut tokens) = (self.text, Tokens::new(self.text));
        while let start = tokens.at
            && start < text.len()
        {
            let earlier = self.edits.len();
            let visit = |attribute| self.attribute(attribute, is_document);
            let token = match &text.as_bytes()[start..] {
                // Only in XML do these start a name.
                [b'<', b'_' | 0x80.., ..] | [b'<', b'/', b'_' | 0x80.., ..] => {
                    tokens.tag_with(visit)
                }
                [b'<'] => {
                    tokens.at += 1;
                    Token::Text
                }
                _ => (tokens.next_with(true, visit)).map_or(Token::CutTag, |(_, token)| token),
            };
            match token {
                Token::Text => self.escape(start..tokens.at),
                Token::Start {
                    name,
                    is_self_closing: false,
                } => {
                    self.open.push((name, tokens.at - ">".len()));
                    if matches!(name, "script" | "style") {
                        self.code(name, &mut tokens, is_document);
                    }
                }
                Token::End { name } => {
                    self.edits.truncate(earlier);
                    self.end_tag(name);
                }
                _ => {}
            }
        }
    }

    /// Passes the content of a script or a sheet.
    fn code(&mut self, name: &str, tokens: &mut Tokens<'_>, is_document: bool) {
        let start = tokens.at;
        _ = tokens.pass_text(name.as_bytes());
        let is_xml = |mark| self.text[start..tokens.at].contains(mark);
        if is_document && !["<![CDATA[", "</", "/>"].into_iter().any(is_xml) {
            self.escape(start..tokens.at);
        }
    }

    /// Gives it a quoted value, or takes it out.
    fn attribute(&mut self, Attribute { span, name, value }: Attribute, is_document: bool) {
        let sign = self.text[name.end..value.start].trim_ascii();
        if is_document && !is_xml_name(&self.text[name.clone()]) {
            self.edits.push((span, "".into()));
        } else if sign.is_empty() {
            self.insert(name.end, "=\"\"");
        } else if sign == "=" {
            self.insert(value.start, "\"");
            self.escape(value.clone());
            self.insert(value.end, "\"");
        } else {
            self.escape(value);
        }
    }

    /// Only an end tag shows whether a `<link>` before it was HTML's or a feed's.
    fn end_tag(&mut self, name: &str) {
        while let Some((open, end)) = self.open.pop() {
            if open == name || !is_void(open) {
                break;
            }
            self.insert(end, "/");
        }
    }

    /// Escapes each `<` and stray `&` in `part`, and gives HTML's named references as numbers.
    fn escape(&mut self, part: Range<usize>) {
        let text = &self.text[part.clone()];
        for (offset, found) in text.match_indices(['&', '<']) {
            let (at, rest) = (part.start + offset, &text[offset + 1..]);
            let after = rest.trim_start_matches(is_reference_character);
            let name = &rest[..rest.len() - after.len()];
            if found == "<" {
                self.edits.push((at..at + 1, "&lt;".into()));
            } else if name.is_empty() || !after.starts_with(';') {
                self.insert(at + 1, "amp;");
            } else if !matches!(name, "amp" | "lt" | "gt" | "quot" | "apos")
                && !name.starts_with('#')
            {
                let place = at..at + name.len() + "&;".len();
                let numbers = as_numbers(&self.text[place.clone()]);
                self.edits.extend(numbers.map(|it| (place, it.into())));
            }
        }
    }

    fn insert(&mut self, at: usize, text: &'static str) {
        self.edits.push((at..at, text.into()));
    }
}

/// `None` for a name that HTML does not have, which the document's doctype may define.
fn as_numbers(reference: &str) -> Option<String> {
    let entity = (entities::ENTITIES.iter()).find(|entity| entity.entity == reference)?;
    let number = |character| format!("&#{};", u32::from(character));
    Some(entity.characters.chars().map(number).collect())
}

#[cfg(test)]
mod tests {
    fn respelt(text: &str) -> String {
        let mut out = text.to_owned();
        super::respell(&mut out, 0, true);
        out
    }

    #[test]
    fn what_is_well_formed_stays() {
        let xml = "<a b = 'c>' d=\"&#1234;&own;\"><link>é</link><br/><![CDATA[<br>&]]><!-- <br>& -->\
                   <?pi & ?><style><b/></style><param><param>1</param></param></a>";
        assert_eq!(respelt(xml), xml);
    }

    #[test]
    fn any_part_of_html_is_respelt_once() {
        let html = "<p a b=é&c d='<' @f='&'><br><input e :g>&nbsp;& <3<style>é&</style></p>";
        assert_eq!(
            respelt(html),
            "<p a=\"\" b=\"é&amp;c\" d='&lt;'><br/><input e=\"\"/>&#160;&amp; &lt;3<style>é&amp;</style></p>"
        );
        let bounds = || html.char_indices().map(|(at, _)| at);
        for (start, end) in bounds().flat_map(|end| bounds().map(move |start| (start, end))) {
            let once = respelt(html.get(start..end).unwrap_or_default());
            assert_eq!(respelt(&once), once);
        }
    }
}
