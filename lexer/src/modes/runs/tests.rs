use crate::{Entry, Lexer, Purpose, Token};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "html!{", "html /**/ ! (", "css!(", "url!(", "macro_rules! html {", "html", "x", "fn", "if ", "r#x", "r#\"", "b'", "'a",
    "1.", "..", ".", ":", "::", "=", "= ", "/", "//", "/*", "*/", "\n", "\n    ", "\n\t", "\r\n", " ", "\"", "\\", "é",
    "(", ")", "{", "}", "[", "]", ";", "#", "<p>", "</p>", "<a b='c'>", "<script>", "</script>", "<style>", "</style>",
    "<", "@", "@{", "`", "${", "$", "&amp;", "return ", "                    ",
];

/// The tokens that the modes' steps give by themselves.
fn by_steps(mut lexer: Lexer) -> Vec<Token> {
    while !lexer.is_done {
        lexer.step();
    }
    lexer.ready
}

#[test]
fn runs_give_the_tokens_that_steps_do() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..3000 {
        let count = if round % 100 == 0 { 1000 } else { 20 };
        let source: String = (0..count)
            .map(|_| PIECES[random.usize(..PIECES.len())])
            .collect();
        for entry in [
            Entry::Fusion,
            Entry::Rust,
            Entry::Html,
            Entry::Css,
            Entry::JavaScript,
        ] {
            for purpose in [Purpose::Display, Purpose::Strict] {
                let lexer = || Lexer::new(&source, entry, purpose);
                let (expected, mut sunk) = (by_steps(lexer()), Vec::new());
                lexer().read_into(&mut sunk);
                assert_eq!(sunk, expected, "{entry:?} {source:?}");
                assert_eq!(
                    lexer().collect::<Vec<_>>(),
                    expected,
                    "{entry:?} {source:?}"
                );
            }
        }
    }
}
