//! Markup that is kept between pages, or that leaves its page as a string.

use std::sync::mpsc;

use fusion::{Fragment, Head, Html, Once, Page, Xml, defer, html, page, raw};
use fusion_page_tests::{errors_of, finished};
use futures_util::FutureExt;

fn footer() -> Html {
    html! { <footer><Head><title>Kept</title></Head><Once key="a"><script src="/a.js"></script></Once></footer> }
}

/// What `make` gives in a page with the nonce `first`.
fn in_a_page<T: Send + 'static>(make: fn() -> T) -> T {
    let (sender, receiver) = mpsc::channel();
    assert_eq!(
        finished(page(async move { sender.send(make()).unwrap() }).nonce("first")),
        ""
    );
    receiver.recv().unwrap()
}

fn twice(kept: &Html) -> Page {
    let kept = kept.clone();
    page(async move {
        html! { <html><head></head><body>{kept}{kept}</body></html> }
    })
}

#[test]
fn kept_markup_is_as_good_as_new() {
    let expected = r#"<html><head><title>Kept</title></head><body><footer><script src="/a.js" nonce="second"></script></footer><footer></footer></body></html>"#;
    for kept in [footer(), in_a_page(footer)] {
        assert_eq!(finished(twice(&kept).nonce("second")), expected);
        assert_eq!(
            finished(twice(&kept)),
            expected.replace(r#" nonce="second""#, "")
        );
        assert_eq!(
            kept.as_str(),
            r#"<footer><title>Kept</title><script src="/a.js"></script></footer>"#
        );
    }
}

#[test]
fn an_awaited_page_takes_the_nonce_of_the_page_that_it_is_put_in() {
    let inner = || {
        page(async {
            html! { {defer(async { html! { <script>a()</script> } })} }
        })
    };
    for (inner, own) in [(inner(), ""), (inner().nonce("first"), r#" nonce="first""#)] {
        let kept = inner.into_future().now_or_never().unwrap();
        assert_eq!(kept.as_str(), format!("<script{own}>a()</script>"));
        let outer = page(async { kept }).nonce("second");
        assert_eq!(finished(outer), r#"<script nonce="second">a()</script>"#);
    }
}

#[test]
fn a_kept_fragment_is_found() {
    let kept = html! { a<Fragment name="f">b</Fragment><Fragment name="empty"/> };
    assert_eq!(finished(twice(&kept).fragment("f")), "bb");
    assert_eq!(finished(twice(&kept).fragment("empty")), "");
}

#[test]
fn no_marker_or_nonce_reaches_json_a_feed_a_url_or_debug() {
    let texts = in_a_page(|| {
        let through_a_string = Html::from(raw(html! { <Once key="k"><hr></Once> }.to_string()));
        [
            serde_json::to_string(&(footer(), &through_a_string)).unwrap(),
            format!("{:?}{through_a_string:?}", footer()),
            Xml::rss(html! { <rss version="2.0"><channel><description>{footer()}</description></channel></rss> }).into_string(),
            Xml::new(footer()).into_string(),
            html! { <a href=@"/share?text=${footer().as_str()}">Share</a> }.into_string(),
            html! { <button onclick=@"show(${footer()})">Show</button> }.into_string(),
        ]
    });
    for text in texts {
        assert!(
            text.contains("Kept") && !text.contains("fusion") && !text.contains("first"),
            "{text}"
        );
    }
}

#[test]
fn a_page_survives_a_trip_through_another_engines_layout() {
    let (page, errors) = errors_of(page(async {
        let content = html! { {footer()}{footer()}{defer(async { "late" })} };
        raw(format!("<html><head></head><body>{content}</body></html>"))
    }));
    assert_eq!(
        finished(page.nonce("n")),
        r#"<html><head><title>Kept</title></head><body><footer><script src="/a.js" nonce="n"></script></footer><footer></footer>late</body></html>"#
    );
    assert!(errors().is_empty());
}

#[test]
fn notes_keep_their_places_when_text_before_them_changes() {
    #[fusion::component]
    fn Early(leaves: bool) -> Html {
        html! { <p><Once key="k">lost</Once>{if leaves { return html! { <Once key="k">kept</Once> } }}</p> }
    }
    let page = page(async {
        let built = fusion::el("div").child(html! { <Once key="k">again</Once><script></script> });
        html! { <pre>{"\n"}{defer(async { "a" })}</pre><Early leaves/>{built}<textarea>{defer(async { "b" })}{footer()}</textarea> }
    });
    assert_eq!(
        finished(page.nonce("n")),
        "<pre>\n\na</pre>kept<div><script nonce=\"n\"></script></div>\
         <textarea>b<footer><title>Kept</title><script src=\"/a.js\"></script></footer></textarea>"
    );
}

#[test]
fn an_island_keeps_what_it_says_to_the_page() {
    const BOX: fusion::web::Widget<u8> = fusion::web::Widget::new("box", |_| footer());
    let page = finished(twice(&BOX.island(1)).nonce("n"));
    assert!(
        page.starts_with("<html><head><title>Kept</title></head><body><!--fusion-island"),
        "{page}"
    );
    assert_eq!(page.matches(r#"<script src="/a.js" nonce="n">"#).count(), 1);
}
