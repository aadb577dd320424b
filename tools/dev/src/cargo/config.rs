//! The one setting of cargo's configuration that `fusionc` takes the place of.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use toml::{Table, Value};

use super::Arguments;

/// Files may include each other in a circle, which cargo will report.
const DEEPEST_INCLUDE: usize = 16;

/// `build.rustc-workspace-wrapper`, as the cargo that `command` starts would find it.
pub(super) fn workspace_wrapper(command: &Command) -> Option<OsString> {
    let mut folder = env::current_dir().ok()?;
    folder.extend(command.get_current_dir());
    let mut arguments = Arguments::new(command.get_args().map(Into::into).collect());
    let in_argument = |value: &String| match value.parse() {
        Ok(table) => in_table(&table, &folder),
        Err(_) => in_file(&folder.join(value), 0),
    };
    let in_variable = || {
        let value = env::var("CARGO_BUILD_RUSTC_WORKSPACE_WRAPPER").ok()?;
        Some(program(&value, &folder))
    };
    let in_folder = |folder: PathBuf| {
        let mut files = ["config", "config.toml"]
            .map(|name| folder.join(name))
            .into_iter();
        in_file(&files.find(|file| file.is_file())?, 0)
    };
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")));
    let folders = folder.ancestors().map(|folder| folder.join(".cargo"));
    (arguments
        .take("--config")
        .iter()
        .rev()
        .find_map(in_argument))
    .or_else(in_variable)
    .or_else(|| folders.chain(home).find_map(in_folder))
}

fn in_file(file: &Path, depth: usize) -> Option<OsString> {
    let table: Table = fs::read_to_string(file).ok()?.parse().ok()?;
    let folder = file.parent()?;
    let in_included = |entry: &Value| {
        let path = entry.as_str().or_else(|| entry.get("path")?.as_str())?;
        (depth < DEEPEST_INCLUDE).then(|| in_file(&folder.join(path), depth + 1))?
    };
    let included = table.get("include").and_then(Value::as_array);
    in_table(&table, folder.parent().unwrap_or(folder))
        .or_else(|| included?.iter().rev().find_map(in_included))
}

fn in_table(table: &Table, base: &Path) -> Option<OsString> {
    let value = table.get("build")?.get("rustc-workspace-wrapper")?;
    Some(program(value.as_str()?, base))
}

/// A bare name is looked for on `PATH`.
fn program(value: &str, base: &Path) -> OsString {
    if value.contains(std::path::is_separator) {
        base.join(value).into()
    } else {
        value.into()
    }
}
