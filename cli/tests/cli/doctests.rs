//! The examples in the doc comments of a `.frs` file.

use std::fs;

use fusion_scratch::Project;

#[test]
fn a_doc_test_may_have_bare_markup() {
    let pages = r##"//! ```
//! assert_eq!(<b>inner</b>, "<b>inner</b>");
//! ```

/// Greets.
///
/// ```
/// # use doc_tests::pages::hello;
/// let page = <main>
///     It's {hello()}
/// </main>;
/// assert_eq!(page, "<main>It's <p>Hi</p></main>");
/// ```
///
/// ```html
/// <p>Hi
/// ```
pub fn hello() -> fusion::Html {
    <p>Hi</p>
}
"##;
    let project = Project::new("doc-tests");
    project
        .write(
            "src/lib.rs",
            "#![deny(warnings)]\nfusion::frs!(pub mod pages);",
        )
        .write("src/pages.frs", pages.replace('\n', "\r\n"));
    let tested = project.run("cargo test --doc").exits(0).stdout;
    assert!(tested.contains("2 passed"), "{tested}");

    project.run("cargo doc --no-deps").exits(0);
    let shown = fusion_scratch::target_folder().join("doc/doc_tests/pages/fn.hello.html");
    let shown = fs::read_to_string(shown).unwrap();
    assert!(
        shown.contains("&lt;main&gt;") && !shown.contains("__html"),
        "{shown}"
    );

    project.edit("src/pages.frs", "</main>;", "</div>;");
    let tested = project.run("cargo test --doc").exits(101).stdout;
    assert!(
        tested.contains("1 failed") && tested.contains("`</div>`"),
        "{tested}"
    );
}
