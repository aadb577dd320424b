//! What belongs in a page, used where there is none, or in another.

use std::sync::mpsc;

use axum::response::IntoResponse;
use fusion::{Fragment, Head, Html, Once, PageErrorKind, defer, html, page, raw};
use fusion_page_tests::{errors_of, finished};
use futures_util::FutureExt;

#[test]
fn outside_a_page_the_components_are_their_content() {
    let html = html! { <Head><title>a</title></Head><Once key="k">b</Once><Once key="k">c</Once><Fragment name="f">d</Fragment> };
    assert_eq!(html, "<title>a</title>bcd");
}

#[test]
#[should_panic(expected = "is rendered outside a page")]
fn outside_a_page_a_part_fails_with_a_message() {
    let _ = html! { {defer(async { "lost" })} };
}

fn stray() -> Html {
    stray_as(|html| html)
}

/// What `take` makes of some markup, in the page that it was rendered in.
fn stray_as<T: Send + 'static>(take: fn(Html) -> T) -> T {
    let (sender, receiver) = mpsc::channel();
    let page = page(async move {
        let html = html! { <Head><link href="a"></Head><Once key="k">b</Once>{defer(async { "old" }).fallback("c")} };
        sender.send(take(html)).unwrap();
    });
    assert_eq!(finished(page), "");
    receiver.recv().unwrap()
}

#[test]
fn a_part_of_another_page_is_reported_and_shows_its_fallback() {
    let stray = stray();
    let (page, errors) = errors_of(page(async move {
        html! { <p>{stray}|{defer(async { "new" })}<Once key="k">!</Once></p> }
    }));
    assert_eq!(finished(page), r#"<link href="a"><p>bc|new</p>"#);
    let kinds: Vec<_> = errors().iter().map(|error| error.kind()).collect();
    assert_eq!(kinds, [PageErrorKind::Misplaced]);
}

#[test]
fn a_string_from_another_page_keeps_its_content_and_moves_nothing() {
    let stray = stray_as(Html::into_string);
    let (page, errors) = errors_of(page(async move {
        html! { <p>{raw(&stray)}|{defer(async { "new" })}<Once key="k">!</Once></p> }
    }));
    assert_eq!(finished(page), r#"<p><link href="a">bc|new!</p>"#);
    let kinds: Vec<_> = errors().iter().map(|error| error.kind()).collect();
    assert_eq!(kinds, [PageErrorKind::Misplaced]);
}

#[test]
fn a_response_of_plain_html_leaks_no_marker() {
    let body = axum::body::to_bytes(stray().into_response().into_body(), usize::MAX);
    assert_eq!(
        body.now_or_never().unwrap().unwrap(),
        r#"<link href="a">bc"#
    );
}

#[test]
fn a_likeness_of_a_marker_is_only_text() {
    let real = stray_as(Html::into_string);
    let salt = &real[real.find("fusion").unwrap() + "fusion".len()..][..32];
    let likeness = real.replace(salt, &"0".repeat(32));
    let shown = likeness.clone();
    let (page, errors) = errors_of(page(async move {
        html! { {raw(shown)}{defer(async { "x" })} }
    }));
    assert_eq!(finished(page), likeness + "x");
    assert!(errors().is_empty());
}

#[test]
fn a_part_that_is_escaped_is_reported_and_leaks_no_marker() {
    let (page, errors) = errors_of(page(async {
        let part = html! { {defer(async { "<late>" }).fallback("f")}<Once key="k">o</Once> };
        html! { <iframe srcdoc={part}/><script>show(${part})</script><p title={raw(&part)}>{part.as_str()}</p> }
    }));
    assert_eq!(
        finished(page),
        r#"<iframe srcdoc="fo"></iframe><script>show("fo")</script><p title="fo">fo</p>"#
    );
    let errors = errors();
    assert_eq!(errors.len(), 4);
    assert!(
        errors
            .iter()
            .all(|error| error.location().unwrap().file() == file!())
    );
}
