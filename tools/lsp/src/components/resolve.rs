//! Which component a path means.
//!
//! A module is named by the folder that its children would be in, so `src/ui/card` is the module of
//! `src/ui/card.frs`, and `src` is the crate's root.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use fusion_build::modules::{Module, holds_roots};
use fusion_lexer::unraw;

use crate::syntax::{Component, Tag};
use crate::workspace::{Document, Workspace};

/// A component's definition.
#[derive(Clone)]
pub(crate) struct Found {
    pub document: Rc<Document>,
    index: usize,
}

impl Found {
    pub fn all_in(document: &Rc<Document>) -> impl Iterator<Item = Self> {
        let count = if document.text.contains("component") {
            document.items().components.len()
        } else {
            0
        };
        (0..count).map(|index| Self {
            document: document.clone(),
            index,
        })
    }

    pub fn component(&self) -> &Component {
        &self.document.items().components[self.index]
    }

    /// Whether its module has a component called `name`.
    pub fn has_sibling(&self, name: &str) -> bool {
        Self::all_in(&self.document)
            .any(|other| other.component().name == name && other.module() == self.module())
    }

    fn module(&self) -> PathBuf {
        module_at(&self.document, self.component().name_range.start)
    }
}

impl PartialEq for Found {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.document, &other.document) && self.index == other.index
    }
}

/// Resolves the paths of one document.
pub(crate) struct Resolver<'w> {
    workspace: &'w Workspace,
    document: &'w Rc<Document>,
}

/// The names being looked for, since imports may go round in a circle.
type Asked = HashSet<(PathBuf, String, bool)>;

enum Meaning {
    Module(PathBuf),
    Component(Found),
}

impl<'w> Resolver<'w> {
    pub fn new(workspace: &'w Workspace, document: &'w Rc<Document>) -> Self {
        Self {
            workspace,
            document,
        }
    }

    pub fn every_component(&self) -> impl Iterator<Item = Found> {
        self.workspace
            .documents_with("component")
            .flat_map(Found::all_in)
    }

    /// The component that `path` names at `offset`.
    pub fn path(&self, path: &str, offset: usize) -> Option<Found> {
        let names: Vec<&str> = path.split("::").map(|name| unraw(name.trim())).collect();
        match self.follow(
            &module_at(self.document, offset),
            &names,
            false,
            &mut Asked::new(),
        )? {
            Meaning::Component(found) => Some(found),
            Meaning::Module(_) => None,
        }
    }

    /// The component of `tag`. One that is not imported yet counts, if no other has its name.
    pub fn tag(&self, tag: &Tag) -> Option<Found> {
        let path = self
            .document
            .text
            .get(tag.name.clone())
            .filter(|_| tag.is_component)?;
        self.path(path, tag.name.start).or_else(|| {
            let is_imported = self
                .document
                .items()
                .imports
                .iter()
                .any(|import| import.alias == path);
            let mut named = self
                .every_component()
                .filter(|found| found.component().name == path);
            named
                .next()
                .filter(|_| !is_imported && named.next().is_none())
        })
    }

    /// Whether `found` is public, or private to a module around `offset`.
    pub fn can_see(&self, found: &Found, offset: usize) -> bool {
        found.component().is_public || module_at(self.document, offset).starts_with(found.module())
    }

    /// The path by which the code at `offset` could import `found`, if it can see it.
    pub fn import_path(&self, found: &Found, offset: usize) -> Option<String> {
        let (here, there) = (module_at(self.document, offset), found.module());
        let (root, name) = (self.root_of(&there), &found.component().name);
        if !self.can_see(found, offset) {
            return None;
        }
        let start = if root == self.root_of(&here) {
            "crate"
        } else {
            let name = self.workspace.package_of(&root)?.1.crate_name.as_deref()?;
            let is_dependency = self.workspace.package_of(&here)?.1.mentions(name);
            (is_dependency && root.ends_with("src")).then_some(name)?
        };
        let modules: Vec<_> = there
            .strip_prefix(&root)
            .ok()?
            .iter()
            .map(|name| name.to_string_lossy())
            .collect();
        let through = |depth: usize| {
            let names = [start]
                .into_iter()
                .chain(modules[..depth].iter().map(|name| &**name));
            names.chain([&**name]).collect::<Vec<_>>().join("::")
        };
        // A shorter path is a re-export, behind which the module may be private.
        let is_exported = |depth: &usize| {
            let module: PathBuf = root
                .iter()
                .chain(modules[..*depth].iter().map(|it| (**it).as_ref()))
                .collect();
            self.files_of(&module).iter().any(|file| {
                let mut imports = file.items().imports.iter();
                imports.any(|import| {
                    import.is_public && (import.alias == *name || import.alias == "*")
                })
            }) && self.path(&through(*depth), offset).as_ref() == Some(found)
        };
        Some(through(
            (0..modules.len())
                .find(is_exported)
                .unwrap_or(modules.len()),
        ))
    }

    fn follow(
        &self,
        from: &Path,
        names: &[&str],
        wants_module: bool,
        asked: &mut Asked,
    ) -> Option<Meaning> {
        let mut module = from.to_owned();
        for (index, &name) in names.iter().enumerate() {
            let is_module = wants_module || index + 1 < names.len();
            let meaning = match name {
                "crate" => Meaning::Module(self.root_of(&module)),
                "super" => Meaning::Module(module.parent()?.to_owned()),
                "self" | "" => continue,
                _ => match self.look_up(&module, name, is_module, asked) {
                    None if is_module && module == from => Meaning::Module(self.crate_named(name)?),
                    meaning => meaning?,
                },
            };
            match meaning {
                Meaning::Module(next) => module = next,
                component => return Some(component),
            }
        }
        Some(Meaning::Module(module))
    }

    fn look_up(
        &self,
        module: &Path,
        name: &str,
        is_module: bool,
        asked: &mut Asked,
    ) -> Option<Meaning> {
        let question = (module.to_owned(), name.to_owned(), is_module);
        if !asked.insert(question.clone()) {
            return None;
        }
        let meaning = self
            .declared(module, name, is_module)
            .or_else(|| self.imported(module, name, is_module, asked));
        if meaning.is_some() {
            asked.remove(&question);
        }
        meaning
    }

    fn declared(&self, module: &Path, name: &str, is_module: bool) -> Option<Meaning> {
        let files = self.files_of(module);
        if is_module {
            let child = module.join(name);
            let is_inline = |file: &&Rc<Document>| {
                let mut modules = file.items().modules.iter();
                modules.any(|(inline, braces)| {
                    inline == name && module_at(file, braces.start) == child
                })
            };
            let exists = self.own_files(&child).next().is_some() || files.iter().any(is_inline);
            return exists.then_some(Meaning::Module(child));
        }
        let mut components = files.into_iter().flat_map(Found::all_in);
        let found =
            components.find(|found| found.component().name == name && found.module() == module);
        found.map(Meaning::Component)
    }

    fn imported(
        &self,
        module: &Path,
        name: &str,
        is_module: bool,
        asked: &mut Asked,
    ) -> Option<Meaning> {
        let files = self.files_of(module);
        let paths_for = |alias: &str| -> Vec<Vec<&str>> {
            let imports = files
                .iter()
                .flat_map(|file| file.items().imports.iter().map(move |it| (file, it)));
            imports
                .filter(|(file, import)| {
                    import.alias == alias && module_at(file, import.item.start) == module
                })
                .map(|(_, import)| import.path.iter().map(String::as_str).collect())
                .collect()
        };
        let named = paths_for(name);
        if !named.is_empty() {
            return named
                .iter()
                .find_map(|path| self.follow(module, path, is_module, asked));
        }
        paths_for("*")
            .iter()
            .find_map(|path| match self.follow(module, path, true, asked)? {
                Meaning::Module(source) => self.look_up(&source, name, is_module, asked),
                Meaning::Component(_) => None,
            })
    }

    fn own_files(&self, module: &Path) -> impl Iterator<Item = &'w Rc<Document>> + use<'w> {
        let stems = [
            module.to_owned(),
            module.join("mod"),
            module.join("lib"),
            module.join("main"),
        ];
        let paths = stems
            .into_iter()
            .flat_map(|stem| ["frs", "rs"].map(|ending| stem.with_added_extension(ending)));
        let workspace = self.workspace;
        paths.filter_map(|path| workspace.document(&path))
    }

    /// The files that may hold the items of `module`, which may be inline. This document is first.
    fn files_of(&self, module: &Path) -> Vec<&'w Rc<Document>> {
        let own = module
            .starts_with(module_of(&self.document.path))
            .then_some(self.document);
        let nearest = module
            .ancestors()
            .find(|module| self.own_files(module).next().is_some());
        let others = nearest
            .into_iter()
            .flat_map(|module| self.own_files(module));
        let others = others.filter(|file| !Rc::ptr_eq(file, self.document) || own.is_none());
        own.into_iter().chain(others).collect()
    }

    fn root_of(&self, module: &Path) -> PathBuf {
        let is_root = |folder: &&Path| {
            let has = |name| self.workspace.document(&folder.join(name)).is_some();
            has("lib.rs") || has("main.rs") || holds_roots(folder) || folder.ends_with("src")
        };
        module
            .ancestors()
            .find(is_root)
            .unwrap_or(module)
            .to_owned()
    }

    fn crate_named(&self, name: &str) -> Option<PathBuf> {
        let mut packages = self.workspace.packages();
        let (folder, _) =
            packages.find(|(_, package)| package.crate_name.as_deref() == Some(name))?;
        Some(folder.join("src"))
    }
}

fn module_of(file: &Path) -> PathBuf {
    Module::by_name(file.to_owned()).children_folder()
}

fn module_at(document: &Document, offset: usize) -> PathBuf {
    let mut module = module_of(&document.path);
    let around = document
        .items()
        .modules
        .iter()
        .filter(|(_, braces)| braces.contains(&offset));
    module.extend(around.map(|(name, _)| name));
    module
}
