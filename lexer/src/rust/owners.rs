//! Whose `html!` a call is: Fusion's, or that of another library with a macro of the same name.
//!
//! Only rustc knows for sure. This goes by the call's path, then by the imports in scope, and then
//! by the crate's manifest. Where those leave a doubt, the macro is not Fusion's.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

use super::macros::{MacroBody, calls_of, macro_bodies};
use super::tokens::RustTokens;
use crate::RustWords;

/// The crates that have an `html!` or a `css!` of their own.
#[rustfmt::skip]
const RIVALS: [&str; 20] = [
    "axohtml", "dominator", "html_macro", "html_node", "html_to_string_macro", "hyperide",
    "hypertext", "leptos", "markup", "maud", "percy_dom", "rstml_component", "sauron", "shtml",
    "stylist", "tidos", "typed_html", "vy", "yew", "yew_macro",
];
const MACROS: [&str; 5] = ["html", "css", "selector", "url", "t"];

/// What a crate's manifest says about its macros. The default is for a file in no crate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dependencies {
    is_known: bool,
    /// A hash of the name that the crate has for `fusion`, so that this is `Copy`.
    fusion: Option<u64>,
    has_rival: bool,
}

fn hash(name: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(name)
}

impl Dependencies {
    /// Whether `package` is the library, by its name in this repository or in a registry.
    #[must_use]
    pub fn is_fusion(package: &str) -> bool {
        matches!(package, "fusion" | "fusion-html")
    }

    /// From each dependency's name in the manifest, and the name of its package.
    pub fn new<'a>(all: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut dependencies = Self {
            is_known: true,
            ..Self::default()
        };
        for (name, package) in all {
            if Self::is_fusion(package) {
                dependencies.fusion = Some(hash(&name.replace('-', "_")));
            }
            dependencies.has_rival |= RIVALS.contains(&&*package.replace('-', "_"));
        }
        dependencies
    }
}

/// Whose macro a call is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    /// Another library's, or there is no telling. No tool reads it.
    Other,
    /// Fusion's, it seems, in a file that uses another such library too. No tool rewrites it.
    LikelyFusion,
    /// Fusion's.
    Fusion,
}

/// A name that a `use` or a `macro_rules!` brings in.
struct Import<'s> {
    /// One of [`MACROS`], another name for a crate, or `*`.
    name: &'s str,
    /// The first name of its path, or `""` if it is not the macro of that name there.
    root: &'s str,
}

/// A block or a module with imports.
struct Scope<'s> {
    range: Range<usize>,
    /// The nearest one around it.
    parent: Option<usize>,
    imports: Vec<Import<'s>>,
}

/// Decides whose each macro in one file is.
pub struct MacroOwners<'s> {
    dependencies: Dependencies,
    /// In the order that they start. The first is the file.
    scopes: Vec<Scope<'s>>,
    /// The file's other names for crates, each with the crate's own.
    aliases: Vec<(&'s str, &'s str)>,
    uses_rival: bool,
}

/// The calls in `source` that are Fusion's macros, nested ones too, in the order they start.
#[must_use]
pub fn fusion_macros(source: &str, dependencies: Dependencies) -> Vec<MacroBody<'_>> {
    only_fusions(source, dependencies, macro_bodies(source, 0..source.len()))
}

/// The calls in `source` of Fusion's `url!`, whose body is a string and no template.
#[must_use]
pub fn fusion_urls(source: &str, dependencies: Dependencies) -> Vec<MacroBody<'_>> {
    if !source.contains("url!") {
        return Vec::new();
    }
    only_fusions(
        source,
        dependencies,
        calls_of(&["url"], source, 0..source.len()),
    )
}

fn only_fusions<'s>(
    source: &str,
    dependencies: Dependencies,
    mut calls: Vec<MacroBody<'s>>,
) -> Vec<MacroBody<'s>> {
    if !calls.is_empty() {
        let owners = MacroOwners::new(source, std::iter::once(0..source.len()), dependencies);
        calls.retain(|call| owners.of(call) > Owner::Other);
    }
    calls
}

impl<'s> MacroOwners<'s> {
    /// Reads the imports in the `runs` of plain Rust in `source`.
    pub fn new(
        source: &'s str,
        runs: impl Iterator<Item = Range<usize>>,
        dependencies: Dependencies,
    ) -> Self {
        let scope = |start, parent| Scope {
            range: start..source.len(),
            parent,
            imports: Vec::new(),
        };
        let mut owners = Self {
            dependencies,
            scopes: vec![scope(0, None)],
            aliases: Vec::new(),
            uses_rival: false,
        };
        let tokens = runs.flat_map(|run| RustTokens::new(source, run).significant());
        let (words, mut current) = (RustWords::new(source, tokens), 0);
        for index in 0..words.end() {
            let (word, at) = (words.word(index), words.range(index).start);
            let recent = [words.before(index, 2), words.before(index, 1)];
            match (recent, word) {
                (_, "{") => {
                    owners.scopes.push(scope(at, Some(current)));
                    current = owners.scopes.len() - 1;
                }
                (_, "}") => {
                    if let Some(parent) = owners.scopes[current].parent {
                        owners.scopes[current].range.end = at;
                        if current + 1 == owners.scopes.len()
                            && owners.scopes[current].imports.is_empty()
                        {
                            owners.scopes.pop();
                        }
                        current = parent;
                    }
                }
                (["macro_rules", "!"], name) if MACROS.contains(&name) => {
                    owners.scopes[current]
                        .imports
                        .push(Import { name, root: "" });
                }
                // In markup these are words like any other, so only what reads as a path is taken.
                (["", ""] | [_, ";" | "{" | "}" | "]" | ")" | "pub"], "use")
                | ([_, "extern"], "crate") => {
                    owners.read_use(
                        &words,
                        index + 1,
                        current,
                        word == "crate" && recent[0] == "]",
                    );
                }
                _ => {}
            }
        }
        // Or each call in a deep nest would look at every scope around it.
        for index in 1..owners.scopes.len() {
            let parent = &owners.scopes[owners.scopes[index].parent.unwrap_or_default()];
            if parent.imports.is_empty() {
                owners.scopes[index].parent = parent.parent;
            }
        }
        owners
    }

    /// Reads what follows `use` or `extern crate`, if that is paths and a `;`.
    fn read_use(&mut self, words: &RustWords<'s>, start: usize, scope: usize, has_macro_use: bool) {
        let (found, end) = words.imports(start);
        if words.word(end) != ";" {
            return;
        }
        for import in found {
            let (last, name) = (words.word(import.last), import.alias);
            let root = import.path.first().copied().unwrap_or(last);
            self.uses_rival |= RIVALS.contains(&root);
            let imports = &mut self.scopes[scope].imports;
            if has_macro_use || name == "*" {
                imports.push(Import { name: "*", root });
            } else if MACROS.contains(&name) {
                let root = if last == name { root } else { "" };
                imports.push(Import { name, root });
            } else if name != root && import.path.len() <= 1 {
                self.aliases.push((name, root));
            }
        }
    }

    /// Whose macro `call` is.
    #[must_use]
    pub fn of(&self, call: &MacroBody) -> Owner {
        if let Some(root) = call.root {
            return self
                .of_crate(root)
                .unwrap_or_else(|| self.of_manifest(true));
        }
        let last_opened = self
            .scopes
            .partition_point(|scope| scope.range.start < call.body.start);
        let outwards = std::iter::successors(last_opened.checked_sub(1), |&index| {
            self.scopes[index].parent
        });
        let mut is_passed_on = false;
        for scope in outwards.map(|index| &self.scopes[index]) {
            if scope.range.end < call.body.start {
                continue;
            }
            let roots = |name| {
                scope
                    .imports
                    .iter()
                    .filter(move |it| it.name == name)
                    .map(|it| it.root)
            };
            // One name may be a module's too, as `pulldown_cmark::html` is.
            let named = roots(call.name).map(|root| {
                self.of_crate(root)
                    .unwrap_or_else(|| self.of_manifest(true))
            });
            if let Some(owner) = named.max() {
                return owner;
            }
            if roots("*").any(|root| RIVALS.contains(&self.crate_called(root))) {
                return Owner::Other;
            }
            if roots("*").any(|root| self.of_crate(root) == Some(Owner::Fusion)) {
                return Owner::Fusion;
            }
            is_passed_on |= roots("*").any(|root| !matches!(root, "std" | "core" | "alloc"));
        }
        self.of_manifest(is_passed_on)
    }

    fn crate_called<'a>(&'a self, name: &'a str) -> &'a str {
        let alias = self.aliases.iter().find(|(alias, _)| *alias == name);
        alias.map_or(name, |&(_, own)| own)
    }

    /// The owner of a macro whose path starts with `root`, unless that is within this crate.
    fn of_crate(&self, root: &str) -> Option<Owner> {
        match self.crate_called(root) {
            "crate" | "self" | "super" => None,
            "fusion" => Some(Owner::Fusion),
            name if self.dependencies.fusion == Some(hash(name)) => Some(Owner::Fusion),
            _ => Some(Owner::Other),
        }
    }

    /// The owner of a macro that the file does not trace to a crate. `is_passed_on` says that it may
    /// come through another module.
    fn of_manifest(&self, is_passed_on: bool) -> Owner {
        let Dependencies {
            is_known,
            fusion,
            has_rival,
        } = self.dependencies;
        match is_known {
            true if fusion.is_some() && !has_rival => Owner::Fusion,
            false if !is_passed_on && self.uses_rival => Owner::LikelyFusion,
            false if !is_passed_on => Owner::Fusion,
            _ => Owner::Other,
        }
    }
}
