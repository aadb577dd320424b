//! Islands and custom elements.

use crate::site::{run, scenes};

/// What tests/web renders on a server, as its own test holds it to.
const PAGE: &str = include_str!("../../../tests/web/islands.html");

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
