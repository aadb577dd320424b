//! The languages that come from grammars.

use fusion_highlight::{COMMON_EXTENSIONS, HighlightOptions, Language, highlight, highlight_fence};

use crate::support::{check, strip};

#[rustfmt::skip]
const SAMPLES: &[(&str, &str)] = &[
    ("toml", "[«type a»] «comment # c»\n«property k» = [«string \"s»«escape \\n»«string \"», «number 1», «constant true»]"),
    ("sh", "«keyword if» «function cargo» run«attribute  --release» «string \"»«variable $A»«string \"»; «keyword then»"),
    ("json", "{«property \"k\"»: [«string \"v\"», «constant null»]}"),
    ("yml", "«property k»: [«string v», «number 1»]"),
    ("sql", "«keyword SELECT» «function count»(t.a) «keyword FROM» t «keyword WHERE» b = «string 'x'» «keyword AND» c"),
    ("python", "«meta @a»\n«keyword def» «function f»(b: «type int»): «keyword return» b + «number 1» «keyword or» «constant None»"),
    ("typescript", "«keyword const» a: «type number» = «string `b»«hole ${»c«hole }»«string `»;"),
    ("jsx", "<«component Card» «attribute a»=«hole {»b«hole }»><«tag p»/></«component Card»>"),
    ("c", "«keyword int» «function main»() { «keyword return» «constant NULL»; }"),
    ("golang", "«keyword func» «function f»(s «type string») { «keyword return» «constant nil» }"),
    ("lua", "«keyword local» a = { «property k» = «constant true» } «comment -- c»"),
    ("xml", "<«tag a» «attribute b»=«string \"c\"»>«escape &amp;»</«tag a»>"),
    ("markdown", "«heading # A»\n«emphasis *b*» «strong **c**» «string `d`»"),
    ("Dockerfile", "«keyword RUN» «function cargo» build"),
];

#[test]
fn scopes_become_our_classes() {
    for &(name, expected) in SAMPLES {
        check(HighlightOptions::from_name(name).unwrap(), expected);
    }
}

#[test]
fn a_byte_order_mark_and_crlf_change_no_colour() {
    let source = "# a\n[b]\nc = '''\nd\n'''\n";
    let saved = format!("\u{feff}{}", source.replace('\n', "\r\n"));
    assert_eq!(
        highlight_fence("toml", &saved)
            .replace("&#13;", "")
            .replace('\u{feff}', ""),
        highlight_fence("toml", source)
    );
}

#[test]
fn languages_are_known_by_name_and_by_path() {
    for extension in COMMON_EXTENSIONS {
        assert!(
            HighlightOptions::from_path(format!("a.{extension}")).is_some(),
            "{extension}"
        );
    }
    for path in ["a/Dockerfile", "Cargo.lock", "Makefile", "A.YML"] {
        assert!(HighlightOptions::from_path(path).is_some(), "{path}");
    }
    assert_eq!(HighlightOptions::from_path("a.txt"), None);
    assert_eq!(HighlightOptions::from_name("RS"), Ok(Language::Rust.into()));
    let error = HighlightOptions::from_name("klingon").unwrap_err();
    assert!(error.to_string().ends_with("found `klingon`"));
}

#[test]
fn a_very_long_line_is_plain_and_the_next_is_not() {
    let source = format!("a = \"{}\"\nb = 1\n", "(".repeat(1_000_000));
    let html = highlight(&source, HighlightOptions::from_name("py").unwrap());
    assert_eq!(strip(&html), source);
    assert!(!html.contains("f-string") && html.contains("f-number"));
}
