/// How a token of a template's markup starts. What is no regular expression is read on from there.
#[derive(Logos, Clone, Copy)]
#[logos(utf8 = false)]
pub(crate) enum Start {
    #[token("<")]
    Angle,
    #[regex("</[A-Za-z>]")]
    EndTag,
    #[token("<!--")]
    Comment,
    #[regex("<![dD][oO][cC][tT][yY][pP][eE]")]
    Doctype,
    #[token("<![CDATA[")]
    Cdata,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("@")]
    At,
    #[token("&")]
    Ampersand,
    #[token("//")]
    Slashes,
}
