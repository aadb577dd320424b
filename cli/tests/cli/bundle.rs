//! What `fusionc bundle` makes of cargo's messages. `web` has the bundles at work.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;

use fusion_scratch::Project;

use crate::processes::finished;

/// A program, and a `cdylib` that it depends on, which stands in for a later wasm-bindgen.
fn with_later_bindgen() -> Project {
    let project = Project::empty();
    project
        .write(
            "Cargo.toml",
            "[package]\nname = 'later'\nedition = '2024'\n[dependencies]\nwasm-bindgen.path = 'bindgen'\n[workspace]",
        )
        .write("src/main.rs", "fn main() {}")
        .write(
            "bindgen/Cargo.toml",
            "[package]\nname = 'wasm-bindgen'\nversion = '0.2.999'\nedition = '2024'\n[lib]\ncrate-type = ['cdylib', 'rlib']",
        )
        .write("bindgen/src/lib.rs", "");
    project
}

#[test]
#[ignore = "needs the wasm target"]
fn a_later_wasm_bindgen_gets_its_own_command_and_a_dependency_is_no_program() {
    let project = with_later_bindgen();
    let bundle = || {
        let mut command = project.command("fusionc bundle -o dist");
        if let Some(toolchain) =
            std::env::var_os("FUSION_WASM_TOOLCHAIN").filter(|it| !it.is_empty())
        {
            command
                .env("RUSTUP_TOOLCHAIN", toolchain)
                .env_remove("CARGO");
        }
        let path = format!(
            "{}:{}",
            project.path("bin").display(),
            std::env::var("PATH").unwrap()
        );
        finished(
            command
                .env("PATH", path)
                .env("CARGO_TARGET_DIR", project.path("target"))
                .env("RUSTC_BOOTSTRAP", "1")
                .env("CARGO_UNSTABLE_BUILD_DIR_NEW_LAYOUT", "true"),
        )
    };
    let (status, said) = bundle();
    assert_eq!(status, Some(2), "{said}");
    assert!(
        said.contains("cargo install --locked wasm-bindgen-cli@0.2.999"),
        "{said}"
    );

    let command = "#!/bin/sh\n[ $1 = --version ] && exec echo wasm-bindgen 0.2.999\nmkdir dist; echo \"$@\" >dist/later.js\n";
    project.write("bin/wasm-bindgen", command);
    fs::set_permissions(
        project.path("bin/wasm-bindgen"),
        fs::Permissions::from_mode(0o755),
    )
    .unwrap();
    let (status, said) = bundle();
    assert_eq!(status, Some(0), "{said}");
    let arguments = project.read("dist/later.js");
    assert!(arguments.trim_end().ends_with("/later.wasm"), "{arguments}");
}
