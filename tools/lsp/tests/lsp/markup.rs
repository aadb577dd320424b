//! HTML and CSS, with no rust-analyzer.

use serde_json::{Value, json};

use crate::editor::{CARET, Editor, has, in_both_forms, list, strings};

#[test]
fn completes_by_the_place() {
    let mut editor = Editor::with(&[]);
    for (markup, wanted, unwanted) in [
        ("<‸", "div", "path"),
        ("<div><sp‸</div>", "span", "href"),
        ("<svg><pa‸</svg>", "path", "div"),
        (
            "<svg><foreignObject><‸</foreignObject></svg>",
            "div",
            "path",
        ),
        ("<math><m‸</math>", "mfrac", "div"),
        ("<p>{xs.map(|x| <b‸)}</p>", "button", "href"),
        ("<a hr‸", "href", "src"),
        ("<a ‸ href=\"/\">x</a>", "target", "href"),
        ("<a {href} ‸>x</a>", "target", "href"),
        ("<div aria-‸></div>", "aria-label", "href"),
        ("<svg><circle ‸/></svg>", "cx", "href"),
        ("<input type=\"‸\">", "checkbox", "_blank"),
        ("<input type=\"ch‸", "checkbox", "_blank"),
        ("<input type=‸>", "checkbox", "_blank"),
        ("<div role=\"‸\"></div>", "tabpanel", "true"),
        ("<div aria-live=\"‸\"></div>", "polite", "tabpanel"),
        ("<p style=\"co‸\"></p>", "color", "red"),
        ("<p style=\"top: 0; co‸", "color", "red"),
        ("<p style=\"background-color: ‸\"></p>", "teal", "flex"),
        (
            "<p style=@{ top: ${top}px; display: ‸ }></p>",
            "flex",
            "teal",
        ),
        ("<p style=@{ dis‸", "display", "teal"),
        ("<style>p { top: 0; mar‸ }</style>", "margin", "div"),
        ("<style>@media print { di‸ }</style>", "div", "display"),
        (
            "<style>@media print { p { di‸ } }</style>",
            "display",
            "div",
        ),
        ("<style>a:ho‸</style>", ":hover", "color"),
        ("<style>@me‸</style>", "@media", "color"),
        ("<style>r\"p { co‸ }\"</style>", "color", "div"),
        ("<p>{css! { pos‸ }}</p>", "position", "div"),
        ("<ul>@f‸</ul>", "@for", "form"),
        ("<ul><li>x</‸</ul>", "li", "ul"),
        ("<ul><li>‸</ul>", "</li>", "</ul>"),
    ] {
        for (name, text) in in_both_forms(markup) {
            let labels = editor.labels(name, &text);
            assert!(
                has(&labels, wanted) && !has(&labels, unwanted),
                "{text}: {labels:?}"
            );
        }
    }
    let labels = editor.labels(
        "src/view.rs",
        "fn view() -> Html { html!(r#\"<p>It's <a hr‸></a></p>\"#) }",
    );
    assert!(has(&labels, "href"));
}

#[test]
fn offers_nothing_in_text_comments_scripts_and_other_crates_macros() {
    let mut editor = Editor::with(&[]);
    for markup in [
        "<p>di‸</p>",
        "<p>me@f‸</p>",
        "<p><!-- <di‸ --></p>",
        "<script>a <di‸</script>",
        "<p>x</p>‸",
        "<rss><channel><li‸</channel></rss>",
    ] {
        for (name, text) in in_both_forms(markup) {
            assert_eq!(editor.labels(name, &text), [""; 0], "{text}");
        }
    }
    assert_eq!(
        editor.labels(
            "src/view.rs",
            "use yew::html;\nfn view() { html! { <di‸ } }"
        ),
        [""; 0]
    );
}

#[test]
fn a_completion_writes_what_follows_the_name() {
    let mut editor = Editor::with(&[]);
    for (markup, label, expected) in [
        ("<a hr‸>x</a>", "href", "<a href=\"$1\">x</a>"),
        (
            "<a hr‸ef=\"/\">x</a>",
            "hreflang",
            "<a hreflang=\"/\">x</a>",
        ),
        ("<input dis‸>", "disabled", "<input disabled>"),
        ("<input type=‸>", "text", "<input type=\"text\">"),
        ("<p style=\"col‸\"/>", "color", "<p style=\"color: \"/>"),
        (
            "<style>a::be‸ {}</style>",
            "::before",
            "<style>a::before {}</style>",
        ),
        ("<p>😀 é <sp‸</p>", "span", "<p>😀 é <span</p>"),
    ] {
        let [(name, text), _] = in_both_forms(markup);
        assert_eq!(
            editor.accept(name, &text, label),
            in_both_forms(expected)[0].1
        );
    }
}

#[test]
fn no_completion_draws_a_warning_of_its_name() {
    let mut editor = Editor::with(&[]);
    let mut unknown = Vec::new();
    let mut try_each = |editor: &mut Editor, markup: &str| {
        let labels = editor.labels("src/page.frs", &in_both_forms(markup)[0].1);
        assert!(!labels.is_empty(), "{markup}");
        for label in &labels {
            let written = markup.replace(CARET, label);
            let mut found = fusion_codegen::check(&in_both_forms(&written)[0].1).into_iter();
            unknown.extend(
                found
                    .find(|it| it.name.starts_with("unknown") || it.name == "invalid_value")
                    .map(|_| written),
            );
        }
        labels
    };
    for element in try_each(&mut editor, "<‸/>") {
        try_each(&mut editor, &format!("<{element} ‸/>"));
    }
    for element in try_each(&mut editor, "<svg><‸/></svg>") {
        try_each(&mut editor, &format!("<svg><{element} ‸/></svg>"));
    }
    for markup in [
        "<math><‸/></math>",
        "<p role=\"‸\"/>",
        "<input type=\"‸\">",
        "<input inputmode=\"‸\">",
        "<link rel=\"‸\">",
        "<p style=\"‸: inherit\"/>",
    ] {
        try_each(&mut editor, markup);
    }
    assert_eq!(unknown, [""; 0]);
}

#[test]
fn hover_explains_names() {
    let mut editor = Editor::with(&[]);
    for (markup, words) in [
        ("<n‸av></nav>", "navigation"),
        ("<nav></na‸v>", "navigation"),
        ("<a h‸ref=\"/\"></a>", "URL"),
        ("<input ty‸pe=\"text\">", "`checkbox`"),
        ("<a target=\"_bl‸ank\"></a>", "<a target=\"_blank\">"),
        ("<p aria-hi‸dden=\"true\"></p>", "assistive technology"),
        ("<p style=\"‸color: red\"></p>", "Syntax: `<color>`"),
        ("<style>p { position: stic‸ky }</style>", "held in view"),
        ("<style>a:ho‸ver {}</style>", "pointer is over"),
        ("<p style=\"‸orphans: 2\"></p>", "[Reference]"),
    ] {
        for (name, text) in in_both_forms(markup) {
            let place = editor.set(name, &text);
            let hover = editor.hover(&place);
            assert!(hover.contains(words), "{text}: {hover}");
        }
    }
    let place = editor.set("src/page.frs", &in_both_forms("<p>the n‸av</p>")[0].1);
    assert_eq!(editor.hover(&place), "");
}

#[test]
fn diagnostics_follow_the_text_and_have_fixes() {
    let mut editor = Editor::with(&[]);
    for (name, text) in in_both_forms("<p><a hr‸fe=\"/\">x</a></p>") {
        let place = editor.set(name, &text);
        editor.wait_for("a warning", |editor| !editor.diagnostics(name).is_empty());
        let [warning] = &editor.diagnostics(name)[..] else {
            panic!()
        };
        assert_eq!(
            (&warning["code"], &warning["severity"]),
            (&json!("unknown_attribute"), &json!(2))
        );
        assert_eq!(editor.covered(name, &warning["range"]), "hrfe");
        let actions = editor.actions(&place);
        assert_eq!(strings(&actions, "title"), ["Change `hrfe` to `href`"]);
        let fixed = editor.changed(&actions[0]["edit"])[name].clone();
        assert_eq!(fixed, text.replace("hr‸fe", "href"));
        editor.set(name, &fixed.replace("</p>", "</div>"));
        editor.wait_for("an error", |editor| {
            editor
                .diagnostics(name)
                .iter()
                .any(|it| it["severity"] == 1)
        });
        editor.close(name);
        editor.wait_for("no diagnostics", |editor| {
            editor.diagnostics(name).is_empty()
        });
    }
}

#[test]
fn a_closed_file_is_checked_as_it_is_on_disk() {
    let mut editor = Editor::with(&[("src/a.frs", "fn a() { <p></b> }")]);
    editor.wait_for("an error", |editor| {
        editor.diagnostics("src/a.frs").len() == 1
    });
    editor.write("src/new/b.frs", "fn b() { <p></b> }");
    std::fs::remove_file(editor.root.join("src/a.frs")).unwrap();
    editor.wait_for("the error to move", |editor| {
        editor.diagnostics("src/a.frs").is_empty() && editor.diagnostics("src/new/b.frs").len() == 1
    });
}

#[test]
fn closes_tags() {
    let mut editor = Editor::with(&[]);
    for (markup, expected) in [
        ("<div>‸", Some("$0</div>")),
        ("<div><div class=\"a\">‸</div>", Some("$0</div>")),
        ("<div>@if a { <ui::Card>‸ }</div>", Some("$0</ui::Card>")),
        ("<>‸", Some("$0</>")),
        ("<rss><item>‸</rss>", Some("$0</item>")),
        ("<ul><li>x</‸</ul>", Some("li>")),
        ("<a><div></‸</a>", Some("div>")),
        ("<ul><li>x</b></li><li>‸</ul>", Some("$0</li>")),
        ("<rss><link>x</‸</rss>", Some("link>")),
        ("<div>‸</div>", None),
        ("<div>‸<p></p></div>", None),
        ("<p><br>‸</p>", None),
        ("<p><b/>‸</p>", None),
        ("<p>{a >‸}</p>", None),
        ("<p>{Vec::<u8>‸}</p>", None),
    ] {
        for (name, text) in in_both_forms(markup) {
            let place = editor.set(name, &text);
            assert_eq!(
                editor.request("fusion/closingTag", place.clone()).as_str(),
                expected,
                "{text}"
            );
            let edits = editor.ask("onTypeFormatting", &place, json!({ "ch": ">" }));
            assert_eq!(
                editor.edited(name, &list(&edits)),
                text.replace(CARET, &expected.unwrap_or("").replace("$0", ""))
            );
        }
    }
}

#[test]
fn the_two_names_of_a_tag_are_edited_together() {
    let mut editor = Editor::with(&[]);
    for (name, text) in in_both_forms("<div><div>{a.map(|a| <div/>)}</d‸iv></div>") {
        let place = editor.set(name, &text);
        let ranges = list(&editor.ask("linkedEditingRange", &place, Value::Null)["ranges"]);
        let edits: Vec<Value> = ranges
            .iter()
            .map(|range| json!({ "range": range, "newText": "p" }))
            .collect();
        let expected = text.replace("<div>{", "<p>{").replace("d‸iv", "p");
        assert_eq!(editor.edited(name, &edits), expected);
        assert_eq!(editor.rename(&place, "p")[name], expected);
    }
}

#[test]
fn folds_elements_bodies_and_rules() {
    let mut editor = Editor::with(&[]);
    let markup =
        "<ul>\n@for x in xs {\n<li>\n{x}\n</li>\n}\n<style>\np {\ntop: 0\n}\n</style>\n</ul>";
    for (name, text) in in_both_forms(markup) {
        let place = editor.set(name, &text);
        let folds = list(&editor.ask("foldingRange", &place, Value::Null));
        let lines: Vec<_> = folds
            .iter()
            .map(|fold| ["startLine", "endLine"].map(|key| fold[key].as_u64().unwrap()))
            .collect();
        assert_eq!(
            lines,
            [[0, 12], [1, 11], [2, 5], [3, 4], [7, 10], [8, 9]],
            "{text}"
        );
    }
}

#[test]
fn formats_both_forms_and_keeps_line_ends() {
    let mut editor = Editor::with(&[]);
    for (name, expected) in in_both_forms("<p class=\"a\">{a + 1}</p>") {
        for line_end in ["\n", "\r\n"] {
            let expected = expected.replace('\n', line_end);
            let place = editor.set(
                name,
                &expected
                    .replace("fn ", "fn   ")
                    .replace("p class", "p   class")
                    .replace(" + ", "+"),
            );
            let edits = list(&editor.ask("formatting", &place, Value::Null));
            assert_eq!(editor.edited(name, &edits), expected);
        }
    }
    let place = editor.set("src/page.frs", "fn  a() { <p></b> }");
    assert_eq!(editor.ask("formatting", &place, Value::Null), Value::Null);
}

#[test]
fn colours_a_file_by_its_tokens() {
    let mut editor = Editor::with(&[]);
    editor.set(
        "src/page.frs",
        "fn a() { <p id=\"😀\r\nb\">@if x { <Card/> }</p> }",
    );
    let colours: Vec<String> = editor
        .colours("src/page.frs")
        .iter()
        .map(|(text, kind)| format!("{text} {kind}"))
        .collect();
    assert_eq!(
        colours,
        [
            "fn keyword",
            "p tag",
            "id tagAttribute",
            "\"😀 string",
            "b\" string",
            "@if keyword",
            "Card type",
            "p tag"
        ]
    );
}

#[test]
fn a_wrong_value_has_its_fix_and_the_projects_level() {
    let manifest = "[package]\nname = \"shop\"\n[dependencies]\nfusion = \"0.1\"\n\
        [package.metadata.fusion.lints]\nvalidity = \"deny\"\nmissing_alt = \"allow\"\n";
    let mut editor = Editor::with(&[("Cargo.toml", manifest)]);
    for (name, text) in in_both_forms("<p><img><input type=\"em‸ial\"></p>") {
        let place = editor.set(name, &text);
        editor.wait_for("an error", |editor| !editor.diagnostics(name).is_empty());
        let found = editor.diagnostics(name);
        assert_eq!(strings(&found, "code"), ["invalid_value"]);
        assert_eq!(found[0]["severity"], 1);
        let actions = editor.actions(&place);
        assert_eq!(
            editor.changed(&actions[0]["edit"])[name],
            text.replace("em‸ial", "email")
        );
    }
}
