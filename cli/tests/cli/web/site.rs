//! Bundles a package of the workspace, and serves it to a browser.

use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs};

use fusion_browser::{Browser, serve};
use fusion_scratch::{checkout, target_folder};
use serde_json::{Value, json};

use crate::processes::finished;

/// `FUSION_WASM_TOOLCHAIN` names a rustup toolchain that has the target, if the usual one lacks it.
pub fn for_browsers(command: &mut Command) -> &mut Command {
    if let Some(toolchain) = env::var_os("FUSION_WASM_TOOLCHAIN") {
        command
            .env("RUSTUP_TOOLCHAIN", toolchain)
            .env_remove("CARGO");
        command.env("CARGO_TARGET_DIR", target_folder().join("web"));
    }
    command.env("CARGO_PROFILE_DEV_DEBUG", "false")
}

/// As a release, so that the tests run the minified scripts and our allocator.
pub fn bundle(package: &str, folder: &Path) {
    let mut fusionc = Command::new(env!("CARGO_BIN_EXE_fusionc"));
    fusionc
        .args(["bundle", "--release", "-p", package, "-o"])
        .arg(folder);
    succeeds(for_browsers(fusionc.current_dir(checkout())));
}

#[track_caller]
pub fn succeeds(command: &mut Command) {
    let (status, said) = finished(command);
    assert_eq!(status, Some(0), "{said}");
}

/// An empty page with the scenes of tests/web, under a policy that allows no inline script.
pub fn scenes() -> Browser {
    static ADDRESS: OnceLock<String> = OnceLock::new();
    let address = ADDRESS.get_or_init(|| {
        let folder = target_folder().join("scenes");
        bundle("fusion-scenes", &folder);
        fs::write(folder.join("page.js"), include_str!("page.js")).unwrap();
        let page = "<!DOCTYPE html><script type=module src=page.js></script><div id=app></div>";
        fs::write(folder.join("index.html"), page).unwrap();
        serve(
            folder,
            "Content-Security-Policy: script-src 'self' 'wasm-unsafe-eval'\r\n",
        )
    });
    let mut browser = Browser::start();
    browser.open(address, "/index.html");
    browser.wait_until("window.wasm");
    browser
}

/// Runs the body of an async function, which must neither throw nor write an error to the console.
#[track_caller]
pub fn run(browser: &mut Browser, body: &str) -> Value {
    let outcome = browser.evaluate(&format!(
        "(async () => {{ {body} }})().then((value) => ({{ value }}), (error) => ({{ error: error.stack }}))\
         .then((outcome) => ({{ ...outcome, errors: window.errors?.splice(0) ?? [] }}))"
    ));
    assert!(
        outcome["error"].is_null(),
        "{}\n{}",
        outcome["error"].as_str().unwrap(),
        outcome["errors"]
    );
    assert_eq!(outcome["errors"], json!([]), "{outcome}");
    outcome["value"].clone()
}

/// The page of [`scenes`], with `view` mounted.
pub fn mounted(view: &str) -> Browser {
    let mut browser = scenes();
    run(&mut browser, &format!("{view}(); await frame()"));
    browser
}

/// Checks that the JavaScript `actual` equals the JavaScript `expected`, and that the console has no error.
#[track_caller]
pub fn check(browser: &mut Browser, actual: &str, expected: &str) {
    run(browser, &format!("same({actual}, {expected})"));
}
