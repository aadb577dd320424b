//! What holds for any input, on seeded samples.

use std::fs;

use fastrand::Rng;
use fusion::{Options, transpile};
use fusion_scratch::{Project, checkout};
use fusion_tests::cases::{self, Case, Form, Warning};
use fusion_tests::invariants;

fn assert_sound(source: &str) {
    invariants::parser(source);
    invariants::formatter(source);
}

#[test]
fn what_the_fuzzer_found_is_mended() {
    for file in fs::read_dir(checkout().join("fixtures/fuzz")).unwrap() {
        let source = fs::read_to_string(file.unwrap().path()).unwrap();
        invariants::lexer(&source);
        assert_sound(&source);
    }
}

#[test]
fn every_prefix_of_every_case_gives_a_tree() {
    for case in cases::all() {
        let source = format!("<>{}</>", case.markup);
        source
            .char_indices()
            .for_each(|(end, _)| assert_sound(&source[..end]));
    }
}

#[test]
fn any_jumble_gives_a_tree() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "<p", "<p>", "</p>", "<br", "<A", "</A>", "<>", "</>", ">", "/>", "<", "</", "<pre>", "</pre>", "<svg>", "</svg>",
        "<style>", "</style>", "<script>", "</script>", "<title>", "</title>", "<xmp>", "<!--", "-->", "<!doctype", "<![CDATA[",
        "{", "}", "{..", "${", "(", ")", "[", "]", "@if ", "@else ", "@else if ", "@for x in ", "@match ", "@let ", "@while ", "=>",
        ",", ";", ":", "=", " a=", " class=", " class:a=", " style=", " href=", " onclick=", "\"", "'", "`", "@\"", "@r#\"", "\"#", "r\"",
        "@{", "@(", "@[", "@attr(", "\\", "\\\"", "//", "/*", "*/", " ", "\n", "\r\n", "x", "1", "é", "&", "&amp;", "!", "#", "url(", "break",
        "<:a", "</:a>", "<A><:a>", " a??=", "<p @if a {", "<p @match a {", " @else {",
    ];
    let mut rng = Rng::with_seed(1);
    for _ in 0..5_000 {
        let pieces: String = (0..rng.usize(1..14))
            .map(|_| PIECES[rng.usize(..PIECES.len())])
            .collect();
        assert_sound(&pieces);
        assert_sound(&format!("<>{pieces}</>"));
    }
}

/// Each of these pieces means something only after another, which a wider jumble seldom gives.
#[test]
fn any_jumble_of_short_forms_and_xml_gives_a_tree() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "<item>", "</item>", "<link>", "</link>", "<title>", "</title>", "<?xml", "?>", "<![CDATA[", "]]>", "<!--@\"", "\"-->",
        "<!--@r#\"", "\"#-->", "<script type=a>@\"", "\"</script>", "@if a {", "@if a {<hr>}", "}", "{", "{a}", "${a", "{a", ":.2", ":é<w$",
        ":", "else", "else {", "else if b", "<A<", "<A::<", "<p ", ">", "/>", "?=", "class:a/", "[", "=", "<br id=a>", "@text(", ")",
        "\\\"", "//", " ", "\n", "\r", "a", "é", "&nbsp;", "const ",
    ];
    let mut rng = Rng::with_seed(3);
    for _ in 0..3_000 {
        let pieces: String = (0..rng.usize(1..9))
            .map(|_| PIECES[rng.usize(..PIECES.len())])
            .collect();
        invariants::lexer(&pieces);
        for (open, close) in [("", ""), ("<>", "</>"), ("<rss>", "</rss>")] {
            assert_sound(&format!("{open}{pieces}{close}"));
        }
    }
}

/// Markup that is valid in both forms, with white space of every kind.
fn markup(rng: &mut Rng, depth: usize) -> String {
    const SPACES: &[&str] = &["", "", " ", "  ", "\t", "\n", "\n    ", " \r\n\t"];
    const LEAVES: &[&str] = &[
        "(a)",
        "word.",
        "1 < 2,",
        "&amp;",
        "\"a  b\";",
        "{n}",
        "{\"it's\"}",
        "{/* c */}",
        "<br>",
        "<br class=a>",
        "{n:02}",
        "@if n > 1 {<hr>}",
        "<!-- c -->",
        "$",
        "é-",
        "@let n = n + 1; {n}",
    ];
    const ATTRIBUTES: &[&str] = &[
        "",
        " id={n}",
        "\n  class = \"a  b\" class:c={n > 1}",
        " data-a=b-c hidden",
        " title=@\"a ${n}\"",
    ];
    let mut text = String::new();
    for _ in 0..rng.usize(..5) {
        text += rng.choice(SPACES).unwrap();
        text += &match if depth == 0 { 0 } else { rng.usize(..8) } {
            ..3 => rng.choice(LEAVES).unwrap().to_string(),
            3 => format!(
                "@if n > 1 {{{}}} @else {{ b,{}}}",
                markup(rng, depth - 1),
                markup(rng, depth - 1)
            ),
            4 => format!("@for _ in 0..2 {{{}}}", markup(rng, depth - 1)),
            5 => format!("{{Some(<>{}</>)}}", markup(rng, depth - 1)),
            _ => {
                let name = rng.choice(["div", "span", "pre", "b"]).unwrap();
                format!(
                    "<{name}{}>{}</{name}>",
                    rng.choice(ATTRIBUTES).unwrap(),
                    markup(rng, depth - 1)
                )
            }
        };
    }
    text + rng.choice(SPACES).unwrap()
}

#[test]
fn both_forms_render_the_same() {
    let mut rng = Rng::with_seed(2);
    let templates: Vec<String> = (0..150)
        .map(|_| format!("<div>{}</div>", markup(&mut rng, 3)))
        .collect();
    let case = Case {
        rust: "let n = 1;".into(),
        markup: templates.join("~"),
        warning: Some(Warning::Allowed(true)),
        ..Case::default()
    };
    // A macro inside a macro rebuilds its text from positions, not from the text of the call.
    let forwarded = case
        .source(Form::Macro)
        .replace("fusion::html!", "forward!");
    let project = Project::plain("both-forms", "2024");
    project.write("src/direct.rs", case.source(Form::Macro));
    project.write("src/forwarded.rs", &forwarded);
    project.write(
        "src/file.rs",
        &transpile(&case.source(Form::Frs), &Options::new())
            .unwrap()
            .code,
    );
    project.write(
        "src/main.rs",
        "#![allow(deprecated)]
        macro_rules! forward { ($($t:tt)*) => { fusion::html! { $($t)* } }; }
        mod direct; mod file; mod forwarded;
        fn main() { for render in [file::render, direct::render, forwarded::render] { print!(\"{}~\", render().unwrap()); } }",
    );
    let printed = project.run_cleanly("run");
    let outputs: Vec<&str> = printed.split_terminator('~').collect();
    assert_eq!(outputs.len(), 3 * templates.len());
    for (index, output) in outputs.iter().enumerate() {
        assert_eq!(
            *output,
            outputs[index % templates.len()],
            "{:?}",
            templates[index % templates.len()]
        );
    }
}
