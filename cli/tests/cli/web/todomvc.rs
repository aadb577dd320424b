//! examples/todomvc, used as its specification describes.

use std::fs;
use std::process::Command;

use fusion_browser::{Browser, serve};
use fusion_scratch::{checkout, target_folder};
use serde_json::{Value, json};

use super::site::{bundle, run, succeeds};

struct App(Browser);

impl App {
    fn press(&mut self, key: &str) {
        let event = json!({ "type": "keyDown", "key": key });
        self.0.call("Input.dispatchKeyEvent", event);
    }

    fn enter(&mut self, selector: &str, text: &str) {
        self.0.fill(selector, text);
        self.press("Enter");
    }

    fn edit(&mut self, nth: usize, text: &str) {
        let label = format!("document.querySelectorAll('.todo-list label')[{nth}]");
        self.0.evaluate(&format!(
            "{label}.dispatchEvent(new MouseEvent('dblclick'))"
        ));
        self.0.wait_until(&format!("document.activeElement.matches('.editing .edit') && document.activeElement.value === {label}.textContent"));
        let after_caret =
            "document.activeElement.value.slice(document.activeElement.selectionStart)";
        assert_eq!(self.0.evaluate(after_caret), "");
        self.0.fill(".edit", text);
    }

    /// The titles with their classes, the count, and which controls are on, once the page has settled.
    fn shown(&mut self) -> Value {
        let script = r#"
            for (const _ of [1, 2]) await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
            const all = (selector) => [...document.querySelectorAll(selector)];
            return [
                all(".todo-list li").map((item) => [item.textContent.trim(), ...item.classList].join(".")).join(),
                all(".todo-count").map((count) => count.innerHTML).join(),
                all(".main, .footer, .toggle-all:checked, .clear-completed, .selected, .toggle:checked").map((it) => it.hash ?? it.className).join(" "),
            ];
        "#;
        run(&mut self.0, script)
    }
}

#[test]
#[ignore = "needs a browser, the wasm target and npm"]
fn todomvc_does_what_its_specification_asks() {
    let folder = target_folder().join("todomvc");
    bundle("todomvc", &folder.join("dist"));
    for name in ["index.html", "package.json"] {
        fs::copy(
            checkout().join("examples/todomvc").join(name),
            folder.join(name),
        )
        .unwrap();
    }
    let mut npm = Command::new("npm");
    npm.args(["install", "--silent", "--no-audit"])
        .current_dir(&folder);
    succeeds(&mut npm);
    let (address, mut app) = (serve(folder, ""), App(Browser::start()));
    // Without this, a page in a headless browser gets no `blur`.
    app.0.call(
        "Emulation.setFocusEmulationEnabled",
        json!({ "enabled": true }),
    );
    app.0.open(&address, "/index.html");
    app.0
        .wait_until("document.activeElement.matches('.new-todo')");
    assert_eq!(app.shown(), json!(["", "", ""]));

    for title in ["  Tea ", "   ", "<b>Milk</b>", "Jam"] {
        app.enter(".new-todo", title);
    }
    let left = |n: u8| {
        format!(
            "<strong>{n}</strong> item{} left",
            if n == 1 { "" } else { "s" }
        )
    };
    assert_eq!(
        app.shown(),
        json!(["Tea,<b>Milk</b>,Jam", left(3), "main footer #/"])
    );
    assert_eq!(
        app.0.evaluate("document.querySelector('.new-todo').value"),
        ""
    );

    app.0.click(".toggle-all");
    let all_done = "main toggle-all toggle toggle toggle footer #/ clear-completed";
    assert_eq!(
        app.shown(),
        json!([
            "Tea.completed,<b>Milk</b>.completed,Jam.completed",
            left(0),
            all_done
        ])
    );
    app.0.click(".toggle");
    assert_eq!(
        app.shown()[2],
        "main toggle toggle footer #/ clear-completed"
    );
    app.0.screenshot("todomvc");
    app.0.click(".toggle");
    assert_eq!(app.shown()[2], all_done);
    app.0.click(".toggle-all");
    assert_eq!(app.shown()[2], "main footer #/");

    app.edit(1, " Oat milk ");
    assert_eq!(app.shown()[0], "Tea,<b>Milk</b>.editing,Jam");
    assert!(
        !app.0
            .evaluate("localStorage['todos-fusion']")
            .as_str()
            .unwrap()
            .contains("edit")
    );
    app.press("Enter");
    assert_eq!(app.shown()[0], "Tea,Oat milk,Jam");
    app.edit(0, "Discarded");
    app.press("Escape");
    assert_eq!(app.shown()[0], "Tea,Oat milk,Jam");
    app.edit(0, "Green tea");
    app.0.evaluate("document.activeElement.blur()");
    assert_eq!(app.shown()[0], "Green tea,Oat milk,Jam");
    app.edit(2, " ");
    app.press("Enter");
    assert_eq!(app.shown()[0], "Green tea,Oat milk");

    app.0.click("a[href='#/active']");
    app.0.click(".toggle");
    let active = json!(["Oat milk", left(1), "main footer #/active clear-completed"]);
    assert_eq!(app.shown(), active);
    app.0.evaluate("window.isOld = true; location.reload()");
    app.0
        .wait_until("!window.isOld && document.querySelector('.main')");
    assert_eq!(app.shown(), active);
    assert_eq!(
        app.0
            .evaluate("JSON.parse(localStorage['todos-fusion'])[0]"),
        json!({ "id": 1, "title": "Green tea", "completed": true })
    );
    app.0.click("a[href='#/completed']");
    assert_eq!(app.shown()[0], "Green tea.completed");
    app.0.click(".clear-completed");
    app.0.click("a[href='#/']");
    assert_eq!(app.shown(), json!(["Oat milk", left(1), "main footer #/"]));
    app.0.click(".destroy");
    assert_eq!(app.shown(), json!(["", "", ""]));
}
