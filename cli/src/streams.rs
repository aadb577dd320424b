//! Files and standard streams, as the commands name them.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use fusion_files::{Format, Source, destination};

use crate::failure::Outcome;

/// Whether `path` is `-`, for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path, format: Format) -> Outcome<Source> {
    Ok(if is_standard(path) {
        Source::from_reader(Path::new("<stdin>"), io::stdin().lock(), format)?
    } else {
        Source::read(path, format)?
    })
}

/// `paths`, with each folder replaced by its files that have one of `extensions`.
pub fn files_in(paths: &[PathBuf], extensions: &[&str]) -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() && !is_standard(path) {
            files.extend(fusion_files::find_files(path, extensions)?);
        } else {
            files.push(path.clone());
        }
    }
    Ok(files)
}

/// Whether a write to `b` would replace the file `a`.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    a.is_file() && destination(a) == destination(b)
}

pub fn print(text: impl AsRef<[u8]>) -> Outcome {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_ref())?;
    Ok(stdout.flush()?)
}

/// Unlike `eprint!`, this does not panic when nobody is reading.
pub fn print_to_stderr(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// Whether to colour what goes to `stream`.
pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    !is_set("NO_COLOR") && (is_set("CLICOLOR_FORCE") || (stream.is_terminal() && !is_dumb))
}
