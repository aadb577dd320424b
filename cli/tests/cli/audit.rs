//! `fusionc audit`, `fusionc explain`, a project's levels, and the audit under `watch`.

use std::fs;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use fusion::{Html, html, raw};
use fusion_scratch::{Project, Sandbox, checkout};
use futures_core::Stream;
use serde_json::{Value, json};

const PAGE: &str = "<!DOCTYPE html>\n<html lang=\"en\"><title>Café</title>\n<p id=\"a\">é<button id=\"a\"></button>\n";

fn objects(lines: &str) -> Vec<Value> {
    let parse = |line| serde_json::from_str(line).unwrap();
    lines.lines().map(parse).collect()
}

#[test]
fn audit_prints_as_check_does() {
    let sandbox = Sandbox::new();
    sandbox
        .write("site/a.html", PAGE)
        .write("site/b.html", "<p>Fine</p>");
    let run = sandbox.run(&["audit", "site"]).exits(0);
    let run = run.says("warning[missing_name]: this button has no accessible name");
    run.says("a.html:3:13").says("this element has it too");
    sandbox.run(&["audit", "--deny-warnings", "site"]).exits(1);
    assert_eq!(
        sandbox
            .run(&["audit", "--deny-warnings", "site/b.html"])
            .exits(0)
            .stderr,
        ""
    );
    sandbox
        .run(&["audit", "none.html"])
        .exits(2)
        .says("none.html");

    let run = sandbox.run_with_input(&["audit", "--message-format", "json", "-"], PAGE);
    let fields = |it: &Value| {
        json!([
            it["file"],
            it["code"],
            it["act"],
            it["line"],
            it["column"],
            it["end_column"]
        ])
    };
    assert_eq!(
        Vec::from_iter(objects(&run.exits(0).stdout).iter().map(fields)),
        [
            json!(["<stdin>", "missing_name", ["97a4e1"], 3, 13, 19]),
            json!(["<stdin>", "duplicate_id", ["3ea0c8"], 3, 23, 26]),
        ]
    );
}

#[test]
fn audit_names_the_place_of_a_page_past_a_limit() {
    let run = Sandbox::new().run_with_input(&["audit", "-"], "<div>".repeat(600));
    run.exits(1).says("error[past_limit]").says("<stdin>:1:");
}

#[test]
fn a_streamed_page_is_audited_with_its_late_parts() {
    let mut is_ready = false;
    let later = std::future::poll_fn(
        move |context| match std::mem::replace(&mut is_ready, true) {
            true => Poll::Ready(raw(
                r#"<label for="a">A</label><p id="b" role="tab">B</p><img src="c">"#,
            )),
            false => {
                context.waker().wake_by_ref();
                Poll::Pending
            }
        },
    );
    let mut page = pin!(fusion::page(async {
        let part =
            fusion::defer(async { Html::from(later.await) }).fallback(html!(<p id="b">Wait</p>));
        html! { <html lang="en"><head><title>A</title></head><body><input id="a">{part}</body></html> }
    }));
    let (mut sent, mut context) = (Vec::new(), Context::from_waker(Waker::noop()));
    loop {
        match page.as_mut().poll_next(&mut context) {
            Poll::Ready(Some(chunk)) => sent.extend(chunk.unwrap()),
            Poll::Ready(None) => break,
            Poll::Pending => {}
        }
    }
    assert!(String::from_utf8_lossy(&sent).contains("<template><label"));
    let run = Sandbox::new().run_with_input(&["audit", "--message-format", "json", "-"], sent);
    let codes = Vec::from_iter(objects(&run.stdout).iter().map(|it| it["code"].clone()));
    assert_eq!(codes, ["missing_alt"]);
}

#[test]
fn explain_prints_the_manuals_text() {
    let explain = |name: &str| Sandbox::new().run(&["explain", name]);
    let manual = fs::read_to_string(checkout().join("docs/lints.md")).unwrap();
    let all = explain("warnings").exits(0).stdout;
    assert!(
        manual.ends_with(&all),
        "replace the groups in docs/lints.md with the output of `fusionc explain warnings`"
    );
    let one = explain("missing_name").exits(0).stdout;
    assert!(
        all.contains(&one) && one.contains("<button>{label}</button>"),
        "{one}"
    );
    assert_eq!(explain("97a4e1").stdout, one);
    assert!(explain("feeds").stdout.contains("### `undeclared_prefix`"));
    explain("missing_nmae")
        .exits(2)
        .says("did you mean `missing_name`?");
    assert!(
        Sandbox::new()
            .run(&["explain"])
            .exits(0)
            .stdout
            .contains("accessibility: ")
    );
}

#[test]
fn check_and_audit_take_the_projects_levels() {
    let sandbox = Sandbox::new();
    let own =
        "[package]\nname = \"shop\"\n[package.metadata.fusion.lints]\nmissing_alt = \"allow\"\n";
    sandbox
        .write(
            "Cargo.toml",
            "[workspace]\n[workspace.metadata.fusion.lints]\naccessibility = \"deny\"\n",
        )
        .write(
            "shop/Cargo.toml",
            format!("{own}duplicate_ids = \"deny\"\nfeeds = \"forbid\"\n"),
        )
        .write("shop/a.html", PAGE)
        .write(
            "shop/src/a.frs",
            "fn a() { <div><img><h1/></div> }\n// fusion: warn(accessibility)\nfn b() { <img> }",
        );
    let found = |command: &str| {
        let run = sandbox
            .run(&[command, "--message-format", "json", "shop"])
            .exits(1);
        let line = |it: &Value| {
            format!("{} {} {}", it["line"], it["severity"], it["code"]).replace('"', "")
        };
        Vec::from_iter(objects(&run.stdout).iter().map(line)).join(", ")
    };
    let misspelt = "5 warning unknown_warning, 6 warning unknown_warning";
    assert_eq!(
        found("check"),
        format!("{misspelt}, 1 error missing_name, 3 warning missing_alt")
    );
    assert_eq!(
        found("audit"),
        format!("{misspelt}, 3 error missing_name, 3 warning duplicate_id")
    );
}

#[test]
fn plain_cargo_follows_an_edit_of_the_levels() {
    let project = Project::empty();
    for name in ["in-macro", "in-file"] {
        project.package(&format!("{name}/"), name, "2024", "fusion");
    }
    // With no build script, only the macro can have cargo notice.
    fs::remove_file(project.path("in-macro/build.rs")).unwrap();
    project
        .write("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"in-*\"]\n[workspace.metadata.fusion.lints]\naccessibility = \"allow\"\n")
        .write("in-macro/src/lib.rs", "pub fn a() -> fusion::Html { fusion::html!(<button/>) }")
        .write("in-file/src/lib.rs", "fusion::frs!(pub mod a);")
        .write("in-file/src/a.frs", "pub fn a() -> fusion::Html { <h1/> }");
    let check = || project.run("cargo check --keep-going");
    assert!(!check().exits(0).stderr.contains("accessible name"));

    project.edit("Cargo.toml", "\"allow\"", "\"deny\"");
    check()
        .exits(101)
        .says("error: this button has no accessible name")
        .says("this heading has no accessible name");

    project.edit("Cargo.toml", "accessibility", "accesibility");
    let said = check().exits(0).stderr;
    assert_eq!(said.matches("Cargo.toml:5").count(), 2, "{said}");
    assert!(
        said.contains("did you mean `accessibility`?") && said.contains("this button"),
        "{said}"
    );
}

#[cfg(unix)]
mod under_watch {
    use fusion_browser::Browser;
    use fusion_scratch::Project;

    use crate::processes::Server;

    const MAIN: &str = r#"fusion::frs!(mod pages);
use std::io::{BufRead, BufReader, Write};

fn field(id: &str) -> fusion::Html {
    fusion::html! { <p><input class="wide" id={id}></p> }
}

fn main() {
    let port = std::env::var("PORT").unwrap();
    for mut stream in std::net::TcpListener::bind(format!("127.0.0.1:{port}")).unwrap().incoming().flatten() {
        BufReader::new(&stream).lines().map_while(Result::ok).find(String::is_empty);
        let policy = "Content-Security-Policy: default-src 'none'";
        _ = write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n{policy}\r\n\r\n{}", pages::home());
    }
}
"#;
    const PAGES: &str = r#"pub fn home() -> fusion::Html {
    <html lang="en"><head><title>Home</title></head><body>
        <label for="mail">Mail</label>{crate::field("mail")}
        <label for="fone">Phone</label>{crate::field("phone")}
        @for n in 0..3 { <div><input class="wide" id={n}></div> }
        {fusion::raw("<a href=/></a>")}{pixel()}
    </body></html>
}

// fusion: allow(missing_alt)
fn pixel() -> fusion::Html {
    <img src="/pixel.gif">
}
"#;

    fn start(name: &str) -> (Project, Server) {
        let project = Project::new(name);
        project
            .write("src/main.rs", MAIN)
            .write("src/pages.frs", PAGES);
        let watch = Server::start(project.command("fusionc watch --port 0 --app-port 0"));
        watch.says("fusionc: open");
        (project, watch)
    }

    #[test]
    fn each_finding_has_the_line_that_wrote_its_element() {
        let (project, watch) = start("audited");
        let found = || {
            let page = watch.get("/").body;
            let json = page
                .split("data-findings=\"")
                .nth(1)
                .unwrap()
                .split('"')
                .next()
                .unwrap();
            let findings: Vec<serde_json::Value> =
                serde_json::from_str(&json.replace("&quot;", "\"")).unwrap();
            Vec::from_iter(
                findings
                    .iter()
                    .map(|it| format!("{} {}", it["rule"], it["places"]).replace('"', "")),
            )
        };
        let rest = ["missing_name [src/pages.frs:5:32]", "missing_name []"];
        let mended = [
            "broken_reference [src/pages.frs:4:10]",
            "missing_name [src/main.rs:5:25]",
        ];
        assert_eq!(found(), [mended, rest].concat());

        project.edit("src/pages.frs", "fone", "phone");
        watch.says("is shown without a build");
        assert_eq!(found(), rest);
    }

    #[test]
    #[ignore = "needs chromium"]
    fn the_browser_shows_them_whatever_the_policy() {
        let (_project, watch) = start("audited-in-browser");
        let mut browser = Browser::start();
        browser.open(&watch.address, "/");
        let panel =
            "document.querySelector('fusionc-audit')?.shadowRoot.querySelector('details[open]')";
        browser.wait_until(&format!("{panel}?.innerText.includes('src/main.rs:5:25')"));
        assert_eq!(
            browser.evaluate(&format!("getComputedStyle({panel}).position")),
            "fixed"
        );
        browser.screenshot("audit");
    }
}
