//! Bundles with the `wasm-bindgen` command, a program whose version of wasm-bindgen is not the one built in.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::build::Program;
use crate::error::Error;
use crate::script::link;

/// The version of `wasm-bindgen-cli-support` in Cargo.toml. Each reads only what its own version has written.
pub(crate) const BUILT_IN: &str = "0.2.130";

/// Writes what [`crate::bundle`] would, but not minified, and with each snippet in a file of its own.
pub(crate) fn bundle(
    program: &Program,
    version: &str,
    is_release: bool,
    folder: &Path,
) -> Result<Vec<PathBuf>, Error> {
    let installed = Command::new("wasm-bindgen").arg("--version").output();
    if !installed
        .is_ok_and(|said| said.stdout.trim_ascii() == format!("wasm-bindgen {version}").as_bytes())
    {
        return Err(Error::Other(format!(
            "the program has wasm-bindgen {version}, and fusionc has {BUILT_IN} built in. Install the program's version:\n\n  \
             cargo install --locked wasm-bindgen-cli@{version}\n\n\
             Or, if no dependency needs {version}, keep to the one built in, which gives a smaller script:\n\n  \
             cargo add wasm-bindgen@={BUILT_IN}\n"
        )));
    }
    let mut command = Command::new("wasm-bindgen");
    command.args([
        "--target=web",
        "--no-typescript",
        "--out-name",
        &program.name,
    ]);
    if is_release {
        command.args(["--remove-name-section", "--remove-producers-section"]);
    }
    let status = command
        .arg("--out-dir")
        .arg(folder)
        .arg(&program.wasm)
        .status();
    if !status.is_ok_and(|status| status.success()) {
        return Err(Error::Other(format!(
            "wasm-bindgen failed on {}",
            program.wasm.display()
        )));
    }
    let [wasm, script] =
        ["_bg.wasm", ".js"].map(|end| folder.join(format!("{}{end}", program.name)));
    let text = std::fs::read_to_string(&script);
    text.and_then(|text| std::fs::write(&script, link::reporting_panics(&text)))
        .map_err(|error| Error::Other(format!("cannot write {}: {error}", script.display())))?;
    Ok(vec![wasm, script])
}

#[test]
fn the_version_is_that_of_the_dependency_and_of_new_projects() {
    let read =
        |path| std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap();
    let pin = |name| format!("{name} = \"={BUILT_IN}\"");
    assert!(read("../../Cargo.toml").contains(&pin("wasm-bindgen-cli-support")));
    assert!(read("../dev/template/web/Cargo.toml.in").contains(&pin("wasm-bindgen")));
}
