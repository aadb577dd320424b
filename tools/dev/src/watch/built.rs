//! What the last build has left in cargo's folders about its inputs and its templates.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use fusion_build::record::{FOLDER, INPUTS};

use super::workspace::{Member, Workspace};
use crate::cargo::hot::{NOTES, Notes};

#[derive(Default)]
pub(super) struct Built {
    /// The files that rustc has read.
    pub read: BTreeSet<PathBuf>,
    /// The files and folders that build scripts depend on, for other ends than Fusion's.
    pub for_scripts: BTreeSet<PathBuf>,
    /// The templates whose constants can be replaced.
    pub keys: HashSet<u64>,
    /// The generated files that have some of those.
    pub generated: Vec<PathBuf>,
}

impl Built {
    pub fn of(workspace: &Workspace) -> Self {
        let mut built = Self::default();
        let members = workspace.members.iter();
        let crates: HashSet<&str> = (members.flat_map(|member| &member.crates))
            .map(String::as_str)
            .collect();
        let (mut of_crates, mut outputs) = (Vec::new(), Vec::new());
        for profile in profiles(workspace) {
            let files = ["deps", "examples"].map(|name| entries(&profile.join(name)));
            let is_ours =
                |file: &PathBuf| unit_name(file).is_some_and(|name| crates.contains(name));
            of_crates.extend(files.into_iter().flatten().filter(is_ours));
            for folder in entries(&profile.join("build")) {
                let is_its = |member: &&Member| unit_name(&folder) == Some(&member.name);
                if let Some(member) = workspace.members.iter().find(is_its) {
                    of_crates.extend(entries(&folder));
                    outputs.push((member, folder.join("output")));
                }
            }
            // Cargo's own list for a program covers the packages outside the workspace too.
            let lists = crates
                .iter()
                .flat_map(|name| [name.replace('_', "-"), (*name).to_owned()]);
            of_crates.extend(lists.map(|name| profile.join(name + ".d")));
        }
        of_crates.retain(|file| file.extension().is_some_and(|e| e == "d" || e == NOTES));
        // Other features and profiles leave older lists, of files that may be data by now.
        of_crates.sort_by_cached_key(|file| std::cmp::Reverse(modified(file)));
        let mut seen = HashSet::new();
        for file in of_crates {
            if file.extension().is_some_and(|extension| extension == NOTES) {
                let notes = Notes::read(&file);
                built.keys.extend(notes.keys);
                built.generated.extend(notes.generated);
                continue;
            }
            let files = dependencies(&fs::read_to_string(&file).unwrap_or_default());
            let is_cargos = !file.parent().is_some_and(|folder| folder.ends_with("deps"))
                && unit_name(&file).is_none();
            if is_cargos {
                if seen.insert(file.file_name().map(PathBuf::from)) {
                    let files = files.iter().map(|file| plain(&workspace.root.join(file)));
                    let is_outside = |file: &PathBuf| workspace.member_with(file).is_none();
                    built
                        .read
                        .extend(files.filter(|file| is_outside(file) && file.is_file()));
                }
            } else if seen.insert(files.first().cloned()) {
                (built.read).extend(files.iter().map(|file| plain(&workspace.root.join(file))));
            }
        }
        outputs.sort_by_cached_key(|(_, output)| modified(output));
        let newest: HashMap<_, _> = outputs
            .into_iter()
            .map(|(m, file)| (&m.folder, file))
            .collect();
        for (package, output) in newest {
            built.for_scripts.extend(script_inputs(package, &output));
        }
        built.read.retain(|file| !workspace.is_output(file));
        built.for_scripts.retain(|path| !workspace.is_output(path));
        built
    }
}

/// Folders such as `target/debug` and `target/wasm32-wasip2/release`.
fn profiles(workspace: &Workspace) -> Vec<PathBuf> {
    let is_profile =
        |folder: &PathBuf| folder.join(".cargo-lock").exists() || folder.join("deps").is_dir();
    let folders = workspace.targets.iter().flat_map(|target| entries(target));
    let (mut profiles, platforms): (Vec<_>, Vec<_>) = folders.partition(is_profile);
    profiles.extend(
        platforms
            .iter()
            .flat_map(|folder| entries(folder))
            .filter(is_profile),
    );
    profiles
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.path()).collect()
}

fn modified(file: &Path) -> Option<SystemTime> {
    fs::metadata(file).and_then(|file| file.modified()).ok()
}

/// `shop`, for `shop-0123456789abcdef.d`.
fn unit_name(path: &Path) -> Option<&str> {
    let (name, hash) = path.file_stem()?.to_str()?.rsplit_once('-')?;
    (hash.len() == 16 && hash.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(name)
}

/// `path` without `..`, as the walk of a folder would name it.
pub(super) fn plain(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir if plain.is_symlink() => {
                plain = plain.canonicalize().unwrap_or(plain);
                plain.pop();
            }
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    plain
}

/// What the first rule of a `.d` file depends on.
fn dependencies(dep_info: &str) -> Vec<PathBuf> {
    let rule = dep_info.lines().find_map(|line| line.split_once(": "));
    let list = rule.map_or("", |(_, list)| list).replace("\\ ", "\0");
    let names = list.split(' ').filter(|name| !name.is_empty());
    names.map(|name| name.replace('\0', " ").into()).collect()
}

/// The paths in a build script's `output` that `fusion-build` did not ask for.
fn script_inputs(package: &Path, output: &Path) -> Vec<PathBuf> {
    let read = |path: &Path| fs::read_to_string(path).unwrap_or_default();
    let fusions = read(&output.with_file_name("out").join(FOLDER).join(INPUTS));
    let mut fusions: Vec<&str> = fusions.lines().collect();
    let input = |line: &str| {
        let directive = line.strip_prefix("cargo:")?.trim_start_matches(':');
        let path = directive.strip_prefix("rerun-if-changed=")?.trim();
        match fusions.iter().position(|known| *known == path) {
            Some(index) => _ = fusions.swap_remove(index),
            None => return Some(plain(&package.join(path))),
        }
        None
    };
    read(output).lines().filter_map(input).collect()
}
