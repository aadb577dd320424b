//! What a build writes. cli/tests/cli/cargo.rs compiles and runs such output.

use std::fs;
use std::path::PathBuf;

use fusion_scratch::Sandbox;

use crate::Build;
use crate::modules::{Finder, Module};
use crate::record::Record;
use crate::scan::references;

/// Builds `package`, and gives the lines for cargo.
fn build(package: &Sandbox) -> String {
    let root = package.path("").components().collect::<PathBuf>();
    shortened(package, &Build::new().run_in(&root, &package.path("out")))
}

fn generated(package: &Sandbox, name: &str) -> String {
    shortened(package, &package.read(&format!("out/frs/{name}")))
}

fn shortened(package: &Sandbox, text: &str) -> String {
    let root = package.path("");
    text.replace(root.to_str().unwrap(), "~/")
        .replace("~/out/frs", "OUT")
}

#[test]
fn each_name_of_a_file_becomes_absolute_on_its_own_line() {
    let package = Sandbox::with(&[
        ("src/lib.rs", "fusion::frs!(mod a);"),
        (
            "src/a.frs",
            "#[cfg(unix)] pub(in crate::a) mod b;\n\
             mod inline { mod r#type; #[path = \"x.rs\"] mod y; }\n\
             #[cfg_attr(any(a, b), path = \"../else.frs\")] mod c;\n\
             const T: &str = include_str!(concat!(\"data/\", \"t.txt\")); // mod no;\n\
             fn f() { quote! { mod b; } }",
        ),
        ("src/a/b.FRS", ""),
        ("src/a/c/mod.rs", "mod d;"),
        ("src/a/inline/type.rs", ""),
        ("else.frs", ""),
    ]);
    assert!(build(&package).contains("rerun-if-changed=~/else.frs"));
    assert_eq!(
        generated(&package, "src/a.frs.rs"),
        "#[cfg(unix)] #[path = \"OUT/src/a/b.FRS.rs\"] pub(in crate::a) mod b;\n\
         mod inline { #[path = \"~/src/a/inline/type.rs\"] mod r#type; \
         #[path = \"~/src/a/inline/x.rs\"] mod y; }\n\
         #[cfg_attr(any(a, b), path = \"OUT/else.frs.rs\")] \
         #[cfg_attr(not(any(any(a,b))), path = \"~/src/a/c/mod.rs\")] mod c;\n\
         const T: &str = include_str!(concat!(\"~/src/data/\", \"t.txt\")); // mod no;\n\
         fn f() { quote! { mod b; } }"
    );
}

#[test]
fn a_module_needs_exactly_one_file() {
    let package = Sandbox::with(&[
        ("src/a.frs", "mod none;\nmod both;"),
        ("src/a/both.frs", ""),
        ("src/a/both/mod.rs", ""),
    ]);
    build(&package);
    let code = generated(&package, "src/a.frs.rs");
    assert!(code.contains("create src/a/none.frs,"), "{code}");
    assert!(
        code.contains("is in src/a/both.frs and src/a/both/mod.rs"),
        "{code}"
    );
}

#[test]
fn a_removed_file_leaves_nothing_behind() {
    let package = Sandbox::with(&[("src/a.frs", ""), ("src/b.frs", "")]);
    build(&package);
    fs::remove_file(package.path("src/a.frs")).unwrap();
    build(&package);
    let records = Record::all_in(&package.path("out"));
    let sources: Vec<_> = records
        .into_iter()
        .map(|(_, record)| record.source)
        .collect();
    assert_eq!(sources, [package.path("src/b.frs")]);
    assert!(!package.path("out/frs/src/a.frs.rs").exists());
}

#[test]
fn warnings_go_to_cargo_and_errors_into_the_module() {
    let package = Sandbox::with(&[
        ("src/odd.frs", "fn f() -> Html {\n    /* é */ <dvi/>\n}"),
        ("src/bad.frs", "fn f() -> Html {\n\n    <p a=1 a=2/>\n}"),
    ]);
    package.write("src/latin.frs", b"\n// caf\xe9");
    let directives = build(&package);
    assert!(
        directives.contains("cargo::warning=src/odd.frs:2:14: "),
        "{directives}"
    );
    let code = generated(&package, "src/bad.frs.rs");
    assert!(code.contains("\"src/bad.frs:3:12: "), "{code}");
    assert_eq!(
        code.lines().nth(2),
        Some("compile_error!(markup!(1)); // <p a=1 a=2/>")
    );
    let code = generated(&package, "src/latin.frs.rs");
    assert!(
        code.contains("\"src/latin.frs:2:7: the byte 0xE9"),
        "{code}"
    );
}

#[test]
fn utf16_and_a_renamed_dependency_are_read() {
    let package = Sandbox::with(&[("Cargo.toml", "[dependencies]\nui = { package = 'fusion' }")]);
    let units = "\u{feff}fn f() -> Html { <p>é</p> }".encode_utf16();
    package.write(
        "src/a.frs",
        units.flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    build(&package);
    let code = generated(&package, "src/a.frs.rs");
    assert!(
        code.contains("::ui::") && code.contains("<p>é</p>"),
        "{code}"
    );
}

#[test]
fn cycles_and_broken_code_end() {
    let deep = "mod m { m!( #[path = ".repeat(20_000);
    let package = Sandbox::with(&[
        (
            "src/a.frs",
            "#[path = \"a.frs\"] mod again; include!(\"a.frs\");",
        ),
        ("src/b.frs", &deep),
        (
            "src/c.frs",
            "] mod a; ) mod b; #[cfg_attr(] mod c; #![ include!(",
        ),
    ]);
    assert!(!build(&package).contains("cargo::error"));
    assert!(generated(&package, "src/a.frs.rs").contains("OUT/src/a.frs.rs"));
}

#[test]
fn a_declaration_has_its_names_and_each_file_that_it_may_be() {
    let code = "mod r#in { #[path = \"x.rs\"] /** A. */ pub(in crate) mod a; }\n\
                cfg_if! { if #[cfg(b)] { mod c { mod r#type; } } }\n\
                #[cfg_attr(unix, path = \"unix.rs\")] mod d;\n\
                quote!(mod e;); mod open { fn f( }";
    let files = ["in/a.rs", "c/type.rs", "d/mod.rs", "e.rs"];
    let package = Sandbox::with(&files.map(|name| (name, "")));
    let (root, found) = (Module::owning(package.path("lib.rs")), references(code));
    let mut modules = Vec::new();
    for declaration in &found.declarations {
        for child in Finder::default().candidates(&root, declaration) {
            let line = format!("{} {}", declaration.names.join("::"), child.file.display());
            modules.push(shortened(&package, &line));
        }
    }
    assert_eq!(
        modules,
        [
            "r#in::a ~/in/x.rs",
            "c::r#type ~/c/type.rs",
            "d ~/unix.rs",
            "d ~/d/mod.rs"
        ]
    );
    let (name, braces) = found.inline_modules.last().unwrap();
    assert_eq!((&**name, &code[braces.clone()]), ("open", "{ fn f( }"));
}
