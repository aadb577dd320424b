//! What a process and its children cost.

use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Usage {
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub peak_bytes: f64,
}

impl Usage {
    /// What any measurement is lower than.
    pub const UNKNOWN: Self = Self {
        seconds: f64::INFINITY,
        cpu_seconds: f64::INFINITY,
        peak_bytes: f64::INFINITY,
    };

    /// Runs `command` with its output discarded, and keeps the lower of each figure.
    pub fn measure(&mut self, command: &mut Command) -> Result<()> {
        let start = Instant::now();
        let used = command
            .stdout(Stdio::null())
            .spawn()
            .with_context(|| format!("cannot start {command:?}"))?
            .wait4()?;
        self.seconds = self.seconds.min(start.elapsed().as_secs_f64());
        ensure!(used.status.success(), "{command:?} failed");
        let cpu = used.rusage.utime + used.rusage.stime;
        self.cpu_seconds = self.cpu_seconds.min(cpu.as_secs_f64());
        self.peak_bytes = self.peak_bytes.min(used.rusage.maxrss as f64);
        Ok(())
    }
}
