//! `fusionc transpile`.

use std::fs;

use fusion_scratch::Sandbox;

const PAGE: &str = "fn page() -> fusion::Html {\n    <p>é {name}</p>\n}\n";
const BROKEN: &str = "fn page() {\n    <p>é中🦀</b>\n}\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(to_bytes)
        .collect()
}

#[test]
fn a_file_or_standard_input_goes_to_standard_output_or_a_file() {
    let sandbox = Sandbox::new();
    let rust = sandbox
        .write("é a.frs", PAGE)
        .run(&["transpile", "é a.frs"])
        .exits(0)
        .stdout;
    assert!(rust.contains("literal(\"<p>é \")"), "{rust}");
    assert_eq!(
        sandbox
            .run_with_input(&["transpile", "-"], PAGE)
            .exits(0)
            .stdout,
        rust
    );
    assert_eq!(
        sandbox
            .run(&["transpile", "é a.frs", "-o", "new/b.rs"])
            .exits(0)
            .stdout,
        ""
    );
    sandbox.run(&["transpile", "é a.frs", "-o", "new"]).exits(0);
    assert_eq!(
        [sandbox.read("new/b.rs"), sandbox.read("new/é a.rs")],
        [rust.clone(), rust]
    );
}

#[test]
fn a_folder_is_mirrored() {
    let sandbox = Sandbox::new();
    sandbox
        .write("src/a.frs", PAGE)
        .write("src/x/B.FRS", PAGE)
        .write("src/c.rs", "")
        .write("src/.#a.frs", BROKEN);
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", sandbox.path("src/x/loop")).unwrap();
    sandbox.run(&["transpile", "src", "-o", "out"]).exits(0);
    assert_eq!(sandbox.read("out/a.rs"), sandbox.read("out/x/B.rs"));
    let count = |folder| fs::read_dir(sandbox.path(folder)).unwrap().count();
    assert_eq!((count("out"), count("out/x")), (2, 1));
    sandbox.run(&["transpile", "src"]).exits(2).says("-o OUT");
}

#[test]
fn an_error_names_its_place_and_nothing_is_written() {
    let sandbox = Sandbox::new();
    sandbox
        .write("src/a.frs", PAGE)
        .run(&["transpile", "src", "-o", "out"])
        .exits(0);
    let before = sandbox.read("out/a.rs");
    sandbox
        .write("src/a.frs", PAGE.replace("é", "new"))
        .write("src/b.frs", BROKEN);
    let run = sandbox.run(&["transpile", "src", "-o", "out"]).exits(1);
    run.says("b.frs:2:11")
        .says(" 2 │     <p>é中🦀</b>")
        .says("write `</p>`");
    assert_eq!(sandbox.read("out/a.rs"), before);
    assert_eq!(fs::read_dir(sandbox.path("out")).unwrap().count(), 1);
}

#[test]
fn a_failed_write_changes_no_other_file() {
    let sandbox = Sandbox::new();
    sandbox
        .write("src/a.frs", PAGE)
        .write("src/x/b.frs", PAGE)
        .write("out/x", "a file, not a folder");
    sandbox
        .run(&["transpile", "src", "-o", "out"])
        .exits(2)
        .says("cannot write");
    assert_eq!(fs::read_dir(sandbox.path("out")).unwrap().count(), 1);
    sandbox
        .run(&["transpile", "nope.frs"])
        .exits(2)
        .says("cannot read nope.frs");
    #[cfg(target_os = "linux")]
    sandbox
        .run(&["transpile", "src/a.frs", "-o", "/dev/full"])
        .exits(2)
        .says("No space left");
}

#[test]
fn only_its_own_output_is_replaced_unless_forced() {
    let sandbox = Sandbox::new();
    sandbox.write("a.frs", PAGE).write("a.rs", "fn mine() {}");
    sandbox
        .run(&["transpile", "a.frs", "-o", "a.frs"])
        .exits(2)
        .says("is the input");
    sandbox
        .run(&["transpile", "a.frs", "-o", "new/../a.frs"])
        .exits(2)
        .says("is the input");
    sandbox
        .run(&["transpile", "a.frs", "-o", "new/../a.rs"])
        .exits(2);
    sandbox
        .run(&["transpile", ".", "-o", "."])
        .exits(2)
        .says("--force");
    assert_eq!(
        [sandbox.read("a.frs"), sandbox.read("a.rs")],
        [PAGE, "fn mine() {}"]
    );
    sandbox
        .run(&["transpile", ".", "-o", ".", "--force"])
        .exits(0);
    for plain in ["fn one() {}", "fn two() {}"] {
        sandbox
            .write("a.frs", plain)
            .run(&["transpile", ".", "-o", "."])
            .exits(0);
        assert_eq!(sandbox.read("a.rs"), plain);
    }
    sandbox
        .write("a.rs", "fn edited() {}")
        .run(&["transpile", ".", "-o", "."])
        .exits(2);
}

#[cfg(unix)]
#[test]
fn output_keeps_its_permissions_and_its_link() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let sandbox = Sandbox::new();
    sandbox.write("a.frs", PAGE).write("real.rs", "");
    fs::set_permissions(sandbox.path("real.rs"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.rs", sandbox.path("link.rs")).unwrap();
    sandbox
        .run(&["transpile", "a.frs", "-o", "link.rs"])
        .exits(0);
    assert!(sandbox.path("link.rs").is_symlink() && sandbox.read("real.rs").contains("__html"));
    assert_eq!(
        fs::metadata(sandbox.path("real.rs"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o640
    );
}

#[test]
fn files_are_taken_as_people_save_them() {
    let sandbox = Sandbox::new();
    let rust = |input: &[u8]| {
        sandbox
            .run_with_input(&["transpile"], input)
            .exits(0)
            .stdout
    };
    let clean = rust(PAGE.as_bytes());
    assert_eq!(rust(&utf16(PAGE, u16::to_le_bytes)), clean);
    assert_eq!(rust(&utf16(PAGE, u16::to_be_bytes)), clean);
    assert_eq!(
        rust(format!("\u{feff}#!/bin/x\n{PAGE}").as_bytes()),
        format!("\u{feff}#!/bin/x\n{clean}")
    );
    assert_eq!(
        rust(PAGE.replace('\n', "\r\n").as_bytes()),
        clean.replace('\n', "\r\n")
    );
    assert_eq!(rust(b""), "");
    sandbox
        .run_with_input(&["transpile"], "\u{feff}<p></b>")
        .exits(1)
        .says("<stdin>:1:4");
    sandbox
        .run_with_input(&["transpile"], b"\n// caf\xe9")
        .exits(1)
        .says("<stdin>:2:7: the byte 0xE9 is not valid UTF-8");
    sandbox
        .run_with_input(&["transpile"], &utf16(PAGE, u16::to_le_bytes)[2..])
        .exits(1)
        .says("UTF-16");
}

/// The mappings of a Source Map v3, as the line and column in the output and in the source.
fn mappings(encoded: &str) -> Vec<[usize; 4]> {
    const DIGITS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let (mut all, mut fields) = (Vec::new(), [0_isize; 4]);
    for (line, segments) in encoded.split(';').enumerate() {
        fields[0] = 0;
        for segment in segments.split(',').filter(|segment| !segment.is_empty()) {
            let digits: Vec<usize> = segment
                .chars()
                .map(|digit| DIGITS.find(digit).unwrap())
                .collect();
            for (field, digits) in fields
                .iter_mut()
                .zip(digits.split_inclusive(|digit| digit & 32 == 0))
            {
                let value = digits
                    .iter()
                    .rfold(0, |value, digit| value << 5 | digit & 31)
                    as isize;
                *field += if value & 1 == 0 {
                    value >> 1
                } else {
                    -(value >> 1)
                };
            }
            all.push([
                line,
                fields[0] as usize,
                fields[2] as usize,
                fields[3] as usize,
            ]);
        }
    }
    all
}

#[test]
fn a_source_map_names_its_source_as_a_url() {
    let sandbox = Sandbox::new();
    sandbox
        .write("src/é #1 100%.frs", PAGE)
        .run(&["transpile", "src", "-o", "out", "--source-map"])
        .exits(0);
    let map: serde_json::Value =
        serde_json::from_str(&sandbox.read("out/é #1 100%.rs.map")).unwrap();
    assert_eq!(map["sources"][0], "../src/%C3%A9%20%231%20100%25.frs");
}

#[test]
fn the_source_map_is_version_3() {
    let sandbox = Sandbox::new();
    sandbox
        .write("src/a.frs", PAGE)
        .run(&["transpile", "src", "-o", "out", "--source-map"])
        .exits(0);
    let map: serde_json::Value = serde_json::from_str(&sandbox.read("out/a.rs.map")).unwrap();
    assert_eq!(
        (
            &map["version"],
            &map["sources"][0],
            &map["sourcesContent"][0]
        ),
        (&3.into(), &"../src/a.frs".into(), &PAGE.into())
    );
    let column = sandbox
        .read("out/a.rs")
        .lines()
        .nth(1)
        .unwrap()
        .split("name")
        .next()
        .unwrap()
        .encode_utf16()
        .count();
    assert!(mappings(map["mappings"].as_str().unwrap()).contains(&[1, column, 1, 10]));
    let printed = sandbox
        .run(&["transpile", "src/a.frs", "--source-map"])
        .exits(0)
        .stdout;
    assert!(
        printed
            .lines()
            .last()
            .unwrap()
            .starts_with("//# sourceMappingURL=data:application/json;base64,")
    );
}

#[test]
fn options_name_a_target_of_ones_own() {
    let source = "fn f() { <a href=\"/a&amp;b\">x</a>; @(p  > a); @[li] }";
    let options = [
        "transpile",
        "--create",
        "t::el",
        "--attr",
        "set",
        "--html",
        "fill",
        "--find",
        "t::one",
        "--query",
        "t::all",
    ];
    let rust = Sandbox::new()
        .run_with_input(&options, source)
        .exits(0)
        .stdout;
    for call in [
        "t::el(\"a\").set(\"href\", \"/a&b\").fill(",
        "t::one(\"p > a\")",
        "t::all(\"li\")",
    ] {
        assert!(rust.contains(call), "{rust}");
    }
    Sandbox::new()
        .run(&["transpile", "--create", "a b("])
        .exits(2)
        .says("expected a Rust path");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    use std::process::Stdio;
    let sandbox = Sandbox::new();
    sandbox.write("a.frs", PAGE.repeat(2000));
    let mut child = sandbox
        .command(&["transpile", "a.frs"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
