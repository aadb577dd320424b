//! The running tracker, and a browser for it.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use fusion_browser::Browser;
use serde_json::json;
use tempfile::TempDir;

/// Keeps what a visitor would never see: a script's error, and what the policy blocked.
const WATCH: &str = "window.faults = []; \
    addEventListener('error', (event) => faults.push(event.message)); \
    addEventListener('securitypolicyviolation', (event) => faults.push(event.violatedDirective))";

pub struct App {
    pub browser: Browser,
    pub folder: TempDir,
    address: String,
    server: Child,
}

impl App {
    /// The program runs as a copy, alone in an empty folder.
    pub fn start(htmx: &str) -> Self {
        let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let program = folder.path().join("tracker");
        std::fs::hard_link(Path::new(env!("CARGO_BIN_EXE_tracker")), &program).unwrap();
        let mut command = Command::new(program);
        command
            .current_dir(&folder)
            .env("PORT", "0")
            .env("HTMX", htmx);
        let mut server = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(server.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        let address = line.trim().rsplit('/').next().unwrap().to_owned();
        let mut browser = Browser::start();
        browser.call("Page.enable", json!({}));
        browser.call(
            "Page.addScriptToEvaluateOnNewDocument",
            json!({ "source": WATCH }),
        );
        Self {
            browser,
            folder,
            address,
            server,
        }
    }

    /// Loads a document. `window.kept` then stays true for as long as htmx does the navigation.
    pub fn open(&mut self, path: &str) {
        self.browser.evaluate("window.kept = 'old'");
        self.browser.open(&self.address, path);
        self.browser.wait_until("window.htmx && !window.kept");
        self.browser.evaluate("window.kept = true");
    }

    /// Waits for the page called `title`, and until htmx is done with it.
    #[track_caller]
    pub fn sees(&mut self, title: &str, selector: &str, text: &str) {
        self.browser.wait_for_text(selector, text);
        self.browser.wait_until(&format!(
            "document.title == {:?}",
            format!("{title} · Tracker")
        ));
        self.browser
            .wait_until("!document.querySelector('.htmx-request, .htmx-settling, .htmx-added')");
        assert_eq!(self.browser.evaluate("kept"), true);
    }

    pub fn sign_up(&mut self) {
        self.open("/sign-in");
        self.browser.fill("#name", "tester");
        self.browser.fill("#password", "long enough");
        self.browser.click("#sign-up");
        self.sees("Issues", "[role=status]", "Welcome, tester.");
    }

    /// Opens issues without the form.
    pub fn add_issues(&mut self, titles: &[String]) {
        self.browser.evaluate(&format!(
            "(async () => {{ for (const title of {titles:?}) await fetch('/issues/new', {{ method: 'POST', body: new URLSearchParams({{ title }}) }}) }})()"
        ));
    }
}

impl Drop for App {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
