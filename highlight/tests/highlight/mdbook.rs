//! What the preprocessor makes of a chapter.

use fusion_highlight::mdbook::preprocess;
use serde_json::{Value, json};

use crate::support;

/// The chapter after preprocessing, less its style sheet.
fn chapter(config: Value, markdown: &str) -> String {
    let book = json!({"items": [{"Chapter": {"content": markdown}}]});
    let output = preprocess(&json!([{"config": config}, book]).to_string(), |it| {
        panic!("{it}")
    })
    .unwrap();
    let book: Value = serde_json::from_str(&output).unwrap();
    let content = book["items"][0]["Chapter"]["content"].as_str().unwrap();
    match (
        content.split_once("<style>"),
        content.split_once("</style>"),
    ) {
        (Some((before, _)), Some((_, after))) => format!("{before}{after}"),
        _ => content.to_owned(),
    }
}

/// The text of a chapter's code, with `~` before each hidden line.
fn text(config: Value, markdown: &str) -> String {
    let html = chapter(config, markdown).replace("<span class=\"boring\">", "~");
    support::strip(&html.replace("&#10;", "\n"))
}

#[test]
fn other_blocks_are_left_alone() {
    for markdown in [
        "```mermaid\na --> b\n```\n",
        "```admonish title=\"A\"\nb\n```\n",
        "```{r}\nb\n```\n",
        "```\nlet a;\n```\n",
        "````other\n```rust\nlet a;\n```\n````\n",
        "    ```rust\n    let a;\n    ```\n",
        "<!--\n```rust\nlet a;\n```\n-->\n",
        "```rust\n{{#include a.rs}}\n```\n",
    ] {
        assert_eq!(chapter(json!({}), markdown), markdown);
    }
    let editor = "```rust,editable\nlet a;\n```\n";
    let config = json!({"output": {"html": {"playground": {"editable": true}}}});
    assert_eq!(chapter(config, editor), editor);
}

#[test]
fn a_block_becomes_one_line_in_its_place() {
    let block = "<pre class=\"fusion\" data-lang=\"js\"><code class=\"nohighlight\">a&#10;&#10;b</code></pre>";
    for (markdown, expected) in [
        ("x\n~~~js\na\n\nb\n~~~\ny", "x\n@\ny"),
        ("x\r\n```js\r\na\r\n\r\nb\r\n```\r\ny", "x\r\n@\r\ny"),
        (
            "> 1. ```js\n>    a\n>\n>    b\n>    ```\n> 2. y",
            "> 1. @\n> 2. y",
        ),
        ("> ```js\n> a\n>\n> b\ny", "> @\ny"),
        ("> - ```js\n>   a\n>\n>   b\n> y", "> - @\n> y"),
    ] {
        assert_eq!(chapter(json!({}), markdown), expected.replace('@', block));
    }
}

#[test]
fn hidden_lines_follow_mdbook() {
    assert_eq!(
        text(json!({}), "```frs\n# /* a\n  # b */\n#\n## c\n#[d]\n```"),
        "~/* a\n~  b */\n~\n# c\n#[d]"
    );
    assert_eq!(text(json!({}), "```css\n# a\n```"), "# a");
    assert_eq!(text(json!({}), "```js,hidelines=!\n !a\nb\n```"), "~ a\nb");
    let config = json!({"output": {"html": {"code": {"hidelines": {"css": "%"}}}}});
    assert_eq!(text(config, "```css\n%a\nb\n```"), "~a\nb");
}

#[test]
fn rust_keeps_its_run_button() {
    let markdown = "```rust,should_panic\n#![a]\nb\n```";
    assert_eq!(
        text(json!({}), markdown),
        "~#![allow(unused)]\n#![a]\n~fn main() {\nb\n~}"
    );
    let html = chapter(json!({"rust": {"edition": "2024"}}), markdown);
    assert!(html.contains("fusion playground") && html.contains("should_panic edition2024"));
    assert!(!chapter(json!({}), "```rust,ignore\nb\n```").contains("playground"));
}

#[test]
fn nested_chapters_and_the_older_format_are_read() {
    let inner = json!({"Chapter": {"content": "```css\na{}\n```"}});
    let book =
        json!({"sections": ["Separator", {"Chapter": {"content": "", "sub_items": [inner]}}]});
    let run = |theme| {
        let context = json!({"config": {"preprocessor": {"fusion": {"theme": theme}}}});
        preprocess(&json!([context, book]).to_string(), drop)
    };
    assert!(run("auto").unwrap().contains(".navy"));
    let dark = run("dark").unwrap();
    assert!(dark.contains("<pre") && dark.contains("Separator") && !dark.contains(".navy"));
    assert_eq!(
        run("pink").unwrap_err().to_string(),
        "book.toml: preprocessor.fusion.theme: expected light, dark or auto, found `pink`; \
         or name a VS Code theme's file"
    );
}

#[test]
fn marks_and_numbers_count_the_lines_that_are_shown() {
    let markdown = "```rust,no_run {2} startLineNumber=9\n# use a;\nb\nc\n```";
    let html = chapter(json!({}), markdown);
    assert!(html.contains("<code class=\"nohighlight no_run\">"));
    let (_, marked) = html.split_once("f-marked").unwrap();
    assert!(marked.contains("data-line=\"10\" aria-hidden=\"true\"></span>c"));
    assert_eq!(html.matches("data-line=\"  \"").count(), 4);
}

#[test]
fn markdown_goes_on_after_a_block_with_a_title() {
    let content = chapter(json!({}), "```css\n```\n``` title=a\nb\n```\n*c*");
    let emphasis = pulldown_cmark::Event::Start(pulldown_cmark::Tag::Emphasis);
    assert!(content.contains("a</figcaption>"));
    assert!(pulldown_cmark::Parser::new(&content).any(|event| event == emphasis));
}

#[test]
fn an_option_that_is_malformed_or_has_no_effect_is_a_warning() {
    let content = "a\n\n```frs {0} ins={2} 'x' diagnostics\n<p/>\n```";
    let book = json!({"items": [{"Chapter": {"content": content, "source_path": "a.md"}}]});
    let mut warnings = Vec::new();
    preprocess(&json!([{}, book]).to_string(), |it| warnings.push(it)).unwrap();
    assert_eq!(
        warnings,
        [
            "a.md:3: `{0}`: the first line is 1",
            "a.md:3: line 2 is marked, but the last is 1",
            "a.md:3: nothing matches \"x\"",
            "a.md:3: `diagnostics` finds no error or warning",
        ]
    );
}
