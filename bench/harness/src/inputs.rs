//! Real source files, from crates and from npm packages that are fetched into `bench/target`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::{cargo, output, root, scratch};

/// The size of each input.
pub const MEGABYTE: usize = 1_000_000;

/// A megabyte of the sources of syn, chumsky and html5ever, as the lock file has them.
pub fn rust() -> Result<Vec<String>> {
    let packages = packages()?;
    let mut files = Vec::new();
    for name in ["syn", "chumsky", "html5ever"] {
        let manifest = packages
            .iter()
            .rfind(|package| package["name"] == name)
            .and_then(|package| package["manifest_path"].as_str())
            .with_context(|| format!("{name} is not a dependency"))?;
        let sources = read_all(&Path::new(manifest).with_file_name("src"), "rs")?;
        let share = if name == "html5ever" {
            200_000
        } else {
            400_000
        };
        files.extend(first_bytes(sources, share)?);
    }
    Ok(files)
}

/// A megabyte of the pages of AdminLTE.
pub fn html() -> Result<Vec<String>> {
    let pages = unpacked("admin-lte@2.4.18")?.join("pages");
    first_bytes(read_all(&pages, "html")?, MEGABYTE)
}

/// The style sheets of Bulma and Bootstrap.
pub fn css() -> Result<Vec<String>> {
    read_each(&[
        ("bulma@1.0.4", "css/bulma.css"),
        (BOOTSTRAP, "dist/css/bootstrap.css"),
    ])
}

/// Lodash, jQuery and Bootstrap, not minified.
pub fn javascript() -> Result<Vec<String>> {
    read_each(&[
        ("lodash@4.18.1", "lodash.js"),
        ("jquery@4.1.0", "dist/jquery.js"),
        (BOOTSTRAP, "dist/js/bootstrap.bundle.js"),
    ])
}

/// Up to 100 kB of the files with `extension` in an npm package, or else in Fusion's dependencies.
pub fn samples(extension: &str, package: Option<&str>) -> Result<Vec<String>> {
    let folders: Vec<PathBuf> = match package {
        Some(package) => vec![unpacked(package)?],
        None => (packages()?.iter())
            .filter(|package| !package["source"].is_null())
            .filter_map(|package| Path::new(package["manifest_path"].as_str()?).parent())
            .map(Path::to_owned)
            .collect(),
    };
    let mut files = Vec::new();
    for folder in folders {
        files.extend(read_all(&folder, extension)?);
    }
    // Fusion leaves very long lines plain, which would flatter it.
    files.retain(|file| file.len() < MEGABYTE / 10 && file.lines().all(|line| line.len() < 1000));
    ensure!(!files.is_empty(), "no .{extension} file");
    let bytes = size(&files).min(MEGABYTE / 10);
    first_bytes(files, bytes)
}

/// The native esbuild for this machine.
pub fn esbuild() -> Result<PathBuf> {
    let system = std::env::consts::OS.replace("macos", "darwin");
    let processor = std::env::consts::ARCH
        .replace("x86_64", "x64")
        .replace("aarch64", "arm64");
    Ok(unpacked(&format!("@esbuild/{system}-{processor}@0.28.2"))?.join("bin/esbuild"))
}

/// The total length of `files`.
pub fn size(files: &[String]) -> usize {
    files.iter().map(String::len).sum()
}

const BOOTSTRAP: &str = "bootstrap@5.3.9";

/// The packages in Fusion's lock file, as `cargo metadata` describes them.
fn packages() -> Result<Vec<serde_json::Value>> {
    let metadata = output(cargo(root()).args(["metadata", "--format-version=1"]))?;
    let mut metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    Ok(serde_json::from_value(metadata["packages"].take())?)
}

/// The files of an npm package, without its dependencies, and without running its scripts.
fn unpacked(package: &str) -> Result<PathBuf> {
    let folder = scratch(&format!("npm/{}", package.replace('/', "-")))?;
    let done = folder.join("done");
    if !done.exists() {
        let pack = ["pack", "--silent", package];
        let archive = output(Command::new("npm").args(pack).current_dir(&folder))?;
        let extract = ["xzf", archive.trim()];
        output(Command::new("tar").args(extract).current_dir(&folder))?;
        fs::write(done, "")?;
    }
    Ok(folder.join("package"))
}

fn read_each(files: &[(&str, &str)]) -> Result<Vec<String>> {
    files
        .iter()
        .map(|(package, path)| Ok(fs::read_to_string(unpacked(package)?.join(path))?))
        .collect()
}

/// Each file under `folder` with that extension, in the order of their paths.
pub fn read_all(folder: &Path, extension: &str) -> Result<Vec<String>> {
    let mut paths = fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    paths.sort();
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            files.extend(read_all(&path, extension)?);
        } else if path.extension().is_some_and(|found| found == extension) {
            files.push(String::from_utf8_lossy(&fs::read(path)?).into_owned());
        }
    }
    Ok(files)
}

/// The first whole files that make up `bytes`.
fn first_bytes(mut files: Vec<String>, bytes: usize) -> Result<Vec<String>> {
    let mut total = 0;
    files.retain(|file| {
        let is_needed = total < bytes;
        total += file.len();
        is_needed
    });
    ensure!(total >= bytes, "only {total} of {bytes} bytes of input");
    Ok(files)
}
