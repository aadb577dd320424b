//! What the tests of whole pages share. Parts wait at gates that a test opens, never for a time.

mod reader;
mod servers;

pub use reader::{Gate, Reader, Witness, errors_of, finished, gate};
pub use servers::{Client, Framework, eventually, serve};
