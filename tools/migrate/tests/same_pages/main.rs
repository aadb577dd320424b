//! Migrates one crate of written and of generated templates, and compares its pages before and after.
//!
//! `FUSION_TEST_SEED` gives other generated templates.

#[path = "../../../../tests/conformance/src/pages/compare.rs"]
mod compare;
mod generate;

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use fusion_migrate::{Migration, NoteKind, Options};
use fusion_scratch::{Project, checkout, target_folder};

use crate::generate::Generator;

const GENERATED: usize = 30;

fn scratch_crate(seed: u64) -> Project {
    let project = Project::empty();
    let site = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/site");
    for path in fusion_files::find_files(&site, &["html", "in", "rs", "xml"]).unwrap() {
        let name = path.strip_prefix(&site).unwrap().to_str().unwrap();
        project.write(
            name.trim_end_matches(".in"),
            fs::read_to_string(&path).unwrap(),
        );
    }
    let config = format!(
        "build.target-dir = {:?}\nnet.offline = true\n",
        target_folder()
    );
    project.lock().write(".cargo/config.toml", config);

    let mut generator = Generator::new(seed);
    let (mut items, mut pages) = (String::new(), String::new());
    for number in 0..GENERATED {
        let source = generator.askama_page(number, |name, text| {
            project.write(&format!("templates/{name}"), text);
        });
        let origin = if number % 3 == 0 {
            format!("ext = \"html\", source = {source:?}")
        } else {
            project.write(&format!("templates/page{number}.html"), &source);
            format!("path = \"page{number}.html\"")
        };
        let whitespace = ["preserve", "preserve", "minimize", "suppress"][number % 4];
        _ = writeln!(
            items,
            "#[derive(Template)]\n#[template({origin}, whitespace = {whitespace:?})]\nstruct Page{number}<'a> {{ d: &'a Data }}"
        );
        _ = writeln!(
            items,
            "fn page{number}(d: &Data) -> Markup {{ html! {{ {} }} }}",
            generator.maud_page()
        );
        _ = writeln!(
            pages,
            "(\"Page{number}\", Page{number} {{ d }}.render().unwrap()), (\"page{number}\", page{number}(d).into_string()),"
        );
    }
    let head = "#![allow(unused)]\nuse askama::Template;\nuse maud::{Markup, PreEscaped, html};\n\nuse crate::Data;";
    project.write("src/generated.rs", format!("{head}\n{items}\npub fn pages(d: &Data) -> Vec<(&'static str, String)> {{ vec![{pages}] }}\n"));
    project
}

fn migrate(paths: &[PathBuf]) -> Migration {
    let options = Options {
        runtime: format!("path = {:?}", checkout().join("runtime")),
        build: format!("path = {:?}", checkout().join("build")),
        allows_dirty: true,
        compiles: true,
        progress: &|step| println!("{step}"),
    };
    Migration::plan(paths, &options).unwrap_or_else(|error| panic!("{error}"))
}

fn pages(project: &Project) -> Vec<(String, String)> {
    let output = project.run("cargo run").exits(0).stdout;
    let pages = output
        .split_terminator('\0')
        .map(|page| page.split_once('\n').unwrap());
    pages
        .map(|(name, html)| (name.to_owned(), with_plain_classes(html)))
        .collect()
}

/// `html` with single spaces between the names of a class, as Fusion writes conditional ones.
fn with_plain_classes(html: &str) -> String {
    let mut parts = html.split("class=\"");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |html, part| {
        let (names, rest) = part.split_once('"').unwrap();
        format!(
            "{html}class=\"{}\"{rest}",
            Vec::from_iter(names.split_ascii_whitespace()).join(" ")
        )
    })
}

#[test]
fn keeps_every_page() {
    let seed = std::env::var("FUSION_TEST_SEED").map_or(29, |it| it.parse().unwrap());
    let project = scratch_crate(seed);
    let (folder, read) = (project.path(""), |name| project.read(name));
    let before = pages(&project);
    assert!(before.len() > 6 * GENERATED);

    // A page at a time first, so that the last run has the wrappings of this one to take off.
    let first = migrate(&["src/notes.rs", "templates/feed.xml"].map(|it| folder.join(it)));
    assert_eq!(first.converted, 2);
    first.write().unwrap();
    assert!(
        read("src/notes.rs").contains("maud::PreEscaped(") && read("Cargo.toml").contains("askama")
    );

    let migration = migrate(std::slice::from_ref(&folder));
    let left = migration
        .notes
        .iter()
        .filter(|it| it.kind != NoteKind::Differs);
    let left =
        Vec::from_iter(left.map(|it| format!("{}: {}", it.place.file.path.display(), it.message)));
    assert!(left.is_empty(), "{left:#?}");
    let of_debug = (migration.notes.iter()).filter(|it| it.message.contains("`Debug` text"));
    let places = Vec::from_iter(of_debug.map(|it| &it.place.file.content[it.place.offset..][..12]));
    assert_eq!(places, ["drafts.first"]);
    migration.write().unwrap();

    let after = pages(&project);
    assert_eq!(before.len(), after.len());
    let differences = before
        .iter()
        .zip(&after)
        .filter_map(|((name, old), (_, new))| {
            // maud adds no white space, so there none may come or go, but for the line break that `pre` ignores.
            let spaces = |html: &str| html.matches(' ').count();
            let same_spaces = name.starts_with(char::is_uppercase)
                || spaces(old) == spaces(new)
                    && new.matches('\n').count() <= old.matches('\n').count();
            let fault = compare::same_dom(old, new)
                .err()
                .or((!same_spaces).then(|| "white space differs".to_owned()))?;
            Some(format!("{name}: {fault}\n  {old:?}\n  {new:?}"))
        });
    let differences = Vec::from_iter(differences);
    assert!(
        differences.is_empty(),
        "{} pages differ:\n{}",
        differences.len(),
        differences[..differences.len().min(8)].join("\n")
    );

    assert!(!read("Cargo.toml").contains("askama") && !read("Cargo.toml").contains("maud"));
    assert!(!folder.join("templates/shop.html").exists());
    assert_eq!(
        read("src/shop/markup/base.frs")
            .matches("<!DOCTYPE")
            .count(),
        1,
        "the layout is shared"
    );
    let shop = read("src/shop/markup/shop.frs");
    for part in [
        "<Base",
        "<:title>",
        "<BaseNav",
        "<Price",
        "// Sold out last.",
        "class:sold-out={",
    ] {
        assert!(shop.contains(part), "`{part}` is not in:\n{shop}");
    }
    assert!(!shop.contains("raw("), "{shop}");
    assert!(!read("src/notes.rs").contains("raw("));
    assert!(migrate(&[folder]).changes.is_empty());
}
