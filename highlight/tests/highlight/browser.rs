//! What a browser makes of the output.

use std::fs;
use std::process::Command;

use fusion_highlight::{HighlightOptions, Theme, highlight};

/// Replaces the page with the bytes of a selection of each block's code, between bars.
const SELECT_ALL: &str = "<script>
    const texts = [...document.querySelectorAll('code')].map(code => {
        getSelection().selectAllChildren(code);
        return getSelection().toString();
    });
    const bytes = new TextEncoder().encode(texts.join('|'));
    document.body.textContent = 'selected:' + [...bytes].join(',') + ';';
</script>";

#[test]
#[ignore = "needs chromium"]
fn a_selection_holds_the_code_and_no_numbers_signs_prompts_or_messages() {
    let source = format!("\n{}", include_str!("sample.frs").trim_end());
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html");
    let blocks = [
        (
            "frs {3-5} ins={6} 'fn' title=a",
            source.as_str(),
            source.as_str(),
        ),
        ("console", "$ ls\na\n$ pwd", "ls\na\npwd"),
        ("diff lang=rust", " a\n-b\n\n+c", "a\nb\n\nc"),
        ("frs diagnostics", "<dvi/>;\na", "<dvi/>;\na"),
    ];
    for inline_styles in [false, true] {
        let html = blocks.map(|(info, source, _)| {
            let options = HighlightOptions::from_fence(info).unwrap();
            highlight(source, options.line_links("L").inline_styles(inline_styles))
        });
        let (css, html) = (Theme::Auto.css(), html.concat());
        let html = format!("<meta charset=utf-8><style>{css}</style>{html}{SELECT_ALL}");
        fs::write(&page, html).unwrap();
        let output = Command::new("chromium")
            .args([
                "--headless",
                "--no-sandbox",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--dump-dom",
            ])
            .arg(format!(
                "--user-data-dir={}",
                folder.path().join("profile").display()
            ))
            .arg(&page)
            .output()
            .expect("chromium should be on the PATH");
        let dom = String::from_utf8(output.stdout).unwrap();
        let (_, selected) = dom.split_once("selected:").expect("the script should run");
        let (bytes, _) = selected.split_once(';').unwrap();
        let bytes = bytes.split(',').map(|byte| byte.parse().unwrap()).collect();
        assert_eq!(
            String::from_utf8(bytes).unwrap(),
            blocks.map(|(.., code)| code).join("|")
        );
    }
}
