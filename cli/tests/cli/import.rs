//! `fusionc import`.

use fusion_scratch::Sandbox;

#[test]
fn writes_either_form_from_a_file_or_standard_input() {
    let sandbox = Sandbox::new();
    let file = sandbox
        .write("a page.HTML", "<P>It's")
        .run(&["import", "a page.HTML"]);
    assert_eq!(
        file.exits(0).stdout,
        "pub fn page() -> fusion::Html {\n    <p>It's</p>\n}\n"
    );
    for arguments in [&["import", "--macro"][..], &["import", "-", "--macro"]] {
        let run = sandbox.run_with_input(arguments, "<P>It's").exits(0);
        assert!(
            run.stdout
                .contains("fusion::html! {\n        <p>{\"It's\"}</p>\n    }")
        );
    }
}

#[test]
fn decodes_a_page_by_its_declaration() {
    let page = b"<meta charset=windows-1252><p>caf\xe9";
    let run = Sandbox::new().run_with_input(&["import"], page).exits(0);
    assert!(run.stdout.contains("<p>café</p>"));
}

#[test]
fn names_what_it_cannot_import() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["import", "missing.html"])
        .exits(2)
        .says("missing.html");
    sandbox.write("deep.html", "<div>\n".repeat(100_000));
    let run = sandbox.run(&["import", "deep.html"]).exits(1);
    assert_eq!(run.says("deep.html:257:1").says("256 levels").stdout, "");
}

#[test]
fn warns_of_a_template() {
    let import = |page: &str| Sandbox::new().run_with_input(&["import"], page).exits(0);
    for template in [
        "<table>\n{% for a in b %}<tr>",
        "<p>\n{{ a.b < 1 }}",
        "\n<a href=\"{{ url }}\">",
    ] {
        import(template).says("<stdin>:2:").says("fusionc migrate");
    }
    assert_eq!(
        import("<script>if (a) {{ b }}</script><style>a{#b}#}</style><p>{ a }").stderr,
        ""
    );
}
