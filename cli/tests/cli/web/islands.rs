//! Islands and custom elements.

use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use fusion::{Html, defer, html, raw};
use futures_core::Stream;
use serde_json::json;

use super::site::{run, scenes};

/// What tests/web renders on a server, as its own test holds it to.
const PAGE: &str = include_str!("../../../../tests/web/islands.html");

fn run_with_page(script: &str) {
    let page = serde_json::Value::from(PAGE);
    run(&mut scenes(), &format!("const page = {page}; {script}"));
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn an_island_keeps_its_nodes_and_what_was_typed() {
    let script = r##"
        app.innerHTML = page;
        const nodes = $$("#app *");
        $("input").value = "early";
        $("input").focus();
        adopt();
        $("button").click();
        $("tr").click();
        await frame();
        same($$("#app *").map((node) => nodes.indexOf(node)), nodes.map((_, index) => index));
        same([$("input").value, document.activeElement.localName], ["early", "input"]);
        same([$("button").textContent, $("td").textContent], ["--><script>log.push('ran')</script> early 6", "8"]);
        logged();
    "##;
    run_with_page(script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn an_island_may_arrive_later_and_in_pieces_and_leave() {
    let script = r##"
        adopt();
        const parsed = document.createElement("div");
        parsed.innerHTML = page;
        for (const node of [...parsed.firstChild.childNodes]) {
            app.append(node);
            await frame();
        }
        $("button").click();
        await frame();
        same($("button").textContent.at(-1), "6");
        app.innerHTML = page;
        await frame();
        logged("left");
        $("tr").click();
        await frame();
        same($("td").textContent, "8");
    "##;
    run_with_page(script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn an_island_may_replace_the_element_of_another_or_be_morphed_by_another_library() {
    let script = r##"
        const row = (start) => `<!--fusion-island "row" ${start}--><tr><td>${start}</td></tr><!--/fusion-island-->`;
        const counts = async (expected) => {
            await frame();
            $("tr").click();
            await frame();
            same($("tbody").innerHTML, row(expected - 1).replace(/<td>\d+/, `<td>${expected}`));
        };
        // As `hx-swap="outerHTML"` does, at first before the code has loaded.
        app.innerHTML = `<table><tbody>${row(1)}</tbody></table>`;
        $("tr").outerHTML = row(10);
        adopt();
        await counts(11);
        $("tr").outerHTML = row(20);
        await counts(21);
        $("tbody").firstChild.data = `fusion-island "row" 30`;
        await counts(31);
    "##;
    run(&mut scenes(), script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn islands_come_alive_in_each_part_of_a_page_as_it_streams() {
    let island = |name| {
        let start = PAGE.find(&format!("<!--fusion-island {name:?}")).unwrap();
        let (island, _) = PAGE[start..].split_once("<!--/").unwrap();
        Html::from(raw(format!("{island}<!--/fusion-island-->")))
    };
    let (greeter, row) = (island("greeter"), island("row"));
    let late = |polls: u32, part: &Html| {
        let (mut polls, part) = (0..polls, part.clone());
        defer(poll_fn(move |context| {
            context.waker().wake_by_ref();
            polls
                .next()
                .map_or(Poll::Ready(part.clone()), |_| Poll::Pending)
        }))
    };
    let mut page = pin!(fusion::page(async move {
        html! {
            <!DOCTYPE html>
            <main>{late(100, &greeter).fallback(&greeter)}</main>
            <table>{&row}{late(200, &row)}{late(300, &row)}</table>
        }
    }));
    let mut chunks = Vec::new();
    for _ in 0..1000 {
        match page
            .as_mut()
            .poll_next(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(Some(chunk)) => {
                chunks.push(String::from_utf8(chunk.unwrap().into()).unwrap())
            }
            Poll::Ready(None) => break,
            Poll::Pending => {}
        }
    }
    let script = r##"
        adopt();
        document.open();
        const seen = [];
        for (const chunk of chunks) {
            document.write(chunk);
            await frame();
            for (const element of $$("button, tr")) element.click();
            await frame();
            seen.push([$("button").textContent.at(-1), ...$$("td").map((cell) => cell.textContent)].join());
        }
        same(seen.slice(0, 4), ["6,8", "6,9", "7,10,8", "8,11,9,8"]);
        same($$("table > tbody:only-child > tr").length, 3);
        logged("left");
    "##;
    let mut browser = scenes();
    // The parts come with inline scripts.
    browser.call("Page.setBypassCSP", json!({ "enabled": true }));
    browser.evaluate("delete window.wasm, location.reload()");
    browser.wait_until("window.wasm");
    run(
        &mut browser,
        &format!("const chunks = {}; {script}", json!(chunks)),
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_morph_around_an_island_restarts_it_only_for_new_props() {
    let script = r##"
        adopt();
        morph(app, page);
        await frame();
        $("button").click();
        await frame();
        morph(app, `<h1>More</h1>${page}`);
        await frame();
        same($("button").textContent.at(-1), "6");
        logged();
        morph(app, page.replace(",5]", ",1]"));
        await frame();
        $("button").click();
        await frame();
        same($("button").textContent.at(-1), "2");
        logged("left");
    "##;
    run_with_page(script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_custom_element_follows_its_attributes_and_keeps_its_state() {
    let script = r##"
        app.innerHTML = "<x-greeter greeting=Hi>Loading</x-greeter>";
        define();
        $("button").click();
        $("x-greeter").setAttribute("greeting", "Bye");
        document.body.append($("x-greeter"));
        await frame();
        await frame();
        same($("x-greeter").textContent.trim(), "Bye  1");
        logged();
        $("x-greeter").remove();
        await frame();
        logged("left");
    "##;
    run_with_page(script);
}
