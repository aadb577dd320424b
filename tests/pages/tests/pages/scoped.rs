//! Scoped sheets, by the styles that Chromium computes.

use fusion::{Html, component, defer, html, page};
use serde_json::json;

use crate::browser::{Layout, NONCE, Stage};

#[component]
fn Child(children: Html) -> Html {
    html! {
        <section id="child">
            <style scoped>r"
                section { animation: fade 1000s paused }
                @keyframes fade { from, to { opacity: 0.25 } }
                p { order: 9 }
            "</style>
            <p id="theirs" class="note"><em id="deep"/></p>{children}
        </section>
    }
}

#[component]
fn Parent() -> Html {
    html! {
        <div id="parent" class="box">
            <style scoped>r#"
                .box { container-type: inline-size; width: 300px; animation: fade 1000s paused }
                @keyframes fade { from, to { opacity: 0.5 } }
                p { z-index: 1; &::after { content: "own" } &:not(.note) { z-index: 2 } }
                .box { > p { flex-grow: 3 } :global(em) { flex-grow: 4 } }
                @media (min-width: 1px) { .note { flex-shrink: 5 } }
                @container (width < 400px) { p { column-count: 6 } }
                :global(body) :is(p, :global(em)) { tab-size: 7 }
                div:has(p.note) { orphans: 8 }
            "#</style>
            <p id="own"/>
            <Child><p id="passed" class="note"/></Child>
            {[1].into_iter().map(|_| <p id="in-hole"/>)}
        </div>
    }
}

#[test]
#[ignore = "needs chromium"]
fn a_sheet_styles_its_own_template_and_no_other() {
    let mut stage = Stage::new();
    for is_deferred in [false, true] {
        let page = page(async move {
            html! { <Layout><p id="outside"/>@if is_deferred { {defer(async { html! { <Parent/> } })} } @else { <Parent/> }</Layout> }
        });
        stage.load(page.nonce(NONCE));
        let mut style = |property: &str, pseudo: &str, ids: &[&str]| {
            stage.browser.evaluate(&format!(
                "{ids:?}.map(id => getComputedStyle(document.getElementById(id), '{pseudo}').getPropertyValue('{property}')).join(' ')"
            ))
        };
        let paragraphs = ["own", "passed", "in-hole", "theirs", "outside"];
        assert_eq!(style("z-index", "", &paragraphs), "2 1 2 auto auto");
        assert_eq!(style("order", "", &paragraphs), "0 0 0 9 0");
        assert_eq!(
            style("content", "::after", &paragraphs),
            r#""own" "own" "own" none none"#
        );
        assert_eq!(style("flex-grow", "", &paragraphs), "3 0 3 0 0");
        assert_eq!(style("flex-grow", "", &["deep"]), "4");
        assert_eq!(style("flex-shrink", "", &paragraphs), "1 5 1 1 1");
        assert_eq!(style("column-count", "", &paragraphs), "6 6 6 auto auto");
        assert_eq!(
            style("tab-size", "", &["own", "theirs", "deep", "outside"]),
            "7 8 7 8"
        );
        assert_eq!(style("orphans", "", &["parent", "outside"]), "8 2");
        assert_eq!(style("opacity", "", &["parent", "child"]), "0.5 0.25");
        let sheets =
            "[document.head, document.body].map(root => root.querySelectorAll('style').length)";
        assert_eq!(stage.browser.evaluate(sheets), json!([2, 0]));
    }
}

#[test]
#[ignore = "needs chromium"]
fn selectors_that_count_pass_over_a_sheet_that_stays_in_place() {
    let markup = html! {
        <main>
            <ul>
                <style scoped>
                    li:first-child, li:last-child, b:only-child, li:nth-child(3), h2 + p + p, i:empty { z-index: 1 }
                    :root { --root: 1 }
                </style>
                <li id="a"/><li id="b"/><li id="c"/><li id="d"/><li id="e"/>
                <style scoped>ul { top: 0 }</style>
            </ul>
            <div><b id="f"/><style scoped>b { top: 0 }</style></div>
            <h2/><style scoped>h2 { top: 0 }</style><p id="g"/><style scoped>p { top: 0 }</style><p id="h"/>
            <i id="i"><style scoped>i { top: 0 }</style></i>
        </main>
    };
    let mut browser = fusion_browser::Browser::start();
    browser.open(
        &fusion_page_tests::serve(axum::Router::new().route("/", axum::routing::get(markup))),
        "/",
    );
    browser.wait_until("window.i && getComputedStyle(i).getPropertyValue('--root') == 1");
    let matched = "[...document.querySelectorAll('[id]')].filter((element) => getComputedStyle(element).zIndex == 1).map(({ id }) => id).join('')";
    assert_eq!(browser.evaluate(matched), "acefhi");
}
