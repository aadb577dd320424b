//! `fusionc serve`, and the example site in a browser.

use std::process::Command;

use crate::processes::Server;
use fusion_browser::Browser;
use fusion_scratch::{Sandbox, checkout};
use serde_json::Value;

fn serve(sandbox: &Sandbox, folder: &str) -> Server {
    Server::start(sandbox.command(&["serve", folder, "--port", "0"]))
}

#[test]
fn sources_are_listed_highlighted_and_shown_beside_their_rust() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a b/стр #1?.frs", "fn f() -> Html { <p>first</p> }")
        .write("bad.frs", "fn f() -> Html {\n<p a=1 a=2/> }")
        .write(
            "page.html",
            b"<meta charset=latin1><script>alert('caf\xe9')</script>",
        )
        .write("latin.rs", b"\n// \xe9")
        .write("notes.txt", "");
    let server = serve(&sandbox, ".");
    let path = "/a%20b/%D1%81%D1%82%D1%80%20%231%3F.frs";
    let index = server.get("/").body;
    assert!(
        index.contains(&format!("href=\"{path}\"")) && !index.contains("notes"),
        "{index}"
    );
    assert!(!server.get("/a%20b/").body.contains("bad.frs"));

    let page = server.get(path);
    assert!(page.body.contains("f-keyword") && page.body.contains("&lt;p&gt;first&lt;/p&gt;"));
    let tag = page
        .head
        .lines()
        .find_map(|line| line.strip_prefix("etag: "))
        .unwrap();
    let again = || {
        server.request(
            &format!("GET {path}"),
            &[&format!("If-None-Match: {tag}")],
            "",
        )
    };
    assert_eq!(again().status, 304);
    sandbox.write("a b/стр #1?.frs", "fn f() -> Html { <p>later</p> }");
    assert!(again().body.contains("&lt;p&gt;later&lt;/p&gt;"));

    assert!(server.get("/bad.frs").body.contains("bad.frs:2:8"));
    let html = server.get("/page.html").body;
    assert!(
        html.contains("café") && !html.contains("<script>"),
        "{html}"
    );
    assert!(
        server
            .get("/latin.rs")
            .body
            .contains("latin.rs:2:4: the byte 0xE9")
    );
}

#[test]
#[cfg(unix)]
fn nothing_hidden_or_outside_is_served() {
    let sandbox = Sandbox::new();
    for name in [
        "outside/secret.rs",
        "site/.secret.rs",
        "site/.git/secret.rs",
        "site/secret.key",
    ] {
        sandbox.write(name, "// secret");
    }
    sandbox.write("site/open.rs", "// open");
    for (link, target) in [
        ("file.rs", "../outside/secret.rs"),
        ("folder", "../outside"),
        ("hidden.rs", ".secret.rs"),
        ("key.rs", "secret.key"),
        ("dangling.rs", "nowhere"),
        ("loop", "."),
        ("inside.rs", "open.rs"),
    ] {
        std::os::unix::fs::symlink(target, sandbox.path("site").join(link)).unwrap();
    }
    let server = serve(&sandbox, "site");
    let absolute = format!("/{}", sandbox.path("outside/secret.rs").display());
    for path in [
        "/../outside/secret.rs",
        "/%2e%2e/outside/secret.rs",
        "/..%2foutside%2fsecret.rs",
        "/..",
        &absolute,
        "/file.rs",
        "/folder/secret.rs",
        "/folder/",
        "/hidden.rs",
        "/key.rs",
        "/.secret.rs",
        "/.git/secret.rs",
        "/%2egit/",
        "/open.rs%00",
        "/%ff",
    ] {
        assert_eq!(server.get(path).status, 404, "{path}");
    }
    assert_eq!(server.get("/").body.matches("<li>").count(), 2);
    assert!(server.get("/inside.rs").body.contains("// open"));
    assert_eq!(
        server.request("GET /", &["Host: other.example"], "").status,
        403
    );
    assert_eq!(
        server.request("GET /", &["Host: localhost:1"], "").status,
        200
    );
    sandbox
        .run(&["serve", "site/open.rs"])
        .exits(2)
        .says("cannot serve site/open.rs");
}

#[test]
fn the_playground_answers_any_text() {
    let sandbox = Sandbox::new();
    let server = serve(&sandbox, ".");
    let parts = |text: &str| -> Value {
        let answer = server.request("POST /playground", &[], text);
        assert_eq!(answer.status, 200, "{text:.200}");
        serde_json::from_str(&answer.body).unwrap()
    };
    let sample = include_str!("../../../tools/dev/assets/sample.frs");
    let good = parts(sample);
    assert!(good["rust"].as_str().unwrap().contains("__html"));
    assert_eq!([&good["messages"], &good["marks"]], ["", ""]);
    let marks = parts("fn f() {\n    /* é<b> */ <p a=1 a=2/>\n}")["marks"].take();
    let marks = marks.as_str().unwrap();
    assert!(
        marks.starts_with("fn f() {\n    /* é&lt;b&gt; */ &lt;p a=1 <mark>a"),
        "{marks}"
    );
    assert!(
        marks.contains("/&gt;<em>") && marks.ends_with("</em>\n"),
        "{marks}"
    );

    let wide = "\u{feff}fn f() {\r\n\t<p a='日本🙂' a=\"\n\">é\u{301}\u{1b}</b>\r\n}";
    for text in [sample, wide] {
        text.char_indices()
            .for_each(|(end, _)| _ = parts(&text[..end]));
    }
    for run in ["<a>", "<a>{", "<a<a", "${", "<p a=1 a=2/>;"] {
        let deep = parts(&format!("fn f() {{ <p>{{{}", run.repeat(20_000)));
        assert!(deep["rust"].is_null() && deep["messages"] != "", "{run}");
    }
    let deepest = format!("fn f() {{ {}{} }}", "<b>{".repeat(127), "}</b>".repeat(127));
    assert!(parts(&deepest)["painted"].is_string());
}

#[test]
#[ignore = "needs chromium"]
fn a_browser_shows_the_files_and_follows_typing() {
    let sandbox = Sandbox::new();
    let server = serve(&sandbox, checkout().join("examples/site").to_str().unwrap());
    let mut browser = Browser::start();
    browser.open(&server.address, "/");
    browser.wait_for_text("main", "src/pages.frs");
    browser.screenshot("serve-index");
    browser.click("a[href='/src/components.frs']");
    browser.wait_for_text("section + section", "__html");
    browser.screenshot("serve-file");

    browser.click("a[href='/playground']");
    browser.wait_for_text("#rust", "basket");
    browser.screenshot("playground");
    browser.fill(
        "#source",
        "fn typed() -> Html {\n    <p><img src=x onerror=\"window.ran = 1\"></b>\n}",
    );
    browser.wait_for_text("#messages", "playground.frs:2:");
    browser
        .wait_until("document.querySelector('#rust.stale') && document.querySelector('.painted')");
    browser.screenshot("playground-error");
    browser.click("#messages pre");
    assert_eq!(
        browser.evaluate("[numbers.innerText, marks.querySelector('mark').innerText, source.value.substr(source.selectionStart, 4)]"),
        serde_json::json!(["1\n2\n3", "</b>", "</b>"])
    );
    browser.fill("#source", "fn mended() -> Html { <p/> }");
    browser.wait_for_text("#rust", "mended");
    assert_eq!(
        browser.evaluate("[window.ran, messages.innerText]"),
        serde_json::json!([null, ""])
    );
}

#[test]
#[ignore = "needs chromium"]
fn a_browser_searches_the_example_site_and_adds_a_book() {
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "-q", "-p", "site"]).env("PORT", "0");
    let (site, mut browser) = (Server::start(command), Browser::start());
    browser.open(&site.address, "/");
    browser.wait_for_text("#results", "Frankenstein");
    browser.screenshot("site-home");
    browser.fill("[name=q]", "hugo");
    browser.wait_until("document.querySelectorAll('#results li').length === 1 && !location.search");

    browser.click("nav a");
    browser.fill("#title", "Moby-Dick");
    browser.fill("#year", "soon");
    browser.click("button");
    browser.wait_for_text("#year-error", "Give a year");
    browser.screenshot("site-form");
    browser.fill("#author", "Herman Melville");
    browser.fill("#year", "1851");
    browser.click("button");
    browser.wait_for_text("h1", "Moby-Dick");
}
