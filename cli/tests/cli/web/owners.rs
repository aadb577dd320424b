//! Whom state, elements and tasks belong to, under real keys and clicks.

use super::site::{check, mounted, run, scenes};

#[test]
#[ignore = "needs a browser and the wasm target"]
fn each_instance_of_a_component_has_its_state() {
    let page = &mut mounted("instances");
    for button in [".a", ".a", ".b", ".x", ".x", ".z", "#hide"] {
        page.tap(button);
    }
    check(
        page,
        "$$('[class]').map((it) => it.className + it.innerText)",
        "['b1', 'y0', 'z1']",
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn two_branches_or_templates_share_no_element() {
    let page = &mut mounted("branches");
    page.tap("input");
    page.keys("secret");
    page.tap("button");
    check(
        page,
        "[$('input').value, document.activeElement.type]",
        "['', 'text']",
    );
    page.tap("button");
    check(
        page,
        "[$('button').innerText, document.activeElement.localName]",
        "['Previous', 'body']",
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_key_holds_each_root() {
    let page = &mut mounted("roots");
    page.tap("input");
    page.keys("x");
    page.tap("button");
    check(
        page,
        "$$('dt, input').map((it) => it.value ?? it.innerText)",
        "['b', '', 'a', 'x']",
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn context_reaches_a_widget_that_renders_by_itself() {
    let page = &mut mounted("themed");
    page.tap("b");
    check(page, "$('b').innerText", "'7:1'");
    page.tap("button");
    check(page, "$('b').innerText", "'8:1'");
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_panic_ends_neither_its_handler_nor_another_render() {
    let page = &mut mounted("parsing");
    page.tap("input");
    page.keys("x⌫5");
    let places = run(
        page,
        r"return errors.splice(0).flatMap((it) => it.match(/(?<=owners.frs:)[\d:]+\d/) ?? [])",
    );
    check(page, "[$('i').innerText, $('output').value]", "['2', '5']");
    let source = include_str!("../../../../tests/web/src/owners.frs");
    let place = |code: &str| {
        let before = &source[..source.find(code).unwrap()];
        format!(
            "{}:{}",
            before.lines().count(),
            before.lines().last().unwrap().len() + 1
        )
    };
    assert_eq!(
        places,
        serde_json::json!([place("unwrap()"), place("unwrap()"), place("10 / ")])
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn an_effect_runs_after_the_page_has_changed_and_is_undone() {
    let page = &mut mounted("effects");
    run(page, "logged('ran 0 after 0')");
    page.tap("button");
    run(page, "logged('undid 0', 'ran 1 after 1')");
    page.tap("button");
    run(page, "logged('undid 1')");
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn an_element_reaches_a_new_reference_though_nothing_else_changes() {
    let script = "logged(); $('button').click(); await frame(); await frame(); logged('second')";
    run(&mut mounted("references"), script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_resource_follows_its_input_and_ignores_a_late_answer() {
    let page = &mut mounted("loading");
    page.wait_for_text("button", "0:user 0");
    let script = "for (const shown of ['1:', '2:']) { $('button').click(); await new Promise(requestAnimationFrame); same($('button').innerText, shown) }
    await new Promise((done) => setTimeout(done, 400));
    logged('loaded 0', 'loaded 2')";
    run(page, script);
    page.wait_for_text("button", "2:user 2");
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn async_handlers_call_back_and_a_task_may_outlive_its_widget() {
    let page = &mut mounted("calling");
    page.tap("a");
    page.tap("#ten");
    page.wait_for_text("output", "12");
    page.tap("#last");
    page.wait_until("!$('#last') && log.length > 1");
    run(page, "logged('child', 'outlived')");
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_scoped_sheet_is_adopted_once() {
    let page = &mut mounted("styled");
    check(
        page,
        "[$$('style').length, document.adoptedStyleSheets.length, getComputedStyle($('li')).color]",
        "[0, 1, 'rgb(1, 2, 3)']",
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn islands_share_state_keep_their_children_and_lose_no_click() {
    let page = &mut scenes();
    let script = r#"
    const island = (head, content) => `<!--fusion-island ${head}-->${content}<!--/fusion-island-->`;
    const slot = `<slot data-fusion-keep data-fusion-children="0"><input></slot>`;
    app.innerHTML = island('"basket" null', "<button>0</button>").repeat(2)
        + island('"fold" [false,0]', `<section><b>+</b></section><template data-fusion-children>${slot}</template>`);
"#;
    run(page, script);
    page.tap("button");
    page.tap("button");
    run(page, "adoptShared(); await frame()");
    check(page, "$$('button').map((it) => it.innerText)", "['2', '2']");
    page.tap("b");
    page.tap("input");
    page.keys("kept");
    page.tap("b");
    check(page, "$$('input').length", "0");
    page.tap("b");
    check(page, "$('input').value", "'kept'");
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_nested_widgets_change_parses_little_of_the_rest() {
    let script = r#"
        const { set } = Object.getOwnPropertyDescriptor(Element.prototype, "innerHTML");
        let parsed = 0;
        Object.defineProperty(Element.prototype, "innerHTML", { set(markup) { parsed += markup.length; set.call(this, markup) } });
        $("button").click();
        await frame();
        same([$("button").innerText, $$("p").length, parsed < 500], ["1", 500, true]);
    "#;
    run(&mut mounted("longPage"), script);
}
