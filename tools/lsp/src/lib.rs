//! The language server of `fusionc`.
//!
//! It answers for markup and components by itself. For Rust it runs rust-analyzer, shows it each
//! file as plain Rust, and moves the places in each question and answer between the two texts.
//!
//! ```text
//! editor ─ server ─┬─ answers ─ components, web ─ workspace ─ syntax
//!                  └─ analyzer ─ projection ─ rust-analyzer
//! ```
//!
//! This crate is a part of `fusionc`, and has no stable interface of its own.

mod analyzer;
mod answers;
mod components;
mod event;
mod map;
mod projection;
mod rpc;
mod server;
mod syntax;
mod text;
mod uri;
mod web;
mod workspace;

use std::io::{self, BufReader, Read, Write};
use std::path::PathBuf;
use std::sync::mpsc::channel;
use std::thread;

use crate::event::Event;
use crate::rpc::Peer;

/// The code generator recurses once for each level of a template, up to the parser's limit.
const STACK_BYTES: usize = 64 << 20;

/// Speaks the Language Server Protocol until the editor says `exit` or closes `input`. Gives
/// whether the editor asked for a shutdown first.
///
/// `rust_analyzer` is the program to run, unless the editor's settings name another.
///
/// # Errors
///
/// If a thread cannot be started.
pub fn serve(
    input: impl Read + Send + 'static,
    output: impl Write + Send + 'static,
    rust_analyzer: PathBuf,
) -> io::Result<bool> {
    let (sender, events) = channel();
    let from_editor = sender.clone();
    thread::Builder::new().spawn(move || {
        let mut input = BufReader::new(input);
        while let Some(message) = rpc::read(&mut input) {
            _ = from_editor.send(Event::Editor(message));
        }
        _ = from_editor.send(Event::EditorGone);
    })?;
    let (editor, writer) = Peer::new(output);
    let server = thread::Builder::new().stack_size(STACK_BYTES);
    let server = server.spawn(move || server::run(editor, rust_analyzer, sender, &events))?;
    let was_shut_down = server.join().unwrap_or(false);
    _ = writer.join();
    Ok(was_shut_down)
}
