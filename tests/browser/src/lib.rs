//! Headless Chromium, through the DevTools protocol on a pipe.

mod files;
mod libraries;

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};
use std::{fs, thread};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

pub use files::serve;
pub use libraries::library;

/// Only a test that fails waits this long. It may have had to wait for a build.
const PATIENCE: Duration = Duration::from_secs(180);

/// Chromium wants the pipe as descriptors 3 and 4. It refuses to start as root with its sandbox.
const SCRIPT: &str = r#"
[ "$(id -u)" = 0 ] && set -- --no-sandbox "$@"
exec chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --remote-debugging-pipe \
    --window-size=1280,800 "$@" about:blank 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;

/// One tab of a browser of its own, which ends with this value.
pub struct Browser {
    process: Child,
    answers: Receiver<Vec<u8>>,
    session: Option<Value>,
    last_id: u64,
    _profile: tempfile::TempDir,
}

impl Browser {
    /// Starts the `chromium` on `PATH`, with a new profile.
    #[must_use]
    pub fn start() -> Self {
        let profile = tempfile::tempdir().unwrap();
        let mut shell = Command::new("sh");
        shell.args([
            "-c",
            SCRIPT,
            "sh",
            &format!("--user-data-dir={}", profile.path().display()),
        ]);
        let mut process = shell
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let messages = BufReader::new(process.stdout.take().unwrap()).split(0);
        let (sender, answers) = channel();
        thread::spawn(move || (messages.map_while(Result::ok)).try_for_each(|it| sender.send(it)));
        let mut browser = Self {
            process,
            answers,
            session: None,
            last_id: 0,
            _profile: profile,
        };
        let tab = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let tab = json!({ "targetId": tab["targetId"], "flatten": true });
        browser.session = Some(browser.call("Target.attachToTarget", tab)["sessionId"].take());
        browser
    }

    /// Calls a DevTools method. The result is null if it failed, as it may while a page loads.
    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut call = json!({ "id": self.last_id, "method": method, "params": params });
        if let Some(session) = &self.session {
            call["sessionId"] = session.clone();
        }
        _ = self
            .process
            .stdin
            .as_ref()
            .unwrap()
            .write_all(format!("{call}\0").as_bytes());
        let start = Instant::now();
        loop {
            let left = PATIENCE.saturating_sub(start.elapsed());
            let bytes = match self.answers.recv_timeout(left) {
                Ok(bytes) => bytes,
                Err(RecvTimeoutError::Timeout) => panic!("gave up waiting for {call}"),
                Err(RecvTimeoutError::Disconnected) => {
                    panic!("`chromium` is not on PATH, or has ended")
                }
            };
            let mut answer: Value = serde_json::from_slice(&bytes).unwrap();
            if answer["id"] == self.last_id {
                return answer["result"].take();
            }
        }
    }

    /// Starts to load `path` from `address`, such as `127.0.0.1:4000`.
    pub fn open(&mut self, address: &str, path: &str) {
        let url = format!("http://{address}{path}");
        self.call("Page.navigate", json!({ "url": url }));
    }

    /// The value of some JavaScript, or of its promise. It is null if that throws.
    pub fn evaluate(&mut self, expression: &str) -> Value {
        let call = json!({ "expression": expression, "returnByValue": true, "awaitPromise": true });
        self.call("Runtime.evaluate", call)["result"]["value"].take()
    }

    /// Waits until the page has loaded and some JavaScript is true.
    #[track_caller]
    pub fn wait_until(&mut self, condition: &str) {
        let loaded = format!("document.readyState === 'complete' && Boolean({condition})");
        let start = Instant::now();
        while self.evaluate(&loaded) != true {
            assert!(
                start.elapsed() < PATIENCE,
                "gave up waiting for {condition} in {}",
                self.evaluate("location.href + document.documentElement.outerHTML.slice(0, 4000)")
            );
            thread::sleep(Duration::from_millis(30));
        }
    }

    /// Waits until the first match of `selector` shows `text`.
    #[track_caller]
    pub fn wait_for_text(&mut self, selector: &str, text: &str) {
        self.wait_until(&format!(
            "document.querySelector({selector:?}).innerText.includes({text:?})"
        ));
    }

    #[track_caller]
    fn act_on(&mut self, selector: &str, action: &str) {
        self.wait_until(&format!("document.querySelector({selector:?})"));
        self.evaluate(&format!("document.querySelector({selector:?}).{action}()"));
    }

    /// Clicks the first match of `selector`, once there is one.
    #[track_caller]
    pub fn click(&mut self, selector: &str) {
        self.act_on(selector, "click");
    }

    /// Types `text` in place of what a field holds.
    #[track_caller]
    pub fn fill(&mut self, selector: &str, text: &str) {
        self.act_on(selector, "focus");
        self.act_on(selector, "select");
        self.call("Input.insertText", json!({ "text": text }));
    }

    /// Presses and releases the mouse in the middle of the first match of `selector`, whatever lies over it.
    #[track_caller]
    pub fn tap(&mut self, selector: &str) {
        self.act_on(selector, "scrollIntoViewIfNeeded");
        let area = self.evaluate(&format!(
            "document.querySelector({selector:?}).getBoundingClientRect().toJSON()"
        ));
        let middle = |from: &str, to: &str| {
            area[from]
                .as_f64()
                .unwrap()
                .midpoint(area[to].as_f64().unwrap())
        };
        let (x, y) = (middle("left", "right"), middle("top", "bottom"));
        for kind in ["mousePressed", "mouseReleased"] {
            self.call(
                "Input.dispatchMouseEvent",
                json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": 1 }),
            );
        }
        self.next_frame();
    }

    /// Presses a key for each character, with a frame after each. `⌫`, `←` and `⎋` are those keys.
    pub fn keys(&mut self, keys: &str) {
        for key in keys.chars() {
            let (code, text) = match key {
                '⌫' => (8, String::new()),
                '⎋' => (27, String::new()),
                '←' => (37, String::new()),
                _ => (0, key.to_string()),
            };
            for kind in ["keyDown", "keyUp"] {
                self.call(
                    "Input.dispatchKeyEvent",
                    json!({ "type": kind, "text": text, "windowsVirtualKeyCode": code }),
                );
            }
            self.next_frame();
        }
    }

    fn next_frame(&mut self) {
        self.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
    }

    /// Saves `target/screenshots/NAME.png`, for a person to look at.
    pub fn screenshot(&mut self, name: &str) {
        let shot = self.call("Page.captureScreenshot", json!({}));
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target/screenshots");
        fs::create_dir_all(&folder).unwrap();
        let image = BASE64_STANDARD
            .decode(shot["data"].as_str().unwrap())
            .unwrap();
        fs::write(folder.join(name).with_extension("png"), image).unwrap();
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium ends when its pipe closes, unless it is stuck.
        drop(self.process.stdin.take());
        let start = Instant::now();
        while matches!(self.process.try_wait(), Ok(None)) && start.elapsed().as_secs() < 10 {
            thread::sleep(Duration::from_millis(30));
        }
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
