//! Properties that hold for any input, in every language and mode.

use fusion_highlight::{HighlightOptions, Language, Syntax, highlight, highlight_ansi, tokenize};

use crate::support::strip;

const SAMPLE: &str = include_str!("sample.frs");

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "<", ">", "</", "/>", "<>", "</>", "<p", "<p>", "</p>", "<Card ", "</Card>", "<br>", "<svg>",
    "</svg>", "<script>", "</script>", "<script ", "<style>", "</style>", "<title>", "</title>",
    "<xmp>", "<pre>", "<plaintext>", "<!--", "-->", "<!doctype", "<![CDATA[", "]]>", "<?", " style=",
    " onclick=", " type=", "=", "\"", "'", "`", "\\", "\\u", "\\u{", "\\x", "\\7", "&", "&amp;", "&#",
    "{", "}", "(", ")", "[", "]", "${", "$", "{..", "@", "@{", "@(", "@[", "@\"", "@r#\"", "@if ",
    "@else ", "@for ", "@match ", "@let ", "@media", "=>", "html!", "html!{", "html!(", "css!{",
    "selector!(", "macro_rules!", "r", "r#", "r#\"", "\"#", "b'", "cr", "#", "#[", "#!", "!",
    "important", "url(", "/", "//", "/*", "*/", "*", ":", "::", ";", ",", ".", "?", "?.", "-", "--",
    "+", "%", "a", "A", "e", "0", "1.", "fn ", "if", "function", "class ", "return ", " ", "\t", "\n",
    "\r", "\r\n", "\0", "\x0c", "é", "É", "§", "😀", "\u{feff}", "\u{2028}",
];

fn syntaxes() -> impl Iterator<Item = Syntax> {
    use Language::{Css, Fusion, Html, JavaScript, Rust};
    [Fusion, Rust, Html, Css, JavaScript]
        .into_iter()
        .flat_map(|language| [language.into(), language.strict()])
}

fn assert_tiles(source: &str, syntax: Syntax) {
    let mut at = 0;
    for token in tokenize(source, syntax) {
        let language = ["Rust", "Html", "Css", "Js", "Fusion"]
            .iter()
            .find(|language| token.kind.name().starts_with(*language));
        assert!(
            token.start == at
                && token.end > at
                && source.is_char_boundary(token.end)
                && language.is_some(),
            "{token:?} after {at} in {syntax:?}: {source:?}"
        );
        at = token.end;
    }
    assert_eq!(at, source.len(), "{syntax:?}: {source:?}");
}

fn assert_round_trip(source: &str, syntax: Syntax) {
    assert_tiles(source, syntax);
    assert_eq!(strip(&highlight(source, syntax)), source, "{syntax:?}");
}

/// Random texts: as many as `FUSION_CASES` says, or `count`.
fn random_sources(seed: u64, count: usize) -> impl Iterator<Item = String> {
    let count = std::env::var("FUSION_CASES").map_or(count, |cases| cases.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(move |_| {
        // A few pieces at a time, so that they meet each other often.
        let few = random.choose_multiple(PIECES, random.clone().usize(3..20));
        (0..random.usize(0..40))
            .map(|_| *few[random.usize(..few.len())])
            .collect()
    })
}

#[test]
fn tokens_tile_and_html_strips_back() {
    for source in random_sources(1, 3000) {
        syntaxes().for_each(|syntax| assert_round_trip(&source, syntax));
    }
}

#[test]
fn every_form_of_output_strips_back() {
    for source in random_sources(2, 150) {
        for syntax in syntaxes() {
            let lines = HighlightOptions::new(syntax).line_links("L").mark(2..=3);
            assert_eq!(strip(&highlight(&source, &lines)), source);
            assert_eq!(
                strip(&highlight(&source, lines.inline_styles(true))),
                source
            );
            let ansi = format!("m{}", highlight_ansi(&source, syntax));
            let text = ansi
                .split('\x1b')
                .map(|part| part.split_once('m').unwrap().1);
            assert_eq!(text.collect::<String>(), source);
        }
    }
}

#[test]
fn marks_diffs_sessions_and_grammars_strip_back() {
    let infos = [
        "frs diagnostics {2} 'a' ins=/[<é]+/ del={1} showLineNumbers",
        "diff lang=frs diagnostics '+'",
        "diff",
        "console /./",
        "toml",
        "tsx",
        "md",
    ];
    let starts = ["+", "-", "+ ", " ", "$ ", "[é", "@@ ", "--- ", "+++ ", ""];
    let mut random = fastrand::Rng::with_seed(5);
    for source in random_sources(6, 200) {
        let lines = source.split_inclusive(['\n', '>', ' ']);
        let source: String = lines
            .flat_map(|line| [starts[random.usize(..starts.len())], line, "\n"])
            .collect();
        for info in infos {
            let options = HighlightOptions::from_fence(info).unwrap();
            assert_eq!(strip(&highlight(&source, &options)), source, "{info}");
            let inline = options.clone().diagnostics(false).inline_styles(true);
            assert_eq!(strip(&highlight(&source, inline)), source, "{info}");
            assert!(highlight_ansi(&source, options).lines().count() >= source.lines().count());
        }
    }
}

#[test]
fn half_typed_and_damaged_files_strip_back() {
    let cuts: Vec<usize> = SAMPLE.char_indices().map(|(at, _)| at).collect();
    let mut random = fastrand::Rng::with_seed(3);
    for &cut in &cuts {
        assert_round_trip(&SAMPLE[..cut], Language::Fusion.into());
    }
    for noise in random_sources(4, 300) {
        let (before, after) = SAMPLE.split_at(cuts[random.usize(..cuts.len())]);
        assert_round_trip(&format!("{before}{noise}{after}"), Language::Fusion.into());
    }
}

/// These would overflow the stack of a test if depth took any, and take many minutes if time
/// were quadratic.
#[test]
fn depth_and_long_runs_have_no_limit() {
    use Language::{Css, Fusion, Html, JavaScript, Rust};
    for (language, start, opener, closer) in [
        (Fusion, "", "<a>", "</a>"),
        (Fusion, "", "<a>{", "}</a>"),
        (Fusion, "<a>", "@if a{", "}"),
        (Fusion, "", "`${", "}`"),
        (Fusion, "", "(", ")"),
        (Fusion, "<a>", "<", ""),
        (Fusion, "", "<a", ""),
        (Fusion, "<a>", "&", ""),
        (Fusion, "<style>", "${", ""),
        (Fusion, "r", "#", ""),
        (Fusion, "", "r###", ""),
        (Fusion, "", "@r#\"${", ""),
        (Fusion, "@\"", "${'{'}", ""),
        (Fusion, "", "<a+", ""),
        (Fusion, "", "(<a>/*</a>)", ""),
        (Fusion, "", "<script>${(html!{<script>;}),", ""),
        (Html, "", "<script><!--</script>", ""),
        (Rust, "", "html!{{", "}}"),
        (Rust, "", "/*", "*/"),
        (Html, "", "<svg><p>", "</p></svg>"),
        (Html, "", "<", "&"),
        (Html, "<a", " b=c", ""),
        (Html, "", "<a style=b:c>", ""),
        (Css, "", "a:b{", "}"),
        (Css, "", ":not(", ")"),
        (JavaScript, "", "`${", "}`"),
        (JavaScript, "", "({", "})"),
    ] {
        let source = start.to_owned() + &opener.repeat(100_000) + &closer.repeat(100_000);
        assert!(highlight(&source, language).len() > source.len());
        assert_eq!(
            tokenize(&source, language.strict()).last().unwrap().end,
            source.len()
        );
    }
}

#[test]
fn a_line_may_be_ten_megabytes_long() {
    let line = format!("<p title='a'>{} &amp; b</p>", "word ".repeat(40)).repeat(45_000);
    let options = HighlightOptions::new(Language::Fusion).line_numbers(true);
    assert_eq!(highlight(&line, options).matches("f-line").count(), 1);
}
