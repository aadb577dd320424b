//! Follows docs/tutorial.md, and uses the site that it builds.

use std::fs;
use std::process::Command;

use crate::processes::Server;
use fusion_browser::Browser;
use fusion_scratch::{Project, checkout};

/// Does what the tutorial's blocks say. The file of a block is the last that the text has named.
fn follow(project: &Project) {
    let tutorial = fs::read_to_string(checkout().join("docs/tutorial.md")).unwrap();
    let pieces: Vec<&str> = tutorial.split("\n```").collect();
    let mut file = "";
    for [text, block] in pieces.as_chunks().0 {
        let named = text.trim_end().strip_suffix("`:");
        file = named
            .and_then(|text| text.rsplit('`').next())
            .unwrap_or(file);
        let (language, code) = block.split_once('\n').unwrap();
        match language {
            "sh" => code.lines().for_each(|line| run(project, line)),
            _ if language.starts_with("diff") => {
                let (kept, added) = code.split_once("\n+").unwrap();
                project.edit(file, &kept[1..], &format!("{}\n{added}", &kept[1..]));
            }
            _ => _ = project.write(file, code),
        }
        // Each section ends with one of these, and the reader looks at the page there.
        if language != "sh" && code.contains(".route(") {
            run(project, "cargo check");
        }
    }
}

fn run(project: &Project, line: &str) {
    let mut command = match line.split(' ').collect::<Vec<_>>()[..] {
        // The fusionc under test is that of this checkout, which may not be committed.
        ["cargo", "install", ..] | ["cd", _] | ["fusionc", "watch"] => return,
        [setting] if setting.starts_with("FUSION=") => return,
        ["fusionc", "new", ..] => project.command("fusionc new ."),
        [program @ ("cp" | "npm"), ref arguments @ ..] => {
            let mut command = Command::new(program);
            command.args(arguments).current_dir(project.path(""));
            command
        }
        _ => project.command(line),
    };
    let output = command.output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && !said.contains("warning"),
        "{line}\n{said}"
    );
}

#[test]
#[ignore = "needs a browser and npm"]
fn the_tutorial_builds_the_site_that_it_describes() {
    let project = Project::empty();
    fs::create_dir_all(project.path("")).unwrap();
    follow(&project);
    run(&project, "fusionc check --deny-warnings src");
    let watch = Server::start(project.command("fusionc watch --port 0 --app-port 0"));
    watch.says("reloads on each save");
    let mut browser = Browser::start();

    browser.open(&watch.address, "/add");
    browser.fill("#name", "assam");
    browser.click("button");
    browser.wait_for_text("#why", "on the list already");
    browser.fill("#name", "<b>Oolong</b>");
    browser.click("button");
    browser.wait_for_text("#found", "<b>Oolong</b>");
    browser.wait_for_text("body", "The tea of the day is Sencha.");

    browser.wait_until("window.htmx");
    browser.fill("input", "grey");
    browser.wait_until("found.innerHTML === '<li>Earl Grey</li>'");
    browser.screenshot("tutorial");

    browser.evaluate("window.isSameDocument = true");
    browser.click("a[href='/add']");
    browser.wait_until(
        "document.title === 'Add a tea · Teas' && !document.querySelector('.htmx-settling')",
    );
    browser.click("a[href='/']");
    browser.wait_for_text("body", "The tea of the day is Sencha.");
    browser
        .wait_until("found.children.length === 4 && document.querySelectorAll('h1').length === 1");
    browser.evaluate("history.back()");
    browser.wait_for_text("h1", "Add a tea");
    browser.evaluate("sessionStorage.removeItem('htmx-history-cache'); history.back()");
    browser.wait_for_text("body", "The tea of the day is Sencha.");
    browser.wait_until("isSameDocument && document.title === 'All teas · Teas'");
}
