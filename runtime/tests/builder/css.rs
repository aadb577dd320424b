//! Holes in CSS.

use crate::support::*;

fn in_sheet(template: &'static str, holes: &[&str]) -> String {
    build(|out| out.declaration("a:", css_value(template, holes)))[2..].to_owned()
}

#[test]
fn a_well_formed_value_is_kept() {
    let values = [
        "#fff",
        "calc(1px + (2em * 3) / 4)",
        "\"a;b}\", 'it\\'s', serif",
        "url(/a.png) url( 'https://a.example/b)' )",
        "[a] 1fr /* ; */",
        "\"Note: a\"",
        "\\5fae é",
    ];
    for value in values {
        assert_eq!(in_sheet("{}", &[value]), value);
    }
}

#[test]
fn any_other_is_unset() {
    let values = [
        "",
        "red; b: c",
        "a}",
        "{}",
        "(",
        ")(",
        "(]",
        "\"",
        "'\n'",
        "/*",
        "a\\",
        "red !important",
        "\0",
        "url(javascript:f)",
        "URL( 'data:,' )",
        "url(a b)",
        "url(a\"b\")",
        "\\75rl(javascript:f)",
        "url(\\6a avascript:f)",
        "url('java\\\nscript:f')",
        "image-set('data:,' 1x)",
        "expression(f)",
        "#url([)",
        "<url([)",
        "&url([)",
    ];
    for value in values {
        assert_eq!(in_sheet("{}", &[value]), "unset", "{value:?}");
    }
    assert_eq!(
        in_sheet("{}", &[&("(".repeat(65) + &")".repeat(65))]),
        "unset"
    );
}

#[test]
fn holes_and_literals() {
    let cases: [(_, &[_], _); 17] = [
        ("1px {} !important", &["red"], "1px red !important"),
        ("1px {} !important", &[";"], "unset !important"),
        ("url({})", &["/a.png"], "url(/a.png)"),
        (
            "url(data:image/png;base64,{})",
            &["a+/="],
            "url(data:image/png;base64,a+/=)",
        ),
        ("url(data:,a) {}", &["red"], "url(data:,a) red"),
        ("url({})", &["a) url(b"], "url(a%29%20url%28b)"),
        ("url({})", &["data:,"], "unset"),
        ("url(java{}:f)", &["script"], "unset"),
        ("url({}{})", &["java", "script:f"], "unset"),
        ("f({})", &[") g("], "unset"),
        ("{}(a)", &["url"], "unset"),
        ("{} a {}", &["/*", "*/"], "unset"),
        ("{} a {}", &["'", "'"], "unset"),
        ("1/{}", &["*a*/"], "unset"),
        ("1/{}*2", &[""], "unset"),
        ("(a <{})", &["/style>"], "(a < /style>)"),
        ("url(?a&{})", &["lt;"], "url(?a\\26 lt;)"),
    ];
    for (template, holes, expected) in cases {
        assert_eq!(
            in_sheet(template, holes),
            expected,
            "{template} with {holes:?}"
        );
    }
}

#[test]
fn a_sheet_gets_no_tag_or_reference() {
    assert_eq!(
        in_sheet("{}", &["'</style>\\<&lt;\\&a & b'"]),
        "'\\3c /style>\\3c \\26 lt;\\26 a & b'"
    );
    let output = build(|out| out.declaration_in_attribute("a: ", css_value("{}", &["\"<&a\""])));
    assert_eq!(output, "a: &quot;\\3c &amp;a&quot;");
}

#[test]
fn an_at_rule_reads_a_string_as_a_url() {
    assert_eq!(
        build(|out| out.declaration("", css_value("{}", &["'data:text/css,'"]))),
        "unset"
    );
    assert_eq!(
        build(|out| out.declaration("", css_value("{}", &["'/a.css'"]))),
        "'/a.css'"
    );
}

#[test]
fn none_and_raw() {
    let (mut absent, mut trusted) = (CssValue::new(), CssValue::new());
    absent.hole(None::<u8>.fusion_hole().value());
    absent.literal("px");
    trusted.hole(raw("url(data:,&a); b: <").fusion_hole().value());
    assert_eq!(build(|out| out.declaration("a: ", absent)), "");
    assert_eq!(
        build(|out| out.declaration("a: ", trusted)),
        "a: url(data:,&a); b: <"
    );
}

#[test]
fn an_empty_list_does_not_join_its_neighbours() {
    let mut value = css_value("1/", &[]);
    value.hole([0; 0].fusion_hole().value());
    value.literal("*2");
    assert_eq!(build(|out| out.declaration("a: ", value)), "a: unset");
}

#[test]
fn a_string_in_style_is_checked_declaration_by_declaration() {
    let cases = [
        ("a:b;c: 'd;' ! important;", "a:b;c: 'd;' ! important;"),
        (
            "a: url(data:;) !important; --b: 1",
            "a: unset !important; --b: 1",
        ),
        ("}; @a: b; /* c */ d: e; f: 'g; h: i", "d: e; f: unset"),
    ];
    for (style, expected) in cases {
        assert_eq!(
            out!(style_attribute(; style => value)),
            format!(" style=\"{expected}\"")
        );
    }
}

#[test]
fn styles() {
    let mut style = Style::new();
    assert_eq!(out!(style_attribute(; style => value)), "");
    style.__literal("content", "\"<\"");
    style.__declare("color", css_value("{}", &["red"]));
    style.__declare("a;b", css_value("{}", &["red"]));
    assert_eq!(style.to_string(), "content: \"<\"; color: red");
    assert_eq!(
        out!(css_name(NamePlace::Bare; style => value)),
        "content: \"\\3c \"; color: red"
    );
    let output = out!(style_attribute(; (&style, "a: b;", raw("c: d")) => value));
    assert_eq!(
        output,
        r#" style="content: &quot;&lt;&quot;; color: red; a: b; c: d""#
    );

    let mut later = Style::new();
    later
        .set("COLOR", "blue")
        .set("gap", 1)
        .set("gap", None::<u8>);
    let mut both = style + later;
    assert_eq!((both.len(), both.get("color")), (3, Some("blue")));
    assert!(both.remove("color") && both.len() == 1);
}

#[test]
fn names() {
    let cases = [
        (NamePlace::Start, "1a b.<é\0", "\\31 a\\ b\\.\\3c é\u{fffd}"),
        (NamePlace::Start, "-1", "-\\31 "),
        (NamePlace::Start, "-", "\\-"),
        (NamePlace::Rest, "1&", "1\\26 "),
        (NamePlace::Bare, "a{", "a\\{"),
        (NamePlace::String, "\"\\\n<", "\"\\\"\\\\\\a \\3c \""),
        (NamePlace::String, "", "\"\""),
        (NamePlace::Integer, "-3", "-3"),
        (NamePlace::Integer, "1)", "0"),
    ];
    for (place, name, expected) in cases {
        assert_eq!(out!(css_name(place; name => value)), expected);
    }
    assert_eq!(out!(css_name(NamePlace::Bare; 1.5 => value)), "1.5");
    assert_eq!(out!(css_name(NamePlace::Integer; 1.5 => value)), "0");
    assert_eq!(
        out!(css_name_in_attribute(NamePlace::String; 1 => value)),
        "&quot;1&quot;"
    );
}
