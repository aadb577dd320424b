//! Large and deep templates compile, and those past the limits are refused.

use fusion::{Options, transpile};
use fusion_scratch::Project;
use fusion_tests::cases::{Case, Form};

fn nested(open: &str, inside: &str, close: &str, levels: usize) -> String {
    [open.repeat(levels), inside.to_owned(), close.repeat(levels)].concat()
}

#[test]
fn large_and_deep_templates_compile_in_both_forms() {
    let wrap = "#[fusion::component] fn W(children: fusion::Html) -> fusion::Html { fusion::html!(<i>{children}</i>) }";
    let holes = "{n}".repeat(200);
    let large = format!(
        "#[fusion::component] fn L(n: u8) -> fusion::Html {{ fusion::html!(<i>{holes}</i>) }}"
    );
    let templates = [
        (
            "<L {n}/>".to_owned(),
            nested("<i>", &"1".repeat(200), "</i>", 1),
            &*large,
        ),
        (
            "<p id={n}>{n}</p>\n".repeat(2000),
            "<p id=\"1\">1</p>".repeat(2000),
            "",
        ),
        (
            r#"<p class="a" {..[("id", n)]}><b style=@{ width: ${n}px }></b></p>"#.repeat(100),
            r#"<p class="a" id="1"><b style="width: 1px"></b></p>"#.repeat(100),
            "",
        ),
        (
            nested("<div id={n}>", "{n}", "</div>", 200),
            nested("<div id=\"1\">", "1", "</div>", 200),
            "",
        ),
        (
            nested("<i>{", "n", "}</i>", 100),
            nested("<i>", "1", "</i>", 100),
            "",
        ),
        (nested("@if n > 0 { ", "{n}", " }", 200), "1".to_owned(), ""),
        (
            nested("<W>", "{n}", "</W>", 200),
            nested("<i>", "1", "</i>", 200),
            wrap,
        ),
    ];
    let project = Project::plain("limits", "2024");
    let (mut main, mut expected) = (String::new(), String::new());
    for (index, (markup, html, items)) in templates.into_iter().enumerate() {
        let case = Case {
            name: format!("t{index}"),
            items: items.into(),
            rust: "let n = 1;".into(),
            markup,
            ..Case::default()
        };
        for form in [Form::Macro, Form::Frs] {
            let module = case.identifier(form);
            project.write(
                &format!("src/{module}.rs"),
                &transpile(&case.source(form), &Options::new()).unwrap().code,
            );
            main += &format!(
                "#[path = \"{module}.rs\"] mod {module}; println!(\"{{}}\", {module}::render().unwrap());"
            );
            expected += &format!("{html}\n");
        }
    }
    project.write("src/main.rs", format!("fn main() {{ {main} }}"));
    assert!(project.run_cleanly("run") == expected);
}

#[test]
fn nesting_is_refused_past_256_levels() {
    let kinds = [
        ("<div>", "</div>", 1),
        ("{<>", "</>}", 2),
        ("@if a {", "}", 1),
        ("@match a { _ => {", "}}", 1),
        ("{`${<>", "</>}`}", 3),
    ];
    for (open, close, levels_each) in kinds {
        let outcome = |levels| {
            transpile(
                &format!("<>{}</>", nested(open, "", close, levels)),
                &Options::new(),
            )
        };
        assert!(outcome(255 / levels_each).is_ok(), "{open}");
        for levels in [255 / levels_each + 1, 100_000] {
            let errors = outcome(levels).unwrap_err();
            assert_eq!(
                errors.iter().map(|error| error.name).collect::<Vec<_>>(),
                ["too_deep"],
                "{open}"
            );
        }
    }
}

#[test]
fn a_source_is_refused_past_64_mib() {
    let errors = transpile(&" ".repeat((64 << 20) + 1), &Options::new()).unwrap_err();
    assert_eq!(errors[0].name, "too_large");
}

#[test]
fn brackets_and_css_blocks_take_any_depth() {
    let brackets = format!("<p>{{{}}}</p>", nested("(", "1", ")", 100_000));
    let blocks = format!(
        "<style>{}</style>",
        nested("a {", "top: ${1}", "}", 100_000)
    );
    for source in [brackets, blocks] {
        assert!(transpile(&source, &Options::new()).unwrap().code.len() > 200_000);
    }
}
