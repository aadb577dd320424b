//! Runs rustfmt.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use fusion_lexer::RustTokens;
use fusion_parser::MAX_DEPTH;

use crate::{Config, Error};

/// What is wrong with some Rust, and its offset there.
pub(crate) struct SyntaxError {
    pub message: String,
    pub at: usize,
}

/// The settings that rustfmt uses in `folder`, as TOML.
pub(crate) fn settings(folder: &Path) -> Result<String, Error> {
    let output = run(folder, &["--print-config", "current", "any.rs"], "")?;
    if !output.status.success() {
        return Err(failure(&output));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Formats a whole file of Rust, with LF for line ends.
pub(crate) fn format(rust: &str, config: &Config) -> Result<Result<String, SyntaxError>, Error> {
    if let Some(at) = too_deep(rust) {
        let message =
            format!("these brackets are nested too deeply: the limit is {MAX_DEPTH} levels");
        return Ok(Err(SyntaxError { message, at }));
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
    match syntax_error(&report, rust) {
        Some(error) => Ok(Err(error)),
        // It reports a line that it had to leave with a space at its end, and formats the rest.
        None if report.contains("error[internal]") && !output.stdout.is_empty() => {
            Ok(Ok(String::from_utf8_lossy(&output.stdout).into_owned()))
        }
        None => Err(failure(&output)),
    }
}

/// The offset of the first bracket that is deep enough to put rustfmt's stack at risk.
fn too_deep(rust: &str) -> Option<usize> {
    let mut depth = 0_usize;
    RustTokens::new(rust, 0..rust.len()).find_map(|token| {
        match &rust[token.range()] {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        (depth > MAX_DEPTH).then_some(token.start)
    })
}

/// Reads `error: message`, and the `--> <stdin>:line:column` after it.
fn syntax_error(report: &str, rust: &str) -> Option<SyntaxError> {
    let is_error = |line: &str| line.starts_with("error") && !line.starts_with("error[internal]");
    let mut lines = report.lines().skip_while(|line| !is_error(line));
    let message = lines.next()?.split_once(": ")?.1.to_owned();
    let (line, column) = lines.next()?.split_once("<stdin>:")?.1.split_once(':')?;
    let (line, column): (usize, usize) = (line.parse().ok()?, column.parse().ok()?);
    let lines_before = rust.split_inclusive('\n').take(line.saturating_sub(1));
    let line_start: usize = lines_before.map(str::len).sum();
    let before = rust[line_start..].chars().take(column.saturating_sub(1));
    let at = line_start + before.map(char::len_utf8).sum::<usize>();
    Some(SyntaxError { message, at })
}

fn run(folder: &Path, arguments: &[&str], input: &str) -> Result<Output, Error> {
    let program = std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into());
    let cannot_run = |error| {
        Error::Rustfmt(format!(
            "could not run `{}`: {error}; install it with `rustup component add rustfmt`",
            program.to_string_lossy()
        ))
    };
    let mut child = Command::new(&program)
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(cannot_run)?;
    let stdin = child.stdin.take();
    std::thread::scope(|scope| {
        // If it stops reading, its exit status says why.
        scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input.as_bytes())));
        child.wait_with_output().map_err(cannot_run)
    })
}

fn failure(output: &Output) -> Error {
    let report = String::from_utf8_lossy(&output.stderr);
    let start: String = report.trim().chars().take(600).collect();
    Error::Rustfmt(format!("rustfmt failed ({}): {start}", output.status))
}
