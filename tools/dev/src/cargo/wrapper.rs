//! `fusionc` between cargo and rustc, as `RUSTC_WORKSPACE_WRAPPER`.
//!
//! Here it can give rustc the names for panics, and change messages while cargo keeps the
//! terminal. Cargo keeps what a wrapper builds apart from the rest, and wraps only the workspace's
//! own crates, so the dependencies are shared with plain `cargo`.

use std::env;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

use fusion_build::record::Record;

use super::remap::{Remapper, Style, name_in};
use super::status_of;
use crate::{Error, say};

const WRAPPER: &str = "RUSTC_WORKSPACE_WRAPPER";
/// Set while this program is the wrapper. It holds the wrapper that was there before, or `-`.
const INNER_WRAPPER: &str = "FUSIONC_INNER_WRAPPER";

/// Makes the cargo that `command` starts use this program as its wrapper.
pub(crate) fn install(command: &mut Command) -> Result<(), Error> {
    let this = env::current_exe().map_err(Error::cannot("find fusionc itself"))?;
    let inner = env::var_os(INNER_WRAPPER).or_else(|| env::var_os(WRAPPER));
    let inner = inner
        .filter(|inner| !inner.is_empty())
        .unwrap_or_else(|| "-".into());
    command.env(INNER_WRAPPER, inner).env(WRAPPER, this);
    Ok(())
}

/// If cargo started this process in place of rustc, runs rustc and gives its status.
#[must_use]
pub fn as_rustc_wrapper() -> Option<ExitCode> {
    let inner = env::var_os(INNER_WRAPPER)?;
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    // A program that cargo runs has the same variables, and may call `fusionc` for itself.
    let compiler = arguments.first()?;
    if !Path::new(compiler)
        .file_name()?
        .to_string_lossy()
        .contains("rustc")
        && env::var_os("RUSTC").as_ref() != Some(compiler)
    {
        return None;
    }
    let line: Vec<_> = Some(&inner)
        .filter(|inner| *inner != "-")
        .into_iter()
        .chain(&arguments)
        .collect();
    let status = compile(&line).unwrap_or_else(|error| {
        say(format_args!(
            "error: cannot run {}: {error}",
            line[0].display()
        ));
        2
    });
    Some(status.into())
}

fn compile(line: &[&OsString]) -> io::Result<u8> {
    let root = env::current_dir()?;
    let mut command = Command::new(line[0]);
    command.args(&line[1..]).args(source_names(&root));
    let json_options = line
        .iter()
        .find_map(|word| word.to_str()?.strip_prefix("--json="));
    let json_options = json_options.unwrap_or_default();
    let style = Style {
        has_colour: json_options.contains("diagnostic-rendered-ansi"),
        is_short: json_options.contains("diagnostic-short"),
    };
    let mut remapper = Remapper::new(root, style);
    let mut rustc = command.stderr(Stdio::piped()).spawn()?;
    let lines = rustc
        .stderr
        .take()
        .map(|stderr| BufReader::new(stderr).split(b'\n'));
    for line in lines.into_iter().flatten() {
        let line = line?;
        let message = serde_json::from_slice(&line).ok();
        let remapped = message.and_then(|message| remapper.remapped(&message));
        let mut line = remapped.map_or(line, |message| message.to_string().into_bytes());
        line.push(b'\n');
        io::stderr().write_all(&line)?;
    }
    rustc.wait().map(status_of)
}

/// The flags that put the sources' names in panics, `file!()` and debug information.
fn source_names(root: &Path) -> Vec<String> {
    let out_dir = env::var_os("OUT_DIR");
    let records = out_dir
        .iter()
        .flat_map(|out_dir| Record::all_in(Path::new(out_dir)));
    let mut flags: Vec<String> = records
        .map(|(generated, record)| (generated, name_in(root, &record.source)))
        // rustc splits the flag at its last `=`.
        .filter(|(_, name)| !name.contains('='))
        .map(|(generated, name)| format!("--remap-path-prefix={}={name}", generated.display()))
        .collect();
    let has_scope =
        env::args_os().any(|word| word.to_string_lossy().starts_with("--remap-path-scope"));
    if !flags.is_empty() && !has_scope {
        flags.push("--remap-path-scope=macro,debuginfo".to_owned());
    }
    flags
}
