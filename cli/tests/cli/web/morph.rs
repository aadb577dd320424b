//! `web::morph`.

use std::{env, fs};

use serde_json::json;

use super::site::{run, scenes};

#[test]
#[ignore = "needs a browser and the wasm target"]
fn random_trees_end_equal_and_keep_their_ids() {
    let script = r##"
        for (const markup of trees(1, 3000)) await assertBecomes(app, markup, () => morph(app, markup));
        delete Element.prototype.moveBefore;
        for (const markup of trees(2, 500)) await assertBecomes(app, markup, () => morph(app, markup));
    "##;
    run(&mut scenes(), script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn only_what_differs_is_touched() {
    let script = r##"
        const list = (keys) => `<ul>${[...keys].map((key) => `\n<li key=${key}><b>${key}</b></li>`).join("")}</ul>`;
        const changes = (from, to) => {
            morph(app, from);
            const observer = new MutationObserver(() => {});
            observer.observe(app, { subtree: true, childList: true, attributes: true, characterData: true });
            morph(app, to);
            assertShows(app, to);
            const elements = (record) => [...record.addedNodes].filter((node) => node.nodeType === 1).map((node) => node.textContent);
            return observer.takeRecords().flatMap((record) => (record.type === "childList" ? elements(record) : record.type));
        };
        same(changes(list("abcdef"), list("abcdef")), []);
        same(changes(list("abcdef"), list("fabcde")), ["f"]);
        same(changes(list("abcdef"), list("aecdbf")), ["e", "b"]);
        same(changes("<p>a</p><p>b</p><p>c</p>", "<p>new</p><p>a</p><p>b</p><p>c</p>"), ["new"]);
        same(changes("<p>1</p><p>2</p>", "<p>1</p><p>3</p>"), ["characterData"]);
        same(changes("<i class=on>*</i><i>*</i>", "<i>*</i><i class=on>*</i>"), ["attributes", "attributes"]);
        same(changes("<p @click=a></p>", "<p @click=b></p>"), ["attributes"]);
    "##;
    run(&mut scenes(), script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn what_the_user_did_survives_a_move() {
    let script = r##"
        const parts = {
            field: "<input id=field>",
            pane: "<div id=pane style='height: 50px; overflow: auto'><p style='height: 500px'></p></div>",
            video: "<video id=video muted></video>",
            words: "<p id=words>some words</p>",
        };
        const all = Object.values(parts);
        for (const hasMoveBefore of [true, false]) {
            if (!hasMoveBefore) delete Element.prototype.moveBefore;
            app.replaceChildren();
            morph(app, all.join(""));
            const canvas = document.createElement("canvas");
            const paint = setInterval(() => canvas.getContext("2d").fillRect(0, 0, 1, 1), 10);
            video.srcObject = canvas.captureStream();
            await video.play();
            field.value = "typed";
            field.focus();
            field.setSelectionRange(1, 3);
            pane.scrollTop = 120;
            await frame();
            morph(app, `<section><h1>New</h1>${all.toReversed().join("")}</section>`);
            await frame();
            same([document.activeElement.id, field.value, field.selectionStart, field.selectionEnd], ["field", "typed", 1, 3]);
            same([pane.scrollTop, video.paused], [120, false]);
            field.blur();
            getSelection().setBaseAndExtent(words.firstChild, 5, words.firstChild, 10);
            morph(app, all.join(""));
            same(String(getSelection()), "words");
            clearInterval(paint);
        }
    "##;
    run(&mut scenes(), script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_field_follows_its_markup_only_when_that_changes() {
    let script = r##"
        const form = (value, isOn, note = "") => `<form>${note}
            <div><input name=id value=${value}></div><div><textarea name=remove>${value}</textarea></div>
            <div><input type=checkbox name=attributes ${isOn ? "checked" : ""}></div>
            <select name=s><option>a<option ${isOn ? "selected" : ""}>b<option>c</select>
            <details ${isOn ? "open" : ""}></details></form>`;
        const shown = () => [$("input").value, $("textarea").value, $("[type=checkbox]").checked, $("select").value, $("details").open];
        morph(app, form("one", false));
        [$("input").value, $("textarea").value, $("[type=checkbox]").checked, $("select").value, $("details").open] = ["x", "y", true, "c", true];
        morph(app, form("one", false, "<div>Try again</div>"));
        same(shown(), ["x", "y", true, "c", true]);
        $("[type=checkbox]").checked = false;
        morph(app, form("two", true));
        same(shown(), ["two", "two", true, "b", true]);
        morph(app, form("two", false));
        same(shown(), ["two", "two", false, "a", false]);

        morph(app, "<input name=password>");
        $("input").value = "secret";
        morph(app, "<input name=comment>");
        same($("input").value, "");
    "##;
    run(&mut scenes(), script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_kept_subtree_is_left_alone() {
    let script = r##"
        morph(app, "<p>1</p><div data-fusion-keep></div>");
        $("#app div").innerHTML = "<canvas id=chart></canvas>";
        $("#app div").className = "drawn";
        morph(app, "<h1>Title</h1><p>2</p><div data-fusion-keep>Loading</div><canvas id=chart></canvas>");
        assertShows(app, "<h1>Title</h1><p>2</p><div data-fusion-keep class=drawn><canvas id=chart></canvas></div><canvas id=chart></canvas>");
    "##;
    run(&mut scenes(), script);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn markup_is_read_as_in_its_element() {
    let script = r##"
        app.innerHTML = "<table><tbody></tbody></table><svg></svg>";
        morph($("tbody"), "<tr><td>a</td></tr>");
        morph($("svg"), "<use xlink:href='#a'/>");
        morph($("svg"), "<use xlink:href='#b'/>");
        assertShows(app, "<table><tbody><tr><td>a</td></tr></tbody></table><svg><use xlink:href='#b'/></svg>");
    "##;
    run(&mut scenes(), script);
}

#[test]
#[ignore = "needs a browser, the wasm target, and the public data in FUSION_DATA"]
fn public_pairs_end_equal_and_keep_their_ids() {
    let data = env::var("FUSION_DATA").expect("FUSION_DATA names the folder that has `morph`");
    let folders = fs::read_dir(format!("{data}/morph")).unwrap().flatten();
    let read = |folder: fs::DirEntry| {
        let [from, to] =
            ["from.html", "to.html"].map(|name| fs::read_to_string(folder.path().join(name)).ok());
        from.zip(to)
    };
    let pairs: Vec<(String, String)> = folders.filter_map(read).collect();
    assert!(!pairs.is_empty());
    let script = format!(
        "for (const pair of {}) for (const [from, to] of [pair, pair.toReversed()]) {{
            app.innerHTML = from;
            await assertBecomes(app, to, () => morph(app, to));
        }}",
        json!(pairs)
    );
    run(&mut scenes(), &script);
}
