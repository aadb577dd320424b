//! What a browser makes of the output.

use std::fs;
use std::process::Command;

use fusion_highlight::{HighlightOptions, Language, highlight};

/// Replaces the page with the bytes of a selection of all the code.
const SELECT_ALL: &str = "<script>
    getSelection().selectAllChildren(document.querySelector('code'));
    const bytes = new TextEncoder().encode(getSelection().toString());
    document.body.textContent = 'selected:' + [...bytes].join(',') + ';';
</script>";

#[test]
#[ignore = "needs chromium"]
fn a_selection_holds_the_source_and_no_line_numbers() {
    let source = format!("\n{}", include_str!("sample.frs").trim_end());
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html");
    for inline_styles in [false, true] {
        let options = HighlightOptions::new(Language::Fusion)
            .standalone("sample.frs")
            .inline_styles(inline_styles)
            .mark(3..=5);
        fs::write(&page, highlight(&source, options) + SELECT_ALL).unwrap();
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
        assert_eq!(String::from_utf8(bytes).unwrap(), source);
    }
}
