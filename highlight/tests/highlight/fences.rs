//! The options that follow a fence's language.

use fusion_highlight::{HighlightOptions, Language, Pattern, highlight_ansi, highlight_fence};

use crate::support::strip;

/// Each line as its mark, any prefix that is not copied in `⟨⟩`, and its text with words in `«»`.
fn lines(info: &str, code: &str) -> Vec<String> {
    let html = highlight_fence(info, code);
    assert!(strip(&html).ends_with(code));
    let lines = html.split("<span class=\"f-line").skip(1).map(|line| {
        let (mark, mut html) = line
            .split_once("\">")
            .map(|(a, b)| (a, b.to_owned()))
            .unwrap();
        if let Some((before, rest)) = html.split_once("\"><span>") {
            html = format!("{before}\">⟨{}", rest.replacen("</span>", "⟩", 1));
        }
        for element in ["mark", "ins", "del"] {
            html = html.replace(&format!("<{element} "), &format!("«{element} <"));
            html = html.replace(&format!("</{element}>"), "»");
        }
        format!("{}|{}", mark.trim(), strip(&html).trim_end())
    });
    lines.collect()
}

#[test]
fn an_info_string_gives_the_same_options_as_the_methods() {
    let rust = || HighlightOptions::new(Language::Rust);
    for (info, expected) in [
        ("rust{1, 3-5}", rust().mark(1..=1).mark(3..=5)),
        ("rust,no_run,ins={2},del={3}", rust().ins(2..=2).del(3..=3)),
        (
            "rust title=\"a, \"b\".rs\" wrap",
            rust().title("a, \"b\".rs"),
        ),
        ("rust title=/etc/a frame='x {1}'", rust().title("/etc/a")),
        (
            "rust 'a {1}' ins=b del=\"c\"",
            rust().mark_words("a {1}").ins_words("b").del_words("c"),
        ),
        (
            "rust /a+/ /f(/",
            rust()
                .mark_words(Pattern::regex("a+").unwrap())
                .mark_words("f("),
        ),
        ("rust showLineNumbers", rust().line_numbers(true)),
        ("rust startLineNumber=7", rust().start_line(7)),
        ("rust showLineNumbers{7}", rust().start_line(7)),
        ("rust showLineNumbers=false", rust()),
        ("diff lang=\"rust\"", rust().diff(true)),
        ("rust,diagnostics", rust().diagnostics(true)),
    ] {
        assert_eq!(HighlightOptions::from_fence(info), Ok(expected), "{info}");
    }
}

#[test]
fn a_malformed_option_is_an_error_or_is_skipped() {
    for (info, expected) in [
        ("js {3-1}", "`{3-1}`: this range ends before it starts"),
        ("js ins={1", "`ins={1`: this `{` is not closed"),
        ("js title=\"a", "`title=\"a`: this `\"` is not closed"),
        ("js title", "`title`: expected `=` and a value"),
        (
            "js startLineNumber=-1",
            "`startLineNumber=-1`: expected a line number",
        ),
        (
            "js diagnostics",
            "`diagnostics`: only `frs` and `rust` blocks are checked",
        ),
    ] {
        assert_eq!(
            HighlightOptions::from_fence(info).unwrap_err().to_string(),
            expected
        );
        assert_eq!(highlight_fence(info, "if"), highlight_fence("js", "if"));
    }
}

#[test]
fn an_unknown_language_is_escaped_text() {
    assert_eq!(
        highlight_fence("<x> title=<y>", "<z>"),
        "<figure class=\"f-figure\"><figcaption class=\"f-title fusion\">&lt;y&gt;</figcaption>\
         <pre class=\"fusion\" data-lang=\"&lt;x&gt;\"><code>&lt;z&gt;</code></pre></figure>"
    );
}

#[test]
fn lines_and_words_are_marked() {
    assert_eq!(
        lines("js {1-3} del={2} ins={3}", "a\nb\nc\nd"),
        ["f-marked|a", "f-del|b", "f-ins|c", "|d"]
    );
    assert_eq!(
        lines("rust 'let a =' ins=/x(.)/ del='= 1'", "let a = 1; xy"),
        ["|«mark let a »«del = 1»; x«ins y»"]
    );
}

#[test]
fn a_diff_is_highlighted_in_its_language() {
    let code = "  if a {\n-     \"b\n+     \"c\n  d\" }\n\n  --e";
    assert_eq!(
        lines("diff lang=rust", code),
        [
            "|⟨  ⟩if a {",
            "f-del|⟨- ⟩    \"b",
            "f-ins|⟨+ ⟩    \"c",
            "|⟨  ⟩d\" }",
            "|",
            "|⟨  ⟩--e"
        ]
    );
    // Read together, the two quotes would pair up.
    let html = highlight_fence("diff lang=rust", code);
    assert!(html.contains("f-string\">\"c</span>") && html.contains("f-string\">d\"</span> }"));
    assert_eq!(lines("diff lang=js", "a\n+b"), ["|a", "f-ins|⟨+⟩b"]);
}

#[test]
fn a_patch_keeps_its_signs_unless_it_has_a_language() {
    let patch = "--- a\n+++ b\n@@ -1 +1 @@\n--- c\n+d\n e";
    assert_eq!(
        lines("diff", patch),
        [
            "|--- a",
            "|+++ b",
            "|@@ -1 +1 @@",
            "f-del|--- c",
            "f-ins|+d",
            "| e"
        ]
    );
    assert_eq!(
        lines("diff lang=sql", patch)[3..],
        ["f-del|⟨-⟩-- c", "f-ins|⟨+⟩d", "|⟨ ⟩e"]
    );
}

#[test]
fn a_session_has_prompts_commands_and_output() {
    let session = "# if\n$ ls \\\n> if\n> if\n[me@a b]# if\n(env) me@a:~$ if\n5$ if";
    let expected = [
        "|# if",
        "|⟨$ ⟩ls \\",
        "|⟨> ⟩if",
        "|> if",
        "|⟨[me@a b]# ⟩if",
        "|⟨(env) me@a:~$ ⟩if",
        "|5$ if",
    ];
    assert_eq!(lines("console", session), expected);
    assert_eq!(lines("console", "# ls\na"), ["|⟨# ⟩ls", "|a"]);
    let html = highlight_fence("sh", "$ cargo run\ncargo is done");
    assert_eq!(html.matches("f-function\">cargo").count(), 1);
}

#[test]
fn diagnostics_are_underlined_with_their_messages() {
    let html = highlight_fence("frs diagnostics", "<p>\n<a herf=\"/\">a</a></p>;\nb");
    assert!(
        html.contains("<span class=\"f-warning\"><span class=\"f-attribute\">herf</span></span>")
    );
    assert!(html.contains(";\n</span><span class=\"f-message f-warning\" role=\"note\" data-text=\"warning[unknown_attribute]: "));
    let html = highlight_fence("diff lang=frs diagnostics", "-<dvi/>;\n+<p>a</b>;");
    assert!(html.contains("error[mismatched_tag]: expected `&lt;/p&gt;`, found `&lt;/b&gt;`"));
    assert!(html.contains("f-message f-note") && !html.contains("f-warning"));
    assert!(
        highlight_fence("rust diagnostics", "fusion::html!(<dvi/>)").contains("unknown_element")
    );
}

#[test]
fn a_terminal_shows_titles_signs_and_messages() {
    let options =
        HighlightOptions::from_fence("diff lang=frs diagnostics title=a\x1b startLineNumber=9");
    let output = format!("m{}", highlight_ansi("-b\n+<dvi/>\n", options.unwrap()));
    let text: String = (output
        .split('\x1b')
        .map(|part| part.split_once('m').unwrap().1))
    .collect();
    assert!(
        text.starts_with("a␛\n-  9  b\n+ 10  <dvi/>\n      │ warning[unknown_element]"),
        "{text}"
    );
}
