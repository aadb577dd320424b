//! Edits that `fusionc watch` shows without a build.
#![cfg(unix)]

use std::fs;

use crate::processes::{Server, eventually};
use crate::translation::{catalogue, translated};
use fusion_browser::Browser;
use fusion_codegen::hot::Snapshot;
use fusion_scratch::Project;
use fusion_tests::cases::{self, Case, Form};

/// Answers with its process id, a line break, and `page(path)`. A panic ends only its thread.
const SERVER: &str = r#"
fn serve(page: fn(&str) -> String) {
    use std::io::{BufRead, BufReader, Write};
    let port = std::env::var("PORT").unwrap().parse().unwrap();
    for mut stream in std::net::TcpListener::bind(("127.0.0.1", port)).unwrap().incoming().flatten() {
        std::thread::spawn(move || {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let head: String = lines.take_while(|line| !line.is_empty()).collect();
            let Some(path) = head.split(' ').nth(1) else { return };
            let (id, page) = (std::process::id(), page(path));
            _ = write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{id}\n{page}");
        });
    }
}
"#;
const SHOWN: &str = "is shown without a build";

struct Watched {
    project: Project,
    watch: Server,
}

impl Watched {
    fn start(project: Project) -> Self {
        let watch = Server::start(project.command("fusionc watch --port 0 --app-port 0"));
        let watched = Self { project, watch };
        watched.has_started();
        watched
    }

    /// Waits for what comes of a build or a save, and gives all that was said.
    fn outcome(&self) -> String {
        self.watch.says("fusionc: ")
    }

    #[track_caller]
    fn has_started(&self) {
        let said = self.outcome();
        assert!(said.contains("fusionc: open"), "{said}");
        assert!(
            !said.contains("unreachable") && !said.contains("hot"),
            "{said}"
        );
    }

    /// The program's process id, and the page without the reload script.
    fn get(&self, path: &str) -> (String, String) {
        let answer = self
            .watch
            .request(&format!("GET {path}"), &["HX-Request: true"], "");
        assert_eq!(answer.status, 200, "{}", answer.body);
        let (id, page) = answer.body.split_once('\n').unwrap();
        (id.to_owned(), page.to_owned())
    }

    #[track_caller]
    fn shows(&self, name: &str, old: &str, new: &str) {
        self.save(name, old, new);
        let said = self.outcome();
        assert!(said.contains(SHOWN), "{said}");
    }

    #[track_caller]
    fn builds(&self, name: &str, old: &str, new: &str) {
        self.save(name, old, new);
        let said = self.outcome();
        assert!(said.contains(&format!("{name} changed")), "{said}");
        self.has_started();
    }

    #[track_caller]
    fn save(&self, name: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.project.path(name)).unwrap();
        assert!(text.contains(old), "`{old}` is not in {name}");
        self.replace(name, &text.replacen(old, new, 1));
    }

    /// In one step, so that however slow the machine, no empty file is seen.
    fn replace(&self, name: &str, text: &str) {
        self.project.write(".next", text);
        fs::rename(self.project.path(".next"), self.project.path(name)).unwrap();
    }
}

#[test]
fn a_catalogue_and_a_message_are_edited_without_a_build() {
    let project = translated("edited-catalogues");
    let main = r#"
        fusion::frs!(mod page);
        fn main() {
            serve(|path| fusion::provide(fusion::Locale::negotiate(&path[1..]), || {
                fusion::html! { <p i18n>Hi <b>{1}</b></p>{page::page()}{fusion::t!("Bye")} }.into_string()
            }));
        }"#;
    let entries = [
        ("Hi <b>{value}</b>", "Hej <b>{value}</b>"),
        ("Bye", "Pa"),
        ("Later", "Potem"),
    ];
    project
        .write("src/main.rs", main.to_owned() + SERVER)
        .write(
            "src/page.frs",
            "pub fn page() -> fusion::Html { <i i18n>Bye</i> }",
        )
        .write(
            "locales/pl.po",
            catalogue("nplurals=1; plural=0;", &entries),
        );
    let watched = Watched::start(project);
    let (id, page) = watched.get("/pl");
    assert_eq!(page, "<p>Hej <b>1</b></p><i>Pa</i>Pa");
    watched.shows("locales/pl.po", "\"Pa\"", "\"Cześć\"");
    watched.shows("src/page.frs", "Bye", "Later");
    watched.save("locales/pl.po", "Hej <b>", "<b>{x} ");
    let said = watched.outcome();
    assert!(
        said.contains("unknown placeholder `{x}`") && said.contains("pl.po:6"),
        "{said}"
    );
    watched.shows("locales/pl.po", "{x} ", "");
    assert_eq!(
        watched.get("/pl"),
        (id, "<p><b>1</b></p><i>Potem</i>Cześć".to_owned())
    );
    let pseudo = "<p>[Ĥî <b>1</b> ~~~]</p><i>[Ļåţéŕ ~~~]</i>[Ɓýé ~~~]";
    assert_eq!(watched.get("/en-XA").1, pseudo);

    let Watched { project, watch } = watched;
    drop(watch);
    let watch = Server::start(project.command("fusionc watch --pseudo --port 0 --app-port 0"));
    let watched = Watched { project, watch };
    watched.has_started();
    assert_eq!(watched.get("/pl").1, pseudo);
}

/// An edit of a literal prop may make a case fail, and it must then fail alike after a build.
const OUTCOME: &str = "
fn outcome(render: fn() -> Result<fusion::Html, Box<dyn std::error::Error>>) -> Option<Result<String, String>> {
    std::panic::catch_unwind(|| render().map(|html| html.into_string()).map_err(|error| error.to_string())).ok()
}";

/// What an edit may insert anywhere in a template.
const INSERTIONS: [&str; 20] = [
    "a",
    "Z9",
    " ",
    "\n",
    "\n\n    ",
    "!",
    "&",
    "&amp;",
    "<",
    ">",
    "é",
    "/",
    "?",
    ":",
    ";",
    "<br>",
    "<b>new</b>",
    " data-new=\"a b\"",
    "{\"<lit>\"}",
    "<!-- c -->",
];

fn snapshot(case: &Case, form: Form) -> Option<Snapshot> {
    match form {
        Form::Frs => Snapshot::of_frs("", &case.source(form), &Default::default()).ok(),
        Form::Macro => Some(Snapshot::of_rust(
            "",
            &case.source(form),
            &Default::default(),
        )),
    }
}

/// `case` after some of the random edits that are said to need no build.
fn edited(case: &Case, form: Form, random: &mut fastrand::Rng) -> Case {
    let (original, mut case) = (snapshot(case, form).unwrap(), case.clone());
    for _ in 0..12 {
        let mut next = case.clone();
        let start = next
            .markup
            .floor_char_boundary(random.usize(..=next.markup.len()));
        let end = next
            .markup
            .ceil_char_boundary(start + random.usize(..3) * random.usize(..2));
        let insertion = random.choice(INSERTIONS).filter(|_| random.u8(..5) > 0);
        next.markup
            .replace_range(start..end, insertion.unwrap_or_default());
        if snapshot(&next, form).is_some_and(|next| original.has_code_of(&next)) {
            case = next;
        }
    }
    case
}

#[test]
fn random_edits_give_the_bytes_of_a_build() {
    let mut all: Vec<(Case, Form)> = Vec::new();
    for case in cases::all()
        .into_iter()
        .filter(|case| case.has_output() && !case.page)
    {
        // Where another macro stands between, only a build tells what comes of an edit.
        let source = case.source(Form::Macro);
        if !["macro_rules", "include", "cfg", "file!"]
            .iter()
            .any(|word| source.contains(word))
        {
            all.extend(case.forms().into_iter().map(|form| (case.clone(), form)));
        }
    }
    let file = |all: &[(Case, Form)], wanted: Form| -> String {
        let module = |(case, form): &(Case, Form)| {
            format!(
                "pub mod {} {{\n{}}}\n",
                case.identifier(*form),
                case.source(*form)
            )
        };
        all.iter()
            .filter(|(_, form)| *form == wanted)
            .map(module)
            .collect()
    };
    let call = |(case, form): &(Case, Form)| {
        let module = if *form == Form::Frs {
            "files"
        } else {
            "macros"
        };
        format!("{module}::{}::render, ", case.identifier(*form))
    };
    let main = format!(
        "#![allow(warnings)]\nmod macros;\nfusion::frs!(mod files);\n{SERVER}\n\
         fn all(_: &str) -> String {{ [{}].map(|render| format!(\"{{:?}}\\n\", outcome(render))).concat() }}\n\
         {OUTCOME}\n\
         fn main() {{ if std::env::args().len() > 1 {{ print!(\"{{}}\", all(\"\")) }} else {{ serve(all) }} }}",
        all.iter().map(call).collect::<String>()
    );
    let project = Project::new("random-edits");
    project
        .write("src/main.rs", main)
        .write("src/macros.rs", file(&all, Form::Macro))
        .write("src/files.frs", file(&all, Form::Frs));
    let watch = Server::start(project.command("fusionc watch --port 0 --app-port 0"));
    let watched = Watched { project, watch };
    let said = watched.outcome();
    assert!(said.contains("fusionc: open"), "{said}");
    let (id, first) = watched.get("/");

    let seed = std::env::var("FUSION_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(seed);
    for _ in 0..2 {
        for (case, form) in &mut all {
            *case = edited(case, *form, &mut random);
        }
        for (name, form) in [("src/macros.rs", Form::Macro), ("src/files.frs", Form::Frs)] {
            watched.replace(name, &file(&all, form));
            let said = watched.outcome();
            assert!(said.contains(SHOWN), "{said}");
        }
    }
    let (same_id, shown) = watched.get("/");
    assert_eq!(same_id, id);
    let differing = first.lines().zip(shown.lines()).filter(|(a, b)| a != b);
    assert!(differing.count() > all.len() * 3 / 4);

    drop(watched.watch);
    let built = watched.project.run("cargo run -q -- print").exits(0).stdout;
    assert_eq!(built.lines().count(), all.len());
    for (((case, form), shown), built) in all.iter().zip(shown.lines()).zip(built.lines()) {
        assert_eq!(shown, built, "{form:?}: {}", case.markup);
    }
    let program = fs::read(fusion_scratch::target_folder().join("debug/random-edits")).unwrap();
    let variable = b"FUSIONC_EDITS";
    assert!(
        !program
            .windows(variable.len())
            .any(|bytes| bytes == variable)
    );
}

const VIEWS: &str = r#"pub fn twins() -> [fusion::Html; 2] {
    [
        fusion::html! { <b>twin</b> },
        fusion::html! { <b>twin</b> },
    ]
}

macro_rules! wrapped {
    ($word:expr) => { fusion::html! { <u>rule {$word}</u> } };
}

pub fn by_rule() -> fusion::Html {
    wrapped!(1)
}
"#;

const PAGE: &str = r#"static KEPT: std::sync::LazyLock<fusion::Html> = std::sync::LazyLock::new(|| <p>kept</p>);

pub fn page(path: &str) -> fusion::Html {
    match path {
        "/kept" => KEPT.clone(),
        "/rule" => views::by_rule(),
        "/data" => include_str!("../data/x.json").parse::<u8>().map(|n| <>{n}</>).unwrap(),
        _ => <main>
            <h1>Title</h1>
            {views::twins()}
            {if path == "/panic" { path.parse::<u8>().expect("a number") } else { 7 }}
        </main>,
    }
}
"#;

#[test]
fn each_kind_of_save_in_a_workspace() {
    let project = Project::new("saves");
    project.package("views/", "saves-views", "2021", "fusion");
    fs::remove_file(project.path("views/build.rs")).unwrap();
    project
        .edit("Cargo.toml", "[dependencies]\n", "[workspace]\n[dependencies]\nviews = { package = 'saves-views', path = 'views' }\n")
        .write("views/src/lib.rs", VIEWS.replace('\n', "\r\n"))
        .write("src/page.frs", PAGE)
        .write("data/x.json", "1")
        .write(
            "src/main.rs",
            format!("fusion::frs!(mod page);{SERVER}fn main() {{ serve(|path| page::page(path).into_string()) }}"),
        );
    let watched = Watched::start(project);
    let (id, _) = watched.get("/");

    watched.shows("src/page.frs", "Title</h1>", "New</h1>\n<p>\nmore\n</p>");
    watched.shows("views/src/lib.rs", "twin</b>", "first</b>\r\n");
    watched.shows("views/src/lib.rs", "<b>twin</b>", "<i>second</i>");
    let page = "<main><h1>New</h1><p>more</p><b>first</b><i>second</i> 7</main>";
    assert_eq!(watched.get("/"), (id.clone(), page.to_owned()));

    // The line is that of the file as it is now.
    let panic = watched.watch.get("/panic");
    assert_eq!(panic.status, 500);
    for part in [
        "panicked at src/page.frs:14:",
        "a number",
        "&gt;   14 |             {if path",
    ] {
        assert!(panic.body.contains(part), "{}", panic.body);
    }
    watched.watch.says("panicked at src/page.frs:14:");

    for (name, place) in [("src/page.frs", ":9:"), ("views/src/lib.rs", ":5:")] {
        let tag = if name.ends_with(".frs") {
            "</h1>"
        } else {
            "</i>"
        };
        watched.save(name, tag, "</em>");
        assert!(watched.outcome().contains("the markup has a mistake"));
        let error = watched.watch.get("/");
        assert!(
            error.body.contains(&format!("{name}{place}")),
            "{}",
            error.body
        );
        watched.shows(name, "</em>", tag);
    }
    watched.shows("src/page.frs", "<p>\nmore\n</p>", "<dvi>more</dvi>");
    watched.watch.says("unknown element");
    watched.shows("src/page.frs", "<dvi>more</dvi>", "");
    assert_eq!(watched.get("/").0, id);

    watched.builds("src/page.frs", "{ 7 }", "{ 8 }");
    let (next_id, page) = watched.get("/");
    assert_ne!(next_id, id);
    assert_eq!(page, "<main><h1>New</h1><b>first</b><i>second</i> 8</main>");
    // The other crate was not compiled again, and can still be edited.
    watched.shows("views/src/lib.rs", "second", "third");
    assert!(watched.get("/").1.contains("third"));
    watched.builds("views/src/lib.rs", "rule {", "macro {");
    assert_eq!(watched.get("/rule").1, "<u>macro 1</u>");
    watched.builds("data/x.json", "1", "2");
    assert_eq!(watched.get("/data").1, "2");

    assert_eq!(watched.get("/kept").1, "<p>kept</p>");
    watched.shows("src/page.frs", "<p>kept", "<p>fresh");
    watched.get("/kept");
    assert!(watched.outcome().contains("has kept a page"));
    watched.has_started();
    assert_eq!(watched.get("/kept").1, "<p>fresh</p>");

    watched.save("src/page.frs", "x.json", "y.json");
    watched.watch.says("the build failed");
    watched.project.write("data/y.json", "3");
    watched.watch.says("fusionc: open");
    assert_eq!(watched.get("/data").1, "3");
}

#[test]
fn a_template_that_the_build_script_reads_gets_a_build() {
    let project = Project::new("scanned");
    project
        .write(
            "build.rs",
            "fn main() {\n    fusion_build::build();\n    println!(\"cargo::rerun-if-changed=src/page.frs\");\n    \
             println!(\"cargo::rustc-env=LEN={}\", std::fs::read(\"src/page.frs\").unwrap().len());\n}",
        )
        .write("src/page.frs", "pub fn page() -> fusion::Html { <p>a</p> }")
        .write("src/shown.frs", "pub fn page() -> fusion::Html { <p>a</p> }")
        .write(
            "src/main.rs",
            format!(
                "fusion::frs!(mod page; mod shown);{SERVER}fn main() {{ serve(|_| \
                 format!(\"{{}}{{}}{{}}{{}}\", page::page(), env!(\"LEN\"), shown::page(), &include_str!(\"shown.frs\")[35..36])) }}"
            ),
        );
    let watched = Watched::start(project);
    watched.builds("src/page.frs", ">a<", ">abc<");
    watched.builds("src/shown.frs", ">a<", ">b<");
    assert_eq!(watched.get("/").1, "<p>abc</p>44<p>b</p>b");
}

#[test]
fn an_older_file_that_is_restored_is_built() {
    let project = Project::new("restored");
    let main = |text| format!("{SERVER}fn main() {{ serve(|_| {text:?}.into()) }}");
    project
        .write("src/main.rs", main("new"))
        .write(".backup", main("old"));
    let backup = fs::File::open(project.path(".backup")).unwrap();
    backup
        .set_modified(std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30))
        .unwrap();
    let watched = Watched::start(project);
    fs::rename(
        watched.project.path(".backup"),
        watched.project.path("src/main.rs"),
    )
    .unwrap();
    watched.watch.says("fusionc: open");
    assert_eq!(watched.get("/").1, "old");
}

/// The layout of the build folder that is cargo's default from 1.100.
#[test]
fn an_edit_needs_no_build_in_cargos_new_layout() {
    let project = Project::new("laid-out");
    let main =
        "fn main() { serve(|_| format!(\"{}{}\", page::page(), fusion::html!(<i>one</i>))) }";
    project
        .write(
            "build.rs",
            "fn main() { fusion_build::build(); println!(\"cargo::rerun-if-changed=data.txt\"); }",
        )
        .write("data.txt", "1")
        .write(
            "src/page.frs",
            "pub fn page() -> fusion::Html { <p>one</p> }",
        )
        .write(
            "src/main.rs",
            format!("fusion::frs!(mod page);{SERVER}{main}"),
        );
    let mut command = project.command("fusionc watch --port 0 --app-port 0");
    command
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_UNSTABLE_BUILD_DIR_NEW_LAYOUT", "true")
        .env(
            "CARGO_TARGET_DIR",
            fusion_scratch::target_folder().join("new-layout"),
        );
    let watched = Watched {
        watch: Server::start(command),
        project,
    };
    watched.has_started();
    watched.shows("src/page.frs", "one", "two");
    watched.shows("src/main.rs", "<i>one", "<i>two");
    assert_eq!(watched.get("/").1, "<p>two</p><i>two</i>");
    watched.builds("data.txt", "1", "22");
}

const FORM: &str = r#"pub fn page() -> fusion::Html {
    <html>
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-abc'; style-src 'unsafe-inline'">
        <h1>Sign up</h1>
        <form style="margin: 2000px 0">
            <input name="city" value="Oslo">
            <input name="who">
            <textarea id="about"></textarea>
            <input type="checkbox" name="news">
            <select name="size"><option>S</option><option>M</option></select>
        </form>
        <p>{1}</p>
    </html>
}
"#;

#[test]
#[ignore = "needs chromium"]
fn a_browser_keeps_what_was_typed_and_the_program_keeps_running() {
    let project = Project::new("typed");
    project.write("src/page.frs", FORM).write(
        "src/main.rs",
        format!(
            "fusion::frs!(mod page);{SERVER}fn main() {{ serve(|_| page::page().into_string()) }}"
        )
        // A policy counts only in the head, which text before it would end.
        .replace("{id}\\n{page}", "{page}<i>{id}</i>"),
    );
    let watched = Watched::start(project);
    let mut browser = Browser::start();
    browser.open(&watched.watch.address, "/");
    browser.wait_for_text("h1", "Sign up");
    browser.fill("#about", "two\nlines");
    browser.click("[name=news]");
    browser.evaluate("document.forms[0].size.value = 'M'");
    browser.fill("[name=who]", "Ada L");
    browser.evaluate("document.forms[0].who.setSelectionRange(1, 3); scrollTo(0, 1800)");
    let state = "(({ who, about, news, size }) => [who.value, about.value, news.checked, size.value, \
                 document.activeElement.name, who.selectionStart, who.selectionEnd, scrollY].join())(document.forms[0])";
    let is_kept = format!("{state} === 'Ada L,two\\nlines,true,M,who,1,3,1800'");
    browser.wait_until(&is_kept);
    let process = "document.querySelector('i').innerText";
    let id = browser.evaluate(process);
    assert!(id.is_string());

    watched.shows(
        "src/page.frs",
        "Sign up</h1>\n        <form style=\"margin: 2000px 0\">\n            <input name=\"city\" value=\"Oslo\">",
        "Join us</h1><form style=\"margin: 2000px 0\"><input name=\"new\"><input name=\"city\" value=\"Rome\">",
    );
    browser.wait_for_text("h1", "Join us");
    browser.wait_until(&is_kept);
    assert_eq!(browser.evaluate("document.forms[0].city.value"), "Rome");
    assert_eq!(browser.evaluate(process), id);

    // Through a mistake, a failed build and a good one.
    watched.save("src/page.frs", "{1}</p>", "{1}</b>");
    browser.wait_for_text("h1", "The markup has a mistake");
    watched.save("src/page.frs", "{1}</b>", "{two}</p>");
    browser.wait_for_text("h1", "The build failed");
    watched.save("src/page.frs", "{two}", "{1 + 1}");
    browser.wait_for_text("form + p", "2");
    browser.wait_until(&is_kept);
    eventually("another process", || browser.evaluate(process) != id);
}
