//! Whole files: what passes through, what is reported, and the source map.

use fusion::{Options, transpile};

fn rust(source: &str) -> String {
    transpile(source, &Options::new()).unwrap().code
}

#[test]
fn valid_rust_passes_through() {
    for body in [
        "let a = <T as Tr>::f(<[u8]>::len(x), <Vec<Vec<u8>>>::new(), <a::B>::c(), <<A as B>::C as D>::E);",
        "let a = (<dyn Tr<Item = u8> + Send>::f, <fn(u8) -> u8>::clone, <&str>::len, <A<{ 1 }>>::B, <m!()>::f, <T> ::f);",
        "if a <b && c> d {} let _ = { a } <b; let _ = S {} <b - c; let _ = match x {} <y as u8; while f()? <z {}",
        "match x { a @ (1 | 2) | a @ [..] => <T>::f(), b @ Some(_) => {} <T as U>::C => {} }",
        "fn f<T>(_: impl for<'a> Fn(&'a T)) -> impl Sized + use<T> where <T as A>::B: C {} impl<T> A for <T as B>::C {}",
        "m!(<p>`</p> @{ a }); macro_rules! n { (<p>) => { @[a] } } log::format!(<p>); #[a(<p>)] let _ = 1;",
        "let _ = ('<', \"<p>\", r#\"\"<p>\"#, b'`', '\\'', c\"@{\"); // <p>\n/* /* <p> */ <p> */ 'a: loop { break 'a <T>::X }",
    ] {
        let source = format!("\u{feff}#!/bin/run <p>\r\nfn main() {{ {body} }}");
        assert_eq!(rust(&source), source);
    }
}

#[test]
fn markup_starts_wherever_an_expression_does() {
    for before in [
        "x = ",
        "f(a, ",
        "|x| ",
        "return ",
        "if a { b } ",
        "#[a] ",
        "&mut ",
        "_ => ",
        "break 'a ",
        "std::vec![",
        "if !(",
        "[1; ",
    ] {
        assert!(
            rust(&format!("fn f() {{ {before}<my-p a/> }}"))
                .contains("literal(\"<my-p a></my-p>\")"),
            "{before}"
        );
    }
}

#[test]
fn what_no_path_can_be_is_markup() {
    let attributes: Vec<String> = (0..600).map(|index| format!("data_{index}")).collect();
    for markup in [
        "<>::a<b>c</b></>".to_owned(),
        format!("<p {}>x</p>", attributes.join(" ")),
    ] {
        assert!(
            rust(&format!("fn f() {{ {markup} }}")).contains("__html"),
            "{markup}"
        );
    }
}

#[test]
fn rust_keeps_its_lines_and_line_ends() {
    let source = "fn f() {\r\n  <p\r\n    id={one}>\r\n    text\r\n    {two(`a\r\n${three}`)}\r\n  </p>;\r\n  four()\r\n}";
    let code = rust(source);
    let line_of = |text: &str, word| text.split("\r\n").position(|line| line.contains(word));
    for word in ["one", "two", "three", "four"] {
        assert_eq!(line_of(&code, word), line_of(source, word), "{code}");
    }
}

#[test]
fn constants_are_merged() {
    let code = rust("fn f() { <ul><li id=a>1 < 2 {\"&\"}</li><li/></ul> }");
    assert!(
        code.contains(r##"literal(r#"<ul><li id="a">1 &lt; 2 &amp;</li><li></li></ul>"#)"##),
        "{code}"
    );
}

#[test]
fn independent_mistakes_are_all_reported() {
    let source = "fn a() { <p id=1 id=2><b>x</i> } y</p> }\nfn b() { <ul><li></ul> }\nfn c() { <p>{f(}</p> }";
    let errors = transpile(source, &Options::new()).unwrap_err();
    let found: Vec<_> = errors
        .iter()
        .map(|error| (error.name, error.span.of(source)))
        .collect();
    let expected = [
        ("repeated_attribute", "id=2"),
        ("mismatched_tag", "</i>"),
        ("stray_brace", "}"),
        ("unclosed_element", "<li>"),
        ("unbalanced_bracket", "("),
    ];
    assert_eq!(found, expected);
    assert_eq!(errors[1].related.as_ref().unwrap().0.of(source), "<b>");
}

#[test]
fn the_source_map_leads_back_to_the_source() {
    let source = "fn f() { <p title=\"é\">{user.name}</p>; after() }";
    let rust = transpile(source, &Options::new()).unwrap();
    let original = |text: &str| {
        let start = rust.code.find(text).unwrap();
        &source[rust.source_map.original(start..start + text.len())]
    };
    assert_eq!(
        [original("name"), original("after()"), original(".markup()")],
        ["name", "after()", "user.name"]
    );
    assert_eq!(original("begin"), "<p title=\"é\">{user.name}</p>");
}

#[test]
fn an_empty_hole_in_a_selector_matches_nothing() {
    let document = fusion::Document::parse("<ul><li></li></ul>").unwrap();
    let count = |name: &str| document.query(fusion::selector!(ul ${name})).len();
    assert_eq!([count("li"), count("")], [1, 0]);
}

#[test]
fn a_half_typed_hole_does_not_become_a_range() {
    let source = "fn f() -> Html { <p id={user.}>{user.}</p> }";
    let code = transpile(source, &Options::new()).unwrap().code;
    assert_eq!(code.matches("user. .fusion_hole()").count(), 2, "{code}");
}
