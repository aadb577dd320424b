//! The Rust sources of the workspace's dependencies, as cargo unpacked them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Result, checkout};

/// The path and the text of every `.rs` file in UTF-8.
pub fn rust_sources() -> Result<Vec<(PathBuf, String)>> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--all-features"])
        .current_dir(checkout())
        .output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)?;
    let mut sources = Vec::new();
    for package in metadata["packages"]
        .as_array()
        .ok_or("cargo listed no packages")?
    {
        let folder = package["manifest_path"]
            .as_str()
            .and_then(|manifest| Path::new(manifest).parent());
        if let Some(folder) = folder.filter(|_| !package["source"].is_null()) {
            collect(folder, &mut sources)?;
        }
    }
    Ok(sources)
}

fn collect(folder: &Path, sources: &mut Vec<(PathBuf, String)>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, sources)?;
        } else if path.extension().is_some_and(|extension| extension == "rs")
            && let Ok(text) = String::from_utf8(fs::read(&path)?)
        {
            sources.push((path, text));
        }
    }
    Ok(())
}
