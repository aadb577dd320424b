/// How a token of CSS starts. What is no regular expression is read on from there.
#[derive(Logos, Clone, Copy)]
#[logos(utf8 = false)]
pub(crate) enum Start {
    #[regex(r"[ \t\n\r\x0c]+", |_| TokenKind::CssWhitespace)]
    #[token("<!--", |_| TokenKind::CssCdo)]
    #[token("-->", |_| TokenKind::CssCdc)]
    #[token(":", |_| TokenKind::CssColon)]
    #[token(";", |_| TokenKind::CssSemicolon)]
    #[token(",", |_| TokenKind::CssComma)]
    #[token("(", |_| TokenKind::CssOpenParen)]
    #[token(")", |_| TokenKind::CssCloseParen)]
    #[token("[", |_| TokenKind::CssOpenBracket)]
    #[token("]", |_| TokenKind::CssCloseBracket)]
    #[token("{", |_| TokenKind::CssOpenBrace)]
    #[token("}", |_| TokenKind::CssCloseBrace)]
    Whole(TokenKind),
    #[regex(r"[+-]?([0-9]+|[0-9]*\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number,
    #[token("/*")]
    Comment,
    #[regex("[\"']")]
    Quote,
    #[token("#")]
    Hash,
    #[token("@")]
    At,
}
