//! Streamed pages in Chromium, under a strict Content-Security-Policy.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use axum::extract::Path;
use axum::response::{IntoResponse, Response};
use fusion::{Head, Html, Once, component, defer, html, page, raw, rows};
use fusion_browser::Browser;
use fusion_page_tests::{Reader, finished, gate, serve};
use futures_util::{StreamExt, stream};
use serde_json::json;

pub const NONCE: &str = "c2VjcmV0";
const POLICY: &str = "default-src 'none'; script-src 'nonce-c2VjcmV0' 'strict-dynamic'; \
    style-src 'nonce-c2VjcmV0'; require-trusted-types-for 'script'";

/// Every node of the document, so that even a text node that is split in two shows.
pub const TREE: &str = "(function tree(node) {
    if (node.nodeType != 1) return node.nodeName + JSON.stringify(node.data ?? '');
    const attributes = [...node.attributes].map(a => ` ${a.name}=${a.value}`).join('');
    const children = [...(node.content instanceof Node ? node.content : node).childNodes].map(tree).join('');
    return `<${node.nodeName}${node instanceof HTMLElement ? '' : '!'}${attributes}>${children}</>`;
})(document.documentElement) + document.compatMode + [...document.querySelectorAll('select')].map(s => s.value)";

/// A browser, and a server for it.
pub struct Stage {
    pub browser: Browser,
    address: String,
    responses: Arc<Mutex<HashMap<String, Response>>>,
    files: Arc<Mutex<HashMap<String, File>>>,
    count: usize,
}

/// A content type, a text, and how long it takes to load.
type File = (&'static str, String, Duration);

impl Stage {
    pub fn new() -> Self {
        let responses = Arc::<Mutex<HashMap<String, Response>>>::default();
        let files = Arc::<Mutex<HashMap<String, File>>>::default();
        let (waiting, kept) = (Arc::clone(&responses), Arc::clone(&files));
        let handler = async move |Path(name): Path<String>| {
            let file = kept.lock().unwrap().get(&name).cloned();
            if let Some((kind, text, delay)) = file {
                tokio::time::sleep(delay).await;
                return ([("content-type", kind)], text).into_response();
            }
            let response = waiting.lock().unwrap().remove(&name).unwrap_or_default();
            ([("content-security-policy", POLICY)], response).into_response()
        };
        let address = serve(axum::Router::new().route("/{name}", axum::routing::get(handler)));
        Self {
            browser: Browser::start(),
            address,
            responses,
            files,
            count: 0,
        }
    }

    fn offer(&self, name: &str, response: impl IntoResponse) {
        self.responses
            .lock()
            .unwrap()
            .insert(name.to_owned(), response.into_response());
    }

    /// Serves a file any number of times.
    pub fn keep(&self, name: &str, kind: &'static str, text: String, delay: Duration) {
        self.files
            .lock()
            .unwrap()
            .insert(name.to_owned(), (kind, text, delay));
    }

    /// Starts to load `response`.
    pub fn open(&mut self, response: impl IntoResponse) {
        self.count += 1;
        self.offer(&self.count.to_string(), response);
        self.browser
            .open(&self.address, &format!("/{}", self.count));
    }

    pub fn load(&mut self, response: impl IntoResponse) {
        self.open(response);
        self.browser
            .wait_until(&format!("location.pathname == '/{}'", self.count));
    }

    pub fn tree_of(&mut self, document: &str) -> String {
        self.load(Html::from(raw(document)));
        self.browser.evaluate(TREE).as_str().unwrap().to_owned()
    }

    /// Waits for some JavaScript to be true, while the page is still loading.
    pub fn wait_for(&mut self, condition: &str) {
        fusion_page_tests::eventually(|| self.browser.evaluate(condition) == true);
    }

    #[track_caller]
    fn assert_as_awaited(&mut self, body: fn() -> Html) {
        let page = || {
            page(async move {
                html! { <Layout>{body()}</Layout> }
            })
            .nonce(NONCE)
        };
        let streamed = Reader::new(page()).read();
        assert!(streamed.contains("$fusion"));
        assert_eq!(
            self.tree_of(&streamed),
            self.tree_of(&finished(page())),
            "{}",
            finished(page())
        );
    }
}

#[component]
pub fn Layout(children: Html) -> Html {
    html! { <!DOCTYPE html><html><head><title>Site</title></head><body>{children}</body></html> }
}

fn later(markup: &'static str) -> fusion::Deferred {
    defer(async move { raw(markup) })
}

#[test]
#[ignore = "needs chromium"]
fn parts_and_rows_show_while_the_page_is_loading() {
    let (slow, part) = gate(|| html! { <Head><title>Done</title></Head><b>slow</b> });
    let (gates, list): (Vec<_>, Vec<_>) = (1..3)
        .map(|n| gate(move || html! { <tr><td>{n}</td></tr> }))
        .unzip();
    let page = page(async {
        let list =
            rows(stream::iter(list).then(|row| row)).fallback(html! { <tr><td>none</td></tr> });
        html! { <Layout><p>{defer(part).fallback("wait")}</p><table><tbody>{list}</tbody></table></Layout> }
    });
    let mut stage = Stage::new();
    stage.open(page.nonce(NONCE));
    let shows = |text| {
        format!(
            "document.querySelector('p').innerText + document.querySelector('tbody').textContent == '{text}'"
        )
    };
    stage.wait_for(&shows("waitnone"));
    for (gate, text) in gates.into_iter().zip(["wait1", "wait12"]) {
        gate.open();
        stage.wait_for(&shows(text));
    }
    assert_eq!(
        stage
            .browser
            .evaluate("[document.title, document.readyState]"),
        json!(["Site", "loading"])
    );
    slow.open();
    stage
        .browser
        .wait_until(&format!("{} && document.title == 'Done'", shows("slow12")));
}

#[test]
#[ignore = "needs chromium"]
fn parts_end_where_the_parser_would_put_them() {
    let mut stage = Stage::new();
    stage.assert_as_awaited(
        || html! { <select>{later("<option>a</option>")}<option>b</option></select> },
    );
    stage.assert_as_awaited(
        || html! { <select><option>a</option>{later("<option>b</option>")}</select> },
    );
    stage.assert_as_awaited(|| {
        let part = later("<optgroup><option>b</option><option selected>c</option></optgroup>");
        html! { <select><option>a</option>{part.fallback(html! { <option>wait</option> })}</select> }
    });
    stage.assert_as_awaited(|| {
        html! {
            <svg>{later("<circle/><a><text>x</text></a><linearGradient/>")}<foreignObject>{later("<a>x</a>")}</foreignObject></svg>
            <math>{later("<mi>x</mi><mspace/>")}</math>
        }
    });
    stage.assert_as_awaited(|| html! { <table><colgroup>{later("<col>")}</colgroup><tr>{later("<td>x</td>")}</tr></table> });
    stage.assert_as_awaited(
        || html! { <table><tbody>{later("<p>moved out</p><tr></tr>")}</tbody></table> },
    );
    stage.assert_as_awaited(|| html! { <pre>{defer(async { "\nx" })}</pre>a{later("b")}c });
    stage.assert_as_awaited(|| {
        let preview = defer(std::future::pending::<Html>()).fallback("wait");
        html! { <p>{later("full").fallback(html! { {later("quick")}{preview} })}</p> }
    });
    let bare = || {
        page(async {
            html! { {later("<p>a</p>")}<Head><title>t</title></Head>{later("b")} }
        })
        .nonce(NONCE)
    };
    assert_eq!(
        stage.tree_of(&Reader::new(bare()).read()),
        stage.tree_of(&finished(bare()))
    );
}

#[test]
#[ignore = "needs chromium"]
fn no_raw_markup_moves_or_swallows_another_part() {
    let mut stage = Stage::new();
    #[rustfmt::skip]
    let broken = [
        "</template>x<template>", "<template>", "<!-- x", "<textarea>", "<script><!--<script>", "<a href='", "<a", "<",
        "<plaintext>", "<svg><![CDATA[", "<noscript>", "<style></style ", "</p></div></body></html>", "<table><tr><td>",
        "<img name=currentScript><img name=createTreeWalker><a id=$fusion></a>", "<select>", "<frameset>",
    ];
    for markup in broken.into_iter().map(Some).chain([None]) {
        let (sender, shell) = tokio::sync::oneshot::channel::<String>();
        // With no markup of its own, the value is the marks of both parts, copied from the response.
        let first = async move { raw(markup.map_or(shell.await.unwrap(), str::to_owned)) };
        let (gate, second) = gate(|| "second");
        let page = page(async {
            html! { <Layout><div>{defer(first)}</div><div id="last">{defer(second).fallback("wait")}</div></Layout> }
        });
        let mut reader = Reader::new(page.nonce(NONCE));
        let mut sent = reader.read();
        let marks = &sent[sent.find("<div>").unwrap()..sent.find("<script").unwrap()];
        sender.send(marks.replace("last", "copy")).unwrap();
        sent += &reader.read();
        gate.open();
        stage.tree_of(&(sent + &reader.read()));
        let body = stage.browser.evaluate("[...document.body.childNodes].map(node => node.id + ':' + (node.id && node.innerHTML))");
        assert_eq!(body, json!([":", "last:second"]), "{markup:?}");
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_scripts_of_a_part_run_once_and_in_order_and_raw_ones_never() {
    let mut stage = Stage::new();
    for name in ["library", "raw"] {
        stage.offer(
            name,
            (
                [("content-type", "text/javascript")],
                format!("log.push('{name}')"),
            ),
        );
    }
    let widget = |name: &'static str| {
        html! {
            <Once key="library"><script src="/library"/></Once>
            {raw("<script>log.push('raw')</script><script src=/raw></script><svg><script>log.push('raw')</script></svg>")}
            {raw("<p><template shadowrootmode=closed><script>log.push('hidden')</script></template></p>")}
            <p><template shadowrootmode="open"><script>shadows.push(${name})</script></template></p>
            <b id={name}/><script>log.push(${name} + document.currentScript.previousSibling.id)</script>
        }
    };
    let (door, first) = gate(move || widget("a"));
    let second = async move {
        door.open();
        widget("b")
    };
    let page = page(async {
        html! { <Layout><script>log = []; parts = []; shadows = []; addEventListener("fusion:part", event => parts.push(event.target.nodeName))</script>{defer(first)}{defer(second)}</Layout> }
    });
    stage.load(page.nonce(NONCE));
    assert_eq!(
        stage.browser.evaluate("log"),
        json!(["library", "bb", "aa"])
    );
    assert_eq!(stage.browser.evaluate("shadows"), json!(["b", "a"]));
    assert_eq!(stage.browser.evaluate("parts"), json!(["BODY", "BODY"]));
}

#[test]
#[ignore = "needs chromium"]
fn the_tag_that_a_silent_page_sends_leaves_no_trace() {
    let page = || {
        page(async {
            html! {
                <Layout>
                    a{later("b")}<table>{later("<tr></tr>")}</table><select>{later("<option>c</option>")}</select>
                    <svg>{later("<g/>")}</svg>
                </Layout>
            }
        })
        .nonce(NONCE)
    };
    let (mut stage, whole) = (Stage::new(), finished(page()));
    let padded = ["b<table", "<tr>", "<option>", "<g/>"]
        .into_iter()
        .fold(whole.clone(), |text, part| {
            text.replace(part, &format!("</fusion-wait>{part}"))
        });
    assert_eq!(padded.matches("</fusion-wait>").count(), 4);
    let streamed = Reader::new(page())
        .read()
        .replace("</script>", "</script></fusion-wait>");
    let expected = stage.tree_of(&whole);
    assert_eq!(stage.tree_of(&padded), expected);
    assert_eq!(stage.tree_of(&streamed), expected);
}

#[test]
#[ignore = "needs chromium"]
fn a_once_that_is_held_back_still_loses_to_an_earlier_one() {
    let page = || {
        let (first_door, first) = gate(|| html! { <Once key="k">first</Once> });
        let (held_door, held) = gate(|| "held");
        let second = async {
            html! { <Once key="k">second</Once><noscript>{defer(held)}</noscript> }
        };
        let page = page(async {
            html! { <Layout>{defer(first)}|{defer(second)}</Layout> }
        });
        ([first_door, held_door], page.nonce(NONCE))
    };
    let (doors, streamed) = page();
    let mut reader = Reader::new(streamed);
    let mut sent = reader.read();
    for door in doors {
        door.open();
        sent += &reader.read();
    }
    let (doors, whole) = page();
    doors.into_iter().for_each(|door| door.open());
    let mut stage = Stage::new();
    assert_eq!(stage.tree_of(&sent), stage.tree_of(&finished(whole)));
}
