//! Temporary folders and Cargo projects, and the commands that tests run in them.

mod project;
mod run;
mod sandbox;

use std::path::{Path, PathBuf};

pub use project::Project;
pub use run::Run;
pub use sandbox::Sandbox;

/// The root of the workspace.
#[must_use]
pub fn checkout() -> &'static Path {
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    folders.nth(2).unwrap()
}

/// The workspace's target folder, which the projects share.
#[must_use]
pub fn target_folder() -> PathBuf {
    checkout().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}
