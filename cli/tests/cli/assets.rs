//! Assets and the one style sheet, in real projects.
#![cfg(unix)]

use std::fs;

use fusion_browser::Browser;
use fusion_scratch::Project;

use crate::processes::{Server, finished};

const CONFIG: &str = "[package.metadata.fusion]\nassets = \"assets\"\n";

fn add_to(project: &Project, manifest: &str, text: &str) {
    project.write(
        manifest,
        fs::read_to_string(project.path(manifest)).unwrap() + text,
    );
}

/// A program with assets, which prints each of `values` on a line.
fn printing(name: &str, items: &str, values: &[&str]) -> Project {
    let project = Project::new(name);
    add_to(&project, "Cargo.toml", CONFIG);
    let lines: String = values
        .iter()
        .map(|value| format!("println!(\"{{}}\", {value});\n"))
        .collect();
    let text = "fn text(address: &str) -> &str { str::from_utf8(fusion::assets!().get(address).unwrap().content()).unwrap() }";
    project.write(
        "src/main.rs",
        format!(
            "#![forbid(unsafe_code)]\n{items}\n#[allow(dead_code)] {text}\nfn main() {{ {lines} }}"
        ),
    );
    project
}

#[track_caller]
fn output(project: &Project) -> Vec<String> {
    let (code, said) = finished(&mut project.command("cargo run --quiet --offline"));
    assert!(code == Some(0) && !said.contains("warning"), "{said}");
    said.lines().map(str::to_owned).collect()
}

#[track_caller]
fn assert_refused(project: &Project, words: &[&str]) {
    let (code, said) = finished(&mut project.command("cargo check --offline"));
    assert!(
        code != Some(0)
            && words.iter().all(|words| said.contains(words))
            && !said.contains("panicked"),
        "{said}"
    );
}

/// `text` with `#` for each hash of an asset, and `…` for each of a scope.
fn masked(text: &str) -> String {
    let mask = |word: &str| {
        let digits = word.trim_end_matches(|c: char| !c.is_ascii_hexdigit());
        let sign = [(16, "#"), (10, "…")].into_iter().find(|(length, _)| {
            digits.len() == *length && digits.chars().all(|c| c.is_ascii_hexdigit())
        });
        sign.map_or_else(
            || word.to_owned(),
            |(length, sign)| sign.to_owned() + &word[length..],
        )
    };
    text.split_inclusive(|c: char| !c.is_ascii_alphanumeric())
        .map(mask)
        .collect()
}

#[test]
fn a_name_is_an_address_in_each_place_and_form_and_sheets_follow_their_pictures() {
    let markup = r#"<p title="~/a.png" style="background: url('~/a.png')"><img alt="" src="~/größe (1).png?v#f" srcset="~/a.png 1x, ~/gr%C3%B6%C3%9Fe%20(1).png 2x"><a href=@"~/a.png?n=${n}" style=@{ color: ${"red"}; background: url("~/a.png") }><fusion::Tag this="img" src="~/a.png"/></a><style>p { content: "~/a.png"; cursor: url("~/a.png") }</style></p>"#;
    let in_macro = format!("{{ let n = 1; fusion::html! {{ {markup} }} }}");
    let values = [
        &in_macro,
        "page::page(1)",
        "A",
        "fusion::url!(\"~/a.png\")",
        "text(A)",
        "fusion::asset!(\"css/site.css\")",
        "text(fusion::asset!(\"css/site.css\"))",
    ];
    let project = printing(
        "assets-named",
        "fusion::frs!(mod page); const A: &str = fusion::asset!(\"a.png\");",
        &values,
    );
    project
        .write(
            "src/page.frs",
            format!("pub fn page(n: u8) -> fusion::Html {{ {markup} }}"),
        )
        .write("assets/a.png", "one")
        .write("assets/größe (1).png", "two")
        .write(
            "assets/css/site.css",
            "\u{feff}@import 'base.css'; a { b: url(/x) url(data:,) url(#y) /* url(z) */ }",
        )
        .write(
            "assets/css/base.css",
            "a { b: url( ../a.png?c#d ) image-set('~/a.png' 1x) }",
        );
    let first = output(&project);
    let (a, b) = ("/assets/a-#.png", "/assets/gr%C3%B6%C3%9Fe%20%281%29-#.png");
    let page = format!(
        r#"<p title="~/a.png" style="background: url('{a}')"><img alt="" src="{b}?v#f" srcset="{a} 1x, {b} 2x"><a href="{a}?n=1" style="color: red; background: url(&quot;{a}&quot;)"><img src="{a}"></a><style>p {{ content: "~/a.png"; cursor: url("{a}") }}</style></p>"#
    );
    let sheet =
        "@import '/assets/css/base-#.css'; a { b: url(/x) url(data:,) url(#y) /* url(z) */ }";
    assert_eq!(
        Vec::from_iter(first.iter().map(|line| masked(line))),
        [&page, &page, a, a, "one", "/assets/css/site-#.css", sheet]
    );

    project.write("assets/a.png", "new");
    let second = output(&project);
    assert!(second[2] != first[2] && second[4] == "new" && second[5] != first[5]);

    let mut on_a_cdn = project.command("cargo run --quiet --offline");
    let target = project.path("target");
    let (_, said) = finished(
        on_a_cdn
            .env("FUSION_ASSETS_PREFIX", "https://cdn.example/a/")
            .env("CARGO_TARGET_DIR", target),
    );
    assert!(
        masked(&said).contains("\nhttps://cdn.example/a/a-#.png\n"),
        "{said}"
    );
}

#[test]
fn each_mistake_is_named() {
    let project = printing(
        "assets-mistaken",
        "fusion::frs!(mod page);",
        &[
            "fusion::asset!(\"lgoo.png\")",
            "fusion::html! { <img alt=\"\" src=\"~/Logo.png\"> }",
        ],
    );
    project.write("src/page.frs", "pub fn page(n: u8) -> fusion::Html {\n<><img alt=\"\" src=\"~/img/logo.png\"><a href=`~/${n}.png`/><p data-src=\"~/logo.png\"/></> }");
    assert_refused(&project, &["cannot read the assets at assets"]);
    project
        .write("assets/logo.png", "")
        .write("assets/.env", "");
    assert_refused(
        &project,
        &[
            "no asset `lgoo.png`",
            "no asset `Logo.png`",
            "page.frs:2:20: there is no asset `img/logo.png`",
            "did you mean `logo.png`?",
            "cannot have a hole",
        ],
    );
    project
        .write(
            "src/page.frs",
            "pub fn page() -> fusion::Html { <p data-src=\"~/logo.png\"/> }",
        )
        .edit("src/main.rs", "lgoo.png", ".env");
    assert_refused(&project, &["no asset `.env`", "[literal_asset]"]);
    project.write("assets/a.css", "\n a { b: url(lgo.png) }");
    assert_refused(
        &project,
        &["assets/a.css:2:13: there is no asset `lgo.png`; help: did you mean `logo.png`?"],
    );
    project
        .write("assets/a.css", "@import 'b.css';")
        .write("assets/b.css", "@import url(./a.css);");
    assert_refused(&project, &["in a cycle: a.css → b.css → a.css"]);
    fs::File::create(project.path("assets/film.mp4"))
        .unwrap()
        .set_len(65 << 20)
        .unwrap();
    assert_refused(
        &project,
        &["assets/film.mp4 is too large for an asset, at 65 MiB, and the limit is 64 MiB"],
    );

    project.edit("Cargo.toml", CONFIG, "");
    assert_refused(&project, &["this crate has no assets"]);
    project.write(
        "src/main.rs",
        "fn main() { print!(\"{}\", fusion::html! { <a href=\"~/a.css\"><fusion::Styles/></a> }) }",
    );
    assert_eq!(output(&project), [r#"<a href="~/a.css"></a>"#]);
}

#[test]
fn one_sheet_has_the_scoped_rules_of_the_program_and_its_libraries() {
    let items = r#"use fusion::html;
        fn own<T>(_: T) -> fusion::Html { html! { <i><style scoped media="print">i { color : red; }</style></i> } }"#;
    let values = [
        "html! { {own(1)}{cards::card()} }",
        "html! { <fusion::Styles/> }",
        "text(html! { <fusion::Styles/> }.as_str().split('\"').nth(3).unwrap())",
        "/* fusion: allow(missing_lang) */ html! { <!DOCTYPE html><html><head><title>A</title></head><body>{own(1)}</body></html> }",
        "/* fusion: allow(missing_lang) */ fusion::inline_styles(html! { <html><head></head><body>{own(1)}</body></html> })",
        "html! { <u>@if own(1).is_empty() {} @else { <style scoped>u { top: 0 }</style> }</u> }",
        "html! { <p><template shadowrootmode=\"open\"><s><style scoped>s { top: 0 }</style></s></template></p> }",
        "{ fusion::assets!().write_to(\"out\").unwrap(); std::fs::read_dir(\"out\").unwrap().count() }",
    ];
    let project = printing("assets-styled", items, &values);
    project.package("cards/", "cards", "2021", "ui").edit(
        "Cargo.toml",
        "[dependencies]\n",
        "[dependencies]\ncards.path = 'cards'\n",
    );
    add_to(&project, "cards/Cargo.toml", CONFIG);
    project
        .write("assets/.hidden", "")
        .write("cards/assets/dot.svg", "<svg/>")
        .write("cards/src/lib.rs", "ui::frs!(mod card); pub use card::card;")
        .write("cards/src/card.frs", "pub fn card() -> ui::Html { <b><style scoped>\n@import url(/f.css);\nb { background: url(~/dot.svg) }</style></b> }");
    std::os::unix::fs::symlink("../Cargo.toml", project.path("assets/outside.toml")).unwrap();
    let lines = Vec::from_iter(output(&project).iter().map(|line| masked(line)));
    let link = r#"<link rel="stylesheet" href="/assets/fusion-styles-#.css">"#;
    let (i, own, card) = (
        r#"<i data-f-…=""></i>"#,
        "@media print{i[data-f-…]{color :red}}",
        "b[data-f-…]{background:url(/assets/dot-#.svg)}",
    );
    assert_eq!(lines[..2], [&format!(r#"{i}<b data-f-…=""></b>"#), link]);
    assert!(
        [[own, card], [card, own]]
            .iter()
            .any(|rules| lines[2] == "@import url(/f.css);".to_owned() + &rules.concat()),
        "{}",
        lines[2]
    );
    assert_eq!(
        lines[3],
        format!("<!DOCTYPE html><html><head><title>A</title>{link}</head><body>{i}</body></html>")
    );
    assert_eq!(
        lines[4],
        format!("<html><head><style>{own}</style></head><body>{i}</body></html>")
    );
    assert!(lines[5].contains("<style>u[") && lines[6].contains("<style>s["));
    assert_eq!(lines[7], "2");
}

const SERVERS: &str = r#"
#[tokio::main(flavor = "current_thread")]
async fn main() {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let announce = move || println!("http://{address}\nready {} {}", fusion::asset!("größe 1.txt"), fusion::asset!("lib/main.js"));
    match &*std::env::args().nth(1).unwrap() {
        "axum" => {
            listener.set_nonblocking(true).unwrap();
            announce();
            let app = axum::Router::new().route_service("/assets/{*path}", fusion::assets!());
            axum::serve(tokio::net::TcpListener::from_std(listener).unwrap(), app).await.unwrap();
        }
        "actix" => {
            announce();
            let app = || actix_web::App::new().service(fusion::assets!());
            actix_web::HttpServer::new(app).workers(1).listen(listener).unwrap().run().await.unwrap();
        }
        _ => {
            drop(listener);
            let config = rocket::Config { port: address.port(), log_level: rocket::config::LogLevel::Off, ..Default::default() };
            let on_start = rocket::fairing::AdHoc::on_liftoff("announce", move |_| Box::pin(async move { announce() }));
            rocket::custom(config).attach(on_start).mount("/assets", fusion::assets!()).launch().await.unwrap();
        }
    }
}"#;

#[test]
fn each_framework_serves_them() {
    let project = Project::new("assets-served");
    project
        .edit(
            "Cargo.toml",
            "package = \"fusion\",",
            "package = \"fusion\", features = ['actix-web', 'axum', 'rocket'],",
        )
        .edit(
            "Cargo.toml",
            "[dependencies]\n",
            "fusion-build.features = ['brotli', 'gzip']\n[dependencies]\n",
        );
    let more = "actix-web = { version = '4', default-features = false }\nrocket = { version = '0.5', default-features = false }\n\
                axum = { version = '0.8', default-features = false, features = ['http1', 'tokio'] }\ntokio = { version = '1', features = ['macros'] }\n";
    add_to(
        &project,
        "Cargo.toml",
        &format!("{more}{CONFIG}asset-files.lib = 'node_modules/lib'\n"),
    );
    let content = "0123456789".repeat(100);
    project
        .write("src/main.rs", SERVERS)
        .write("assets/größe 1.txt", &content)
        .write("node_modules/lib/main.js", "import './sub/other.js'")
        .write("node_modules/lib/sub/other.js", "import '../main.js'")
        .write("node_modules/lib/data.json", "[]")
        .write("node_modules/lib/.npmrc", "secret");
    for framework in ["axum", "actix", "rocket"] {
        let server =
            Server::start(project.command(&format!("cargo run --quiet --offline -- {framework}")));
        let said = server.says("ready");
        let [_, file, script] = said.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("{said}")
        };
        let get = format!("GET {file}");
        let check = |start: &str, headers: &[&str], status, lines: &[&str], body: Option<&str>| {
            let answer = server.request(start, headers, "");
            let has_lines = lines
                .iter()
                .all(|line| answer.head.lines().any(|sent| sent == *line));
            assert!(
                answer.status == status && has_lines,
                "{framework}: {start} {headers:?}\n{}",
                answer.head
            );
            assert!(
                body.is_none_or(|body| body == answer.body),
                "{framework}: {start} {headers:?}\n{}",
                answer.body
            );
            answer.head
        };
        let usual = [
            "content-type: text/plain; charset=utf-8",
            "cache-control: public, max-age=31536000, immutable",
            "content-length: 1000",
            "vary: accept-encoding",
        ];
        let head = check(&get, &[], 200, &usual, Some(&content));
        check(&format!("HEAD {file}"), &[], 200, &usual, Some(""));
        let tag = head
            .lines()
            .find_map(|line| line.strip_prefix("etag: "))
            .unwrap();
        check(
            &get,
            &[&format!("If-None-Match: \"x\", W/{tag}")],
            304,
            &[],
            Some(""),
        );
        check(
            &get,
            &["Range: bytes=2-4", "Accept-Encoding: gzip"],
            206,
            &["content-range: bytes 2-4/1000"],
            Some("234"),
        );
        check(
            &get,
            &["Range: bytes=-2", &format!("If-Range: {tag}")],
            206,
            &[],
            Some("89"),
        );
        check(
            &get,
            &["Range: bytes=998-99999999999999999999999"],
            206,
            &[],
            Some("89"),
        );
        check(
            &get,
            &["Range: bytes=1000-"],
            416,
            &["content-range: bytes */1000"],
            Some(""),
        );
        check(
            &get,
            &["Range: bytes=2-4", "If-Range: \"old\""],
            200,
            &[],
            Some(&content),
        );
        check(
            &get,
            &["Range: bytes=0-1,4-5", "Accept-Encoding: *;q=0"],
            200,
            &[],
            Some(&content),
        );
        check(
            &format!("HEAD {file}"),
            &["Accept-Encoding: gzip, br"],
            200,
            &["content-encoding: br"],
            None,
        );
        check(
            &format!("HEAD {file}"),
            &["Accept-Encoding: br;q=0, gzip"],
            200,
            &["content-encoding: gzip"],
            None,
        );
        let beside = |name| format!("GET {}", script.replace("main.js", name));
        check(
            &beside("sub/other.js"),
            &[],
            200,
            &["content-type: text/javascript; charset=utf-8"],
            Some("import '../main.js'"),
        );
        check(
            &beside("data.json"),
            &[],
            200,
            &["cache-control: no-cache"],
            Some("[]"),
        );
        for missing in [
            beside(".npmrc"),
            beside("../../../Cargo.toml"),
            "GET /assets/lib/main.js".to_owned(),
        ] {
            check(&missing, &[], 404, &[], None);
        }
    }
}

#[test]
#[ignore = "needs chromium"]
fn under_watch_a_sheet_is_swapped_and_a_picture_shows_with_no_build() {
    let project = Project::empty();
    fs::create_dir_all(project.path("")).unwrap();
    assert_eq!(finished(&mut project.command("fusionc new .")).0, Some(0));
    let picture =
        |width: u8| format!("<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='1'/>");
    project
        .lock()
        .edit("Cargo.toml", "name = \"my\"", "name = \"assets-watched\"")
        .write("assets/a.svg", picture(1))
        .edit(
            "src/pages.frs",
            "<ul>",
            "<img alt=\"\" src=\"~/a.svg\"><ul><style scoped>li { color: red }</style>",
        );
    let watch = Server::start(project.command("fusionc watch --port 0 --app-port 0"));
    watch.says("reloads on each save");
    let mut browser = Browser::start();
    let style = |selector: &str, name: &str| {
        format!("getComputedStyle(document.querySelector('{selector}')).{name}")
    };
    let shows = |name: &str, old: &str, new: &str| {
        project.edit(name, old, new);
        assert!(watch.says("fusionc: ").contains("is shown without a build"));
    };
    browser.open(&watch.address, "/");
    browser.wait_until(&format!("{} == 'rgb(255, 0, 0)'", style("li", "color")));
    browser.evaluate("window.isSameDocument = true");
    shows("assets/site.css", "40rem", "300px");
    browser.wait_until(&format!("{} == '300px'", style("body", "maxWidth")));
    for (old, new, colour) in [("red", "blue", "0, 0, 255"), ("blue", "lime", "0, 255, 0")] {
        shows("src/pages.frs", old, new);
        browser.wait_until(&format!("{} == 'rgb({colour})'", style("li", "color")));
    }
    browser.wait_until("document.querySelectorAll('link').length == 2");
    assert_eq!(browser.evaluate("isSameDocument"), true);

    shows("assets/a.svg", &picture(1), &picture(7));
    browser.wait_until(&format!(
        "document.images[0].naturalWidth == 7 && {} == 'rgb(0, 255, 0)'",
        style("li", "color")
    ));
    project.edit("src/pages.frs", "~/a.svg", "~/b.png");
    watch.says("waiting for a change");
    project.write("assets/b.png", "");
    watch.says("reloads on each save");
}
