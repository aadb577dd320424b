//! `Head`, `Once` and scoped sheets in a page.

use fusion::{Head, Html, Once, Page, component, defer, html, page};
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
