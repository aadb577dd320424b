//! Holes in scripts and handlers.

use std::collections::BTreeMap;

use crate::support::*;

macro_rules! json {
    ($hole:expr) => { out!(json(; $hole => json)) };
}

#[test]
fn strings_cannot_end_a_script() {
    assert_eq!(json!("</script>"), r#""\u003c/script\u003e""#);
    assert_eq!(
        json!("&'$`\u{2028}\u{2029}é"),
        r#""\u0026\u0027\u0024\u0060\u2028\u2029é""#
    );
    assert_eq!(json!("\"\\\n\0u"), r#""\"\\\n\u0000u""#);
    assert_eq!(
        out!(handler_json(; ["\""] => json)),
        r"[&quot;\&quot;&quot;]"
    );
}

#[test]
fn values() {
    assert_eq!(
        json!((1, -2.5, f64::NAN, f32::INFINITY, true, None::<u8>, 'c')),
        r#"[1,-2.5,null,null,true,null,"c"]"#
    );
    assert_eq!(json!([vec![], vec![1], vec![]]), "[[],[1],[]]");
    assert_eq!(json!((1..3)), "[1,2]");
    assert_eq!(json!(i128::MIN), i128::MIN.to_string());
    assert_eq!(
        json!(BTreeMap::from([(1, ["a"]), (2, ["b"])])),
        r#"{"1":["a"],"2":["b"]}"#
    );
    assert_eq!(json!((raw("f"), html("<b>"))), r#"[f,"\u003cb\u003e"]"#);
}

/// These take another path with the `serde` feature, to the same text.
#[test]
fn display_types_are_strings() {
    assert_eq!(json!(IP), r#""127.0.0.1""#);
    assert_eq!(json!([IP].iter()), r#"["127.0.0.1"]"#);
    assert_eq!(
        json!(BTreeMap::from([("<", IP)])),
        r#"{"\u003c":"127.0.0.1"}"#
    );
    assert_eq!(
        json!((1.0, IP, "\"\n\u{1}")),
        r#"[1,"127.0.0.1","\"\n\u0001"]"#
    );
    assert_eq!(json!((raw("f"), IP)), r#"[f,"127.0.0.1"]"#);
}

#[test]
fn a_hole_does_not_join_the_operator_before_it() {
    let output = build(|out| {
        out.literal("a-");
        out.json((-1).fusion_hole().json());
        out.literal("<");
        out.json(true.fusion_hole().json());
    });
    assert_eq!(output, "a- -1< true");
}

#[cfg(feature = "serde")]
#[test]
fn serialize() {
    let value = serde_json::json!({ "a": ["</script>", "\\\"", 1.5] });
    assert_eq!(json!(value), r#"{"a":["\u003c/script\u003e","\\\"",1.5]}"#);
    assert_eq!(
        out!(handler_json(; value["a"][1] => json)),
        r"&quot;\\\&quot;&quot;"
    );
    assert_eq!(json!(BTreeMap::from([((1, 2), 3)])), "null");
}
