//! What each kind of template gives a translator, and what it writes in each language.

use fusion_scratch::Project;

use super::{POLISH, catalogue, output, read, translated};

struct Case {
    markup: &'static str,
    /// Each message, with its translation.
    messages: &'static [(&'static str, &'static str)],
    english: &'static str,
    polish: &'static str,
}

const ITEMS: &str = r#"
use fusion::{Attrs, Html, component, html};
pub struct Named { pub name: &'static str }
pub const USER: Named = Named { name: "A&a" };
pub const TEAM: Named = Named { name: "Red" };
thread_local!(pub static CALLS: std::cell::Cell<u32> = const { std::cell::Cell::new(0) });
pub fn next() -> u32 { CALLS.replace(CALLS.get() + 1) + 1 }
#[component] pub fn Loud(children: Html) -> Html { html! { <em>{children.len()}:{children}</em> } }
#[component] pub fn Icon() -> Html { html! { <i></i> } }
#[component] pub fn Field(label: Html, hint: Option<&str>, #[prop(rest)] attrs: Attrs) -> Html { html! { <label {..attrs}>{label}{hint}</label> } }
#[fusion::slot] pub struct Tab { pub label: &'static str, pub children: Html }
#[component] pub fn Tabs(#[prop(slot)] tab: Vec<Tab>) -> Html { html! { @for tab in tab { <h2>{tab.label}</h2>{tab.children} } } }
#[component] pub fn Greeting(children: Html) -> Html { html! { <p i18n>Dear {children}, from {next()}</p> } }
"#;

const LETTERS: (&str, &str) = (
    "One letter / {count} letters",
    "Jeden list / {count} listy / {count} listów",
);

#[rustfmt::skip]
const CASES: &[Case] = &[
    Case {
        markup: r#"<p i18n><a href={TEAM.name}>{next()}</a> joins {TEAM.name}</p><p i18n>{TEAM.name} wins {next()}</p>"#,
        messages: &[("<a>{next}</a> joins {name}", "Do {name} wchodzi <a>{next}</a>"), ("{name} wins {next}", "{next} dla {name}")],
        english: r#"<p><a href="Red">1</a> joins Red</p><p>Red wins 2</p>"#,
        polish: r#"<p>Do Red wchodzi <a href="Red">1</a></p><p>2 dla Red</p>"#,
    },
    Case {
        markup: r#"<p i18n>Hello <b>{USER.name}</b>, see <a href="/help">the help</a>.</p>"#,
        messages: &[("Hello <b>{name}</b>, see <a>the help</a>.", "<a>Pomoc</a> & \"rady\" < dla <b>{name}</b>")],
        english: r#"<p>Hello <b>A&amp;a</b>, see <a href="/help">the help</a>.</p>"#,
        polish: r#"<p><a href="/help">Pomoc</a> &amp; &quot;rady&quot; &lt; dla <b>A&amp;a</b></p>"#,
    },
    Case {
        markup: "@for count in [0, 1, 2, 5, 22, 112, 1_000_002, -1_i64] { <p i18n>@if count == 1 { One letter } @else { {count} letters }</p> }",
        messages: &[LETTERS],
        english: "<p>0 letters</p><p>One letter</p><p>2 letters</p><p>5 letters</p><p>22 letters</p><p>112 letters</p><p>1000002 letters</p><p>-1 letters</p>",
        polish: "<p>0 listów</p><p>Jeden list</p><p>2 listy</p><p>5 listów</p><p>22 listy</p><p>112 listów</p><p>1000002 listy</p><p>Jeden list</p>",
    },
    Case {
        markup: "@for count in 0..3_u8 { <p i18n>@if count == 0 { No mail } @else if 1 != count { {count} letters } @else { One letter }</p> }",
        messages: &[("No mail", "Brak"), LETTERS],
        english: "<p>No mail</p><p>One letter</p><p>2 letters</p>",
        polish: "<p>Brak</p><p>Jeden list</p><p>2 listy</p>",
    },
    Case {
        markup: "@for all in [&[7][..], &[], &[7, 8]] { <p i18n>{USER.name} has @if all.len() == 1 { item {all[0]} } @else { <b>{all.len()}</b> items }.</p> }",
        messages: &[("{name} has item {all}. / {name} has <b>{len}</b> items.", "{all} ma {name} / <b>{len}</b> ma {name} / {name}: <b>{len}</b>")],
        english: "<p>A&amp;a has item 7.</p><p>A&amp;a has <b>0</b> items.</p><p>A&amp;a has <b>2</b> items.</p>",
        polish: "<p>7 ma A&amp;a</p><p>A&amp;a: <b>0</b></p><p><b>2</b> ma A&amp;a</p>",
    },
    Case {
        markup: "@let n = 1; <p i18n>@if n == 1 { A file } @else { <b>{n}</b> files }</p>",
        messages: &[("A file / <b>{n}</b> files", "<b>{n}</b> plik / <b>{n}</b> pliki / <b>{n}</b> plików")],
        english: "<p>A file</p>",
        polish: "<p><b>1</b> plik</p>",
    },
    Case {
        markup: r#"<p i18n>{next()} then {next()} then <a href=@"/${next()}">{next()}</a></p>{next()}"#,
        messages: &[("{next} then {next2} then <a>{next3}</a>", "{next3}, <a>{next2}</a>, {next}, {next}")],
        english: r#"<p>1 then 2 then <a href="/3">4</a></p>5"#,
        polish: r#"<p>4, <a href="/3">2</a>, 1, 1</p>5"#,
    },
    Case {
        markup: r#"<p i18n>{USER.name} <b>of</b> <b>team</b> {TEAM.name}<br><a href="/a">a</a><br><a href="/b">b</a> {USER.name}</p>"#,
        messages: &[("{name} <b>of</b> <b>team</b> {name2}<br/><a>a</a><br/><a2>b</a2> {name}", "<a2><b>{name2}</b></a2><br /><a>{name}</a>")],
        english: r#"<p>A&amp;a <b>of</b> <b>team</b> Red<br><a href="/a">a</a><br><a href="/b">b</a> A&amp;a</p>"#,
        polish: r#"<p><a href="/b"><b>Red</b></a><br><a href="/a">A&amp;a</a></p>"#,
    },
    Case {
        markup: "<p i18n>{next()} <Loud>very <Loud>{next()}</Loud></Loud> <Icon/> {next()}</p>",
        messages: &[("{next} <Loud>very <Loud2>{next2}</Loud2></Loud> <Icon/> {next3}", "{next3}<Icon/><Loud>{next} bardzo</Loud><Loud2>x</Loud2>{next2}")],
        english: "<p>1 <em>17:very <em>1:2</em></em> <i></i> 3</p>",
        polish: "<p>3<i></i><em>8:1 bardzo</em><em>1:x</em>2</p>",
    },
    Case {
        markup: "<Loud i18n>Save</Loud><Greeting>{next()}</Greeting>",
        messages: &[("Save", "Zapisz"), ("Dear {children}, from {next}", "Od {next} do {children}")],
        english: "<em>4:Save</em><p>Dear 1, from 2</p>",
        polish: "<em>6:Zapisz</em><p>Od 2 do 1</p>",
    },
    Case {
        markup: r#"<p i18n="verb|On a button"> Open </p><p i18n="state|">Open</p>"#,
        messages: &[("verb|Open", "Otwórz"), ("state|Open", "Otwarte")],
        english: "<p> Open </p><p>Open</p>",
        polish: "<p> Otwórz </p><p>Otwarte</p>",
    },
    Case {
        markup: "<p i18n>\n    Tom &amp;   Jerry&nbsp;\n    {\"{don't}\"} &lt;b&gt; <!-- x --> <code translate=\"no\">fn</code>\n</p>",
        messages: &[("Tom & Jerry\u{a0} {{don't}} {<}b> <code/>", "<code/> {{&amp;}} {<}i>")],
        english: "<p><!-- x -->Tom &amp; Jerry&nbsp; {don't} &lt;b&gt; <code translate=\"no\">fn</code></p>",
        polish: "<p><!-- x --><code translate=\"no\">fn</code> {&amp;amp;} &lt;i&gt;</p>",
    },
    Case {
        markup: r#"<img src="/c" alt="A &quot;cat&quot;" i18n:alt><input aria-label=@"Pick ${USER.name}" i18n:aria-label {..[("x", "y")]}>"#,
        messages: &[("A \"cat\"", "\"><kot"), ("Pick {name}", "{name}: wybierz")],
        english: r#"<img src="/c" alt="A &quot;cat&quot;"><input aria-label="Pick A&amp;a" x="y">"#,
        polish: r#"<img src="/c" alt="&quot;&gt;&lt;kot"><input aria-label="A&amp;a: wybierz" x="y">"#,
    },
    Case {
        markup: r#"<Field label="Name" hint=@"No. ${next()}" title="Name" i18n:label i18n:hint i18n:title/><button hx-confirm="Sure?" i18n:hx-confirm i18n>Save</button>"#,
        messages: &[("Name", "I&M"), ("No. {next}", "Nr {next}"), ("Sure?", "js:steal()"), ("Save", "Zapisz")],
        english: r#"<label title="Name">NameNo. 1</label><button hx-confirm="Sure?">Save</button>"#,
        polish: r#"<label title="I&amp;M">I&amp;MNr 1</label><button hx-confirm=" js:steal()">Zapisz</button>"#,
    },
    Case {
        markup: r#"<Tabs><:tab label="Name" i18n:label i18n>Save</:tab></Tabs><Field label="" title=@"No. ${next()}" i18n:title/>"#,
        messages: &[("Name", "I&M"), ("No. {next}", "Nr {next}"), ("Save", "Zapisz")],
        english: r#"<h2>Name</h2>Save<label title="No. 1"></label>"#,
        polish: r#"<h2>I&amp;M</h2>Zapisz<label title="Nr 1"></label>"#,
    },
    Case {
        markup: r#"{fusion::t!("From ${next()} to ${next()} <")}|{fusion::t!("Open", context = "verb", note = "Short",)}|@for count in &[1, 3] { {fusion::t!("One letter", "${count} letters", count)} }"#,
        messages: &[("From {next} to {next2} <", "< {next2}, {next}"), ("verb|Open", "Otwórz"), LETTERS],
        english: "From 1 to 2 &lt;|Open|One letter3 letters",
        polish: "&lt; 2, 1|Otwórz|Jeden list3 listy",
    },
    Case {
        markup: "<title i18n>{TEAM.name} wins</title><p i18n>@let all = [1, 2]; Got @for n in all { <b>no. {n}</b> }, <span i18n>Save</span></p>",
        messages: &[("{name} wins", "Wygrywa {name}"), ("Got {items}, <span/>", "<span/>: {items}"), ("<b>no. {n}</b>", "<b>nr {n}</b>"), ("Save", "Zapisz")],
        english: "<title>Red wins</title><p>Got <b>no. 1</b><b>no. 2</b>, <span>Save</span></p>",
        polish: "<title>Wygrywa Red</title><p><span>Zapisz</span>: <b>nr 1</b><b>nr 2</b></p>",
    },
    Case {
        markup: r#"<rss version="2.0"><channel><title i18n>News of {TEAM.name}&nbsp;</title></channel></rss>"#,
        messages: &[("News of {name}\u{a0}", "{name} & co")],
        english: r#"<rss version="2.0"><channel><title>News of Red&#160;</title></channel></rss>"#,
        polish: r#"<rss version="2.0"><channel><title>Red &amp; co</title></channel></rss>"#,
    },
];

fn entries() -> Vec<(&'static str, &'static str)> {
    let mut all = Vec::from_iter(CASES.iter().flat_map(|case| case.messages).copied());
    all.sort_unstable();
    all.dedup();
    all
}

/// Prints each case in English and in Polish: as a macro, then in a `.frs` file.
fn project(name: &str) -> Project {
    let project = translated(name);
    let module = |open: &str, close: &str| {
        let cases = CASES
            .iter()
            .map(|case| format!("|| {open}{}{close},\n", case.markup));
        format!(
            "use crate::items::*;\npub const ALL: &[fn() -> fusion::Html] = &[\n{}];\n",
            String::from_iter(cases)
        )
    };
    let main = r#"
        mod items;
        mod macros;
        fusion::frs!(mod files);
        fn main() {
            for case in macros::ALL.iter().chain(files::ALL) {
                for language in ["en", "pl"] {
                    items::CALLS.set(0);
                    println!("{}", fusion::provide(fusion::Locale::negotiate(language), case));
                }
            }
        }"#;
    project
        .write("src/main.rs", main)
        .write("src/items.rs", ITEMS)
        .write("src/macros.rs", module("fusion::html! { ", " }"))
        .write("src/files.frs", module("<>", "</>"))
        .write("locales/pl.po", catalogue(POLISH, &entries()));
    project
}

#[test]
fn each_message_is_written_in_each_language_in_both_forms() {
    let printed = output(&project("translated-cases"));
    assert_eq!(printed.len(), CASES.len() * 4);
    for (case, lines) in CASES.iter().cycle().zip(printed.chunks(2)) {
        assert_eq!(lines, [case.english, case.polish], "{}", case.markup);
    }
}

#[test]
fn extract_finds_the_same_messages_before_and_after_formatting() {
    let project = project("extracted-cases");
    for command in ["fusionc check src", "fusionc fmt src"] {
        project.run(command).exits(0);
        project.run("fusionc extract").exits(0);
        let count = format!("pl.po: {} messages\n", entries().len());
        project.run("fusionc extract --check").exits(0).says(&count);
        assert!(!read(&project, "locales/pl.po").contains("#~"));
    }
    let template = read(&project, "locales/messages.pot");
    for entry in template
        .split("\n\n")
        .skip(1)
        .filter(|it| !it.contains("src/items.rs"))
    {
        assert!(
            entry.contains("#: src/files.frs:") && entry.contains("#: src/macros.rs:"),
            "{entry}"
        );
    }
}

#[test]
fn a_mark_that_cannot_be_followed_is_an_error() {
    let project = translated("wrong-marks");
    let faults = [
        (
            r#"html! { <a href="/en" i18n:href>x</a> }"#,
            "`href` is not plain text",
        ),
        (
            r#"html! { <a x-data="go()" i18n:x-data>x</a> }"#,
            "`x-data` is not plain text",
        ),
        (
            r#"html! { <img alt="" i18n:title> }"#,
            "has no `title` to translate",
        ),
        (
            r#"html! { <img alt={1} i18n:alt> }"#,
            "`alt` has no text to translate",
        ),
        (
            r#"html! { <img alt="Cat" i18n> }"#,
            "has no content to translate",
        ),
        (
            "html! { <script i18n>go()</script> }",
            "is no text to translate",
        ),
        ("html! { <p i18n={1}>x</p> }", "cannot have a hole"),
        (r#"t!("One", "Many")"#, "`t!` cannot take"),
        (r#"t!("One", colour = "red")"#, "`t!` cannot take"),
    ];
    let calls = String::from_iter(faults.map(|(call, _)| format!("_ = fusion::{call};\n")));
    project.write("src/main.rs", format!("fn main() {{\n{calls}}}"));
    let runs = [
        project.run("cargo check --offline").exits(101),
        project.run("fusionc extract").exits(1),
    ];
    for run in runs {
        for (line, (_, words)) in (2..).zip(faults) {
            assert!(
                run.stderr.contains(words) && run.stderr.contains(&format!("src/main.rs:{line}:")),
                "{words}: {}",
                run.stderr
            );
        }
    }
    assert!(!project.path("locales").exists());

    project.write(
        "src/main.rs",
        r#"fn main() { _ = (fusion::t!("Hi {name}"), fusion::t!("a", "b", 1.5)); }"#,
    );
    project
        .run("cargo check --offline")
        .says("write `${name}`")
        .says("the count of a plural is an integer");
}

#[test]
fn the_attribute_is_like_any_other_in_a_crate_that_names_no_folder() {
    let project = translated("no-folder");
    project.edit("Cargo.toml", "locales = \"locales\"", "");
    project.write(
        "src/main.rs",
        r#"fn main() { println!("{}", fusion::html! { <p i18n i18n:title="x">Hi</p> }); }"#,
    );
    let run = project
        .run("cargo run --offline")
        .exits(0)
        .says("unknown attribute `i18n`");
    assert_eq!(
        run.says("put `locales =").stdout,
        "<p i18n i18n:title=\"x\">Hi</p>\n"
    );
    project.write("src/main.rs", r#"fn main() { _ = fusion::t!("Hi"); }"#);
    project
        .run("cargo check --offline")
        .exits(101)
        .says("this crate has no catalogues");
}

#[test]
fn a_mark_hides_no_other_warning() {
    let project = translated("marked-and-checked");
    project.write(
        "src/page.frs",
        r#"fn page() { <input type="emial" title="Address" i18n:title> }"#,
    );
    project
        .run("fusionc check src")
        .exits(0)
        .says("invalid_value");
}
