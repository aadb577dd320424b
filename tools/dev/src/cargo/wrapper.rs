//! `fusionc` between cargo and rustc, as `RUSTC_WORKSPACE_WRAPPER`.
//!
//! Here it can give rustc the names for panics, and change messages while cargo keeps the
//! terminal. Cargo keeps what a wrapper builds apart from the rest, and wraps only the workspace's
//! own crates, so the dependencies are shared with plain `cargo`.

use std::env;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use fusion_build::record::{FOLDER, Record};
use fusion_codegen::hot::FLAG;
use serde_json::Value;

use super::hot::Unit;
use super::remap::{Remapper, Style, name_in};
use super::{config, notes, status_of};
use crate::{Error, say};

const WRAPPER: &str = "RUSTC_WORKSPACE_WRAPPER";
/// Set while this program is the wrapper. It holds the wrapper that was there before, or `-`.
const INNER_WRAPPER: &str = "FUSIONC_INNER_WRAPPER";
const REMAP: &str = "--remap-path-prefix";
/// Keeps the new names out of messages. rustc has it from 1.95.
const SCOPE: &str = "--remap-path-scope";
/// The path by which `fusionc watch` has the wrapper started, to have constants looked up.
const WRAPPER_FOR_EDITS: &str = "FUSIONC_WRAPPER_FOR_EDITS";

/// Makes the cargo that `command` starts use this program as its wrapper, around any that it would
/// have used. Give `command` its arguments and its folder first.
///
/// # Errors
///
/// If this program cannot find its own file.
pub fn install(command: &mut Command) -> Result<(), Error> {
    install_as(command, false)
}

/// As [`install`], for a program whose constants can be replaced as it runs.
pub(crate) fn install_for_edits(command: &mut Command) -> Result<(), Error> {
    install_as(command, true)
}

fn install_as(command: &mut Command, is_for_edits: bool) -> Result<(), Error> {
    let this = env::current_exe().map_err(Error::cannot("find fusionc itself"))?;
    let inner = env::var_os(INNER_WRAPPER)
        .or_else(|| env::var_os(WRAPPER))
        .or_else(|| config::workspace_wrapper(command))
        .filter(|inner| !inner.is_empty());
    // Cargo keeps apart what each wrapper builds, by its path. So where this one builds something
    // else, it goes by a longer way to the same file.
    let leaves_notes = is_for_edits || notes::folder().is_some();
    let detours =
        usize::from(leaves_notes) + usize::from(is_for_edits) + 3 * usize::from(inner.is_some());
    let mut path = this.with_file_name("");
    for _ in 0..detours {
        path.push("..");
        path.extend(this.parent().and_then(Path::file_name));
    }
    path.extend(this.file_name());
    command.env(INNER_WRAPPER, inner.unwrap_or_else(|| "-".into()));
    command.env(
        WRAPPER_FOR_EDITS,
        if is_for_edits { &path } else { Path::new("") },
    );
    command.env(WRAPPER, path);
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
    command.args(&line[1..]);
    let mut out_dir = env::var_os("OUT_DIR").map(PathBuf::from);
    let is_for_edits = env::var_os(WRAPPER_FOR_EDITS) == env::args_os().next();
    let mut unit = Unit::of(line);
    if let Some(unit) = unit
        .as_mut()
        .filter(|unit| is_for_edits && !unit.runs_in_the_build)
    {
        command.arg(FLAG);
        out_dir = out_dir.map(|out_dir| unit.mirror(&out_dir)).transpose()?;
    }
    let names = source_names(&root, out_dir.as_deref());
    let flag = |(path, name): &(PathBuf, String)| format!("{REMAP}={}={name}", path.display());
    command.args(names.iter().map(flag));
    let mut names_in_messages = &[][..];
    if !names.is_empty() && !has_argument(SCOPE) {
        let scope = format!("{SCOPE}=macro,debuginfo");
        if is_known_to_rustc(&scope) {
            command.arg(scope);
        } else {
            names_in_messages = &names;
        }
    }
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
        if unit.as_mut().is_some_and(|unit| unit.hear(&line)) {
            continue;
        }
        let remapped = serde_json::from_slice(&line).ok().and_then(|mut message| {
            restore_generated_names(&mut message, names_in_messages);
            remapper.remapped(&message)
        });
        let mut line = remapped.map_or(line, |message| message.to_string().into_bytes());
        line.push(b'\n');
        io::stderr().write_all(&line)?;
    }
    let status = rustc.wait()?;
    (unit.filter(|_| notes::folder().is_some())).map_or(Ok(()), Unit::leave_notes)?;
    Ok(status_of(status))
}

fn has_argument(flag: &str) -> bool {
    env::args_os().any(|word| word.to_string_lossy().starts_with(flag))
}

/// Whether the project's rustc, which may be older than ours, takes `flag`.
fn is_known_to_rustc(flag: &str) -> bool {
    let mut rustc = Command::new(env::args_os().nth(1).unwrap_or_default());
    (rustc.args([flag, "--version"]).output()).is_ok_and(|answer| answer.status.success())
}

/// The paths that are to go by their sources' names in panics, `file!()` and debug information.
fn source_names(root: &Path, out_dir: Option<&Path>) -> Vec<(PathBuf, String)> {
    let records = out_dir.into_iter().flat_map(Record::all_in);
    let generated = records.map(|(generated, record)| (generated, name_in(root, &record.source)));
    // Generated code names a `.rs` module by its whole path. Of two flags, the later one wins.
    let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let in_place = package
        .filter(|_| !has_argument(REMAP) && out_dir.is_some_and(|dir| dir.join(FOLDER).is_dir()))
        .map(|package| (package.join("src"), name_in(root, &package.join("src"))));
    (in_place.into_iter().chain(generated))
        // rustc splits the flag at its last `=`.
        .filter(|(_, name)| !name.contains('='))
        .collect()
}

/// Undoes `names` in a message, whose offsets are those of the generated files.
fn restore_generated_names(json: &mut Value, names: &[(PathBuf, String)]) {
    let restore = |part| restore_generated_names(part, names);
    match json {
        Value::Array(items) => items.iter_mut().for_each(restore),
        Value::Object(fields) => {
            if let Some(file) = fields.get_mut("file_name")
                && let Some((generated, _)) = names.iter().find(|(_, name)| file == name)
            {
                *file = generated.to_string_lossy().into();
            }
            fields.values_mut().for_each(restore);
        }
        _ => {}
    }
}
