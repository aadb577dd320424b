//! What the macros ask of the compiler and of the disk.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Mutex, OnceLock};
use std::time::SystemTime;
use std::{env, fs};

use fusion_codegen::macros::Host;
use fusion_codegen::{Options, Position, hot, manifest};
use proc_macro2::Span;

#[derive(Default)]
pub(crate) struct Compiler {
    files: RefCell<HashMap<PathBuf, Option<Rc<str>>>>,
}

impl Host for Compiler {
    fn call_text(&self) -> Option<String> {
        proc_macro::Span::call_site().source_text()
    }

    fn range(&self, span: Span) -> (Position, Position) {
        let position = |span: proc_macro::Span| Position {
            line: span.line(),
            column: span.column(),
        };
        (
            position(span.unwrap().start()),
            position(span.unwrap().end()),
        )
    }

    fn file_text(&self, span: Span) -> Option<Rc<str>> {
        let mut files = self.files.borrow_mut();
        let file = files.entry(span.unwrap().local_file()?);
        file.or_insert_with_key(|path| fs::read_to_string(path).ok().map(Rc::from))
            .clone()
    }

    fn watched_file(&self) -> Option<String> {
        // For a generated file, `watch` has had rustc put the name of its source here.
        let name = is_watched().then(|| proc_macro::Span::call_site().file())?;
        Some(fs::canonicalize(name).ok()?.to_string_lossy().into_owned())
    }

    fn announce(&self, key: u64) {
        _ = io::stderr().write_all(format!("{}{key}\n", hot::COMPILED).as_bytes());
    }
}

/// Whether `fusionc watch` has started this compiler.
pub(crate) fn is_watched() -> bool {
    static ANSWER: OnceLock<bool> = OnceLock::new();
    *ANSWER.get_or_init(|| env::args_os().any(|argument| argument == hot::FLAG))
}

/// The options for the crate being compiled, which may have renamed `fusion`.
pub(crate) fn options() -> Options {
    // An editor keeps this code loaded across crates, and across edits of their manifests.
    static LAST: Mutex<Option<(PathBuf, Option<SystemTime>, Options)>> = Mutex::new(None);
    let (Some(folder), Ok(mut last)) = (
        env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from),
        LAST.lock(),
    ) else {
        return Options::new();
    };
    let modified = fs::metadata(folder.join("Cargo.toml"))
        .and_then(|file| file.modified())
        .ok();
    last.take_if(|(known, time, _)| *known != folder || *time != modified);
    let (_, _, options) = last.get_or_insert_with(|| {
        let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.toml")).ok();
        let options = manifest::options(folder.ancestors().filter_map(read));
        (folder, modified, options)
    });
    options.clone()
}
