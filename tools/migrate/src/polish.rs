//! The last touches: imports and methods that turn out to be unused, and the layout.

use std::collections::BTreeMap;
use std::path::Path;

use fusion_files::{has_extension, is_frs};
use fusion_format::{Config, Language, format, lay_out};

use crate::draft::Files;
use crate::edit::{Edit, apply, indentation};
use crate::project::imports::{self, Imports};
use crate::project::{parse, range_of, read};
use crate::trial::{Message, Position};

pub(crate) fn mends(message: &Message) -> bool {
    matches!(&*message.code, "unused_imports" | "dead_code")
}

/// `files`, less what the migration has left unused according to `messages`.
///
/// If it `spares_tests`, an import that only one build of its file leaves unused is kept for the tests.
pub(crate) fn without_unused(files: &Files, messages: &[Message], spares_tests: bool) -> Files {
    let mut places: BTreeMap<&Path, Vec<&Position>> = BTreeMap::new();
    for position in messages
        .iter()
        .filter(|it| mends(it))
        .flat_map(|it| &it.positions)
    {
        places.entry(&position.path).or_default().push(position);
    }
    let mut files = files.clone();
    for (path, positions) in places {
        let new = files
            .get(path)
            .and_then(Option::as_ref)
            .map(|it| it.text.clone());
        let Some(text) = new.or_else(|| Some(read(path).ok()?.content.clone())) else {
            continue;
        };
        let mut edits = if has_extension(path, &["rs"]) {
            unused_imports(&text, &positions, spares_tests)
        } else {
            Vec::new()
        };
        let mut lines = Vec::from_iter(positions.iter().map(|it| it.line));
        lines.sort_unstable();
        lines.dedup();
        for number in lines {
            let start: usize = text
                .split_inclusive('\n')
                .take(number - 1)
                .map(str::len)
                .sum();
            let line = text[start..].lines().next().unwrap_or_default();
            let is_new = files
                .get(path)
                .and_then(Option::as_ref)
                .is_some_and(|it| it.owners.iter().any(|it| it.0.contains(&start)));
            if line == "use super::*;" && is_frs(path) {
                edits.push(Edit::remove(&text, start..start + line.len()));
            } else if is_new && line.trim_start().starts_with("pub fn ") {
                // A derive gave these methods with no warning.
                edits.push(Edit::insert(
                    start,
                    format!("{}#[allow(dead_code)]\n", indentation(&text, start)),
                ));
            }
        }
        if !edits.is_empty() {
            files.insert(
                path.to_owned(),
                Some(apply(&text, 0..text.len(), edits).text.into()),
            );
        }
    }
    files
}

fn unused_imports(text: &str, positions: &[&Position], spares_tests: bool) -> Vec<Edit> {
    let times_unused = |leaf: &imports::Leaf| {
        let is_concerned = leaf
            .path
            .first()
            .is_some_and(|it| matches!(&**it, "askama" | "maud" | "fusion"))
            || matches!(&*leaf.name, "Template" | "html");
        let ranges = positions.iter().filter_map(|it| it.range.as_ref());
        ranges
            .filter(|it| is_concerned && it.contains(&leaf.range.start))
            .count()
    };
    let edit = |item: &syn::ItemUse| match &imports::leaves(item)[..] {
        [only] if spares_tests && times_unused(only) == 1 => {
            let start = range_of(item).start;
            Some(Edit::insert(
                start,
                format!("#[cfg(test)]\n{}", indentation(text, start)),
            ))
        }
        _ => imports::rewrite(
            text,
            item,
            |leaf| times_unused(leaf) <= usize::from(spares_tests),
            None,
        ),
    };
    let items = parse(text)
        .map(|it| Imports::of(&it).items)
        .unwrap_or_default();
    items.iter().filter_map(edit).collect()
}

/// Formats the Rust and Fusion in `files`. The settings for each are those at `location` of its path.
pub(crate) fn format_all(files: &mut Files, location: impl Fn(&Path) -> std::path::PathBuf) {
    let mut configs = BTreeMap::new();
    for (path, content) in files
        .iter_mut()
        .filter(|it| has_extension(it.0, &["rs", "frs"]))
    {
        let Some(content) = content else { continue };
        let located = location(path);
        let folder = located
            .ancestors()
            .find(|it| it.is_dir())
            .unwrap_or(&located)
            .to_owned();
        let config = configs
            .entry(folder)
            .or_insert_with_key(|folder| Config::for_folder(folder).ok())
            .as_ref();
        // Rust that rustfmt would have changed before is the user's to lay out.
        let was_formatted = || {
            read(path).ok().zip(config).is_none_or(|(old, config)| {
                format(&old.content, Language::Module, config).is_ok_and(|it| it == old.content)
            })
        };
        let languages: &[Language] = match is_frs(path) {
            true => &[Language::Fusion],
            false if was_formatted() => &[Language::Module, Language::Rust],
            false => &[Language::Rust],
        };
        let formatted = languages
            .iter()
            .find_map(|&language| format(&content.text, language, config?).ok());
        if let Some(text) =
            formatted.or_else(|| lay_out(&content.text, languages[languages.len() - 1]).ok())
        {
            *content = text.replace("\r\n", "\n").into();
        }
    }
}
