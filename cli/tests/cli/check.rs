//! `fusionc check`, and what all commands share.

use fusion_scratch::Sandbox;
use serde_json::{Value, json};

#[test]
fn warnings_fail_only_if_denied() {
    let sandbox = Sandbox::new();
    sandbox.write("a.frs", "fn a() { <dvi/> }");
    sandbox
        .run(&["check", "a.frs"])
        .exits(0)
        .says("warning[unknown_element]")
        .says("`<div>`");
    sandbox.run(&["check", "--deny-warnings", "."]).exits(1);
    sandbox.write(
        "a.frs",
        "// fusion: allow(unknown_element)\nfn a() { <dvi/> }",
    );
    assert_eq!(
        sandbox
            .run(&["check", "--deny-warnings", "."])
            .exits(0)
            .stderr,
        ""
    );
}

#[test]
fn macro_bodies_are_read_in_both_kinds_of_file() {
    let source = "fn a() {\n    html! { <p></b> };\n    fusion::html!(r#\"<i>it's\"#);\n    html! { a // b\n    };\n    css! { top };\n    maud::html! { p { \"}\" } }\n}\n\
        macro_rules! m { ($t:ident) => { html! { <$t></$t> } } }";
    let sandbox = Sandbox::new();
    for name in ["a.rs", "a.frs"] {
        let printed = sandbox
            .write(name, source)
            .run(&["check", "--message-format", "json", name])
            .exits(1)
            .stdout;
        let place = |line| {
            serde_json::from_str(line)
                .map(|found: Value| json!([found["code"], found["line"], found["column"]]))
                .unwrap()
        };
        let expected = json!([
            ["mismatched_tag", 2, 16],
            ["unclosed_element", 3, 22],
            ["swallowed_comment", 4, 15],
            ["bad_declaration", 6, 12]
        ]);
        assert_eq!(printed.lines().map(place).collect::<Value>(), expected);
    }
}

#[test]
fn another_crates_macro_is_left_alone() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.rs",
        "use maud::{Markup, html};\nfn a() { html! { p { \"</p>\" } \"</p>\" } }",
    );
    sandbox.run(&["check", "a.rs"]).exits(0);
    sandbox
        .write("a.rs", "use maud::Markup;\nfn a() { html! { </p> } }")
        .run(&["check", "a.rs"])
        .exits(1);
}

#[test]
fn json_has_every_field() {
    let printed = Sandbox::new()
        .run_with_input(&["check", "--message-format=json", "-"], "<p>é</b>")
        .exits(1)
        .stdout;
    let related = json!({ "message": "`<p>` is opened here", "line": 1, "column": 1, "end_line": 1, "end_column": 4, "start": 0, "end": 3 });
    let expected = json!({
        "file": "<stdin>", "severity": "error", "code": "mismatched_tag", "message": "expected `</p>`, found `</b>`", "help": "write `</p>`",
        "line": 1, "column": 5, "end_line": 1, "end_column": 9, "start": 5, "end": 9, "related": [related],
    });
    assert_eq!(serde_json::from_str::<Value>(&printed).unwrap(), expected);
}

#[test]
fn every_file_is_checked_and_the_worst_status_wins() {
    let sandbox = Sandbox::new();
    sandbox.write("a.frs", "<p>").write("b.frs", "<i>");
    sandbox
        .run(&["check", "a.frs", "nope.frs", "b.frs"])
        .exits(2)
        .says("a.frs:1:1")
        .says("nope.frs")
        .says("b.frs:1:1");
}

#[test]
fn reports_stay_short() {
    let source = format!(
        "{}<p>{}{}</p>",
        "\n".repeat(999),
        "é".repeat(100_000),
        "</x>".repeat(1000)
    );
    let run = Sandbox::new()
        .run_with_input(&["check", "-"], source)
        .exits(1)
        .says("<stdin>:1000:100004")
        .says(" 1000 │ …é")
        .says("more are not shown");
    assert!(
        run.stderr.len() < 100_000 && run.stderr.lines().all(|line| line.chars().count() < 400)
    );
}

#[test]
fn colour_follows_the_environment_and_source_cannot_add_any() {
    let sandbox = Sandbox::new();
    sandbox.write("a.frs", "<p>\x1b[31m</b>");
    let has_colour = |no_colour| {
        let output = sandbox
            .command(&["check", "a.frs"])
            .env("CLICOLOR_FORCE", "1")
            .env("NO_COLOR", no_colour)
            .output();
        output.unwrap().stderr.contains(&0x1b)
    };
    assert_eq!([has_colour(""), has_colour("1")], [true, false]);
}

#[test]
fn every_command_has_examples_and_completions() {
    let sandbox = Sandbox::new();
    let script = sandbox.run(&["completions", "bash"]).exits(0).stdout;
    let help = sandbox.run(&["--help"]).exits(0).stdout;
    let commands = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap()
        .lines();
    let names: Vec<&str> = commands
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(names.contains(&"transpile"));
    for name in names.into_iter().filter(|&name| name != "help") {
        assert!(
            script.contains(name)
                && sandbox
                    .run(&["help", name])
                    .exits(0)
                    .stdout
                    .contains("Example"),
            "{name}"
        );
    }
}

#[test]
fn the_body_of_url_is_read() {
    let source =
        "fn a() {\n    fusion::url!(\"/users/{id}\");\n    other::url!(\"/users/{id}\");\n}";
    let printed = Sandbox::new()
        .write("a.rs", source)
        .run(&["check", "--message-format", "json", "a.rs"])
        .exits(0)
        .stdout;
    let found: Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(
        json!([found["code"], found["line"], found["column"]]),
        json!(["literal_hole", 2, 26])
    );
}
