//! Whole attributes, classes and spreads.

use std::collections::BTreeMap;

use crate::support::*;

macro_rules! spread {
    ($pairs:expr) => {{
        let mut attrs = Attrs::new();
        attrs.__spread($pairs.fusion_hole().pairs());
        written(&attrs)
    }};
}

fn written(attrs: &Attrs) -> String {
    build(|out| out.attributes(attrs))
}

#[test]
fn presence() {
    assert_eq!(out!(attribute("a"; true => value)), " a");
    assert_eq!(out!(attribute("a"; Some(false) => value)), "");
    assert_eq!(out!(attribute("a"; None::<&str> => value)), "");
    assert_eq!(out!(attribute("a"; Some("") => value)), r#" a="""#);
    assert_eq!(
        out!(attribute("a"; ("\"", raw("&lt;")) => value)),
        r#" a="&quot;&lt;""#
    );
    assert_eq!(
        out!(enumerated_attribute("a"; false => value)),
        r#" a="false""#
    );
    assert_eq!(out!(enumerated_attribute("a"; None::<bool> => value)), "");
}

#[test]
fn srcdoc_escapes_markup_once_and_text_twice() {
    let output = out!(document_attribute("srcdoc"; (html("<b>"), "<") => content));
    assert_eq!(output, r#" srcdoc="&lt;b&gt;&amp;lt;""#);
    assert_eq!(
        out!(document_attribute("srcdoc"; None::<Html> => content)),
        ""
    );
    assert_eq!(spread!([("srcdoc", html("<b>"))]), r#" srcdoc="&lt;b&gt;""#);
}

#[test]
fn a_handler_must_be_raw() {
    assert_eq!(
        out!(handler_attribute("onclick"; Some(raw("f()")) => handler)),
        r#" onclick="f()""#
    );
    assert_eq!(
        out!(handler_attribute("onclick"; None::<fusion::Raw> => handler)),
        ""
    );
    assert_eq!(
        written(Attrs::new().set("onclick", raw("f()"))),
        r#" onclick="f()""#
    );
    assert_eq!(written(Attrs::new().set("onclick", (raw("f"), 1))), "");
}

#[test]
fn classes_are_joined() {
    let output = out!(class_attribute(; [Some("a"), None, Some(""), Some("<")] => value));
    assert_eq!(output, r#" class="a &lt;""#);
    assert_eq!(
        out!(class_attribute(; ("a", IP, 1) => value)),
        r#" class="a 127.0.0.1 1""#
    );
    assert_eq!(out!(class_attribute(; [""] => value)), "");
}

#[test]
fn classes_are_added_and_inserted() {
    let output = build(|out| {
        out.literal("<p class=\"");
        out.add_classes("".fusion_hole().value());
        out.add_class("a");
        out.add_classes(["b", "c"].fusion_hole().value());
        let mut end = out.position();
        out.close_classes();
        out.literal(" id");
        out.insert_class(&mut end, "d");
        out.insert_class(&mut end, "e");
    });
    assert_eq!(output, r#"<p class="a b c d e" id"#);
}

#[test]
fn a_spread_takes_any_collection_of_pairs() {
    let list = vec![(String::from("a"), 1)];
    let outputs = [
        spread!([("a", 1)]),
        spread!(list),
        spread!(list[..]),
        spread!(list.iter()),
        spread!(Some(("a", "1"))),
        spread!([Some(("a", '1')), None]),
        spread!(BTreeMap::from([("a", 1)])),
        spread!(BTreeMap::from([("a", 1)]).iter()),
        spread!([("a", std::num::Wrapping(1))]),
        spread!([("a", Some(std::num::Wrapping(1))), ("b", None)]),
        spread!(Some(Attrs::from_iter([("a", 1)]))),
    ];
    assert_eq!(outputs, [r#" a="1""#; 11]);
}

#[test]
fn a_spread_escapes_by_name() {
    let pairs = [
        ("HREF", "javascript:f()"),
        ("onClick", "f()"),
        ("a b", ""),
        ("", ""),
        ("style", "a:}"),
    ];
    assert_eq!(spread!(pairs), r#" HREF="about:invalid" style="a:unset""#);
    assert_eq!(
        spread!([("hidden", true), ("open", false), ("aria-busy", false)]),
        r#" hidden aria-busy="false""#
    );
}

#[test]
fn written_wins_then_the_last_pair() {
    // Few entries and many are resolved by different code.
    for padding in [0, 40] {
        let mut attrs = Attrs::new();
        attrs.__spread(
            [
                ("ID", "no"),
                ("class", "a"),
                ("x", "1"),
                ("style", "a: \"\""),
            ]
            .fusion_hole()
            .pairs(),
        );
        write_out(&mut attrs, "id").literal(" id=\"yes\"");
        write_out(&mut attrs, "open").attribute("open", false);
        write_out(&mut attrs, "class").literal(" class=\"b\"");
        write_out(&mut attrs, "style").literal(" style=\"b: 1;\"");
        attrs.extend((0..padding).map(|_| ("x", "2")));
        attrs.extend([
            ("id", "no"),
            ("open", ""),
            ("X", "3"),
            ("class", ""),
            ("style", "c: 2"),
        ]);
        let expected = r#" class="a b" style="a: &quot;&quot;; b: 1; c: 2" id="yes" X="3""#;
        assert_eq!(written(&attrs), expected);
    }
}

#[test]
fn spread_attrs_keep_their_text_and_rank_as_pairs() {
    let mut rest = Attrs::new();
    write_out(&mut rest, "onclick").literal(" onclick=\"f()\"");
    write_out(&mut rest, "id").literal(" id=\"rest\"");
    let mut attrs = Attrs::new();
    write_out(&mut attrs, "id").literal(" id=\"own\"");
    attrs.__spread(rest.fusion_hole().pairs());
    assert_eq!(written(&attrs), r#" id="own" onclick="f()""#);
}

#[test]
fn set_and_remove() {
    let mut attrs = Attrs::new();
    attrs
        .set("class", "a")
        .set("id", 1)
        .set("CLASS", "b")
        .set("open", false);
    assert_eq!(format!("{attrs:?}"), r#"Attrs(id="1" CLASS="b")"#);
    assert!(attrs.remove("ID") && !attrs.remove("open") && !attrs.is_empty());
    assert!(attrs.remove("class") && attrs.is_empty());
}
