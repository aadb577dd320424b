//! The order of a streamed page's scripts, and when its parts show.

use std::time::Duration;

use fusion::{Head, Html, defer, html, page, raw};
use fusion_page_tests::{Reader, finished, gate};
use serde_json::json;

use crate::browser::{Layout, NONCE, Stage, TREE};

/// A script that is slow to load if its name is in capitals.
fn offer_scripts(stage: &Stage, names: &[&'static str]) {
    for name in names {
        let delay = Duration::from_millis(if name.starts_with(char::is_uppercase) {
            150
        } else {
            0
        });
        stage.keep(
            &format!("{name}.js"),
            "text/javascript",
            format!("log.push('{name}')"),
            delay,
        );
    }
}

#[test]
#[ignore = "needs chromium"]
fn scripts_run_in_the_order_of_the_awaited_page() {
    let page = || {
        page(async {
            let first = html! {
                <Head><script defer src="/head.js"></script></Head>
                <p><script type="module" src="/Module.js"></script></p>
                <script src="/Blocking.js"></script><script>log.push("inline")</script>
                <script src="/second.js"></script><script>log.push("last inline")</script>
            };
            html! {
                <Layout>
                    <script>window.log = []; document.addEventListener("DOMContentLoaded", () => log.push("loaded"))</script>
                    <script defer src="/before.js"></script>
                    {defer(async { html! { {defer(async { first })} } })}
                    <script defer src="/between.js"></script>
                    <table><tbody>{defer(async { html! { <tr><td><script type="module">log.push("inline module")</script></td></tr> } })}</tbody></table>
                    <script type="module">log.push("after")</script>
                </Layout>
            }
        })
        .nonce(NONCE)
    };
    let mut stage = Stage::new();
    offer_scripts(
        &stage,
        &["head", "Module", "Blocking", "second", "before", "between"],
    );
    let order = json!([
        "Blocking",
        "inline",
        "second",
        "last inline",
        "head",
        "before",
        "Module",
        "between",
        "inline module",
        "after",
        "loaded"
    ]);
    let trees = [finished(page()), Reader::new(page()).read()].map(|document| {
        stage.load(Html::from(raw(document)));
        assert_eq!(stage.browser.evaluate("log"), order);
        stage.browser.evaluate(TREE)
    });
    assert_eq!(trees[0], trees[1]);
}

#[test]
#[ignore = "needs chromium"]
fn a_script_that_browsers_never_load_holds_nothing_back() {
    let (_closed, never) = gate(|| ());
    let mut stage = Stage::new();
    stage.open(
        page(async {
            let dead = [r#"type="text/javascript; x""#, r#"language="vbscript""#, r#"for="a" event="b""#, "nomodule"]
                .map(|attribute| raw(format!(r#"<script {attribute} src="/none.js" nonce="{NONCE}"></script>"#)));
            let part = html! { {dead}<svg><script src="/none.js"></script></svg><script>window.ran = true</script> };
            html! { <Layout>{defer(async { part })}{defer(never)}</Layout> }
        })
        .nonce(NONCE),
    );
    stage.wait_for("window.ran === true");
}

#[test]
#[ignore = "needs chromium"]
fn a_part_does_not_show_before_its_sheet() {
    let mut stage = Stage::new();
    stage.keep(
        "slow.css",
        "text/css",
        "b { color: red }".to_owned(),
        Duration::from_millis(300),
    );
    let link = || html! { <link rel="stylesheet" href="/slow.css" nonce={NONCE}> };
    for part in [
        html! { <Head>{link()}</Head><b>late</b> },
        html! { {link()}<b>late</b> },
    ] {
        let page = page(async {
            html! {
                <Layout>
                    <script>addEventListener("fusion:part", () => { const b = document.querySelector("b"); if (b) window.first = getComputedStyle(b).color })</script>
                    {defer(async { part })}
                </Layout>
            }
        });
        stage.load(page.nonce(NONCE));
        assert_eq!(stage.browser.evaluate("first"), "rgb(255, 0, 0)");
        stage.wait_for(
            "document.querySelectorAll('link').length == 1 && !document.querySelector('div')",
        );
    }
}

#[test]
#[ignore = "needs chromium"]
fn late_tags_of_each_kind_end_where_the_awaited_page_has_them() {
    let page = || {
        page(async {
            let tags = |name: &'static str| html! {
                <Head><meta name="description" content={name}><meta property="og:title" content={name}><meta property="og:image" content={name}></Head>
            };
            html! {
                <!DOCTYPE html><html><head><meta name="description" content="own"><meta property="og:image" content="own"></head>
                <body>
                    {defer(async move { html! { {defer(async move { tags("a") })} } })}{tags("b")}
                    {defer(async move { tags("c") }).fallback(tags("fallback"))}
                </body></html>
            }
        })
        .nonce(NONCE)
    };
    let mut stage = Stage::new();
    assert_eq!(
        stage.tree_of(&Reader::new(page()).read()),
        stage.tree_of(&finished(page()))
    );
}

#[test]
#[ignore = "needs chromium"]
fn ten_thousand_parts_load() {
    let mut stage = Stage::new();
    let page = page(async {
        let cell = |n: u32| defer(async move { n }).fallback(defer(async { "wait" }));
        html! { <Layout><table>@for n in 0..10_000 { <tr><td>{cell(n)}</td></tr> }</table></Layout> }
    });
    stage.load(page.nonce(NONCE));
    let is_whole = "[...document.querySelectorAll('td')].filter((cell, n) => cell.innerHTML === String(n)).length";
    assert_eq!(stage.browser.evaluate(is_whole), 10_000);
}
