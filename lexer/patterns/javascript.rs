/// How a token of JavaScript starts. What is no regular expression is read on from there.
#[derive(Logos, Clone, Copy)]
#[logos(utf8 = false)]
pub(crate) enum Start {
    #[regex(r"[ \t\n\r\x0b\x0c]+")]
    Whitespace,
    #[regex("#?[A-Za-z_$]")]
    Word,
    #[regex("//|<!--|#!")]
    LineComment,
    #[token("-->")]
    CommentClose,
    #[token("?.")]
    Optional,
    #[token("/*")]
    BlockComment,
    #[regex(
        r"0[xXoObB][0-9a-fA-F_]+n?|([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9_]+)?n?"
    )]
    Number,
    #[regex("[\"']")]
    Quote,
    #[regex(
        r"([-+/%^]|\*\*?|&&?|\|\|?|\?\?|<<?|>>?>?|[=!]=?)=?|\+\+|--|=>|\.\.\.|[.?:,;~@()\[\]{}]"
    )]
    Punctuation,
}
