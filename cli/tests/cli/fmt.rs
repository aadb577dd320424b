//! `fusionc fmt`.

use fusion_scratch::Sandbox;

const MESSY: &str = "// é\nfn f()->Html{<p>{ 1+1 }</p>}";
const TIDY: &str = "// é\nfn f() -> Html {\n    <p>{1 + 1}</p>\n}\n";

#[test]
fn formats_a_folder_and_leaves_a_file_with_errors() {
    let sandbox = Sandbox::new();
    let broken = "fn f( ){<p></b>}";
    sandbox
        .write("src/a b.FRS", MESSY)
        .write("src/broken.frs", broken);
    sandbox.write("src/c.rs", "fn f( ){html!{<p>{1+1}</p>}}");
    sandbox.run(&["fmt"]).exits(1).says("broken.frs:1:12");
    assert_eq!(sandbox.read("src/a b.FRS"), TIDY);
    assert_eq!(sandbox.read("src/broken.frs"), broken);
    assert_eq!(sandbox.read("src/c.rs"), "fn f( ){html!{ <p>{1 + 1}</p> }}");
}

#[test]
fn check_lists_files_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("a.frs", MESSY).write("b.frs", TIDY);
    let run = sandbox.run(&["fmt", "--check", "a.frs", "b.frs"]).exits(1);
    assert_eq!(run.stdout, "a.frs:2: not formatted\n");
    assert_eq!(sandbox.read("a.frs"), MESSY);
    sandbox.run(&["fmt", "--check", "b.frs"]).exits(0);
}

#[test]
fn formats_standard_input() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.run_with_input(&["fmt", "-"], MESSY).exits(0).stdout,
        TIDY
    );
    sandbox.write("src/rustfmt.toml", "hard_tabs = true");
    let run = sandbox.run_with_input(&["fmt", "-", "--stdin-path", "src/a.frs"], MESSY);
    assert_eq!(run.exits(0).stdout, TIDY.replace("    ", "\t"));
}

#[test]
fn keeps_the_encoding_and_the_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
    ];
    let sandbox = Sandbox::new();
    for encode in encodings {
        sandbox
            .write("a.frs", encode(MESSY))
            .run(&["fmt", "a.frs"])
            .exits(0);
        assert_eq!(std::fs::read(sandbox.path("a.frs")).unwrap(), encode(TIDY));
    }
}

#[test]
fn what_import_writes_is_formatted() {
    let sandbox = Sandbox::new();
    let page = include_str!("../../../tools/import/fixtures/article.html");
    sandbox.write("a.frs", sandbox.run_with_input(&["import"], page).stdout);
    sandbox.write(
        "a.rs",
        sandbox.run_with_input(&["import", "--macro"], page).stdout,
    );
    sandbox.run(&["fmt", "--check"]).exits(0);
}

#[test]
fn says_why_it_cannot_start() {
    let sandbox = Sandbox::new();
    sandbox.write("a.frs", MESSY).write("notes.txt", "");
    sandbox
        .run(&["fmt", "missing.frs"])
        .exits(2)
        .says("missing.frs");
    sandbox
        .run(&["fmt", "notes.txt"])
        .exits(2)
        .says("not a .frs or .rs file");
    let output = sandbox
        .command(&["fmt"])
        .env("RUSTFMT", "no-rustfmt")
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("rustup component add rustfmt"));
    sandbox.write("rustfmt.toml", "max_width = 'wide'");
    sandbox.run(&["fmt"]).exits(2).says("max_width");
    assert_eq!(sandbox.read("a.frs"), MESSY);
}

#[test]
fn formats_all_of_a_module_that_cargo_fmt_cannot_reach() {
    let (messy, tidy) = ("fn f( ){}\n", "fn f() {}\n");
    let hidden = ["src/pages/cart/sum.rs", "src/far.rs", "src/called.rs"];
    let sandbox = Sandbox::new();
    sandbox
        .write("Cargo.toml", "[package]\nname = 'a'\nedition = '2024'")
        .write(
            "src/main.rs",
            "fusion::frs!(mod pages; mod called);\nmod plain;",
        )
        .write(
            "src/pages.frs",
            "mod cart;\n#[path = \"far.rs\"]\nmod far;\n",
        )
        .write("src/pages/cart.rs", "mod sum;\n")
        .write("src/plain.rs", messy);
    for name in hidden {
        sandbox.write(name, messy);
    }
    sandbox.run(&["fmt", "--check", hidden[0]]).exits(1);
    sandbox.run(&["fmt"]).exits(0);
    assert_eq!(hidden.map(|name| sandbox.read(name)), [tidy; 3]);
    assert_eq!(sandbox.read("src/plain.rs"), messy);
}
