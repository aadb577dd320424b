//! The development loop of `fusionc`: cargo with mapped errors, watch, serve and new.
//!
//! This crate is a part of `fusionc`, and has no stable interface of its own.

pub mod cargo;
mod diagnostic;
pub mod new;
mod render;
pub mod serve;
mod tree;
pub mod watch;
mod web;

use std::fmt;
use std::io::{self, Write};

/// Wrong usage, or something that the system refused, in words for the user.
#[derive(Debug)]
pub struct Error(String);

impl Error {
    /// For `map_err`: "cannot `action`: the cause".
    fn cannot<E: fmt::Display>(action: impl fmt::Display) -> impl FnOnce(E) -> Self {
        move |cause| Self(format!("cannot {action}: {cause}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic when nobody is reading.
fn say(line: impl fmt::Display) {
    _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
