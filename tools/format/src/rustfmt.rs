//! Runs rustfmt.

use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use fusion_lexer::RustTokens;
use fusion_lexer::brackets::depths;
use fusion_parser::MAX_DEPTH;

use crate::{Config, Error};

/// rustfmt takes exponential time for some nested closures, so it is stopped after this long, and
/// a second more for every so many bytes.
const PATIENCE: Duration = Duration::from_secs(20);
const BYTES_PER_SECOND: usize = 20_000;

/// What is wrong with some Rust, and its offset there.
pub(crate) struct Refusal {
    pub message: String,
    pub at: usize,
    pub is_syntax_error: bool,
}

impl Refusal {
    fn too_complex(message: String, at: usize) -> Self {
        Self {
            message,
            at,
            is_syntax_error: false,
        }
    }
}

impl Config {
    /// The settings for files in `folder`, found as `cargo fmt` finds them.
    ///
    /// # Errors
    ///
    /// Fails if rustfmt cannot be run, or cannot read its `rustfmt.toml`.
    pub fn for_folder(folder: &Path) -> Result<Self, Error> {
        let folder = Path::new(".").join(folder);
        // An editor's file may be in a folder that is not there yet.
        let existing = folder.ancestors().find_map(|it| it.canonicalize().ok());
        let folder = existing.unwrap_or(folder);
        let settings = settings(&folder)?;
        Self::new(folder, &settings)
    }
}

/// The settings that rustfmt uses in `folder`, as TOML.
fn settings(folder: &Path) -> Result<String, Error> {
    // rustfmt cannot print the widths that `Off` gives, and markup does not follow them.
    let heuristics = "--config=use_small_heuristics=Default";
    let output = run(
        folder,
        &[heuristics, "--print-config", "current", "any.rs"],
        "",
    )?;
    if !output.status.success() {
        return Err(failure(&output));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Formats a whole file of Rust, with LF for line ends.
pub(crate) fn format(rust: &str, config: &Config) -> Result<Result<String, Refusal>, Error> {
    let (depth, at) = deepest_bracket(rust);
    if depth > MAX_DEPTH {
        let message =
            format!("these brackets are nested too deeply: the limit is {MAX_DEPTH} levels");
        return Ok(Err(Refusal::too_complex(message, at)));
    }
    let edition = format!("--edition={}", config.edition);
    let arguments = ["--color=never", "--config=newline_style=Unix", &edition];
    let output = run(&config.folder, &arguments, rust)?;
    if output.status.success() {
        let formatted = String::from_utf8_lossy(&output.stdout);
        // With `#![rustfmt::skip]` it may print nothing.
        return Ok(Ok(if formatted.is_empty() {
            rust
        } else {
            &formatted
        }
        .to_owned()));
    }
    let report = String::from_utf8_lossy(&output.stderr);
    if output.status.code().is_none() || report.contains("has overflowed its stack") {
        let message = "rustfmt ran out of stack, memory or time: some expression or block in this file is \
            too long or nests too deeply";
        return Ok(Err(Refusal::too_complex(message.to_owned(), at)));
    }
    match syntax_error(&report, rust) {
        Some(error) => Ok(Err(error)),
        // It reports a line that it had to leave with a space at its end, and formats the rest.
        None if report.contains("error[internal]") && !output.stdout.is_empty() => {
            Ok(Ok(String::from_utf8_lossy(&output.stdout).into_owned()))
        }
        None => Err(failure(&output)),
    }
}

/// The depth and offset of the deepest bracket, or of the first that puts rustfmt's stack at risk.
fn deepest_bracket(rust: &str) -> (usize, usize) {
    let mut deepest = (0, 0);
    for (token, depth) in depths(rust, RustTokens::new(rust, 0..rust.len())) {
        let depth =
            depth.unwrap_or(0) + usize::from(matches!(&rust[token.range()], "(" | "[" | "{"));
        if depth > deepest.0 && deepest.0 <= MAX_DEPTH {
            deepest = (depth, token.start);
        }
    }
    deepest
}

/// Reads `error: message`, and the `--> <stdin>:line:column` after it.
fn syntax_error(report: &str, rust: &str) -> Option<Refusal> {
    let is_error = |line: &str| line.starts_with("error") && !line.starts_with("error[internal]");
    let mut lines = report.lines().skip_while(|line| !is_error(line));
    let message = lines.next()?.split_once(": ")?.1.to_owned();
    let (line, column) = lines.next()?.split_once("<stdin>:")?.1.split_once(':')?;
    let (line, column): (usize, usize) = (line.parse().ok()?, column.parse().ok()?);
    let lines_before = rust.split_inclusive('\n').take(line.saturating_sub(1));
    let line_start: usize = lines_before.map(str::len).sum();
    let before = rust[line_start..].chars().take(column.saturating_sub(1));
    let at = line_start + before.map(char::len_utf8).sum::<usize>();
    Some(Refusal {
        message,
        at,
        is_syntax_error: true,
    })
}

fn run(folder: &Path, arguments: &[&str], input: &str) -> Result<Output, Error> {
    let program = std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into());
    let cannot_run = |error| {
        Error::Rustfmt(format!(
            "could not run `{}`: {error}; install it with `rustup component add rustfmt`",
            program.to_string_lossy()
        ))
    };
    let child = Command::new(&program)
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(cannot_run)?;
    let patience = PATIENCE + Duration::from_secs((input.len() / BYTES_PER_SECOND) as u64);
    output_within(patience, child, input).map_err(cannot_run)
}

/// Gives `input` to `child`, and kills it if its output has not ended in time.
fn output_within(patience: Duration, mut child: Child, input: &str) -> io::Result<Output> {
    fn read_all(pipe: Option<impl Read>) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        pipe.map(|mut pipe| pipe.read_to_end(&mut bytes))
            .transpose()?;
        Ok(bytes)
    }
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let (has_ended, end) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        // If it stops reading, its exit status says why.
        scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input.as_bytes())));
        let stderr = scope.spawn(|| read_all(stderr));
        let status = scope.spawn(move || {
            if end.recv_timeout(patience) == Err(mpsc::RecvTimeoutError::Timeout) {
                child.kill()?;
            }
            child.wait()
        });
        let stdout = read_all(stdout);
        drop(has_ended);
        Ok(Output {
            status: status.join().expect("waiting does not panic")?,
            stdout: stdout?,
            stderr: stderr.join().expect("reading does not panic")?,
        })
    })
}

fn failure(output: &Output) -> Error {
    let report = String::from_utf8_lossy(&output.stderr);
    let start: String = report.trim().chars().take(600).collect();
    Error::Rustfmt(format!("rustfmt failed ({}): {start}", output.status))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_program_that_goes_on_is_stopped() -> io::Result<()> {
        let child = Command::new("sleep")
            .arg("600")
            .stdout(Stdio::piped())
            .spawn()?;
        assert_eq!(
            output_within(Duration::ZERO, child, "")?.status.code(),
            None
        );
        Ok(())
    }
}
