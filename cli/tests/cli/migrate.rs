//! `fusionc migrate`. That pages stay the same is tested in `tools/migrate`.

use std::process::Command;

use fusion_scratch::{Run, Sandbox};

const PAGE: &str = "use askama::Template;\n\n#[derive(Template)]\n#[template(path = \"page.html\")]\npub struct Page {\n    url: String,\n}\n";

fn package(dependency: &str, source: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let manifest =
        format!("[package]\nname = \"site\"\nedition = \"2024\"\n\n[dependencies]\n{dependency}\n");
    sandbox
        .write("Cargo.toml", manifest)
        .write("src/lib.rs", source);
    sandbox
}

fn askama(version: &str, template: &str) -> Sandbox {
    let sandbox = package(&format!("askama = \"{version}\""), PAGE);
    sandbox.write("templates/page.html", template);
    sandbox
}

fn migrate(sandbox: &Sandbox, arguments: &[&str]) -> Run {
    sandbox.run(&[&["migrate", "--no-compile", "--allow-dirty"], arguments].concat())
}

fn commit(sandbox: &Sandbox) {
    for arguments in [
        "init -q",
        "add .",
        "-c user.name=a -c user.email=a@example.com commit -q --no-gpg-sign -m a",
    ] {
        let git = Command::new("git")
            .args(arguments.split(' '))
            .current_dir(sandbox.path(""))
            .status();
        assert!(git.unwrap().success());
    }
}

#[test]
fn converts_maud_in_place() {
    let source = "use maud::{Markup, html};\n\n/// ```\n/// let _: maud::Markup = maud::html! { br; };\n/// ```\npub fn note(on: bool) -> Markup {\n    html! {\n        // Shown first.\n        p.note.new[on] hidden[on] { \"Hi, \" b { \"don't\" } }\n    }\n}\n";
    let sandbox = package(
        "maud = { version = \"0.27\", features = [\"axum\"] }",
        source,
    );
    migrate(&sandbox, &[])
        .exits(0)
        .says("Converted 1 of 1 template.");
    let expected = "use fusion::{Html, html};\n\n/// ```\n/// let _: fusion::Html = fusion::html! { <br> };\n/// ```\npub fn note(on: bool) -> Html {\n    html! {\n        // Shown first.\n        <p class=\"note\" class:new={on} hidden={on}>Hi, <b>{\"don't\"}</b></p>\n    }\n}\n";
    assert_eq!(sandbox.read("src/lib.rs"), expected);
    let manifest = sandbox.read("Cargo.toml");
    assert!(
        manifest.contains("runtime\", features = [\"axum\"] }") && !manifest.contains("maud"),
        "{manifest}"
    );
}

#[test]
fn refuses_what_git_could_not_restore() {
    let sandbox = askama("0.16", "<p>Hi</p>");
    let run = || sandbox.run(&["migrate", "--no-compile"]);
    run().exits(2).says("not committed").says("--allow-dirty");
    commit(&sandbox);
    sandbox.write("notes.txt", "");
    run()
        .exits(2)
        .says("uncommitted changes, such as notes.txt");
    assert_eq!(sandbox.read("src/lib.rs"), PAGE);
    commit(&sandbox);
    assert!(
        run()
            .exits(0)
            .stdout
            .contains("deleted templates/page.html")
    );
    assert!(
        sandbox
            .read("src/lib.rs")
            .contains("fusion::frs!(mod templates);")
    );
    assert!(sandbox.read("build.rs").contains("fusion_build::build();"));
    assert_eq!(
        run()
            .exits(0)
            .says("There is no maud or askama template")
            .stdout,
        ""
    );
}

#[test]
fn a_dry_run_prints_the_diff_and_the_places_that_differ() {
    let sandbox = askama("0.16", "<p>\n<a href=\"/u/{{ url }}\">Me</a></p>");
    let run = migrate(&sandbox, &["--dry-run"]).exits(0);
    let run = run.says("templates/page.html:2:16: differs: `self.url` is now percent-encoded");
    assert!(
        run.stdout.contains("+++ b/src/templates/page.frs")
            && run.stdout.contains("-#[derive(Template)]")
    );
    assert_eq!(sandbox.read("src/lib.rs"), PAGE);
    assert!(!sandbox.path("src/templates").exists());
}

#[test]
fn leaves_what_it_cannot_convert_and_what_is_not_html() {
    let others = "\n#[derive(Template)]\n#[template(path = \"odd.html\")]\nstruct Odd;\n\n#[derive(Template)]\n#[template(path = \"mail.txt\")]\nstruct Mail;\n";
    let sandbox = askama("0.16", "{% include \"part.html\" %}");
    sandbox
        .write("src/lib.rs", format!("{PAGE}{others}"))
        .write("templates/mail.txt", "Hi");
    sandbox
        .write(
            "templates/odd.html",
            "{% include \"part.html\" %}\n{{ \"a\"|value::<u8> }}",
        )
        .write("templates/part.html", "<hr>");
    let run = migrate(&sandbox, &[])
        .exits(0)
        .says("Converted 1 of 2 templates.");
    run.says("templates/odd.html:2:")
        .says("`Odd`: Fusion has no runtime values");
    assert!(
        sandbox.read("src/lib.rs").ends_with(others)
            && sandbox.read("Cargo.toml").contains("askama")
    );
    assert!(
        ["odd.html", "part.html", "mail.txt"]
            .iter()
            .all(|it| sandbox.path("templates").join(it).exists())
    );
    assert!(
        sandbox
            .read("src/templates/page.frs")
            .contains("askama::Error")
    );
    assert_eq!(migrate(&sandbox, &[]).exits(0).stdout, "");
}

#[test]
fn reads_the_configuration_and_the_syntax_of_older_versions() {
    let sandbox = package("askama = \"0.12\"", PAGE);
    let syntax = "[[syntax]]\nname = \"own\"\nblock_start = \"<%\"\nblock_end = \"%>\"\n";
    sandbox.write("askama.toml", format!("[general]\ndirs = [\"views\"]\ndefault_syntax = \"own\"\nwhitespace = \"suppress\"\n{syntax}"));
    sandbox.write("views/page.html", "<% macro m() %> <hr> <% endmacro %><% let n %><% let n = 1 %><p>a {{ n }} b</p><% call m() %>");
    migrate(&sandbox, &[]).exits(0).says("Converted 1 of 1");
    let page = sandbox.read("src/templates/page.frs");
    assert!(
        ["@let n;", "<p>a{n}b</p>", "<M/>"]
            .iter()
            .all(|it| page.contains(it)),
        "{page}"
    );
    assert!(!sandbox.path("askama.toml").exists());
}

#[test]
fn reads_and_keeps_crlf_and_a_byte_order_mark() {
    let template = "<ul>\n{% for c in url.chars() %}\n<li>{{ c }}\n{% endfor %}\n</ul>\n";
    let as_windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let (plain, windows) = (
        askama("0.16", template),
        askama("0.16", &as_windows(template)),
    );
    windows.write("src/lib.rs", as_windows(PAGE));
    migrate(&plain, &[]).exits(0);
    migrate(&windows, &[]).exits(0);
    assert_eq!(
        windows.read("src/templates/page.frs"),
        plain.read("src/templates/page.frs")
    );
    assert_eq!(
        windows.read("src/lib.rs"),
        as_windows(&plain.read("src/lib.rs"))
    );
}

#[test]
fn names_a_path_that_is_wrong() {
    migrate(&Sandbox::new(), &[]).exits(2).says("no Cargo.toml");
    migrate(&askama("0.16", ""), &["missing.rs"])
        .exits(2)
        .says("missing.rs");
}

#[test]
fn a_condition_has_no_needless_brackets() {
    let template =
        "{% for c in url.chars() %}{% if loop.first %}<b>{{ c }}</b>{% endif %}{% endfor %}";
    let sandbox = askama("0.16", template);
    migrate(&sandbox, &[]).exits(0);
    let converted = sandbox.read("src/templates/page.frs");
    assert!(converted.contains("@if index == 0 {"), "{converted}");
}
