//! Commands that take long, and servers, for the tests of the development loop.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};
use std::{fs, thread};

/// Only a test that fails waits this long. It may have had to wait for a cold build.
const PATIENCE: Duration = Duration::from_secs(600);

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
