//! The names that a translator sees for holes and tags.

use fusion_lexer::TokenKind;
use fusion_rules::message::Sign;
use fusion_rules::message::site::Number;
use fusion_syntax::tree::Code;

/// The last name in `code`: the `name` of `user.name`.
pub(crate) fn hole_name<'s>(source: &'s str, code: &Code) -> &'s str {
    let names = code
        .tokens(source)
        .filter(|token| token.kind == TokenKind::RustIdentifier);
    names.last().map_or("value", |token| {
        source[token.range()].trim_start_matches("r#")
    })
}

/// The placeholders of one message.
#[derive(Default)]
pub(crate) struct Placeholders(Vec<Placeholder>);

struct Placeholder {
    is_hole: bool,
    /// Its source, less what a formatter may change.
    source: String,
    name: String,
    number: Number,
}

impl Placeholders {
    /// A name like `base` for what is written `source`.
    ///
    /// What is written alike has one name in both sentences of a plural, and within one if it `may_repeat`.
    pub fn name(
        &mut self,
        (sign, base): (Sign, &str),
        source: &str,
        number: Number,
        may_repeat: bool,
    ) -> String {
        let is_hole = sign == Sign::Hole;
        let source = source.replace(|c: char| c.is_whitespace() || c == ',', "");
        let same = self.0.iter_mut().find(|known| {
            known.is_hole == is_hole
                && known.source == source
                && (may_repeat || !known.number.meets(number))
        });
        if let Some(same) = same {
            if same.number != number {
                same.number = Number::Any;
            }
            return same.name.clone();
        }
        let base = if is_hole {
            base.to_owned()
        } else {
            tag_name(base)
        };
        let joint = if base.ends_with(|c: char| c.is_ascii_digit()) {
            "_"
        } else {
            ""
        };
        let (mut name, mut count) = (base.clone(), 1);
        while (self.0.iter()).any(|known| known.is_hole == is_hole && known.name == name) {
            count += 1;
            name = format!("{base}{joint}{count}");
        }
        self.0.push(Placeholder {
            is_hole,
            source,
            name: name.clone(),
            number,
        });
        name
    }
}

/// The last name of the path or the prefixed name `written`, if a message can have that.
fn tag_name(written: &str) -> String {
    let name = written.rsplit([':', '.']).next().unwrap_or(written);
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && (name.bytes()).all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'));
    if is_plain { name } else { "tag" }.to_owned()
}
