//! Reads cargo's JSON messages, and passes them on at their places in the source.

use std::collections::{HashMap, HashSet};
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use super::notes::Listener;
use super::remap::Remapper;
use super::status_of;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Audience {
    /// Gets text on standard error.
    Person,
    /// Gets JSON on standard output.
    Program,
}

pub(super) fn run(
    mut command: Command,
    audience: Audience,
    remapper: Remapper,
    listener: Option<Listener>,
) -> io::Result<u8> {
    let (reader, writer) = io::pipe()?;
    if audience == Audience::Person {
        // One pipe keeps cargo's own lines in order with the messages.
        command.stderr(writer.try_clone()?);
    }
    let mut cargo = command.stdout(writer).spawn()?;
    drop(command);
    let reader = BufReader::new(reader);
    // If nobody reads any more, the pipe closes, and cargo finds that out for itself.
    _ = match audience {
        Audience::Person => for_person(reader, remapper, listener),
        Audience::Program => for_program(reader, remapper),
    };
    cargo.wait().map(status_of)
}

fn message_in(line: &[u8]) -> Option<Value> {
    let message: Value = serde_json::from_slice(line).ok()?;
    message["reason"].is_string().then_some(message)
}

fn for_person(
    reader: impl BufRead,
    mut remapper: Remapper,
    mut listener: Option<Listener>,
) -> io::Result<()> {
    // A library and its tests are compiled apart, and give the same messages.
    let mut shown = HashSet::new();
    for line in reader.split(b'\n') {
        let line = line?;
        let Some(mut message) = message_in(&line) else {
            io::stderr().write_all(&[&line[..], b"\n"].concat())?;
            continue;
        };
        if let Some(listener) = &mut listener {
            listener.hear(&line);
        }
        let diagnostic = message["message"].take();
        let diagnostic = remapper.remapped(&diagnostic).unwrap_or(diagnostic);
        if let Some(text) = diagnostic["rendered"].as_str()
            && shown.insert(text.to_owned())
        {
            io::stderr().write_all(text.as_bytes())?;
        }
    }
    Ok(())
}

fn for_program(mut reader: impl BufRead, mut remapper: Remapper) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    // For each package, the fields that a message about it has.
    let mut envelopes: HashMap<String, Value> = HashMap::new();
    let mut line = Vec::new();
    while reader.read_until(b'\n', &mut line)? > 0 {
        let mut message = message_in(&line).unwrap_or_default();
        match remapper.remapped(&message["message"]) {
            Some(diagnostic) => {
                message["message"] = diagnostic;
                writeln!(stdout, "{message}")?;
            }
            None => stdout.write_all(&line)?,
        }
        line.clear();
        let package = message["package_id"].as_str().unwrap_or_default();
        match message["reason"].as_str() {
            // Cargo shows the warnings of a build script only as text, and only for local crates.
            Some("compiler-artifact") if package.starts_with("path+") => {
                let fields = ["package_id", "manifest_path", "target"];
                let envelope = fields.map(|name| (name, message[name].clone()));
                envelopes.insert(package.to_owned(), envelope.into_iter().collect());
            }
            Some("build-script-executed") if let Some(mut envelope) = envelopes.remove(package) => {
                envelope["reason"] = "compiler-message".into();
                let out_dir = Path::new(message["out_dir"].as_str().unwrap_or_default());
                for warning in remapper.template_warnings(out_dir) {
                    envelope["message"] = warning;
                    writeln!(stdout, "{envelope}")?;
                }
            }
            Some("build-finished") => break,
            _ => {}
        }
    }
    // The rest is the program's own, which may not come in lines.
    while let chunk @ [_, ..] = reader.fill_buf()? {
        stdout.write_all(chunk)?;
        stdout.flush()?;
        let len = chunk.len();
        reader.consume(len);
    }
    stdout.flush()
}
