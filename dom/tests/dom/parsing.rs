//! Parsing and serialising, and their limits.
#![cfg(feature = "tree")]

use fusion_dom::{DomError, NodeId, Reading, Tree, declarations};
use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{RcDom, SerializableHandle};

fn round_trip(markup: &str, reading: Reading) -> String {
    let mut out = String::new();
    Tree::parse(markup, reading)
        .unwrap()
        .write_outer(NodeId::ROOT, &mut out);
    out
}

#[test]
fn markup_comes_back_as_it_was() {
    for markup in [
        "",
        "a &amp; b&nbsp;&#13;<!-- c --><br>",
        "<tr><td>a</td></tr>",
        "<!-- <b> --><td>a</td>",
        "<col><col>",
        "<option>a</option>",
        "<linearGradient id=\"a\"></linearGradient><use xlink:href=\"&quot;\"></use>",
        "<pre>\n\na</pre><script>a<b && '<body>'</script><svg><style>a&lt;b</style></svg>",
        "<template><tr></tr></template>",
        "<!DOCTYPE html PUBLIC \"a\" \"b\"><html><head><noscript><img></noscript><meta></head><body></body></html>",
    ] {
        assert_eq!(round_trip(markup, Reading::Either), markup);
    }
    let page = "<html><head></head><body class=\"a\">b</body></html>";
    assert_eq!(round_trip("\u{feff}b<body class=a>", Reading::Either), page);
}

/// Markup is fed in pieces and long tags are cut, and neither may change the tree.
#[test]
fn the_tree_is_the_one_that_html5ever_alone_builds() {
    let many: String = (0..300)
        .map(|n| format!(" a{}='>{n}' b{n}=c/ d{n} /", n % 200))
        .collect();
    let parts: Vec<&str> = "<a|<p|<b>|</b>|<i>|</p>|</a|<table>|<td>|</table>|<svg>|</svg>|<desc>|<title>|\
        </title>|<script>|</script>|<select>|<body x>|<!--|-->|<![CDATA[|]]>|<!|<?|</>|</|<|>|>|/|=|'|\"| |\
        \r\n|\r|&amp|&|x|é|\u{feff}|<plaintext>".split('|').chain([&*many]).collect();
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..1500 {
        let markup: String = (0..14)
            .map(|_| random.choice(&parts).copied().unwrap())
            .collect();
        let markup = format!("<body>{markup}");
        let mut options = html5ever::ParseOpts::default();
        options.tokenizer.discard_bom = false;
        let dom = html5ever::parse_document(RcDom::default(), options).one(&*markup);
        let mut expected = Vec::new();
        let document = SerializableHandle::from(dom.document);
        html5ever::serialize(&mut expected, &document, Default::default()).unwrap();
        let found = round_trip(&markup, Reading::Page);
        assert_eq!(found, String::from_utf8(expected).unwrap(), "{markup:?}");
    }
}

#[test]
fn nesting_past_the_limit_is_refused_at_its_place() {
    assert_eq!(
        round_trip(&"<i>".repeat(512), Reading::Either).len(),
        512 * 7
    );
    let error = Tree::parse(&"<div>".repeat(100_000), Reading::Either).unwrap_err();
    assert_eq!(error.offset(), Some(512 * 5));
    for (start, part) in [
        ("<html>", "<b><i><div></b>"),
        ("", "<template>"),
        ("", "<table><td>"),
        ("<svg>", "<g>"),
        ("<noscript>", "<div>"),
    ] {
        let error = Tree::parse(&(start.to_owned() + &part.repeat(100_000)), Reading::Either);
        assert!(matches!(error, Err(DomError::TooDeep { .. })), "{part}");
    }
}

#[test]
fn costly_markup_is_read_or_refused() {
    let attributes: String = (0..20_000).map(|n| format!(" a{n}")).collect();
    let tree = Tree::parse(&format!("</><p{attributes} a0=again>"), Reading::Either).unwrap();
    assert_eq!(
        tree.attributes(tree.last_child(NodeId::ROOT).unwrap())
            .count(),
        20_000
    );

    let reopened = format!(
        "<p><b title='{}'>{}",
        "x".repeat(100_000),
        "<p>x".repeat(100_000)
    );
    for markup in [reopened, format!("<script></script{attributes}>")] {
        assert!(matches!(
            Tree::parse(&markup, Reading::Either),
            Err(DomError::TooLarge { .. })
        ));
    }
}

#[test]
fn a_declaration_that_is_left_open_is_dropped() {
    let pairs = |style| -> Vec<String> {
        declarations(style)
            .iter()
            .map(|(name, value)| format!("{name}={value}"))
            .collect()
    };
    assert_eq!(
        pairs("/* a */ b : url(;) ';' ; junk; c:d(e;f)"),
        ["b=url(;) ';'", "c=d(e;f)"]
    );
    for open in [
        "a: b; c: 'd",
        "a: b; c: d(]",
        "a: b; c: /* d",
        "a: b; c: url(d",
        "a: b; c: \\ ",
    ] {
        assert_eq!(pairs(open), ["a=b"], "{open}");
    }
}

#[test]
fn too_many_different_names_are_refused() {
    let names: String = (0..132_000).map(|n| format!(" {n:08}")).collect();
    let error = Tree::parse(&format!("<br><p{names}>"), Reading::Either).unwrap_err();
    assert_eq!(error.offset(), Some("<br>".len()));
}
