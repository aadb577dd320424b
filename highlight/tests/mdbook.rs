//! What the preprocessor makes of a chapter.

mod support;

use fusion_highlight::mdbook::preprocess;
use serde_json::{Value, json};

/// The chapter after preprocessing, less its style sheet.
fn chapter(config: Value, markdown: &str) -> String {
    let book = json!({"items": [{"Chapter": {"content": markdown}}]});
    let output = preprocess(&json!([{"config": config}, book]).to_string()).unwrap();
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
        "```toml\na = 1\n```\n",
        "```\nlet a;\n```\n",
        "````markdown\n```rust\nlet a;\n```\n````\n",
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
        preprocess(&json!([context, book]).to_string())
    };
    assert!(run("auto").unwrap().contains(".navy"));
    let dark = run("dark").unwrap();
    assert!(dark.contains("<pre") && dark.contains("Separator") && !dark.contains(".navy"));
    assert_eq!(
        run("pink").unwrap_err().to_string(),
        "book.toml: preprocessor.fusion.theme: expected light, dark or auto, found `pink`"
    );
}
