//! rust-analyzer: its process, the files that it is shown, and what it says of them.

mod built;
mod mirror;
mod process;
mod reports;
mod translate;

pub(crate) use self::mirror::{Mirror, View};
pub(crate) use self::process::Process;
pub(crate) use self::reports::Reports;
pub(crate) use self::translate::{Translator, to_analyzer};
