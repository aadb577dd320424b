//! `fusionc new`, and the first steps in a new project.

use crate::processes::Server;
use fusion_browser::Browser;
use fusion_scratch::{Project, Sandbox, checkout};

/// A new project, whose package is called `name`.
fn new_project(name: &str) -> Project {
    let project = Project::empty();
    project.sandbox.run(&["new", name]).exits(0);
    std::fs::rename(project.sandbox.path(name), project.path("")).unwrap();
    project
}

#[test]
fn a_new_project_runs_and_shows_a_type_error_in_its_hole() {
    let project = new_project("first-steps");
    project.run("fusionc check src").exits(0);
    project.run("fusionc fmt --check src").exits(0);
    project.edit("src/pages.frs", "{names.len()}", "{names.len() + \"1\"}");
    project
        .run("fusionc cargo run")
        .exits(101)
        .says("--> src/pages.frs:7:79");

    project.edit("src/pages.frs", "\"1\"", "1");
    let build = project.run("fusionc cargo build").exits(0);
    assert!(!build.stderr.contains("warning"), "{}", build.stderr);
    let mut command = project.command("fusionc cargo run");
    command.env("PORT", "0");
    let server = Server::start(command);
    let home = server.get("/");
    assert!(home.head.contains("content-type: text/html; charset=utf-8"));
    assert!(home.body.contains("It greets 3 guests"), "{}", home.body);
    assert!(
        server
            .get("/hello/%3Cb%3E")
            .body
            .contains("<h1>Hello, &lt;b&gt;!</h1>")
    );
}

#[test]
fn the_crates_come_from_where_the_user_says() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["new", "a/My shop", "--fusion-git", "file:///srv/fusion"])
        .exits(0);
    let manifest = sandbox.read("a/My shop/Cargo.toml");
    assert!(manifest.contains("name = \"My-shop\""));
    assert_eq!(
        manifest.matches("{ git = \"file:///srv/fusion\"").count(),
        2
    );

    sandbox
        .run(&["new", "b", "--fusion-path", checkout().to_str().unwrap()])
        .exits(0);
    assert!(
        sandbox
            .read("b/Cargo.toml")
            .contains("/runtime\", features")
    );
    sandbox
        .run(&["new", "c", "--fusion-path", "a"])
        .exits(2)
        .says("a is not a checkout of Fusion");
    sandbox
        .run(&["new", "c", "--fusion-git", "fusion"])
        .exits(2)
        .says("give a URL");
    assert!(!sandbox.path("c").exists());
}

#[test]
fn nothing_is_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.write("shop/build.rs", "mine").write("file", "mine");
    for name in ["shop", "file"] {
        sandbox.run(&["new", name]).exits(2).says("exists already");
    }
    assert_eq!(sandbox.read("shop/build.rs"), "mine");
}

#[test]
#[ignore = "needs chromium"]
fn a_browser_follows_each_save() {
    let project = new_project("in-a-browser");
    let watch = Server::start(project.command("fusionc watch --port 0 --app-port 0"));
    let mut browser = Browser::start();
    browser.open(&watch.address, "/");
    browser.wait_for_text("h1", "Hello from Fusion");
    browser.screenshot("new-project");

    project.edit("src/pages.frs", "{names.len()}", "{names.lenn()}");
    browser.wait_for_text("pre", "src/pages.frs:7:73");
    browser.screenshot("watch-error");

    project.edit("src/pages.frs", "{names.lenn()}", "all");
    browser.wait_for_text("p", "It greets all guests");
    browser.click("li:last-child a");
    browser.wait_for_text("h1", "Hello, Tom & Jerry!");
    project.edit("src/pages.frs", "Hello, ", "Goodbye, ");
    browser.wait_for_text("h1", "Goodbye, Tom & Jerry!");
}
