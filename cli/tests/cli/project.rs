//! Cargo projects outside the checkout, and servers, for the tests of the development loop.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::support::{Run, Sandbox};

/// Only a test that fails waits this long. It may have had to wait for a cold build.
const PATIENCE: Duration = Duration::from_secs(600);

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn target_folder() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}

/// A folder with a space and another script in its path.
pub struct Project {
    pub sandbox: Sandbox,
}

impl Project {
    pub const FOLDER: &str = "my проект";

    pub fn empty() -> Self {
        Self {
            sandbox: Sandbox::new(),
        }
    }

    /// A package with a build script. All share a target folder, so each needs its own `name`.
    pub fn new(name: &str) -> Self {
        let project = Self::empty();
        project.package("", name, "2024", "fusion");
        project
    }

    /// Adds a package in the folder `prefix`, in which `fusion` is called `dependency`.
    pub fn package(&self, prefix: &str, name: &str, edition: &str, dependency: &str) -> &Self {
        let [runtime, build] = ["runtime", "build"].map(|folder| checkout().join(folder));
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n\
             [build-dependencies]\nfusion-build.path = {build:?}\n\
             [dependencies]\n{dependency} = {{ package = \"fusion\", path = {runtime:?} }}\n"
        );
        self.write(&format!("{prefix}Cargo.toml"), manifest)
            .write(
                &format!("{prefix}build.rs"),
                "fn main() { fusion_build::build(); }",
            )
            .write(
                "Cargo.lock",
                fs::read(checkout().join("Cargo.lock")).unwrap(),
            )
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.sandbox.path(Self::FOLDER).join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        self.sandbox
            .write(&format!("{}/{name}", Self::FOLDER), content);
        self
    }

    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) -> &Self {
        let text = fs::read_to_string(self.path(name)).unwrap();
        assert!(text.contains(old), "`{old}` is not in {name}");
        self.write(name, text.replace(old, new))
    }

    /// `line` is `cargo …` or `fusionc …`.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = Command::new(match words.next() {
            Some("cargo") => env!("CARGO"),
            _ => env!("CARGO_BIN_EXE_fusionc"),
        });
        // With these, the dependencies that the workspace has built already fit.
        command
            .env("CARGO_TARGET_DIR", target_folder())
            .env("CARGO_PROFILE_DEV_DEBUG", "false");
        for name in [
            "CARGO_TERM_COLOR",
            "CLICOLOR_FORCE",
            "OUT_DIR",
            "PORT",
            "RUST_BACKTRACE",
        ] {
            command.env_remove(name);
        }
        command.args(words).current_dir(self.path(""));
        command
    }

    pub fn run(&self, line: &str) -> Run {
        self.run_with_input(line, "")
    }

    pub fn run_with_input(&self, line: &str, input: &str) -> Run {
        self.write("../input", input);
        let input = fs::File::open(self.path("../input")).unwrap();
        let output = self.command(line).stdin(input).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Run {
            status: output.status.code(),
            stdout,
            stderr,
        }
    }
}

/// Waits until `condition` holds.
#[track_caller]
pub fn eventually(what: &str, mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "gave up waiting for {what}");
        thread::sleep(Duration::from_millis(30));
    }
}

/// Runs `command` to its end, and gives its status and all that it said.
#[track_caller]
pub fn finished(command: &mut Command) -> (Option<i32>, String) {
    let log = tempfile::NamedTempFile::new().unwrap();
    let file = || log.as_file().try_clone().unwrap();
    let command = command.stdin(Stdio::null()).stdout(file()).stderr(file());
    let (mut process, start) = (command.spawn().unwrap(), Instant::now());
    // Several builds may have to share one target folder.
    while process.try_wait().unwrap().is_none() && start.elapsed() < 3 * PATIENCE {
        thread::sleep(Duration::from_millis(30));
    }
    _ = process.kill();
    (
        process.wait().unwrap().code(),
        fs::read_to_string(&log).unwrap(),
    )
}

/// A process that says its address, and is killed with this value.
pub struct Server {
    pub process: Child,
    /// Such as `127.0.0.1:4000`.
    pub address: String,
    lines: Receiver<String>,
}

pub struct Answer {
    pub status: u16,
    /// In lower case.
    pub head: String,
    pub body: String,
}

impl Server {
    pub fn start(mut command: Command) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        command
            .stdin(Stdio::null())
            .stdout(writer.try_clone().unwrap())
            .stderr(writer);
        let process = command.spawn().unwrap();
        drop(command);
        let (sender, lines) = channel();
        thread::spawn(move || {
            let mut lines = BufReader::new(reader).lines().map_while(Result::ok);
            lines.try_for_each(|line| sender.send(line))
        });
        let mut server = Self {
            process,
            address: String::new(),
            lines,
        };
        let said = server.says("http://127.0.0.1:");
        server.address = said.rsplit_once("http://").unwrap().1.trim().to_owned();
        server
    }

    /// Waits for a line with `text`, and gives all that was said up to its end.
    #[track_caller]
    pub fn says(&self, text: &str) -> String {
        let (mut said, start) = (String::new(), Instant::now());
        loop {
            let left = PATIENCE.saturating_sub(start.elapsed());
            let Ok(line) = self.lines.recv_timeout(left) else {
                panic!("`{text}` is not in:\n{said}");
            };
            said = said + &line + "\n";
            if line.contains(text) {
                return said;
            }
        }
    }

    pub fn get(&self, path: &str) -> Answer {
        self.request(&format!("GET {path}"), &[], "")
    }

    /// `start` goes out as it is, where a client library would tidy its path.
    pub fn request(&self, start: &str, headers: &[&str], body: &str) -> Answer {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        let headers: String = headers
            .iter()
            .map(|header| format!("{header}\r\n"))
            .collect();
        let len = body.len();
        write!(
            stream,
            "{start} HTTP/1.0\r\n{headers}Content-Length: {len}\r\n\r\n{body}"
        )
        .unwrap();
        let mut text = String::new();
        stream.read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Answer {
            status: head[9..12].parse().unwrap(),
            head: head.to_lowercase(),
            body: body.into(),
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
