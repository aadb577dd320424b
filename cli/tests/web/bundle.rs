//! `fusionc bundle`, and the project of `fusionc new --web`.

use fusion_browser::Browser;

use crate::project::{Project, Server};
use crate::site::for_browsers;

#[test]
#[cfg(unix)]
fn a_missing_target_gets_the_command_that_adds_it() {
    use std::os::unix::fs::PermissionsExt;

    let project = Project::new("without-target");
    project.write("rustc", "#!/bin/sh\necho /no/such/folder\n");
    std::fs::set_permissions(project.path("rustc"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut command = project.command("fusionc bundle -o dist");
    let output = command
        .env("RUSTC", project.path("rustc"))
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        message.contains("rustup target add wasm32-unknown-unknown"),
        "{message}"
    );
    assert_eq!(output.status.code(), Some(2));
    assert!(!project.path("dist").exists());
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn watch_serves_a_new_project_with_its_island_and_bundles_each_edit() {
    let project = Project::empty();
    std::fs::create_dir_all(project.path("")).unwrap();
    assert!(
        project
            .command("fusionc new --web .")
            .status()
            .unwrap()
            .success()
    );
    let mut watch = project.command("fusionc watch --port 0 --app-port 0");
    for_browsers(&mut watch);
    let (watch, mut browser) = (Server::start(watch), Browser::start());
    watch.says("reloads on each save");
    browser.open(&watch.address, "/");
    // A click before the code has loaded does nothing.
    let counts = |word| {
        format!(
            "(document.querySelector('button').click(), /{word} [1-9]/.test(document.body.innerText))"
        )
    };
    browser.wait_until(&counts("Clicked"));
    project.edit("src/islands.frs", "Clicked", "Pressed");
    browser.wait_until(&counts("Pressed"));
}
