//! One run of cargo, of the commands before it, and of all that they start.

use std::collections::VecDeque;
use std::io;
use std::process::{ExitStatus, Stdio};
use std::sync::Arc;
use std::time::Duration;

use tokio::process::{Child, Command};
use tokio::task::JoinHandle;
use tokio::time::timeout;

use super::log::Log;

/// How long a program has to end by itself.
const GRACE: Duration = Duration::from_secs(2);
/// How long to wait for the last output, which another process may hold open.
const LAST_OUTPUT: Duration = Duration::from_millis(300);

pub(super) struct Job {
    process: Process,
    /// The commands to come, each if the one before it succeeds.
    later: VecDeque<std::process::Command>,
    log: Arc<Log>,
}

struct Process {
    child: Child,
    group: Group,
    copier: JoinHandle<()>,
}

/// How a job ended by itself.
#[derive(Clone)]
pub(super) struct Ended {
    pub summary: String,
    /// The end of its standard error, as plain text.
    pub errors: String,
}

impl Process {
    fn start(command: std::process::Command, log: &Arc<Log>) -> io::Result<Self> {
        let mut command = Command::from(command);
        // A process outside the terminal's group would be stopped for reading from it.
        command.stdin(Stdio::null()).stderr(Stdio::piped());
        let (group, mut child) = Group::around(&mut command)?;
        let copier = tokio::spawn(Arc::clone(log).copy(child.stderr.take()));
        Ok(Self {
            child,
            group,
            copier,
        })
    }
}

impl Job {
    pub fn start(commands: Vec<std::process::Command>, log: Arc<Log>) -> io::Result<Self> {
        let mut later = VecDeque::from(commands);
        let first = later.pop_front().ok_or(io::ErrorKind::InvalidInput)?;
        Ok(Self {
            process: Process::start(first, &log)?,
            later,
            log,
        })
    }

    async fn last_status(&mut self) -> io::Result<ExitStatus> {
        loop {
            let status = self.process.child.wait().await;
            _ = timeout(LAST_OUTPUT, &mut self.process.copier).await;
            let status = status?;
            match self.later.pop_front_if(|_| status.success()) {
                Some(next) => self.process = Process::start(next, &self.log)?,
                None => return Ok(status),
            }
        }
    }

    pub async fn ended(&mut self) -> Ended {
        let status = self.last_status().await;
        let text = self.log.since(0);
        let summary = match status {
            Ok(status) if status.success() => "The program has ended".to_owned(),
            _ if text.contains("error: could not compile") || !self.later.is_empty() => {
                "The build failed".to_owned()
            }
            Ok(status) => format!("The run failed ({status})"),
            Err(error) => format!("The run failed ({error})"),
        };
        let is_progress = |line: &&str| {
            let mut words = line
                .strip_prefix(' ')
                .unwrap_or_default()
                .split_whitespace();
            matches!(
                words.next(),
                Some("Compiling" | "Blocking" | "Downloaded" | "Finished")
            )
        };
        let errors = text
            .split_inclusive('\n')
            .filter(|line| !is_progress(line))
            .collect();
        Ended { summary, errors }
    }

    pub async fn stop(self) {
        let Process {
            mut child,
            mut group,
            ..
        } = self.process;
        group.ask_to_end(&child).await;
        _ = timeout(GRACE, child.wait()).await;
        group.kill().await;
        // In case it has left the group.
        _ = child.kill().await;
    }
}

/// A process group, led by a shell that signals it when told. The shell takes the end of its input
/// as being told, so the group ends even if this process is killed outright.
#[cfg(unix)]
struct Group(Child);

#[cfg(unix)]
impl Group {
    fn around(command: &mut Command) -> io::Result<(Self, Child)> {
        const SCRIPT: &str = "trap '' TERM HUP; read _; kill -s TERM 0; read _; kill -s KILL 0";
        let mut shell = Command::new("/bin/sh");
        shell
            .args(["-c", SCRIPT])
            .stdin(Stdio::piped())
            .process_group(0);
        let leader = shell.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        let id = leader.id().and_then(|id| id.try_into().ok());
        let child = command
            .process_group(id.ok_or(io::ErrorKind::NotFound)?)
            .spawn()?;
        Ok((Self(leader), child))
    }

    async fn ask_to_end(&mut self, _: &Child) {
        if let Some(input) = &mut self.0.stdin {
            _ = tokio::io::AsyncWriteExt::write_all(input, b"\n").await;
        }
    }

    async fn kill(mut self) {
        // Waiting closes its input.
        _ = self.0.wait().await;
    }
}

/// The tree of processes under a child.
#[cfg(not(unix))]
struct Group;

#[cfg(not(unix))]
impl Group {
    fn around(command: &mut Command) -> io::Result<(Self, Child)> {
        Ok((Self, command.spawn()?))
    }

    async fn ask_to_end(&mut self, root: &Child) {
        // A child has an id only until it is known to have ended. After that, another process may get it.
        if let Some(id) = root.id() {
            let mut taskkill = Command::new("taskkill");
            _ = taskkill
                .args(["/T", "/F", "/PID", &id.to_string()])
                .output()
                .await;
        }
    }

    async fn kill(self) {}
}
