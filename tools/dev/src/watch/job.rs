//! One run of cargo and of all that it starts.

use std::io::{self, Write};
use std::process::Stdio;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use tokio::io::AsyncReadExt;
use tokio::process::{Child, ChildStderr, Command};
use tokio::task::JoinHandle;
use tokio::time::timeout;

/// How long a program has to end by itself.
const GRACE: Duration = Duration::from_secs(2);
/// How long to wait for the last output, which another process may hold open.
const LAST_OUTPUT: Duration = Duration::from_millis(300);
const MOST_KEPT: usize = 256 << 10;

pub(super) struct Job {
    cargo: Child,
    group: Group,
    errors: Arc<Mutex<Vec<u8>>>,
    copier: JoinHandle<()>,
}

/// How a job ended by itself.
#[derive(Clone)]
pub(super) struct Ended {
    pub summary: String,
    /// The end of its standard error, as plain text.
    pub errors: String,
}

impl Job {
    pub fn start(command: std::process::Command) -> io::Result<Self> {
        let mut command = Command::from(command);
        // A process outside the terminal's group would be stopped for reading from it.
        command.stdin(Stdio::null()).stderr(Stdio::piped());
        let (group, mut cargo) = Group::around(&mut command)?;
        let errors = Arc::default();
        let copier = tokio::spawn(copy_errors(cargo.stderr.take(), Arc::clone(&errors)));
        Ok(Self {
            cargo,
            group,
            errors,
            copier,
        })
    }

    pub async fn ended(&mut self) -> Ended {
        let status = self.cargo.wait().await;
        _ = timeout(LAST_OUTPUT, &mut self.copier).await;
        let bytes = self.errors.lock().unwrap_or_else(PoisonError::into_inner);
        let text = anstream::adapter::strip_bytes(&bytes).into_vec();
        let text = String::from_utf8_lossy(&text);
        let summary = match status {
            Ok(status) if status.success() => "The program has ended".to_owned(),
            _ if text.contains("error: could not compile") => "The build failed".to_owned(),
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

    pub async fn stop(mut self) {
        self.group.ask_to_end().await;
        _ = timeout(GRACE, self.cargo.wait()).await;
        self.group.kill().await;
        // In case it has left the group.
        _ = self.cargo.kill().await;
    }
}

/// Shows all of `stderr`, and keeps its end.
async fn copy_errors(stderr: Option<ChildStderr>, kept: Arc<Mutex<Vec<u8>>>) {
    let Some(mut stderr) = stderr else { return };
    let mut chunk = [0; 8192];
    while let Ok(len @ 1..) = stderr.read(&mut chunk).await {
        _ = io::stderr().write_all(&chunk[..len]);
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        kept.extend(&chunk[..len]);
        if kept.len() > MOST_KEPT {
            kept.drain(..MOST_KEPT / 2);
        }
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

    async fn ask_to_end(&mut self) {
        if let Some(input) = &mut self.0.stdin {
            _ = tokio::io::AsyncWriteExt::write_all(input, b"\n").await;
        }
    }

    async fn kill(mut self) {
        // Waiting closes its input.
        _ = self.0.wait().await;
    }
}

/// A tree of processes, by the id of its root.
#[cfg(not(unix))]
struct Group(Option<u32>);

#[cfg(not(unix))]
impl Group {
    fn around(command: &mut Command) -> io::Result<(Self, Child)> {
        let child = command.spawn()?;
        Ok((Self(child.id()), child))
    }

    async fn ask_to_end(&mut self) {
        if let Some(id) = self.0 {
            let mut taskkill = Command::new("taskkill");
            _ = taskkill
                .args(["/T", "/F", "/PID", &id.to_string()])
                .output()
                .await;
        }
    }

    async fn kill(self) {}
}
