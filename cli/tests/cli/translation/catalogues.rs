//! What a build makes of a catalogue.

use fusion_analysis::lints::translation::{DROPPED, MISSING};
use fusion_scratch::Project;

use super::{POLISH, catalogue, enable, output, translated};

const HELLO: &str = "Hello <b>{name}</b>, <Link>see</Link> {place}.";
const LETTERS: &str = "Only {name} / {n} letters";
const MAIN: &str = r#"
    #[fusion::component] fn Link(children: fusion::Html) -> fusion::Html { children }
    fn main() {
        let (name, place, n) = ("Ada", "here", 2);
        let page = || fusion::html! {
            <p i18n>Hello <b>{name}</b>, <Link>see</Link> {place}.</p>
            <p i18n>@if n == 1 { Only {name} } @else { {n} letters }</p>
        };
        println!("{}", fusion::provide(fusion::Locale::negotiate("pl"), page));
    }"#;
const GOOD: [(&str, &str); 2] = [
    (HELLO, "{place}: <Link>cześć</Link> <b>{name}</b>"),
    (LETTERS, "{name} / {n} listy / {n} listów"),
];
const IN_POLISH: &str = "<p>here: cześć <b>Ada</b></p><p>2 listy</p>";

fn project(name: &str) -> Project {
    let project = translated(name);
    project.write("src/main.rs", MAIN);
    project
}

#[test]
fn a_wrong_translation_is_an_error_at_its_line() {
    let project = project("wrong-translations");
    let faults = [
        (
            HELLO,
            "{nmae}",
            6,
            "unknown placeholder `{nmae}`; help: did you mean `{name}`?",
        ),
        (HELLO, "<script>x</script>", 6, "unknown tag `<script>`"),
        (
            HELLO,
            "<b onclick=\"x\">a</b>",
            6,
            "a translation has no attributes",
        ),
        (HELLO, "<b>{name}", 6, "unbalanced: `<b>` is not closed"),
        (
            HELLO,
            "<b><Link></b></Link>",
            6,
            "unbalanced: `</b>` comes where `<Link>` is open",
        ),
        (HELLO, "</b>", 6, "`</b>` closes nothing"),
        (
            HELLO,
            "<b>a</b><b>b</b>",
            6,
            "more often than in the source",
        ),
        (
            HELLO,
            "<Link>{place}</Link>",
            6,
            "`{place}` cannot move into the component `<Link>`",
        ),
        (HELLO, "{name", 6, "a `{` has no `}`"),
        (
            LETTERS,
            "a / b",
            7,
            "wrong number of plural forms: this has 2, and needs 3",
        ),
        (LETTERS, "a", 7, "this has 1, and needs 3"),
        (LETTERS, "a / b / c / d", 7, "this has 4, and needs 3"),
        (
            LETTERS,
            "a / b / {name}",
            9,
            "`{name}`, which is only in the singular",
        ),
    ];
    for (source, translation, line, words) in faults {
        project.write("locales/pl.po", catalogue(POLISH, &[(source, translation)]));
        let place = format!("locales/pl.po:{line}:1: ");
        project
            .run("cargo check --offline")
            .exits(101)
            .says(&place)
            .says(words);
    }
    let files = [
        (
            catalogue("nplurals=2; plural=n;", &GOOD),
            "pl.po:3:1: a plural needs `Plural-Forms`, but it gives form 2 for 2",
        ),
        (
            catalogue(POLISH, &GOOD) + "\nmsgid \"a\"\nmsgstr oops\n",
            "pl.po:15:",
        ),
        (
            catalogue(POLISH, &[GOOD[0], GOOD[0]]),
            "pl.po:9:1: this message is translated twice",
        ),
    ];
    for (text, words) in files {
        project.write("locales/pl.po", text);
        project.run("cargo check --offline").exits(101).says(words);
    }
    project
        .write("locales/pl.po", "")
        .write("locales/polski (1).po", "");
    project
        .run("cargo check --offline")
        .exits(101)
        .says("`polski (1)` is no language tag");
}

#[test]
fn what_is_missing_or_fuzzy_falls_back_with_one_warning() {
    let project = project("missing-translations");
    let fuzzy = catalogue(POLISH, &GOOD).replace("msgid \"Only", "#, fuzzy\nmsgid \"Only");
    project
        .write("locales/pl.po", fuzzy)
        .write("locales/de.po", "")
        .write("locales/en_GB.po", "");
    let run = project
        .run("cargo run --offline")
        .exits(0)
        .says("fall back to the source: 2 in de, 1 in pl;");
    assert_eq!(
        run.stderr.matches("missing_translation").count(),
        1,
        "{}",
        run.stderr
    );
    assert_eq!(
        run.stdout,
        "<p>here: cześć <b>Ada</b></p><p>2 letters</p>\n"
    );

    project.write(
        "locales/de.po",
        catalogue(POLISH, &[(HELLO, "Hallo <Link>{name}</Link> {place}")]),
    );
    project
        .run("cargo check --offline")
        .exits(0)
        .says("de.po:6:1: this translation leaves out `<b>`");
}

#[test]
fn a_catalogue_is_read_as_people_save_it() {
    let project = project("saved-catalogues");
    let clean = catalogue(POLISH, &GOOD);
    let utf16 = "\u{feff}"
        .encode_utf16()
        .chain(clean.encode_utf16())
        .flat_map(u16::to_le_bytes);
    let wrapped = clean
        .replace(
            "msgstr \"{place}: ",
            "# Checked.\nmsgstr \"\"\n\"{place}: \"\n  \"",
        )
        .replace("# Checked.\n", "");
    let saved = [
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).into_bytes(),
        utf16.collect(),
        wrapped.replace("\n\n", "\n").trim_end().into(),
        (clean + "\n#~| msgid \"a\"\n#~ msgid \"{gone}\"\n#~ msgstr \"{wrong\"\n").into(),
    ];
    for bytes in saved {
        project.write("locales/pl.po", bytes);
        assert_eq!(output(&project), [IN_POLISH]);
    }
}

#[test]
fn a_library_brings_its_catalogues_and_the_program_decides_the_languages() {
    let project = translated("translated-shop");
    project.package("kit/", "translated-kit", "2021", "fusion");
    enable(&project, "kit/Cargo.toml");
    let main = r#"fn main() {
        println!("{:?}", Vec::from_iter(fusion::Locale::all().map(|it| (it.lang(), it.dir()))));
        for header in ["pt-BR", "de, ar;q=0.5", "de"] {
            let page = || fusion::html! { <p i18n>Open {translated_kit::open()}</p> <b i18n>Open</b> };
            println!("{}", fusion::provide(fusion::Locale::negotiate(header), page));
        }
    }"#;
    let one = |source, translation| catalogue(POLISH, &[(source, translation)]);
    project
        .edit(
            "Cargo.toml",
            "[dependencies]",
            "[dependencies]\ntranslated-kit.path = \"kit\"",
        )
        .write("src/main.rs", main)
        .write(
            "locales/pt.po",
            catalogue(POLISH, &[("Open {open}", "pt {open}"), ("Open", "pt")]),
        )
        .write("locales/pt_BR.po", one("Open", "br"))
        .write(
            "locales/ar.po",
            catalogue(POLISH, &[("Open {open}", "ar {open}"), ("Open", "ar")]),
        )
        .write(
            "kit/src/lib.rs",
            r#"pub fn open() -> String { fusion::t!("Open") }"#,
        )
        .write("kit/locales/pt.po", one("Open", "kit-pt"))
        .write("kit/locales/de.po", one("Open", "kit-de"));
    let expected = [
        r#"[("en", "ltr"), ("ar", "rtl"), ("pt", "ltr"), ("pt-BR", "ltr")]"#,
        "<p>pt kit-pt</p><b>br</b>",
        "<p>ar Open</p><b>ar</b>",
        "<p>Open Open</p><b>Open</b>",
    ];
    assert_eq!(
        output(&project)
            .iter()
            .map(|it| it.replace("> <", "><"))
            .collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn a_folder_of_catalogues_needs_the_feature() {
    let project = project("no-feature");
    project.edit("Cargo.toml", "features = [\"i18n\"],", "");
    project
        .run("cargo check --offline")
        .exits(101)
        .says("need the feature `i18n` of `fusion`");
}

#[test]
fn each_lint_does_what_its_examples_say_and_has_the_level_of_the_project() {
    let project = translated("linted-catalogues");
    project.write("src/page.frs", "fn page() { <p i18n>Hi {name}</p> }");
    for lint in [MISSING, DROPPED] {
        for example in lint.quiet {
            project
                .write("locales/pl.po", example)
                .run("fusionc check --deny-warnings src")
                .exits(0);
        }
        for example in lint.warns {
            project
                .write("locales/pl.po", example)
                .run("fusionc check --deny-warnings src")
                .exits(1)
                .says(lint.name);
            project.run("fusionc check src").exits(0);
        }
    }
    project.edit(
        "Cargo.toml",
        "[build-dependencies]",
        "lints.translation = \"allow\"\n[build-dependencies]",
    );
    project.run("fusionc check --deny-warnings src").exits(0);
    project
        .edit("Cargo.toml", "allow", "deny")
        .run("fusionc check src")
        .exits(1);
}
