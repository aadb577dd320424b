//! One run of rust-analyzer.

use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::event::Event;
use crate::rpc::{self, Peer};

/// How long it gets to end its own children, and to finish its last words.
const GRACE: Duration = Duration::from_secs(1);

pub(crate) struct Process {
    pub peer: Peer,
    child: Child,
}

impl Process {
    pub fn start(
        program: &Path,
        folder: Option<&Path>,
        number: u64,
        events: Sender<Event>,
    ) -> io::Result<Self> {
        let mut command = Command::new(program);
        // rustup picks the toolchain by the folder.
        if let Some(folder) = folder.filter(|folder| folder.is_dir()) {
            command.current_dir(folder);
        }
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let (Some(input), Some(output), Some(log)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        let (last_words, heard) = channel();
        thread::spawn(move || {
            let (mut last_error, mut last) = (None, String::new());
            for line in BufReader::new(log).split(b'\n').map_while(Result::ok) {
                last = String::from_utf8_lossy(&line).trim_end().to_owned();
                _ = writeln!(io::stderr(), "{last}");
                if last.starts_with("error") {
                    last_error = Some(last.clone());
                }
            }
            _ = last_words.send(last_error.unwrap_or(last));
        });
        thread::spawn(move || {
            let mut output = BufReader::new(output);
            while let Some(message) = rpc::read(&mut output) {
                _ = events.send(Event::Analyzer(number, message));
            }
            _ = events.send(Event::AnalyzerGone(
                number,
                heard.recv_timeout(GRACE).unwrap_or_default(),
            ));
        });
        Ok(Self {
            peer: Peer::new(input).0,
            child,
        })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.peer
            .request("shutdown".into(), "shutdown", Value::Null);
        self.peer.notify("exit", Value::Null);
        let deadline = Instant::now() + GRACE;
        while matches!(self.child.try_wait(), Ok(None)) && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(10));
        }
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
