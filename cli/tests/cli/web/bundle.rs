//! `fusionc bundle`, and the project of `fusionc new --web`.

use std::process::Command;

use fusion_browser::{Browser, serve};
use fusion_scratch::Project;

use super::site::{for_browsers, succeeds};
use crate::processes::{Server, finished};

#[test]
#[cfg(unix)]
fn a_missing_target_gets_the_command_that_adds_it() {
    use std::os::unix::fs::PermissionsExt;

    let project = Project::new("without-target");
    project.write("rustc", "#!/bin/sh\necho /no/such/folder\n");
    std::fs::set_permissions(project.path("rustc"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut command = project.command("fusionc bundle -o dist");
    let (status, message) = finished(command.env("RUSTC", project.path("rustc")));
    assert!(
        message.contains("rustup target add wasm32-unknown-unknown"),
        "{message}"
    );
    assert_eq!(status, Some(2));
    assert!(!project.path("dist").exists());
}

const COUNTER: &str = r##"
use fusion::web::{self, State};

pub fn start() {
    let count = State::new(0);
    web::mount("#app", move || {
        <button onclick={move |_| count.update(|n| *n += 1)}>Clicked {count.get()} times</button>
    });
}
"##;

/// Bundles the counter with `more` beside it, and sees it count.
fn released_counter(name: &str, more: &str) -> (Project, Browser) {
    let project = Project::new(name);
    let main = format!("fusion::frs!(mod app); fn main() {{ app::start() }} {more}");
    let page = format!(
        "<div id=app></div><script type=module>import start from './{name}.js'; start()</script>"
    );
    project
        .edit("Cargo.toml", "{ package", "{ features = [\"web\"], package")
        .write("src/app.frs", COUNTER)
        .write("src/main.rs", main)
        .write("dist/index.html", page);
    succeeds(for_browsers(
        &mut project.command("fusionc bundle --release -o dist"),
    ));
    let mut browser = Browser::start();
    browser.open(&serve(project.path("dist"), ""), "/index.html");
    browser.click("button");
    browser.wait_for_text("button", "Clicked 1 times");
    (project, browser)
}

#[test]
#[ignore = "needs a browser, the wasm target and node"]
fn the_counter_is_at_most_23_kb_after_brotli() {
    let (project, _) = released_counter("counter", "");
    let script = "String(['counter.js', 'counter_bg.wasm'].reduce((sum, file) => sum + zlib.brotliCompressSync(fs.readFileSync(file)).length, 0))";
    let mut node = Command::new("node");
    let (_, size) = finished(
        node.args(["--print", script])
            .current_dir(project.path("dist")),
    );
    println!("{size}");
    assert!(size.trim().parse::<u32>().unwrap() <= 23_000);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_release_keeps_the_programs_own_allocator_and_exports() {
    let more = "#[global_allocator] static OWN: std::alloc::System = std::alloc::System;
        use fusion::web::wasm_bindgen::{self, prelude::wasm_bindgen};
        #[wasm_bindgen(wasm_bindgen = wasm_bindgen)] pub struct Pair { pub left: u32 }
        #[wasm_bindgen(wasm_bindgen = wasm_bindgen)] pub fn parse(text: &str) -> Pair { Pair { left: text.len() as u32 } }";
    let (_project, mut browser) = released_counter("own-allocator", more);
    let left =
        browser.evaluate("import('./own-allocator.js').then(({ parse }) => parse('four').left)");
    assert_eq!(left, 4);
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn watch_serves_a_new_project_with_its_island_and_bundles_each_edit() {
    let project = Project::empty();
    project.sandbox.run(&["new", "--web", "islands"]).exits(0);
    std::fs::rename(project.sandbox.path("islands"), project.path("")).unwrap();
    let mut watch = project.command("fusionc watch --port 0 --app-port 0");
    for_browsers(&mut watch);
    let (watch, mut browser) = (Server::start(watch), Browser::start());
    watch.says("reloads on each save");
    browser.open(&watch.address, "/");
    let counts = |word| {
        format!(
            "(document.querySelector('button').click(), /{word} [1-9]/.test(document.body.innerText))"
        )
    };
    browser.wait_until(&counts("Clicked"));
    project.edit("src/pages.frs", "The server rendered", "No build made");
    watch.says("is shown without a build");
    browser.wait_for_text("p", "No build made");
    project.edit("src/islands.frs", "Clicked", "Pressed");
    browser.wait_until(&counts("Pressed"));
}
