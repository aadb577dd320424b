//! Rust, through a real rust-analyzer. It is slow to start, so one serves many probes.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use fusion_scratch::target_folder;
use serde_json::{Value, json};

use crate::editor::{CARET, Editor, has, list, strings};

const MAIN: &str = "\
fusion::frs!(mod pages);
mod model;
mod view;

fn main() {
    let user = model::User::new();
    println!(\"{}{}\", pages::home(&user), view::view(&user));
}
";
const MODEL: &str = "\
pub struct User {
    /// What to call them.
    pub name: String,
    pub id: u32,
}

impl User {
    pub fn new() -> Self {
        Self { name: String::new(), id: 1 }
    }

    pub fn greet(&self, greeting: &str, times: usize) -> String {
        greeting.repeat(times)
    }
}
";
const PAGES: &str = "\
use fusion::{Html, component};

use crate::model::User;

mod parts;

pub fn home(user: &User) -> Html {
    let title = user.greet(\"Hi\", 1);
    <main {title}>
        <p>😀 é {user.name}</p>
        @for part in [1_u8, 2] {
            <a href=`/u/${user.id}`>{part}</a>
        }
        <Card title={&user.name}>{parts::footer()}</Card>
        // HERE
    </main>
}

/// A box.
#[component]
pub fn Card(title: &str, children: Html) -> Html {
    let user = User::new();
    <section id={user.id}>
        <h2>{title}{[1].map(|title| title + 1)}</h2>
        {children}
        // INSIDE
    </section>
}
";
const PARTS: &str = "pub fn footer() -> fusion::Html {\r\n    <footer>😀{crate::model::User::new().name}</footer>\r\n}\r\n";
const VIEW: &str = "\
use fusion::{Html, html};

use crate::model::User;
use crate::pages::Card;

pub fn view(user: &User) -> Html {
    html! {
        <Card title=\"a\">
            {user.name}
            // HERE
        </Card>
    }
}

#[allow(dead_code)]
fn link(user: &User) -> Html {
    html! { <a href=@\"/u/${user.name}\">x</a> }
}
";
const TOOL: &str =
    "fn main() {\n    let word = String::new();\n    print!(\"{}\", <p>{word}</p>);\n}\n";
const FILES: [(&str, &str); 7] = [
    ("app/src/main.rs", MAIN),
    ("app/src/model.rs", MODEL),
    ("app/src/pages.frs", PAGES),
    ("app/src/pages/parts.frs", PARTS),
    ("app/src/view.rs", VIEW),
    (
        "app/src/bin/tool.rs",
        "//! A tool.\n#![allow(unused)]\nfusion::frs!(crate);\n",
    ),
    ("app/src/bin/tool.frs", TOOL),
];
const PAGE: &str = "app/src/pages.frs";

/// A workspace whose target folder is elsewhere.
fn start(counts_bytes: bool) -> Editor {
    let mut editor = Editor::uninitialized(&FILES);
    let workspace =
        "[workspace]\nresolver = \"3\"\nmembers = [\"app\"]\n[profile.dev]\ndebug = false\n";
    let config = format!(
        "build.target-dir = {:?}",
        target_folder().join("tmp/editor")
    );
    (editor.project.package("app/", "app", "2024", "fusion"))
        .enable("app/", "page")
        .write("Cargo.toml", workspace)
        .write(".cargo/config.toml", config);
    editor.counts_bytes = counts_bytes;
    // It may have to wait for a cold build.
    let patience = std::mem::replace(&mut editor.patience, Duration::from_secs(600));
    editor.initialize(json!({ "rust-analyzer": { "cachePriming": { "enable": false }, "check": { "allTargets": false } } }));
    editor.wait_for("rust-analyzer to load", |editor| {
        assert_eq!(
            editor.notifications("window/showMessage"),
            [&Value::Null; 0]
        );
        editor
            .notifications("experimental/serverStatus")
            .last()
            .is_some_and(|status| status["quiescent"] == true)
    });
    editor.patience = patience;
    editor
}

type Probe = (&'static str, fn(&mut Editor));

macro_rules! probes {
    ($($probe:ident),* $(,)?) => { [$((stringify!($probe), $probe as fn(&mut Editor))),*] };
}

/// `FUSION_PROBES=part` runs only those whose names have that part.
fn run(mut editor: Editor, probes: &[Probe]) {
    let (wanted, mut failed) = (
        std::env::var("FUSION_PROBES").unwrap_or_default(),
        Vec::new(),
    );
    for (name, probe) in probes.iter().filter(|(name, _)| name.contains(&wanted)) {
        if catch_unwind(AssertUnwindSafe(|| probe(&mut editor))).is_err() {
            failed.push(name);
        }
        for (name, text) in FILES {
            if editor.text(name) != text {
                editor.set(name, text);
            }
        }
    }
    assert_eq!(failed, [&""; 0]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn serves_rust() {
    let probes = probes![
        completes_while_the_examples_are_typed,
        completes_in_an_empty_hole_and_hides_generated_names,
        imports_what_it_completes,
        hovers_and_shows_signatures,
        goes_from_rs_to_frs_and_back,
        renames_a_field,
        renames_a_component_and_a_prop,
        renames_a_prop_in_a_shorthand_field,
        renames_a_variable_and_a_module,
        hints_only_at_the_source,
        lists_symbols_and_colours,
        offers_code_actions,
        serves_a_crate_root,
        counts_tags_as_calls,
        knows_the_components_of_dependencies,
        formats_a_rs_file,
        places_and_clears_diagnostics,
        finds_a_file_made_after_the_start,
    ];
    run(start(false), &probes);
    run(
        start(true),
        &probes![
            goes_from_rs_to_frs_and_back,
            renames_a_field,
            lists_symbols_and_colours
        ],
    );
}

fn completes_while_the_examples_are_typed(editor: &mut Editor) {
    let examples = [
        "<b>{user.name}</b>",
        "@if user.id > 1 { <b>{user.greet(&user.name, 1)}</b> }",
        "<a href=`/u/${user.id}`>x</a>",
        "@for c in user.name.chars() { {c} }",
        "@match user.id { 1 if user.id > 0 => <b/>, _ => {} }",
        "@let n = user.id;",
        "<Card title={&user.name}/>",
        "<i style=@{ top: ${user.id}px }/>",
    ];
    let mut missed = Vec::new();
    for (name, text, marker) in [
        (PAGE, PAGES, "// HERE"),
        (PAGE, PAGES, "// INSIDE"),
        ("app/src/view.rs", VIEW, "// HERE"),
    ] {
        for example in examples {
            let example = if text == VIEW {
                example.replacen('`', "@\"", 1).replace('`', "\"")
            } else {
                example.to_owned()
            };
            for typed in (1..=example.len()).map(|length| &example[..length]) {
                let marked = text.replace(marker, &format!("{typed}{CARET}"));
                let ends = [
                    ("user.", "name"),
                    ("user.na", "name"),
                    ("{us", "user"),
                    ("<Ca", "Card"),
                    ("<Card ti", "title"),
                ];
                match ends.into_iter().find(|(end, _)| typed.ends_with(end)) {
                    Some((_, wanted)) if !has(&editor.labels(name, &marked), wanted) => {
                        missed.push((name, marker, typed.to_owned()))
                    }
                    _ => _ = editor.set(name, &marked),
                }
            }
        }
        editor.set(name, text);
    }
    assert_eq!(missed, []);
}

fn completes_in_an_empty_hole_and_hides_generated_names(editor: &mut Editor) {
    for typed in [
        "{‸}",
        "{‸",
        "{ ‸ }",
        "@if ‸ {}",
        "@if ‸",
        "<b id={‸}/>",
        "{user.id + ‸}",
    ] {
        for (name, text, marker) in [
            (PAGE, PAGES, "// INSIDE"),
            ("app/src/view.rs", VIEW, "// HERE"),
        ] {
            let marked = text.replace(marker, typed);
            let labels = editor.labels(name, &marked);
            assert!(
                !labels.iter().any(|label| label.contains("__")),
                "{typed}: {labels:?}"
            );
            assert_eq!(
                editor.accept(name, &marked, "user"),
                marked.replace(CARET, "user")
            );
            editor.set(name, text);
        }
    }
    let labels = editor.labels(PAGE, &PAGES.replace("// HERE", "{user.‸}"));
    assert!(
        !labels
            .iter()
            .any(|label| label.contains("fusion_") || label.contains("__")),
        "{labels:?}"
    );
}

fn imports_what_it_completes(editor: &mut Editor) {
    let text = editor.accept(PAGE, &PAGES.replace("// HERE", "{BTreeSe‸"), "BTreeSet");
    assert_eq!(
        text,
        format!(
            "use std::collections::BTreeSet;\n\n{}",
            PAGES.replace("// HERE", "{BTreeSet")
        )
    );
    editor.set(PAGE, PAGES);
    let text = editor.accept(
        "app/src/main.rs",
        &MAIN.replace("let user", "BTreeSe‸;let user"),
        "BTreeSet",
    );
    assert!(
        text.contains("use std::collections::BTreeSet;\n")
            && text.contains("fusion::frs!(mod pages);\n"),
        "{text}"
    );
}

fn hovers_and_shows_signatures(editor: &mut Editor) {
    let place = editor.at(PAGE, "é {user.na‸me}");
    let hover = editor.ask("hover", &place, Value::Null);
    assert!(
        hover["contents"]["value"]
            .as_str()
            .unwrap()
            .contains("What to call them.")
    );
    assert_eq!(editor.covered(PAGE, &hover["range"]), "name");
    let place = editor.at(PAGE, "<h2>{ti‸tle}");
    let hover = editor.hover(&place);
    assert!(
        hover.contains("title: &str") && !hover.contains("__"),
        "{hover}"
    );
    let place = editor.set(PAGE, &PAGES.replace("// HERE", "{user.greet(\"a\", ‸"));
    let help = editor.ask("signatureHelp", &place, Value::Null);
    assert!(
        help["signatures"][0]["label"]
            .as_str()
            .unwrap()
            .contains("times: usize")
    );
    assert_eq!(help["activeParameter"], 1);
    let place = editor.set(PAGE, &PAGES.replace("// HERE", "{user.id‸}"));
    assert_eq!(
        editor.ask("signatureHelp", &place, Value::Null),
        Value::Null
    );
}

fn goes_from_rs_to_frs_and_back(editor: &mut Editor) {
    for (name, marked, expected) in [
        (
            "app/src/main.rs",
            "pages::ho‸me",
            "app/src/pages.frs:7:home",
        ),
        (PAGE, "é {user.na‸me}", "app/src/model.rs:3:name"),
        (PAGE, "parts::foo‸ter", "app/src/pages/parts.frs:1:footer"),
        (PAGE, "{pa‸rt}", "app/src/pages.frs:11:part"),
        (PAGE, "<h2>{ti‸tle}", "app/src/pages.frs:21:title"),
        (
            "app/src/view.rs",
            "${user.na‸me}",
            "app/src/model.rs:3:name",
        ),
    ] {
        let place = editor.at(name, marked);
        assert_eq!(
            editor.locations("definition", &place),
            [expected],
            "{marked}"
        );
    }
    let place = editor.at("app/src/main.rs", "mod pa‸ges");
    assert!(editor.locations("definition", &place)[0].starts_with("app/src/pages.frs:1:"));
    let place = editor.at("app/src/model.rs", "pub na‸me");
    let lines = [
        "model.rs:3",
        "model.rs:9",
        "pages.frs:10",
        "pages.frs:14",
        "pages/parts.frs:2",
        "view.rs:17",
        "view.rs:9",
    ];
    assert_eq!(
        editor.locations("references", &place),
        lines.map(|line| format!("app/src/{line}:name"))
    );
    let place = editor.at(PAGE, "<h2>{ti‸tle}");
    let lines = ["pages.frs:14", "pages.frs:21", "pages.frs:24", "view.rs:8"];
    assert_eq!(
        editor.locations("references", &place),
        lines.map(|line| format!("app/src/{line}:title"))
    );
}

fn renames_a_field(editor: &mut Editor) {
    let place = editor.at("app/src/model.rs", "pub na‸me");
    let files = editor.rename(&place, "nick");
    assert_eq!(files.len(), 4);
    for (name, text) in &FILES[1..5] {
        assert_eq!(files[*name], text.replace("name", "nick"));
    }
}

fn renames_a_component_and_a_prop(editor: &mut Editor) {
    for (name, marked) in [(PAGE, "</Ca‸rd>"), ("app/src/view.rs", "pages::Ca‸rd")] {
        let place = editor.at(name, marked);
        let files = Vec::from_iter(editor.rename(&place, "Panel").into_values());
        assert_eq!(
            files,
            [PAGES, VIEW].map(|text| text.replace("Card", "Panel"))
        );
    }
    for (name, marked) in [("app/src/view.rs", "ti‸tle="), (PAGE, "<h2>{ti‸tle}")] {
        let place = editor.at(name, marked);
        let files = Vec::from_iter(editor.rename(&place, "heading").into_values());
        let pages = PAGES
            .replace("title=", "heading=")
            .replace("title: ", "heading: ")
            .replace("<h2>{title}", "<h2>{heading}");
        assert_eq!(files, [pages, VIEW.replace("title", "heading")]);
    }
}

fn renames_a_prop_in_a_shorthand_field(editor: &mut Editor) {
    let with = |prop: &str, field: &str| {
        format!(
            "{PAGES}\n#[component]\nfn Badge({prop}: u32) -> Html {{\n    \
             let user = User {{ name: String::new(), {field} }};\n    \
             _ = if user.id == u32::MAX {{ {prop} }} else {{ 0 }};\n    \
             <b>{{user.id}}{{User {{ {field}, ..User::new() }}.name}}</b>\n}}\n"
        )
    };
    for marked in ["Badge(i‸d", "MAX { i‸d"] {
        let place = editor.set(
            PAGE,
            &with("id", "id").replace(&marked.replace(CARET, ""), marked),
        );
        let files = editor.rename(&place, "number");
        assert_eq!(files[PAGE], with("number", "id: number"));
    }
    editor.set(PAGE, &with("id", "id"));
    let place = editor.at("app/src/model.rs", "pub i‸d");
    let renamed = with("id", "key: id").replace("user.id", "user.key");
    assert_eq!(editor.rename(&place, "key")[PAGE], renamed);
}

fn renames_a_variable_and_a_module(editor: &mut Editor) {
    let place = editor.at(PAGE, "let ti‸tle");
    assert_eq!(
        editor.rename(&place, "tip")[PAGE],
        PAGES
            .replace("let title", "let tip")
            .replace("<main {title}", "<main title={tip}")
    );
    let place = editor.at(PAGE, "mod pa‸rts");
    let edit = editor.ask("rename", &place, json!({ "newName": "bits" }));
    assert_eq!(editor.changed(&edit)[PAGE], PAGES.replace("parts", "bits"));
    let moved = list(&edit["documentChanges"]).pop().unwrap();
    assert_eq!(
        ["oldUri", "newUri"].map(|key| editor.name(&moved[key])),
        ["app/src/pages/parts.frs", "app/src/pages/bits.frs"]
    );
}

fn hints_only_at_the_source(editor: &mut Editor) {
    let place = editor.set(PAGE, PAGES);
    let range =
        json!({ "start": editor.position(PAGES, 0), "end": editor.position(PAGES, PAGES.len()) });
    let hints = editor.request(
        "textDocument/inlayHint",
        json!({ "textDocument": place["textDocument"], "range": range }),
    );
    let as_edit = |hint: &Value| {
        let label = hint["label"].as_str().map_or_else(
            || strings(&list(&hint["label"]), "value").concat(),
            String::from,
        );
        json!({ "range": { "start": hint["position"], "end": hint["position"] }, "newText": format!("«{label}»") })
    };
    let expected = PAGES
        .replace(
            "let title = user.greet(\"Hi\", 1)",
            "let title«: String» = user.greet(«greeting:»\"Hi\", «times:»1)",
        )
        .replace("for part", "for part«: u8»")
        .replace("let user", "let user«: User»")
        .replace("|title|", "|title«: i32»|");
    assert_eq!(
        editor.edited(PAGE, &list(&hints).iter().map(as_edit).collect::<Vec<_>>()),
        expected
    );
}

fn lists_symbols_and_colours(editor: &mut Editor) {
    let place = editor.set(PAGE, PAGES);
    let symbols = editor.request(
        "textDocument/documentSymbol",
        json!({ "textDocument": place["textDocument"] }),
    );
    assert_eq!(strings(&list(&symbols), "name"), ["parts", "home", "Card"]);
    assert!(
        editor
            .covered(PAGE, &symbols[1]["range"])
            .ends_with("</main>\n}")
    );
    assert!(!symbols.to_string().contains("__"), "{symbols}");
    for (query, expected) in [
        ("Card", &["Card"][..]),
        ("footer#", &["footer"]),
        ("__#", &[]),
        ("title#", &[]),
    ] {
        let found = editor.request("workspace/symbol", json!({ "query": query }));
        let mut found = list(&found);
        found.retain(|symbol| editor.name(&symbol["location"]["uri"]).starts_with("app/"));
        assert_eq!(strings(&found, "name"), expected);
    }
    let colours = editor.colours(PAGE);
    let line = colours
        .iter()
        .skip_while(|(text, _)| text != "p")
        .take(4)
        .map(|(text, kind)| format!("{text} {kind}"));
    assert_eq!(
        line.collect::<Vec<_>>(),
        ["p tag", "user parameter", ". operator", "name property"]
    );
}

fn offers_code_actions(editor: &mut Editor) {
    let marked = PAGES.replace("// HERE", "{Dur‸ation::ZERO.as_secs()}");
    let place = editor.set(PAGE, &marked);
    let actions = editor.actions(&place);
    let import = actions
        .iter()
        .find(|action| action["title"] == "Import `std::time::Duration`")
        .unwrap();
    assert_eq!(
        editor.changed(&import["edit"])[PAGE],
        format!("use std::time::Duration;\n\n{}", marked.replace(CARET, ""))
    );
    for marked in [
        "fn ho‸me",
        "{pa‸rt}",
        "foo‸ter()",
        "let ti‸tle",
        "{user.n‸ame}",
    ] {
        let place = editor.at(PAGE, marked);
        let actions = editor.actions(&place);
        assert!(
            !json!(actions).to_string().contains("__"),
            "{marked}: {actions:?}"
        );
    }
}

fn serves_a_crate_root(editor: &mut Editor) {
    let (name, marked) = (
        "app/src/bin/tool.frs",
        TOOL.replace("{word}", "{word.is_em‸"),
    );
    assert!(
        editor
            .accept(name, &marked, "is_empty()")
            .contains("<p>{word.is_empty()")
    );
}

fn counts_tags_as_calls(editor: &mut Editor) {
    for (name, marked, direction, key, expected) in [
        (PAGE, "fn Ca‸rd", "incoming", "from", &["home", "view"][..]),
        (
            PAGE,
            "fn ho‸me",
            "outgoing",
            "to",
            &["Card", "footer", "greet"],
        ),
        (
            "app/src/model.rs",
            "fn ne‸w",
            "incoming",
            "from",
            &["Card", "footer", "main"],
        ),
    ] {
        let place = editor.at(name, marked);
        let item = editor.ask("prepareCallHierarchy", &place, Value::Null)[0].take();
        let calls = editor.request(
            &format!("callHierarchy/{direction}Calls"),
            json!({ "item": item }),
        );
        let mut names = strings(
            &Vec::from_iter(list(&calls).iter().map(|call| call[key].clone())),
            "name",
        );
        names.sort();
        assert_eq!(names, expected);
    }
}

fn knows_the_components_of_dependencies(editor: &mut Editor) {
    // The check that this starts brings Cargo.lock up to date.
    editor.set(PAGE, PAGES);
    editor.save(PAGE);
    let marked = PAGES.replace("// HERE", "<On‸");
    editor.eventually("`Once`", |editor| {
        has(&editor.labels(PAGE, &marked), "Once")
    });
    let text = editor.accept(PAGE, &marked, "Once");
    assert!(text.contains("use fusion::Once;"), "{text}");
    assert_eq!(
        editor.labels(PAGE, &text.replace("<Once", "<Once ‸")),
        ["key"]
    );
}

fn formats_a_rs_file(editor: &mut Editor) {
    let (name, tidy) = (
        "app/src/view.rs",
        "fn view() -> fusion::Html {\n    fusion::html! { <p id=\"a\">x</p> }\n}\n",
    );
    let place = editor.set(name, &tidy.replace("fn ", "fn  ").replace("p id", "p  id"));
    let edits = editor.ask(
        "formatting",
        &place,
        json!({ "options": { "tabSize": 4, "insertSpaces": true } }),
    );
    assert_eq!(editor.edited(name, &list(&edits)), tidy);
}

fn errors(editor: &Editor, name: &str) -> Vec<Value> {
    let mut diagnostics = editor.diagnostics(name);
    diagnostics.retain(|it| it["source"] == "rustc" && it["severity"] == 1);
    diagnostics
}

fn places_and_clears_diagnostics(editor: &mut Editor) {
    let broken = PAGES.replace("é {user.name}", "é {user.nmae}{user}");
    editor.set(PAGE, &broken);
    editor.save(PAGE);
    editor.wait_for("cargo check", |editor| errors(editor, PAGE).len() == 2);
    let covered = |editor: &Editor| {
        errors(editor, PAGE)
            .iter()
            .map(|it| editor.covered(PAGE, &it["range"]))
            .collect::<Vec<_>>()
    };
    assert_eq!(covered(editor), ["nmae", "user"]);

    // Unsaved edits move them, and rustc's suggestion too.
    let moved = format!("// A line.\n{}", broken.replace('😀', "😀😀"));
    editor.set(PAGE, &moved);
    editor.wait_for("them to move", |editor| {
        errors(editor, PAGE)[0]["range"]["start"]["line"] == 10
    });
    assert_eq!(covered(editor), ["nmae", "user"]);
    let place = editor.at(PAGE, "nm‸ae");
    let actions = editor.actions(&place);
    let fixed = moved.replace("nmae", "name");
    assert!(
        actions
            .iter()
            .any(|action| editor.changed(&action["edit"]).get(PAGE) == Some(&fixed)),
        "{actions:?}"
    );
    editor.set(PAGE, &fixed);
    editor.wait_for("one to go", |editor| errors(editor, PAGE).len() == 1);
    editor.set(PAGE, PAGES);

    // What the build and the macro say of a template is not said twice.
    editor.set(
        "app/src/view.rs",
        &VIEW
            .replace("// HERE", "<b></i>{user.nmae}")
            .replace("user.name}\">", "user.nope}\">"),
    );
    // In this order, no build script that a save has started reads the page while it is written.
    editor.save(PAGE);
    editor.save("app/src/view.rs");
    editor.wait_for("cargo check", |editor| {
        errors(editor, "app/src/view.rs")
            .iter()
            .any(|it| it["message"].to_string().contains("nope"))
    });
    let about_tags: Vec<Value> = editor
        .diagnostics("app/src/view.rs")
        .into_iter()
        .filter(|it| it["message"].to_string().contains("</i>"))
        .collect();
    assert_eq!(strings(&about_tags, "source"), ["fusion"]);
    editor.set("app/src/view.rs", VIEW);
    editor.save("app/src/view.rs");
    editor.wait_for("all to go", |editor| {
        FILES
            .iter()
            .all(|(name, _)| editor.diagnostics(name).is_empty())
    });
    for published in editor.notifications("textDocument/publishDiagnostics") {
        assert!(!published.to_string().contains(".frs.rs"), "{published}");
    }
}

fn finds_a_file_made_after_the_start(editor: &mut Editor) {
    let (name, text) = (
        "app/src/late.frs",
        "pub fn late(user: &crate::model::User) -> fusion::Html {\n    <p>{user.‸}</p>\n}\n",
    );
    editor.set(
        "app/src/main.rs",
        &format!("fusion::frs!(pub mod late);\n{MAIN}"),
    );
    editor.eventually("completion in it", |editor| {
        has(&editor.labels(name, text), "name")
    });
    editor.set(name, &text.replace(CARET, "nope"));
    editor.save(name);
    editor.save("app/src/main.rs");
    editor.wait_for("cargo check", |editor| errors(editor, name).len() == 1);
    assert_eq!(
        editor.covered(name, &errors(editor, name)[0]["range"]),
        "nope"
    );
}
