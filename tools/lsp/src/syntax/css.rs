//! Where the last token of some CSS stands.

use std::ops::Range;

use fusion_lexer::{Token, TokenKind as Kind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum CssPlace {
    Property,
    /// In the value of the property named here.
    Value(Range<usize>),
    Selector,
    AtRule,
}

/// The rules whose block holds rules, unless they are nested in one that holds declarations.
const GROUPING_RULES: [&str; 7] = [
    "@container",
    "@keyframes",
    "@layer",
    "@media",
    "@scope",
    "@starting-style",
    "@supports",
];

pub(super) fn is_css(kind: Kind) -> bool {
    kind.name().starts_with("Css")
}

/// The place of the last of `tokens`, which start where a sheet or a list of declarations does.
pub(super) fn place(text: &str, tokens: &[Token], is_declarations: bool) -> CssPlace {
    let mut blocks = vec![is_declarations];
    let mut statement: Vec<&Token> = Vec::new();
    for token in tokens.iter().filter(|token| is_css(token.kind)) {
        match token.kind {
            Kind::CssWhitespace | Kind::CssComment => continue,
            Kind::CssOpenBrace => {
                let is_group = statement
                    .first()
                    .is_some_and(|it| GROUPING_RULES.contains(&&text[it.range()]));
                blocks.push(!is_group || blocks.last() == Some(&true));
            }
            Kind::CssCloseBrace => blocks.truncate((blocks.len() - 1).max(1)),
            Kind::CssSemicolon => {}
            _ => {
                statement.push(token);
                continue;
            }
        }
        statement.clear();
    }
    let kinds: Vec<Kind> = statement.iter().take(2).map(|token| token.kind).collect();
    match kinds[..] {
        [Kind::CssAtKeyword, ..] => CssPlace::AtRule,
        _ if blocks.last() == Some(&false) => CssPlace::Selector,
        [Kind::CssIdent] => CssPlace::Property,
        [Kind::CssIdent, Kind::CssColon] => CssPlace::Value(statement[0].range()),
        _ => CssPlace::Selector,
    }
}
