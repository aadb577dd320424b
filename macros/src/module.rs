//! `frs!`, which declares a module whose file is a `.frs`.
//!
//! `fusion-build` has found each call and its file, and listed them in `OUT_DIR/frs/calls.index`.
//! A line there has six fields, with a NUL between them: the calling file, `line:column`, the
//! module's name or `crate`, the value of a `#[path]` or nothing, `file` or `error`, and the file
//! to load or the message. A file that no call was seen for has a line with no caller.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use fusion_codegen::hot;
use proc_macro::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};

use crate::host::is_watched;

const USAGE: &str = "expected a declaration such as `pub mod pages;`, or `crate`";
const NO_BUILD: &str = "`frs!` needs a build script: add `fusion-build` to [build-dependencies], \
                        and write `fn main() { fusion_build::build(); }` in build.rs";

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let tokens = flattened(input);
    let read = |out_dir: OsString| {
        let watched = is_watched().then(|| Path::new(&out_dir).join(hot::FOLDER));
        let mut folders = watched.into_iter().chain([out_dir.into()]);
        folders.find_map(|folder| fs::read_to_string(folder.join("frs/calls.index")).ok())
    };
    let index = env::var_os("OUT_DIR").and_then(read);
    let index = index.as_deref();
    match &tokens[..] {
        [] => error(USAGE, Span::call_site()),
        [TokenTree::Ident(word)] if word.to_string() == "crate" => {
            match entries(index, word).and_then(|entries| entries[0].file()) {
                Ok(file) => code(&format!("::core::include!({file:?});"), word.span()),
                Err(message) => error(&message, word.span()),
            }
        }
        _ => tokens
            .split(|token| is(token, ";"))
            .filter(|tokens| !tokens.is_empty())
            .map(|tokens| declaration(tokens, index))
            .collect(),
    }
}

/// The tokens of `input`, without the invisible groups that `macro_rules!` puts around its own.
fn flattened(input: TokenStream) -> Vec<TokenTree> {
    let flatten = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            flattened(group.stream())
        }
        token => vec![token],
    };
    input.into_iter().flat_map(flatten).collect()
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

/// `#[…] pub mod name`, with the path of its generated file.
fn declaration(tokens: &[TokenTree], index: Option<&str>) -> TokenStream {
    let [.., keyword, TokenTree::Ident(name)] = tokens else {
        return error(USAGE, tokens[tokens.len() - 1].span());
    };
    if !is(keyword, "mod") {
        return error(USAGE, keyword.span());
    }
    let attribute_count = tokens
        .chunks(2)
        .take_while(|pair| is(&pair[0], "#"))
        .count();
    let (attributes, item) = tokens.split_at((attribute_count * 2).min(tokens.len()));
    let mut expansion: TokenStream = attributes.iter().cloned().collect();
    let default_file = entries(index, name).and_then(|entries| {
        let mut has_path = false;
        expansion = with_paths(expansion.clone(), &entries, &mut has_path);
        let is_default = |entry: &&Entry| entry.path.is_empty();
        let is_certain = attributes.iter().any(|attribute| {
            matches!(attribute, TokenTree::Group(group)
                if flattened(group.stream()).first().is_some_and(|word| is(word, "path")))
        });
        let default = entries.iter().find(is_default).filter(|_| !is_certain);
        match default.map(Entry::file).transpose() {
            Err(_) if has_path => Ok(None),
            file => file,
        }
    });
    let ending = match default_file {
        Ok(file) => {
            let attribute = file.map(|file| format!("#[path = {file:?}]"));
            expansion.extend(code(&attribute.unwrap_or_default(), Span::call_site()));
            code(";", name.span())
        }
        // Inside the module, the error obeys the module's `#[cfg]`.
        Err(message) => {
            TokenTree::from(Group::new(Delimiter::Brace, error(&message, name.span()))).into()
        }
    };
    expansion.extend(item.iter().cloned().chain(ending));
    expansion
}

/// `attributes`, with the file to load in place of each path that the user wrote.
fn with_paths(attributes: TokenStream, entries: &[Entry], has_path: &mut bool) -> TokenStream {
    let mut tokens = flattened(attributes);
    for at in 0..tokens.len() {
        let replacement = match &tokens[..=at] {
            [.., TokenTree::Group(group)] => {
                let content = with_paths(group.stream(), entries, has_path);
                TokenTree::from(Group::new(group.delimiter(), content))
            }
            [.., key, _, TokenTree::Literal(value)] if is(key, "path") => {
                let written = value.to_string();
                let unquoted = written.trim_start_matches('r').trim_matches('#');
                let is_meant = |entry: &&Entry| {
                    written == format!("{:?}", entry.path)
                        || unquoted == format!("\"{}\"", entry.path)
                };
                let Some(entry) = entries.iter().find(is_meant) else {
                    continue;
                };
                *has_path = true;
                Literal::string(entry.value).into()
            }
            _ => continue,
        };
        let span = tokens[at].span();
        tokens[at] = replacement;
        tokens[at].set_span(span);
    }
    tokens.into_iter().collect()
}

struct Entry<'i> {
    caller: &'i str,
    place: &'i str,
    path: &'i str,
    is_error: bool,
    value: &'i str,
}

impl<'i> Entry<'i> {
    fn file(&self) -> Result<&'i str, String> {
        if self.is_error {
            Err(self.value.to_owned())
        } else {
            Ok(self.value)
        }
    }
}

/// The lines of `index` that fit the declaration of `name` best. There is at least one.
fn entries<'i>(index: Option<&'i str>, name: &Ident) -> Result<Vec<Entry<'i>>, String> {
    let text = name.to_string();
    let wanted = text.trim_start_matches("r#");
    let entry = |line: &'i str| match line.split('\0').collect::<Vec<_>>()[..] {
        [caller, place, name, path, kind, value] if name == wanted => Some(Entry {
            caller,
            place,
            path,
            is_error: kind == "error",
            value,
        }),
        _ => None,
    };
    let mut entries: Vec<Entry> = index.ok_or(NO_BUILD)?.lines().filter_map(entry).collect();
    let real = |path: PathBuf| path.canonicalize().ok();
    if let Some(file) = name.span().local_file().and_then(real) {
        let is_here = |entry: &Entry| real(entry.caller.into()).as_ref() == Some(&file);
        let place = format!("{}:{}", name.span().line(), name.span().column());
        entries.retain(|entry| is_here(entry) || entry.caller.is_empty());
        prefer(&mut entries, is_here);
        prefer(&mut entries, |entry| entry.place == place);
        if entries.len() > 1 && entries[0].caller.is_empty() {
            return Err(format!(
                "several .frs files could be `{wanted}`; write this `frs!` outside any macro"
            ));
        }
    } else {
        // An editor does not say which file calls. It does say which crate.
        let root = env::var("CARGO_CRATE_NAME").unwrap_or_default();
        prefer(&mut entries, |entry| !entry.is_error);
        prefer(&mut entries, |entry| {
            let stem = Path::new(entry.caller).file_stem().unwrap_or_default();
            stem.to_string_lossy().replace('-', "_") == root
        });
    }
    if entries.is_empty() {
        return Err(format!(
            "fusion-build found no file for `{wanted}`. It reads src; for another folder, write \
             `fusion_build::Build::new().folder(\"tests\").run()` in build.rs"
        ));
    }
    Ok(entries)
}

/// Keeps only the entries that are `better`, if any is.
fn prefer(entries: &mut Vec<Entry>, better: impl Fn(&Entry) -> bool) {
    if entries.iter().any(&better) {
        entries.retain(better);
    }
}

fn error(message: &str, span: Span) -> TokenStream {
    code(&format!("compile_error!({message:?});"), span)
}

/// The tokens of `text`, placed at `span`.
fn code(text: &str, span: Span) -> TokenStream {
    let place = |mut token: TokenTree| {
        token.set_span(span);
        token
    };
    let tokens = text.parse::<TokenStream>().unwrap_or_default();
    tokens.into_iter().map(place).collect()
}
