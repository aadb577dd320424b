//! `fusionc extract`.

use std::process::Command;

use fusion_scratch::Project;

use super::{POLISH, catalogue, read, translated};
use crate::processes::finished;

fn with_page(markup: &str) -> Project {
    let project = translated("extracted");
    project.write(
        "src/page.frs",
        format!("fn page() -> Html {{\n    <>{markup}</>\n}}\n"),
    );
    project
}

/// The entries of the Polish catalogue, less their places.
fn entries(project: &Project) -> String {
    let text = read(project, "locales/pl.po");
    let lines = text.split_once("\n\n").unwrap().1.split_inclusive('\n');
    lines.filter(|line| !line.starts_with("#:")).collect()
}

#[test]
fn writes_the_template_and_starts_a_catalogue() {
    let project = with_page(
        "<p i18n=\"verb|On a button\">Open</p>\n<p i18n>@if n == 1 { A \"day\" } @else { {n} days }</p>",
    );
    let rust = "use fusion::t;\nfn f() { t!(\"Open\", context = \"verb\"); other::t!(\"No\"); }\n// t!(\"No\")";
    project
        .write("src/my file.rs", rust)
        .write("tests/it.rs", "fn f() { fusion::t!(\"No\"); }");
    project
        .run("fusionc extract --check")
        .exits(1)
        .says("messages.pot: 2 messages, stale");
    assert!(!project.path("locales").exists());
    project
        .run("fusionc extract --add pl")
        .exits(0)
        .says("locales/pl.po: 2 messages, 2 untranslated");
    let template = read(&project, "locales/messages.pot");
    assert_eq!(
        template.split_once("\n\n").unwrap().1,
        "#. On a button\n#: \u{2068}src/my file.rs\u{2069}:2\n#: src/page.frs:2\nmsgctxt \"verb\"\nmsgid \"Open\"\nmsgstr \"\"\n\n\
         #: src/page.frs:3\nmsgid \"A \\\"day\\\"\"\nmsgid_plural \"{n} days\"\nmsgstr[0] \"\"\nmsgstr[1] \"\"\n"
    );
    let polish = read(&project, "locales/pl.po");
    assert!(
        polish.contains(POLISH)
            && polish.contains("msgstr[2] \"\"")
            && polish.contains("Language: pl\\n")
    );
    project.run("fusionc extract").exits(0);
    assert_eq!(read(&project, "locales/pl.po"), polish);
    project
        .run("fusionc extract --check")
        .exits(1)
        .says("2 untranslated or fuzzy");
    project
        .run("fusionc extract --add polish")
        .exits(1)
        .says("`polish` is no language tag");
}

#[test]
fn a_translation_follows_a_renamed_hole_and_nothing_is_lost() {
    let project = with_page(
        "<p i18n>From {sender} to <strong>{to}</strong></p><p i18n>Please choose a longer password</p>\
         <p i18n>Kept</p><p i18n>Back</p><p i18n>@if count == 1 { A day } @else { {count} days }</p>",
    );
    let old = [
        ("From {from} to <b>{to}</b>", "Do <b>{to}</b> {{od}} {from}"),
        ("Please chose a longer password", "Dłuższe hasło"),
        ("A day / {n} days", "Dzień / {n} dni / {n} dni"),
        ("Gone", "Nie ma"),
        ("Never translated", ""),
    ];
    let text = "# About this file\n".to_owned()
        + &catalogue(POLISH, &old).replace("msgid \"From", "# Asked the client.\nmsgid \"From")
        + "\n#  Two spaces\n#\n#, fuzzy, no-wrap\n#| msgid \"Keep\"\nmsgid \"Kept\"\nmsgstr \"\"\n\"Zo\"\n\"staje\"\n\n#~ msgid \"Back\"\n#~ msgstr \"Wstecz\"\n";
    project.write("locales/pl.po", text);
    project.run("fusionc extract").exits(0);
    let expected = "\
        # Asked the client.\nmsgid \"From {sender} to <strong>{to}</strong>\"\nmsgstr \"Do <strong>{to}</strong> {{od}} {sender}\"\n\n\
        #, fuzzy\n#| msgid \"Please chose a longer password\"\nmsgid \"Please choose a longer password\"\nmsgstr \"Dłuższe hasło\"\n\n\
        #  Two spaces\n#\n#, fuzzy, no-wrap\n#| msgid \"Keep\"\nmsgid \"Kept\"\nmsgstr \"\"\n\"Zo\"\n\"staje\"\n\n\
        msgid \"Back\"\nmsgstr \"Wstecz\"\n\n\
        msgid \"A day\"\nmsgid_plural \"{count} days\"\nmsgstr[0] \"Dzień\"\nmsgstr[1] \"{count} dni\"\nmsgstr[2] \"{count} dni\"\n\n\
        #~ msgid \"Please chose a longer password\"\n#~ msgstr \"Dłuższe hasło\"\n\n\
        #~ msgid \"Gone\"\n#~ msgstr \"Nie ma\"\n";
    assert_eq!(entries(&project), expected);
    assert!(read(&project, "locales/pl.po").starts_with("# About this file\n"));
    project.run("fusionc extract").exits(0);
    assert_eq!(entries(&project), expected);
}

#[test]
fn check_passes_when_only_lines_have_moved() {
    let project = with_page("<p i18n>Hi {name}</p>");
    let windows = format!(
        "\u{feff}{}",
        catalogue(POLISH, &[("Hi {name}", "Hej {name}")]).replace('\n', "\r\n")
    );
    project
        .write("locales/pl.po", windows)
        .run("fusionc extract")
        .exits(0);
    let text = read(&project, "locales/pl.po");
    assert!(
        text.starts_with("msgid") && text.matches('\n').count() == text.matches("\r\n").count()
    );
    project
        .edit("src/page.frs", "<>", "<>\n\n")
        .run("fusionc extract --check")
        .exits(0);
    project.edit("locales/pl.po", "Hej {name}", "Hej {imię}");
    project
        .run("fusionc extract --check")
        .exits(1)
        .says("unknown placeholder `{imię}`");
    project
        .edit("src/page.frs", "Hi", "Hello")
        .run("fusionc extract --check")
        .exits(1)
        .says("stale");
}

#[test]
fn a_mistake_in_any_file_leaves_them_all_alone() {
    let project = with_page("<p i18n>Hi</p>");
    let broken = catalogue(POLISH, &[("Hi", "Hej")]) + "\nmsgid \"Half\"\n";
    project
        .write("locales/pl.po", &broken)
        .run("fusionc extract")
        .exits(1)
        .says("pl.po:8:1");
    project.write("locales/pl.po", catalogue(POLISH, &[("Hi", "Hej")]));
    project
        .edit("src/page.frs", "</p>", "</b>")
        .run("fusionc extract")
        .exits(1)
        .says("page.frs:2:");
    assert!(!project.path("locales/messages.pot").exists());
}

#[test]
#[ignore = "needs msgfmt, from gettext"]
fn gettext_accepts_the_files_and_what_it_writes_is_read_back() {
    let long = "A sentence that is so long that gettext has to wrap it, since it has more than eighty letters";
    let project = with_page(&format!(
        "<p i18n=\"a|b\">{long} \\ \"x\"</p><p i18n>@if n == 1 {{ A day }} @else {{ {{n}} days }}</p>"
    ));
    project.write(
        "locales/pl.po",
        catalogue(
            POLISH,
            &[("A day / {n} days", "a / {n} b / {n} c"), ("Gone", "x")],
        ),
    );
    project.run("fusionc extract --add ar --add ja").exits(0);
    let gettext = |line: &str| {
        let mut words = line.split(' ');
        let (code, said) = finished(
            Command::new(words.next().unwrap())
                .args(words)
                .current_dir(project.path("locales")),
        );
        assert_eq!(code, Some(0), "{line}: {said}");
        said
    };
    for file in ["pl.po", "ar.po", "ja.po"] {
        assert_eq!(gettext(&format!("msgfmt --check -o ../out.mo {file}")), "");
        gettext(&format!(
            "msgmerge --update --backup=none {file} messages.pot"
        ));
    }
    gettext("msginit --no-translator --input messages.pot --locale en_US --output en.po");
    gettext("msgcat --width=30 --output pl.po pl.po");
    let wrapped = entries(&project);
    let run = project
        .run("fusionc extract")
        .exits(0)
        .says("pl.po: 2 messages, 1 untranslated or fuzzy\n");
    assert_eq!(run.stderr.matches("updated").count(), 0, "{}", run.stderr);
    assert_eq!(entries(&project), wrapped);
}
