//! What Cargo.toml says of the assets, and the files that it names.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};
use walkdir::WalkDir;

use crate::messages::Messages;
use crate::modules::normalised;

/// One asset, before it is read.
pub(super) struct Found {
    pub file: PathBuf,
    /// Which folder it is from. The scripts of one folder share an address's start.
    pub source: usize,
}

pub(super) struct Config {
    /// Each folder or file, with the name that it is given. The first is the assets folder.
    pub sources: Vec<(String, PathBuf)>,
    /// Where `fusionc bundle` writes.
    bundle: Option<PathBuf>,
}

impl Config {
    /// `None` if the package has no assets.
    pub fn of(package: &Path) -> Result<Option<Self>, String> {
        let text = fs::read_to_string(package.join("Cargo.toml")).unwrap_or_default();
        // Cargo has read it already.
        let (manifest, _) = DeTable::parse_recoverable(text.trim_start_matches('\u{feff}'));
        let manifest = DeValue::Table(manifest.into_inner());
        let entry = |key| {
            ["package", "metadata", "fusion", key]
                .into_iter()
                .try_fold(&manifest, |table, key| Some(table.get(key)?.get_ref()))
        };
        let path_of = |key: &str, value: &DeValue| {
            let path = value
                .as_str()
                .ok_or_else(|| format!("Cargo.toml: `{key}` must be a path in quotes"))?;
            Ok::<_, String>(normalised(&package.join(path)))
        };
        let Some(folder) = entry("assets") else {
            let message = "Cargo.toml: `asset-files` needs `assets`, which names a folder";
            return entry("asset-files").map_or(Ok(None), |_| Err(message.to_owned()));
        };
        let mut sources = vec![(String::new(), path_of("assets", folder)?)];
        if let Some(files) = entry("asset-files") {
            for (name, path) in files
                .as_table()
                .ok_or("Cargo.toml: `asset-files` must be a table of names and paths")?
            {
                let name = name.get_ref();
                if name
                    .split(['/', '\\'])
                    .any(|part| part.is_empty() || part.starts_with('.'))
                {
                    return Err(format!(
                        "Cargo.toml: `{name}` cannot be the name of an asset"
                    ));
                }
                let path = path_of(name, path.get_ref())
                    .map_err(|error| error + ", and a name with a dot needs quotes too")?;
                sources.push((name.to_string(), path));
            }
        }
        let bundle = entry("bundle").and_then(|folder| path_of("bundle", folder).ok());
        Ok(Some(Self { sources, bundle }))
    }

    /// Each asset by its name. A build for the browser has none from the bundle, which it is to make.
    pub fn find(
        &self,
        is_for_browser: bool,
        messages: &mut Messages,
    ) -> Result<BTreeMap<String, Found>, String> {
        let mut found = BTreeMap::new();
        for (index, (name, root)) in self.sources.iter().enumerate() {
            messages.depends_on(root);
            let shown = messages.name(root);
            let hint = if root.iter().any(|part| part == "node_modules") {
                "; run `npm install`"
            } else {
                ""
            };
            let real = root
                .canonicalize()
                .map_err(|error| format!("cannot read the assets at {shown}: {error}{hint}"))?;
            if name.is_empty() && !real.is_dir() {
                return Err(format!(
                    "Cargo.toml: `assets` must name a folder, and {shown} is a file"
                ));
            }
            let is_in_bundle = |path: &Path| {
                self.bundle
                    .as_ref()
                    .is_some_and(|bundle| path.starts_with(bundle))
            };
            let is_wanted = |entry: &walkdir::DirEntry| {
                let own_name = entry.file_name().to_string_lossy();
                let is_hidden = own_name.starts_with('.') || own_name.ends_with('~');
                let leads_out = || {
                    !entry
                        .path()
                        .canonicalize()
                        .is_ok_and(|target| is_shown_within(&target, &real))
                };
                entry.depth() == 0
                    || !(is_hidden
                        || (entry.path_is_symlink() && leads_out())
                        || (is_for_browser && is_in_bundle(entry.path())))
            };
            for entry in WalkDir::new(root)
                .follow_links(true)
                .into_iter()
                .filter_entry(is_wanted)
            {
                let file = match entry {
                    Ok(entry) if entry.file_type().is_file() => entry.into_path(),
                    Err(error) if !error.path().is_some_and(Path::is_symlink) => {
                        return Err(format!("cannot read the assets at {shown}: {error}"));
                    }
                    // A folder, or a link that leads nowhere or in a circle.
                    _ => continue,
                };
                let parts = Path::new(name)
                    .iter()
                    .chain(file.strip_prefix(root).unwrap_or(&file));
                let name = parts
                    .map(|part| part.to_str())
                    .collect::<Option<Vec<_>>>()
                    .map(|parts| parts.join("/"));
                let name =
                    (name.filter(|name| !name.contains(char::is_control))).ok_or_else(|| {
                        format!(
                            "{:?} cannot be an asset, since its name is not plain text",
                            messages.name(&file)
                        )
                    })?;
                let source = if is_in_bundle(&file) {
                    self.sources.len()
                } else {
                    index
                };
                if found.insert(name.clone(), Found { file, source }).is_some() {
                    return Err(format!(
                        "two assets are called `{name}`: see `asset-files` in Cargo.toml"
                    ));
                }
            }
        }
        Ok(found)
    }
}

/// Whether `file` is in `folder`, and not hidden there.
fn is_shown_within(file: &Path, folder: &Path) -> bool {
    (file.strip_prefix(folder)).is_ok_and(|rest| {
        !rest
            .iter()
            .any(|part| part.as_encoded_bytes().starts_with(b"."))
    })
}
