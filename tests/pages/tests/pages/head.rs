//! `Head`, `Once` and scoped sheets in a page.

use fusion::{Head, Html, Once, Page, component, defer, html, page, raw};
use fusion_page_tests::{Reader, errors_of, finished, gate};

#[component]
fn Layout(children: Html) -> Html {
    html! {
        <!DOCTYPE html>
        <html><head><meta charset="utf-8"><title>Site</title><link href="a"></head><body>{children}</body></html>
    }
}

fn document(head: &str, body: &str) -> String {
    format!(
        r#"<!DOCTYPE html><html><head><meta charset="utf-8">{head}</head><body>{body}</body></html>"#
    )
}

#[test]
fn the_last_title_wins_and_a_repeated_tag_appears_once() {
    let page = || {
        page(async {
            html! {
                <Head><title>First</title><link href="b"></Head>
                <Layout>
                    <Head><link href="a"><link href="c"><title>Last</title><link href="b"></Head><svg><title>Icon</title></svg>
                </Layout>
            }
        })
    };
    let head = r#"<title>Last</title><link href="a"><link href="b"><link href="c">"#;
    let expected = format!(" {}", document(head, "<svg><title>Icon</title></svg>"));
    assert_eq!(finished(page()), expected);
    assert_eq!(Reader::new(page()).read(), expected);
}

#[test]
fn document_order_decides_and_not_the_order_of_arrival() {
    let part = |name: &str| html! { <Head><title>{name}</title><link href={name}></Head><Once key="k">{name}</Once> };
    let (door, first) = gate(move || part("x"));
    let second = async move {
        door.open();
        part("y")
    };
    let page = page(async {
        html! { <Layout>{defer(first)}|{defer(second)}<Once key="k">z</Once></Layout> }
    });
    let head = r#"<title>y</title><link href="a"><link href="x"><link href="y">"#;
    assert_eq!(finished(page), document(head, "x|"));
}

#[test]
fn a_deferred_title_holds_back_the_head() {
    for deliver in [|page| page, Page::in_order] {
        let (door, title) = gate(|| "Late");
        let page = page(async {
            html! { <Layout>a<Head><title>{defer(title)}</title></Head></Layout> }
        });
        let mut reader = Reader::new(deliver(page));
        assert_eq!(reader.read(), "");
        door.open();
        assert_eq!(
            reader.read(),
            document(r#"<title>Late</title><link href="a">"#, "a")
        );
    }
}

#[test]
fn in_order_a_late_tag_stands_before_its_part_and_a_late_title_is_reported() {
    let (door, part) =
        gate(|| html! { <p/><Head><link href="a"><link href="c"><title>Late</title></Head> });
    let (page, errors) = errors_of(page(async {
        html! { <Layout>{defer(part)}<Head><link href="b"></Head></Layout> }
    }));
    let mut reader = Reader::new(page.in_order());
    let start = reader.read();
    door.open();
    let head = r#"<title>Site</title><link href="a"><link href="b">"#;
    assert_eq!(
        start + &reader.read(),
        document(head, r#"<link href="c"><p></p>"#)
    );
    assert!(errors()[0].message().contains("<title>Late</title>"));
}

#[test]
fn markup_that_is_thrown_away_claims_nothing() {
    let page = page(async {
        let _ = html! { <Once key="k">lost</Once><Head><title>Lost</title></Head> };
        html! { @for n in 0..3 { <Once key="k">{n}<Head><link href={n}></Head></Once> } }
    });
    assert_eq!(finished(page), r#"<link href="0">0"#);
}

#[test]
fn what_cannot_stand_in_a_head_is_reported() {
    let (page, errors) = errors_of(page(async {
        html! { <Head><p>Hi</p></Head> }
    }));
    assert_eq!(finished(page), "<p>Hi</p>");
    assert!(errors()[0].message().contains("`<p>Hi</p>`"));
}

#[component]
fn Tag() -> Html {
    html! { <b>tag<style scoped>b { color: red }</style></b> }
}

#[test]
fn a_scoped_sheet_is_sent_once_before_its_first_use() {
    for deliver in [|page| page, Page::in_order] {
        for is_in_shell in [false, true] {
            let tags = || html! { <Tag/><Tag/> };
            let page = page(async move {
                html! { <Layout>{defer(async move { tags() })}{is_in_shell.then(tags)}{defer(async move { tags() })}</Layout> }
            });
            let sent = Reader::new(deliver(page)).read();
            assert_eq!(sent.matches("color: red").count(), 1, "{sent}");
            assert!(sent.find("color: red") < sent.find(">tag<"), "{sent}");
        }
    }
}

#[test]
fn a_first_line_break_in_pre_survives_the_markers_before_it() {
    let page = page(async {
        let text = "\nx";
        html! { <pre><Head><link href="a"></Head>{text}</pre><pre><Once key="k">{text}</Once></pre> }
    });
    assert_eq!(
        finished(page),
        "<link href=\"a\"><pre>\n\nx</pre><pre>\n\nx</pre>"
    );
}

/// The head of a page whose layout has the tags `own`, and whose body sends `sent` there.
fn head_of(own: &'static str, sent: &'static [&str]) -> String {
    let page = finished(page(async move {
        html! { <html><head>{raw(own)}</head><body>@for tags in sent { <Head>{raw(tags)}</Head> }</body></html> }
    }));
    page["<html><head>".len()..page.find("</head>").unwrap()].to_owned()
}

#[test]
fn a_single_valued_tag_takes_the_place_of_the_layouts() {
    assert_eq!(
        head_of(
            r#"<meta name="description" content="a"><link rel="canonical" href="/a"><meta name="theme-color" media="print" content="a"><link rel="icon" href="/a">"#,
            &[
                r#"<link href="/b" rel="canonical"><meta content='b' NAME=Description><meta property="og:title" content="b">"#,
                r#"<meta name="theme-color" content="c"><meta property="og:title" content="c"><link rel="icon" href="/c">"#,
            ]
        ),
        r#"<meta content='b' NAME=Description><link href="/b" rel="canonical"><meta name="theme-color" media="print" content="a"><link rel="icon" href="/a"><meta name="theme-color" content="c"><meta property="og:title" content="c"><link rel="icon" href="/c">"#
    );
}

#[test]
fn a_picture_keeps_the_tags_that_describe_it_and_comes_before_the_layouts() {
    const A: &str =
        r#"<meta property="og:image" content="/a"><meta property="og:image:width" content="6">"#;
    const B: &str =
        r#"<meta property="og:image" content="/b"><meta property="og:image:width" content="6">"#;
    const WIDTH: &str = r#"<meta property="og:image:width" content="6">"#;
    assert_eq!(head_of("", &[A, B, A]), [A, B].concat());
    assert_eq!(head_of(A, &[B]), [B, A].concat());
    let apart = &[
        r#"<meta property="og:image" content="/a">"#,
        WIDTH,
        r#"<meta property="og:image" content="/b">"#,
        WIDTH,
    ];
    assert_eq!(head_of("", apart), [A, B].concat());
}

#[test]
fn an_import_map_comes_before_each_module() {
    const MAP: &str = r#"<script type="importmap">{}</script>"#;
    const MODULE: &str = r#"<script type="module" src="/a.js"></script>"#;
    assert_eq!(head_of(MODULE, &[MAP]), [MAP, MODULE].concat());
    assert_eq!(head_of("", &[MODULE, MAP]), [MAP, MODULE].concat());
}

#[test]
fn in_order_each_tag_that_is_too_late_is_reported() {
    for (tag, is_too_late) in [
        (r#"<meta name="description" content="a">"#, true),
        (r#"<meta property="og:image" content="a">"#, true),
        (r#"<link rel="canonical" href="a">"#, true),
        (r#"<base href="/">"#, true),
        (r#"<script type="importmap">{}</script>"#, true),
        (r#"<link rel="stylesheet" href="a">"#, false),
        ("<style>a {}</style>", false),
    ] {
        let (page, errors) = errors_of(page(async move {
            html! { <Layout><Head><script type="module"></script></Head>{defer(async move { html! { <Head>{raw(tag)}</Head> } })}</Layout> }
        }));
        Reader::new(page.in_order()).read();
        assert_eq!(errors().len(), usize::from(is_too_late), "{tag}");
    }
}

#[test]
fn nothing_is_lifted_out_of_noscript_a_template_or_a_shadow_root() {
    for (open, close, second) in [
        ("<noscript>", "</noscript>", "<i></i>"),
        ("<template>", "</template>", "<i></i>"),
        (r#"<template shadowrootmode="open">"#, "</template>", ""),
    ] {
        for is_deferred in [false, true] {
            let inner = || html! { <Head><link href="a"></Head><Once key="k"><i/></Once> };
            let page = || {
                page(async move {
                    let first = if is_deferred {
                        defer(async move { inner() }).into()
                    } else {
                        inner()
                    };
                    html! { <div>{raw(open)}{first}{raw(close)}</div>{inner()} }
                })
            };
            let expected =
                format!(r#"<link href="a"><div>{open}<link href="a"><i></i>{close}</div>{second}"#);
            assert_eq!(finished(page()), expected);
        }
    }
}
