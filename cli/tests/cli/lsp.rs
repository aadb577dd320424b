//! `fusionc lsp`, as a program and in an editor. `tools/lsp/tests` has its features.

use std::fs;
use std::path::Path;
use std::process::Command;

use fusion_scratch::{Project, checkout};

const ABOUT: &str = "\
use fusion::Html;

use crate::pages::Layout;

pub struct Author {
    pub nickname: String,
}

pub fn about(author: &Author) -> Html {
    <Layout title=\"About\">
        <p>Written by</p>
    </Layout>
}
";

fn framed(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

#[test]
fn its_status_says_whether_it_was_shut_down() {
    let project = Project::empty();
    let [initialize, shutdown, exit] = [
        r#"{"id":1,"method":"initialize","params":{}}"#,
        r#"{"id":2,"method":"shutdown"}"#,
        r#"{"method":"exit"}"#,
    ]
    .map(framed);
    let command = "fusionc lsp --stdio --rust-analyzer no-such-program";
    project.write("Cargo.toml", "");
    let run = project.run_with_input(command, &format!("{initialize}{shutdown}{exit}"));
    assert!(run.exits(0).stdout.contains("completionProvider"));
    project.run_with_input(command, &initialize).exits(1);
}

#[test]
#[ignore = "needs Neovim and rust-analyzer"]
fn neovim_completes_jumps_and_renames_in_a_new_project() {
    let project = Project::empty();
    project.sandbox.run(&["new", "in-neovim"]).exits(0);
    fs::rename(project.sandbox.path("in-neovim"), project.path("")).unwrap();
    let manual = fs::read_to_string(checkout().join("docs/editors.md")).unwrap();
    let (set_up, _) = manual
        .split_once("```lua")
        .unwrap()
        .1
        .split_once("```")
        .unwrap();
    project
        .write("../init.lua", set_up)
        .lock()
        .write("src/about.frs", ABOUT)
        .edit("src/pages.frs", "fn Layout", "pub fn Layout")
        .edit(
            "src/main.rs",
            "(mod pages);",
            "(mod pages);\nfusion::frs!(pub mod about);",
        );

    let cargo = project.command("cargo build");
    let programs = Path::new(env!("CARGO_BIN_EXE_fusionc"))
        .parent()
        .unwrap()
        .to_owned();
    let path = std::env::var_os("PATH").unwrap_or_default();
    let mut neovim = Command::new("nvim");
    neovim
        .args(["--headless", "-i", "NONE", "-n", "-u", "../init.lua", "-l"])
        .arg(checkout().join("cli/tests/lsp.lua"))
        .current_dir(project.path(""))
        .env("XDG_STATE_HOME", project.sandbox.path("state"))
        .env(
            "PATH",
            std::env::join_paths([programs].into_iter().chain(std::env::split_paths(&path)))
                .unwrap(),
        )
        .envs(
            cargo
                .get_envs()
                .filter_map(|(name, value)| Some((name, value?))),
        );
    let output = neovim.output().expect("nvim is not on the PATH");
    let log = fs::read_to_string(project.sandbox.path("state/nvim/lsp.log")).unwrap_or_default();
    assert!(
        output.status.success(),
        "{}\n{log}",
        String::from_utf8_lossy(&output.stderr)
    );

    let [about, pages] = ["src/about.frs", "src/pages.frs"]
        .map(|name| fs::read_to_string(project.path(name)).unwrap());
    assert_eq!(
        about,
        ABOUT
            .replace("Layout", "Frame")
            .replace("by<", "by {author.nickname}<")
    );
    assert!(
        pages.contains("pub fn Frame") && pages.contains("</Frame>") && !pages.contains("Layout"),
        "{pages}"
    );
    project.run("cargo build").exits(0);
}
