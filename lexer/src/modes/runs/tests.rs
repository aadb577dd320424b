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

#[rustfmt::skip]
const MARKUP: &[&str] = &[
    "<p>", "</p>", "<p", "<b ", "</b>", "</b", "<br>", "<i/>", "<pre>", "<x-y>", "<Card>", "</Card>", "<>", "</>", "<svg>",
    "<title>", "<script ", "<:slot>", "<rss>", "<a id=\"b\"", "<a href={b.c()}", " type=\"b\"", " b", "=", "\"", ">", "/", "/>",
    "{a}", "{ a(b[0]) }", "{a", "{}", "{", "}", "{a:.2}", "{..a}", "{r#a!(]}", "{é\\}", "@if a {", "@match a { b => ", "@",
    "a", "é", " ", "\n", "\n                    ", "\r\n", "//", "&amp;", "<", ":", "'", "?",
];

#[test]
fn runs_of_markup_give_the_tokens_that_steps_do() {
    let (mut random, mut in_runs) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..10_000 {
        let markup = (0..15).map(|_| MARKUP[random.usize(..MARKUP.len())]);
        let source: String = ["<div>"].into_iter().chain(markup).collect();
        for entry in [Entry::Fusion, Entry::MarkupBody] {
            let lexer = || Lexer::new(&source, entry, Purpose::Compile);
            let (mut running, mut tokens, deepest) = (lexer(), Vec::new(), random.usize(1..6));
            while let Some(token) = running.next() {
                tokens.push(token);
                let (count, depth) = (tokens.len(), running.depth());
                running.read_markup(deepest, &mut tokens);
                assert!(running.depth() <= deepest.max(depth), "{source:?}");
                in_runs += tokens.len() - count;
            }
            assert_eq!(tokens, by_steps(lexer()), "{entry:?} {source:?}");
        }
    }
    assert!(in_runs > 10_000);
}
