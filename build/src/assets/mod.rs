//! Gives each asset an address with the hash of its content, and writes the Rust that embeds them.
//!
//! A sheet is hashed once the addresses in it are rewritten. Scripts are not rewritten: those of one
//! folder keep their names, under one hash of them all, so their relative imports go on working.

mod compression;
mod config;
mod index;
mod sheet;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use fusion_codegen::assets::{Assets, CODE, FOLDER, INDEX};
use fusion_files::{has_extension, write_atomically};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use xxhash_rust::xxh3::xxh3_64;

use self::config::{Config, Found};
pub use self::index::{Entry, sources};
pub use self::sheet::Sheet;
use crate::edits::literal;
use crate::messages::Messages;

/// Each is in the program, and in rustc's memory several times.
const LARGEST_FILE: u64 = 64 << 20;
const LARGEST_TOTAL: u64 = 256 << 20;
const PREFIX: &str = "FUSION_ASSETS_PREFIX";
/// All that could mean something in HTML, CSS, a `srcset` or a URL.
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'/')
    .remove(b'_');

/// The `Content-Type` of the asset `name`.
#[must_use]
pub fn media_type(name: &str) -> String {
    match mime_guess::from_path(name)
        .first_or_octet_stream()
        .essence_str()
    {
        "application/javascript" => "text/javascript; charset=utf-8".to_owned(),
        // The table has its old name.
        "application/font-woff" => "font/woff".to_owned(),
        text if text.starts_with("text/") => format!("{text}; charset=utf-8"),
        other => other.to_owned(),
    }
}

/// Whether the asset in `file` is a style sheet.
#[must_use]
pub fn is_sheet(file: &Path) -> bool {
    has_extension(file, &["css"])
}

fn hash_of(content: &[u8]) -> String {
    format!("{:016x}", xxh3_64(content))
}

/// Brings what `out_dir` has of the assets of `package` up to date. Gives the index, if there is one.
pub(crate) fn build(
    package: &Path,
    out_dir: &Path,
    messages: &mut Messages,
) -> Result<Option<PathBuf>, String> {
    let folder = out_dir.join(FOLDER);
    let Some(config) = Config::of(package)? else {
        _ = fs::remove_dir_all(folder);
        return Ok(None);
    };
    messages.depends_on_variable(PREFIX);
    let prefix = env::var(PREFIX).unwrap_or_else(|_| "/assets".to_owned());
    if !prefix.contains('/')
        || prefix.contains(|c: char| !c.is_ascii_alphanumeric() && !"-._~:/%@+[]".contains(c))
    {
        return Err(format!(
            "{PREFIX} must be a path such as `/static`, or a URL, with no query and no space: it is {prefix:?}"
        ));
    }
    let (list, roots) = (
        folder.join(index::SOURCES),
        config
            .sources
            .iter()
            .map(|(_, root)| root.to_string_lossy()),
    );
    write_atomically(&list, Vec::from_iter(roots).join("\n").as_bytes())
        .map_err(|error| error.to_string())?;
    let is_for_browser = env::var("TARGET").is_ok_and(|target| target == "wasm32-unknown-unknown");
    let earlier = Entry::index_in(out_dir).unwrap_or_default();
    let mut pipeline = Pipeline {
        found: &config.find(is_for_browser, messages)?,
        messages,
        folder: &folder,
        prefix: prefix.trim_end_matches('/'),
        earlier: Entry::all(&earlier)
            .map(|entry| (entry.file.clone(), entry))
            .collect(),
        done: BTreeMap::new(),
        assets: Assets::default(),
        made: HashSet::from([list]),
    };
    pipeline.run()?;
    Ok(Some(folder.join(INDEX)))
}

struct Done {
    entry: Entry,
    /// The address, decoded and with no prefix.
    path: String,
    /// The file to embed.
    content: PathBuf,
}

struct Pipeline<'p> {
    found: &'p BTreeMap<String, Found>,
    messages: &'p Messages,
    folder: &'p Path,
    prefix: &'p str,
    earlier: HashMap<PathBuf, Entry>,
    done: BTreeMap<&'p str, Done>,
    assets: Assets,
    /// The files in `folder` that are still wanted.
    made: HashSet<PathBuf>,
}

impl<'p> Pipeline<'p> {
    fn run(&mut self) -> Result<(), String> {
        let stamps = self.stamps()?;
        let is_script = |found: &Found| has_extension(&found.file, &["js", "mjs", "wasm"]);
        let (mut hashes, mut scripts) = (Vec::new(), BTreeMap::<usize, String>::new());
        for ((name, found), stamp) in self
            .found
            .iter()
            .zip(stamps)
            .filter(|((_, found), _)| !is_sheet(&found.file))
        {
            let hash = match self
                .earlier
                .get(&found.file)
                .filter(|earlier| earlier.stamp == stamp)
            {
                Some(earlier) => earlier.hash.clone(),
                None => hash_of(&self.read(&found.file)?),
            };
            if is_script(found) {
                scripts
                    .entry(found.source)
                    .or_default()
                    .extend([name, "\n", &hash]);
            }
            hashes.push((name, found, hash, stamp));
        }
        scripts
            .values_mut()
            .for_each(|all| *all = hash_of(all.as_bytes()));
        let beside = |name: &str, found: &Found| {
            scripts
                .get(&found.source)
                .map(|hash| format!("{hash}/{name}"))
        };
        for (name, found, hash, stamp) in hashes {
            self.add(
                name,
                beside(name, found).filter(|_| is_script(found)),
                hash,
                stamp,
                found.file.clone(),
            );
        }
        for name in self.found.keys() {
            self.add_sheet(name, &mut Vec::new())?;
        }
        for (name, done) in self
            .done
            .iter_mut()
            .filter(|(name, _)| !is_script(&self.found[**name]))
        {
            done.entry.beside = beside(name, &self.found[*name]).unwrap_or_default();
        }
        self.write()
    }

    /// The size and the date of each file, in order.
    fn stamps(&self) -> Result<Vec<String>, String> {
        let mut total = 0;
        let stamp = |Found { file, .. }: &Found| {
            let name = self.messages.name(file);
            let metadata =
                fs::metadata(file).map_err(|error| format!("cannot read {name}: {error}"))?;
            total += metadata.len();
            let (size, what, limit) = match metadata.len() {
                size @ ..=LARGEST_FILE if total <= LARGEST_TOTAL => {
                    return Ok(format!("{size} {:?}", metadata.modified().ok()));
                }
                ..=LARGEST_FILE => (total, "brings the crate's assets to", LARGEST_TOTAL),
                size => (size, "is too large for an asset, at", LARGEST_FILE),
            };
            Err(format!(
                "{name} {what} {} MiB, and the limit is {} MiB: serve large files from a folder",
                size.div_ceil(1 << 20),
                limit >> 20
            ))
        };
        self.found.values().map(stamp).collect()
    }

    fn read(&self, file: &Path) -> Result<Vec<u8>, String> {
        fs::read(file).map_err(|error| format!("cannot read {}: {error}", self.messages.name(file)))
    }

    /// Without a `path`, the hash goes before the name's extension.
    fn add(
        &mut self,
        name: &'p str,
        path: Option<String>,
        hash: String,
        stamp: String,
        content: PathBuf,
    ) {
        let path = path.unwrap_or_else(|| {
            match name.rsplit_once('.').filter(|(_, end)| !end.contains('/')) {
                Some((stem, extension)) => format!("{stem}-{hash}.{extension}"),
                None => format!("{name}-{hash}"),
            }
        });
        let address = format!("{}/{}", self.prefix, utf8_percent_encode(&path, ENCODED));
        self.assets.insert(name, &address);
        let entry = Entry {
            name: name.to_owned(),
            address,
            beside: String::new(),
            hash,
            stamp,
            file: self.found[name].file.clone(),
        };
        self.done.insert(
            name,
            Done {
                entry,
                path,
                content,
            },
        );
    }

    /// Adds the sheet `name` after those that it names, which `chain` has led to.
    fn add_sheet(&mut self, name: &str, chain: &mut Vec<&'p str>) -> Result<(), String> {
        let Some((name, Found { file, .. })) = self
            .found
            .get_key_value(name)
            .filter(|_| !self.done.contains_key(name))
        else {
            return Ok(());
        };
        if let Some(first) = chain.iter().position(|other| other == name) {
            let cycle = chain[first..].join(" → ");
            return Err(format!(
                "{}: these sheets import each other in a cycle: {cycle} → {name}",
                self.messages.name(file)
            ));
        }
        let sheet = Sheet::read(name, file)?;
        chain.push(name);
        sheet
            .references
            .iter()
            .try_for_each(|(_, other)| self.add_sheet(other, chain))?;
        chain.pop();
        // So that a misspelt name can be compared with the sheets that are still to come.
        for other in self.found.keys().filter(|_| {
            sheet
                .references
                .iter()
                .any(|(_, name)| !self.found.contains_key(name))
        }) {
            self.assets.insert(other, "");
        }
        let text = (sheet.rewritten(&self.assets))
            .map_err(|error| format!("{}:{error}", self.messages.name(file)))?;
        let hash = hash_of(text.as_bytes());
        let content = self.keep(&format!("{hash}.css"), |_| Ok(text.into_bytes()))?;
        self.add(name, None, hash, String::new(), content);
        Ok(())
    }

    /// The file whose `name` stands for its content, which `make` gives if no earlier build has.
    fn keep(
        &mut self,
        name: &str,
        make: impl FnOnce(&Self) -> Result<Vec<u8>, String>,
    ) -> Result<PathBuf, String> {
        let file = self.folder.join(name);
        if !file.exists() {
            write_atomically(&file, &make(self)?).map_err(|error| error.to_string())?;
        }
        self.made.insert(file.clone());
        Ok(file)
    }

    fn write(&mut self) -> Result<(), String> {
        let (mut index, mut files) = (String::new(), String::new());
        for (
            name,
            Done {
                entry,
                path,
                content,
            },
        ) in std::mem::take(&mut self.done)
        {
            let (media_type, mut encodings) = (media_type(name), String::new());
            for (encoding, compress) in compression::ENCODINGS
                .iter()
                .filter(|_| compression::is_worth_it(&media_type))
            {
                let make = |this: &Self| {
                    compress(&this.read(&content)?)
                        .map_err(|error| format!("cannot compress {name}: {error}"))
                };
                let compressed = self.keep(&format!("{}.{encoding}", entry.hash), make)?;
                let size = |file| fs::metadata(file).map_or(0, |file| file.len());
                if size(&compressed) < size(&content) {
                    _ = write!(
                        encodings,
                        "({encoding:?}, ::core::include_bytes!({})),",
                        literal(&compressed)
                    );
                }
            }
            _ = writeln!(
                files,
                "fusion_assets::File {{ path: {path:?}, beside: {:?}, media_type: {media_type:?}, hash: {:?}, \
                 content: ::core::include_bytes!({}), encodings: &[{encodings}] }},",
                entry.beside,
                entry.hash,
                literal(&content),
            );
            _ = write!(index, "{entry}");
        }
        let code = format!(
            "{{ fusion_assets::register!(fusion_assets::Entry::Files(&[\n{files}], ::core::option_env!(\"CARGO_BIN_NAME\").is_some())); }}\n"
        );
        for (name, text) in [(INDEX, index), (CODE, code)] {
            let file = self.folder.join(name);
            if fs::read_to_string(&file).ok().as_ref() != Some(&text) {
                write_atomically(&file, text.as_bytes()).map_err(|error| error.to_string())?;
            }
            self.made.insert(file);
        }
        let all = fs::read_dir(self.folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        all.filter(|file| !self.made.contains(file))
            .for_each(|stale| _ = fs::remove_file(stale));
        Ok(())
    }
}
