/// How a token of Rust starts. What is no regular expression is read on from there.
#[derive(Logos, Clone, Copy)]
#[logos(utf8 = false)]
pub(crate) enum Start {
    #[regex(r"[ \t\n\r\x0b\x0c]+")]
    Whitespace,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Word,
    #[token("//")]
    LineComment,
    #[token("/*")]
    BlockComment,
    #[regex("[0-9]")]
    Digit,
    #[token("\"")]
    Quote,
    #[token("'")]
    Apostrophe,
    #[regex(r"[-+*/%^!&|=<>]=?|<<=?|>>=?|&&|\|\||->|=>|::?|\.|\.\.[.=]?|[,;#$?~@()\[\]{}]")]
    Punctuation,
}
