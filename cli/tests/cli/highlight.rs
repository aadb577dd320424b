//! `tokenize`, `highlight`, `theme` and `mdbook`.

use std::process::Command;

use fusion_scratch::Sandbox;
use serde_json::{Value, json};

fn tokens(stdout: &str) -> Vec<Value> {
    serde_json::from_str(stdout).unwrap()
}

#[test]
fn tokenize_follows_the_extension_unless_told() {
    let sandbox = Sandbox::new();
    sandbox.write("a.JS", "/é/");
    let first = |arguments: &[&str]| tokens(&sandbox.run(arguments).exits(0).stdout)[0].clone();
    assert_eq!(
        first(&["tokenize", "a.JS"]),
        json!({"type": "JsRegex", "start": 0, "end": 4})
    );
    assert_eq!(
        first(&["tokenize", "a.JS", "--strict"])["type"],
        "JsPunctuation"
    );
    assert_eq!(
        first(&["tokenize", "a.JS", "--lang", "css"])["type"],
        "CssDelim"
    );
    sandbox.write("a.txt", "a");
    sandbox.run(&["tokenize", "a.txt"]).exits(0).says("--lang");
    sandbox
        .run(&["tokenize", "--lang", "py"])
        .exits(2)
        .says("html, css or js");
    sandbox
        .run(&["tokenize", "none.rs"])
        .exits(2)
        .says("none.rs");
}

#[test]
fn tokenize_reads_standard_input_as_fusion_and_counts_a_byte_order_mark() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run(&["tokenize", "-"]).exits(0).stdout, "[]\n");
    let run = sandbox
        .run_with_input(&["tokenize"], "\u{feff}<p/>")
        .exits(0);
    assert_eq!(
        tokens(&run.stdout)[2],
        json!({"type": "HtmlStartTagName", "start": 4, "end": 5})
    );
}

#[test]
fn highlight_passes_its_options_on() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", "if\nb\nc\nd\n");
    let output = |options: &[&str]| {
        sandbox
            .run(&[&["highlight", "a.rs"], options].concat())
            .exits(0)
            .stdout
    };
    assert!(output(&[]).ends_with("<span class=\"f-keyword\">if</span>\nb\nc\nd\n</code></pre>"));
    assert_eq!(output(&["--mark", "1,3-9"]).matches("f-marked").count(), 3);
    assert_eq!(output(&["--line-numbers"]).matches("data-line").count(), 4);
    assert!(output(&["--inline-styles", "--theme", "dark"]).contains("#c9a2ff"));
    assert!(output(&["--format", "ansi"]).starts_with("\x1b[35mif"));
    let sheet = sandbox.run(&["theme", "light"]).exits(0).stdout;
    let page = output(&["--standalone", "--theme", "light"]);
    assert!(sheet.contains(".f-keyword") && page.contains(&sheet));
    assert!(page.contains("<title>a.rs</title>"));
    assert_eq!(output(&["-o", "out/a.html"]), "");
    assert_eq!(sandbox.read("out/a.html"), output(&[]));
}

#[test]
fn flags_and_a_fence_say_the_same() {
    let sandbox = Sandbox::new();
    sandbox.write("a.frs", " a;\n+<dvi/>;\n b;\n c;\n");
    let output = |options: &[&str]| {
        let arguments = [&["highlight", "a.frs"], options].concat();
        sandbox.run(&arguments).exits(0).stdout
    };
    let flags = "--diff --diagnostics --title t --start-line 9 --ins 3 --del 4 \
        --mark-words a --ins-words /b+/ --del-words c";
    let fence =
        "diff lang=frs diagnostics title=t startLineNumber=9 ins={3} del={4} 'a' ins=/b+/ del=c";
    let html = output(&flags.split(' ').collect::<Vec<_>>());
    assert!(html.contains("unknown_element") && html.contains("<ins class=\"f-ins\">b</ins>"));
    assert_eq!(html, output(&["--fence", fence]));
}

#[test]
fn other_languages_and_vs_code_themes_are_read() {
    let sandbox = Sandbox::new();
    let theme = r##"{"tokenColors": [{"scope": "constant", "settings": {"foreground": "#abc"}}]}"##;
    sandbox.write("src/a.toml", "a = 1").write("t.json", theme);
    let output = |arguments: &[&str]| sandbox.run(arguments).exits(0).stdout;
    assert!(output(&["theme", "t.json"]).contains(".f-number { color: #aabbcc }"));
    assert!(output(&["theme", "--dark-theme", "t.json"]).contains("#aabbcc"));
    output(&[
        "highlight",
        "src",
        "-o",
        "out",
        "--inline-styles",
        "--theme",
        "t.json",
    ]);
    assert!(sandbox.read("out/a.toml.html").contains("#aabbcc\">1<"));
    assert!(
        output(&["highlight", "src/a.toml", "--lang", "python"]).contains("\"python\"><code>a = <")
    );
    sandbox
        .run(&["theme", "src/a.toml"])
        .exits(1)
        .says("a.toml: not a VS Code theme");
    sandbox
        .run(&["theme", "none.json"])
        .exits(2)
        .says("cannot read none.json");
    sandbox
        .run(&["highlight", "--lang", "klingon"])
        .exits(2)
        .says("such as");
}

#[test]
fn highlight_refuses_wrong_usage() {
    let sandbox = Sandbox::new();
    sandbox.write("a.html", "<p>");
    for (options, message) in [
        (["a.html", "--mark", "0"], "the first line is 1"),
        (["a.html", "--mark", "9-7"], "ends before it starts"),
        (["a.html", "--mark", "3,x"], "3,7-9"),
        (["a.html", "--theme", "pink"], "light, dark or auto"),
        (["a.html", "--format=ansi", "--standalone"], "--format html"),
        (["a.html", "-o", "./a.html"], "is the input"),
        ([".", "--strict", "--standalone"], "`-o`"),
    ] {
        sandbox
            .run(&[&["highlight"], &options[..]].concat())
            .exits(2)
            .says(message);
    }
    assert_eq!(sandbox.read("a.html"), "<p>");
}

#[test]
fn a_folder_is_mirrored_in_spite_of_one_bad_file_and_without_its_own_output() {
    let sandbox = Sandbox::new();
    sandbox.write("src/a.css", "a{}");
    sandbox.write("src/ui/a.frs", "<p/>");
    sandbox.write("src/bad.rs", b"\xff");
    sandbox.write("src/notes.txt", "");
    for _ in 0..2 {
        sandbox
            .run(&["highlight", "src", "-o", "src/out"])
            .exits(1)
            .says("bad.rs");
    }
    assert!(sandbox.read("src/out/a.css.html").contains("f-selector"));
    assert!(sandbox.read("src/out/ui/a.frs.html").contains("f-tag"));
    assert_eq!(sandbox.path("src/out").read_dir().unwrap().count(), 2);
}

#[test]
fn mdbook_asks_for_support_and_sends_json() {
    let sandbox = Sandbox::new();
    sandbox.run(&["mdbook", "supports", "html"]).exits(0);
    sandbox.run(&["mdbook", "supports", "epub"]).exits(1);
    let input = json!([{}, {"items": [{"Chapter": {"content": "```frs\n<p/>\n```"}}]}]);
    let run = sandbox.run_with_input(&["mdbook"], input.to_string());
    assert!(
        run.exits(0)
            .stdout
            .contains(r#"<span class=\"f-tag\">p</span>"#)
    );
    sandbox
        .run_with_input(&["mdbook"], "{")
        .exits(1)
        .says("[context, book]");
}

#[test]
#[ignore = "needs mdbook"]
fn mdbook_builds_and_tests_a_book() {
    let sandbox = Sandbox::new();
    let command = format!("\"{}\" mdbook", env!("CARGO_BIN_EXE_fusionc"));
    sandbox.write(
        "book.toml",
        format!("[preprocessor.fusion]\ncommand = '{command}'\nafter = ['links']\n"),
    );
    sandbox.write("src/SUMMARY.md", "- [One](one.md)\n  - [Two](two.md)\n");
    sandbox.write(
        "src/one.md",
        "```rust\n# let a = 1;\nassert_eq!(a, 1);\n```\n\n```rust,ignore {1}\n?\n```\n\n```toml\na = 1\n```\n",
    );
    sandbox.write(
        "src/two.md",
        "> - Code:\n>   ```frs\n>   {{#include page.frs}}\n>\n>   *a*\n>   ```\n>   *after*\n",
    );
    sandbox.write("src/page.frs", "<Card/>");
    let mdbook = |action| {
        let output = Command::new("mdbook")
            .arg(action)
            .arg(sandbox.path(""))
            .output();
        let output = output.expect("mdbook should be on the PATH");
        let log = String::from_utf8_lossy(&output.stderr).into_owned();
        (output.status.success() && !log.contains("WARN"))
            .then_some(())
            .ok_or(log)
    };
    mdbook("build").unwrap();
    let (one, two) = (sandbox.read("book/one.html"), sandbox.read("book/two.html"));
    assert!(one.contains(r#"<span class="boring"><span class="f-keyword">let</span> a"#));
    assert!(one.contains(r#"<span class="f-property">a</span> = "#));
    assert!(two.contains(r#"<span class="f-component">Card</span>"#));
    assert!(two.contains("*a*") && two.contains("<em>after</em>"));

    mdbook("test").unwrap();
    sandbox.write(
        "src/one.md",
        "```rust {1} title=\"a.rs\"\nassert_eq!(1, 2);\n```\n",
    );
    mdbook("test").expect_err("the blocks should still be tested");
}

#[test]
fn highlight_never_replaces_a_source() {
    let sandbox = Sandbox::new();
    sandbox.write("e/a.js.html", "mine").write("e/e/a.js", "b");
    for [input, output] in [
        ["e/a.js.html", "new/../e/a.js.html"],
        ["e", "e/new/.."],
        ["e", "."],
    ] {
        let run = sandbox.run(&["highlight", input, "-o", output]);
        run.exits(2).says("is the input");
    }
    if cfg!(target_os = "linux") {
        let file = std::fs::File::open(sandbox.path("e/a.js.html")).unwrap();
        let mut command = sandbox.command(&["highlight", "-o", "e/a.js.html"]);
        assert_eq!(command.stdin(file).output().unwrap().status.code(), Some(2));
    }
    assert_eq!(sandbox.read("e/a.js.html"), "mine");
}
