//! What a build writes. cli/tests/cli/cargo.rs compiles and runs such output.

use std::fs;
use std::path::PathBuf;

use crate::Build;
use crate::record::Record;

struct Package(tempfile::TempDir);

impl Package {
    fn with(files: &[(&str, &str)]) -> Self {
        let package = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            package.write(name, text.as_bytes());
        }
        package
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        fusion_files::write_atomically(&self.path(name), bytes).unwrap();
    }

    fn build(&self) -> String {
        self.shortened(&Build::new().run_in(self.0.path(), &self.path("out")))
    }

    fn generated(&self, name: &str) -> String {
        self.shortened(&fs::read_to_string(self.path("out/frs").join(name)).unwrap())
    }

    fn shortened(&self, text: &str) -> String {
        let root = self.0.path().to_str().unwrap();
        text.replace(root, "~").replace("~/out/frs", "OUT")
    }
}

#[test]
fn each_name_of_a_file_becomes_absolute_on_its_own_line() {
    let package = Package::with(&[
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
    assert!(package.build().contains("rerun-if-changed=~/else.frs"));
    assert_eq!(
        package.generated("src/a.frs.rs"),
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
    let package = Package::with(&[
        ("src/a.frs", "mod none;\nmod both;"),
        ("src/a/both.frs", ""),
        ("src/a/both/mod.rs", ""),
    ]);
    package.build();
    let code = package.generated("src/a.frs.rs");
    assert!(code.contains("create src/a/none.frs,"), "{code}");
    assert!(
        code.contains("is in src/a/both.frs and src/a/both/mod.rs"),
        "{code}"
    );
}

#[test]
fn a_removed_file_leaves_nothing_behind() {
    let package = Package::with(&[("src/a.frs", ""), ("src/b.frs", "")]);
    package.build();
    fs::remove_file(package.path("src/a.frs")).unwrap();
    package.build();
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
    let package = Package::with(&[
        ("src/odd.frs", "fn f() -> Html {\n    /* é */ <dvi/>\n}"),
        ("src/bad.frs", "fn f() -> Html {\n\n    <p a=1 a=2/>\n}"),
    ]);
    package.write("src/latin.frs", b"\n// caf\xe9");
    let directives = package.build();
    assert!(
        directives.contains("cargo::warning=src/odd.frs:2:14: "),
        "{directives}"
    );
    let code = package.generated("src/bad.frs.rs");
    assert!(code.contains("\"src/bad.frs:3:12: "), "{code}");
    assert_eq!(
        code.lines().nth(2),
        Some("compile_error!(markup!(1)); // <p a=1 a=2/>")
    );
    let code = package.generated("src/latin.frs.rs");
    assert!(
        code.contains("\"src/latin.frs:2:7: the byte 0xE9"),
        "{code}"
    );
}

#[test]
fn utf16_and_a_renamed_dependency_are_read() {
    let package = Package::with(&[("Cargo.toml", "[dependencies]\nui = { package = 'fusion' }")]);
    let units = "\u{feff}fn f() -> Html { <p>é</p> }".encode_utf16();
    package.write(
        "src/a.frs",
        &units.flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    package.build();
    let code = package.generated("src/a.frs.rs");
    assert!(
        code.contains("::ui::") && code.contains("<p>é</p>"),
        "{code}"
    );
}

#[test]
fn cycles_and_broken_code_end() {
    let deep = "mod m { m!( #[path = ".repeat(20_000);
    let package = Package::with(&[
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
    assert!(!package.build().contains("cargo::error"));
    assert!(
        package
            .generated("src/a.frs.rs")
            .contains("OUT/src/a.frs.rs")
    );
}
