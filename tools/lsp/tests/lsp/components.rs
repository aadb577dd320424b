//! Components and props, with no rust-analyzer.

use serde_json::json;

use crate::editor::{Editor, has, in_both_forms, strings};

const MAIN: &str = "\
fusion::frs!(mod ui);
fusion::frs!(mod home);
mod other;
use ui::{Card, Card as Tile};
enum Kind { Card(u8) }
fn main() {
    let title = Kind::Card(1);
    Card(\"a\", None);
    html! { <Card {title}>x</Card> <Tile title=\"t\"/> <other::Card title=1/> };
}
";
const UI: &str = "\
/// A box with a heading.
#[component]
pub fn Card<'a>(
    /// Its heading.
    title: &'a str,
    badge: Option<HashMap<u8, u8>>,
    #[prop(default = 2)] level: u8,
    r#type: bool,
    children: Html,
) -> Html {
    let note = Note { title, other: x.title };
    <h2 {title} id={format!(\"{title} {{title}}\")}>title {title}{children}</h2>
}

#[fusion::component]
pub fn Button(#[prop(rest)] attrs: Attrs) -> Html { <button {..attrs}/> }

#[component]
fn Secret() -> Html { <p/> }
";
const HOME: &str = "\
use crate::ui::*;

fn home() -> Html {
    <Card title=\"a\"><crate::ui::Card title=\"b\">Card</crate::ui::Card></Card>
}
";
const OTHER: &str = "#[component]\npub fn Card(title: u8) -> Html { html! { <p/> } }\n";

fn project() -> Editor {
    Editor::with(&[
        ("src/main.rs", MAIN),
        ("src/ui.frs", UI),
        ("src/home.frs", HOME),
        ("src/other.rs", OTHER),
    ])
}

#[test]
fn completes_the_props_that_are_not_given() {
    let mut editor = project();
    for (markup, expected) in [
        ("<Card ‸", &["title", "badge", "level", "type"][..]),
        ("<div><Card ti‸</div>", &["title", "badge", "level", "type"]),
        ("<Card level=1 ‸ title=\"a\"/>", &["badge", "type"]),
        ("<Card {title} ‸></Card>", &["badge", "level", "type"]),
        ("<crate::other::Card ‸/>", &["title"]),
        ("<Unknown ‸/>", &[]),
    ] {
        for (name, text) in in_both_forms(markup) {
            assert_eq!(
                editor.labels(name, &format!("use crate::ui::Card;\n{text}")),
                expected,
                "{text}"
            );
        }
    }
    let labels = editor.labels("src/page.frs", "fn a() { <Button ‸/> }");
    assert!(has(&labels, "class") && !has(&labels, "attrs"));
}

#[test]
fn completes_names_and_imports_them() {
    let mut editor = project();
    let labels = editor.labels(
        "src/page.frs",
        "fn a() { <p><Ca‸</p> }\n#[component]\nfn Later() -> Html { <p/> }",
    );
    assert_eq!(labels, ["Later", "Card", "Card", "Button"]);
    assert_eq!(
        editor.labels("src/page.frs", "fn a() { <crate::ui::‸ }"),
        ["Card", "Button"]
    );
    for (before, after) in [
        (
            "//! Doc.\n\nfn a() { <Bu‸ }",
            "//! Doc.\n\nuse crate::ui::Button;\n\nfn a() { <Button }",
        ),
        (
            "use a::b;\r\nfn a() { use c; <Bu‸ }",
            "use a::b;\r\nuse crate::ui::Button;\r\nfn a() { use c; <Button }",
        ),
        (
            "use a;\nmod b {\n    use c;\n    fn a() { <Bu‸ }\n}",
            "use a;\nmod b {\n    use c;\n    use crate::ui::Button;\n    fn a() { <Button }\n}",
        ),
        (
            "use super::ui::*;\nfn a() { <Bu‸ }",
            "use super::ui::*;\nfn a() { <Button }",
        ),
    ] {
        assert_eq!(editor.accept("src/page.frs", before, "Button"), after);
    }
    let place = editor.set("src/page.frs", "fn a() { <But‸ton/> }");
    assert_eq!(
        strings(&editor.actions(&place), "title"),
        ["Import `crate::ui::Button`"]
    );
}

#[test]
fn finds_components_in_another_package_through_a_re_export() {
    let mut editor = Editor::with(&[
        (
            "app/Cargo.toml",
            "[package]\nname = \"app\"\n[dependencies]\nui-kit.path = \"../kit\"",
        ),
        ("kit/Cargo.toml", "[package]\nname = \"ui-kit\""),
        (
            "kit/src/lib.rs",
            "fusion::frs!(mod card);\npub use card::*;\npub use self::*;",
        ),
        ("kit/src/card.frs", UI),
    ]);
    let text = editor.accept("app/src/page.frs", "fn a() { <Bu‸/> }", "Button");
    assert_eq!(text, "use ui_kit::Button;\n\nfn a() { <Button/> }");
    let place = editor.set("app/src/page.frs", "fn a() { <ui_kit::Ca‸rd/> }");
    assert_eq!(
        editor.locations("definition", &place),
        ["kit/src/card.frs:3:Card"]
    );
}

#[test]
fn hover_has_props_and_docs() {
    let mut editor = project();
    let place = editor.at("src/home.frs", "</Ca‸rd>\n");
    let hover = editor.hover(&place);
    for part in [
        "pub fn Card<'a>(",
        "#[prop(default = 2)] level: u8,",
        "A box with a heading.",
        "`title`: Its heading.",
    ] {
        assert!(hover.contains(part), "{hover}");
    }
    let place = editor.at("src/home.frs", "<Card ti‸tle");
    assert_eq!(
        editor.hover(&place),
        "```rust\ntitle: &'a str\n```\n\nA required prop. Its heading."
    );
}

#[test]
fn goes_to_definitions() {
    let mut editor = project();
    for (name, marked, expected) in [
        ("src/home.frs", "<‸Card", "src/ui.frs:3:Card"),
        ("src/home.frs", "</crate::ui::Card‸>", "src/ui.frs:3:Card"),
        ("src/home.frs", "ti‸tle=\"b\"", "src/ui.frs:5:title"),
        ("src/main.rs", "<Ti‸le", "src/ui.frs:3:Card"),
        ("src/main.rs", "Ca‸rd(\"a\"", "src/ui.frs:3:Card"),
        ("src/main.rs", "<other::Ca‸rd", "src/other.rs:2:Card"),
    ] {
        let place = editor.at(name, marked);
        assert_eq!(
            editor.locations("definition", &place),
            [expected],
            "{marked}"
        );
    }
}

#[test]
fn renames_a_component_and_no_namesake() {
    let mut editor = project();
    for (name, marked) in [
        ("src/home.frs", "</Ca‸rd>\n"),
        ("src/ui.frs", "fn Ca‸rd"),
        ("src/main.rs", "{Ca‸rd,"),
    ] {
        let place = editor.at(name, marked);
        let files = editor.rename(&place, "Panel");
        assert_eq!(files.len(), 3);
        assert_eq!(files["src/ui.frs"], UI.replace("Card", "Panel"));
        assert_eq!(
            files["src/home.frs"],
            HOME.replace("Card", "Panel").replace(">Panel<", ">Card<")
        );
        let main = MAIN
            .replace("{Card, Card", "{Panel, Panel")
            .replace("Card(\"", "Panel(\"");
        assert_eq!(
            files["src/main.rs"],
            main.replace("<Card", "<Panel").replace("</Card", "</Panel")
        );
    }
}

#[test]
fn renames_a_prop() {
    let mut editor = project();
    let place = editor.at("src/home.frs", "<Card ti‸tle");
    let files = editor.rename(&place, "for");
    let ui = UI
        .replace("title: &", "r#for: &")
        .replace("{ title,", "{ title: r#for,");
    let ui = ui
        .replace("<h2 {title}", "<h2 title={r#for}")
        .replace("\"{title}", "\"{r#for}")
        .replace("{title}{c", "{r#for}{c");
    assert_eq!(files["src/ui.frs"], ui.replace("\"{r#for}", "\"{for}"));
    assert_eq!(files["src/home.frs"], HOME.replace("title", "for"));
    assert_eq!(
        files["src/main.rs"],
        MAIN.replace("{title}", "for={title}")
            .replace("title=\"t\"", "for=\"t\"")
    );
}

#[test]
fn refuses_a_rename_that_would_break_the_tags() {
    let mut editor = project();
    for (marked, new_name, words) in [
        ("fn Ca‸rd", "card", "capital letter"),
        ("fn Ca‸rd", "My Card", "not a name"),
        ("fn Ca‸rd", "Button", "already"),
        ("ti‸tle: &", "badge", "already"),
        ("chil‸dren: ", "content", "content"),
    ] {
        let mut params = editor.at("src/ui.frs", marked);
        params["newName"] = json!(new_name);
        let error = editor.response("textDocument/rename", params)["error"]["message"].to_string();
        assert!(error.contains(words), "{new_name}: {error}");
    }
}

#[test]
fn sees_unsaved_text_and_new_files() {
    let mut editor = project();
    editor.set("src/ui.frs", &UI.replace("level", "depth"));
    assert!(has(
        &editor.labels("src/home.frs", &HOME.replace("<Card ", "<Card ‸ ")),
        "depth"
    ));
    editor.write(
        "src/parts/new.frs",
        "#[component]\npub fn Fresh() -> Html { <p/> }",
    );
    editor.eventually("the new component", |editor| {
        has(&editor.labels("src/page.frs", "fn a() { <Fr‸ }"), "Fresh")
    });
}

#[test]
fn completes_slots_and_attributes_in_a_condition() {
    let mut editor = project();
    let panel =
        "#[component]\nfn Panel(n: u8, header: Html, footer: Option<Html>) -> Html { <p/> }\n";
    let labels = editor.labels(
        "src/page.frs",
        &format!("{panel}fn a() {{ <Panel><:‸</Panel> }}"),
    );
    assert!(labels == [":header", ":footer"], "{labels:?}");
    for (name, text) in in_both_forms("<a @if out { tar‸ }></a>") {
        assert!(has(&editor.labels(name, &text), "target"), "{text}");
    }
}
