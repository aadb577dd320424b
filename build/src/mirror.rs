//! The generated files in `OUT_DIR`.
//!
//! `src/x.frs` becomes `OUT_DIR/frs/src/x.frs.rs`. rustc would look for its children and its
//! included files beside that, so each such name is made an absolute path.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt::Write;
use std::fs;
use std::path::{Component, Path, PathBuf};

use fusion_codegen::{Diagnostic, LineIndex, Options, Position, transpile};
use fusion_files::{Error, Format, Source, find_files, is_frs, with_suffix, write_atomically};

use crate::doctests::transpile_examples;
use crate::edits::{Edits, compile_error, literal};
use crate::messages::Messages;
use crate::modules::{Finder, Module, NoFile, normalised};
use crate::record::{self, Record, Replacement, Settings};
use crate::scan::{self, Declaration, References};

/// A link can make a folder its own descendant.
const DEEPEST_MODULE: usize = 16;

/// How rustc comes to read a generated file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Module,
    /// Through `include!`, which takes no inner attributes.
    Included,
}

pub(crate) struct Mirror<'b> {
    package: &'b Path,
    root: PathBuf,
    settings: &'b Settings,
    options: Options,
    messages: &'b mut Messages,
    finder: Finder,
    /// For each source that is reached, the file that rustc reads.
    targets: HashMap<PathBuf, PathBuf>,
    queue: VecDeque<(Module, Role)>,
    /// The text of [`record::INDEX`].
    index: String,
    written: HashSet<PathBuf>,
}

impl<'b> Mirror<'b> {
    pub fn new(
        package: &'b Path,
        out_dir: &Path,
        settings: &'b Settings,
        messages: &'b mut Messages,
    ) -> Self {
        Self {
            package,
            root: out_dir.join(record::FOLDER),
            settings,
            options: settings.options(package),
            messages,
            finder: Finder::default(),
            targets: HashMap::new(),
            queue: VecDeque::new(),
            index: String::new(),
            written: HashSet::new(),
        }
    }

    /// Brings the mirror of `folders` up to date.
    pub fn write(mut self, folders: &[PathBuf]) -> Result<(), Error> {
        let mut files = Vec::new();
        for folder in folders {
            files.extend(find_files(&normalised(folder), &["frs", "rs"])?);
        }
        self.finder = Finder::new(&files);
        let (templates, rust): (Vec<_>, Vec<_>) = files.iter().partition(|file| is_frs(file));
        for file in rust {
            self.index_rust(&Module::by_name(file.clone()));
        }
        self.generate_queue()?;
        for file in templates {
            let module = Module::by_name(file.clone());
            let name = if module.owns_folder {
                module.folder()
            } else {
                file
            };
            let name = name.file_stem().unwrap_or_default().to_string_lossy();
            if !self.targets.contains_key(file) {
                let target = self.target(module.clone(), Role::Module);
                let nowhere = (Path::new(""), Position { line: 0, column: 0 });
                self.add_to_index(nowhere, &name, "", Ok(target));
                self.generate_queue()?;
            }
        }
        let index = std::mem::take(&mut self.index);
        self.save(self.root.join(record::INDEX), &index)?;
        self.remove_stale_files()
    }

    /// The file that rustc is to read for `module`, which is generated later if it must be.
    fn target(&mut self, module: Module, role: Role) -> PathBuf {
        if let Some(target) = self.targets.get(&module.file) {
            return target.clone();
        }
        // Cargo runs the script on every build while a file that it depends on is missing.
        if !module.file.starts_with(self.package.join("src"))
            && (module.file.exists() || is_frs(&module.file))
        {
            self.messages.depends_on(&module.file);
        }
        let is_generated =
            module.file.is_file() && (is_frs(&module.file) || self.must_copy(&module));
        let target = if is_generated {
            self.generated_path(&module.file)
        } else {
            module.file.clone()
        };
        self.targets.insert(module.file.clone(), target.clone());
        if is_generated {
            self.queue.push_back((module, role));
        } else {
            self.index_rust(&module);
        }
        target
    }

    /// Whether rustc would miss a child of the `.rs` file `module`, or misname a file in `file!()`.
    /// It reads a `#[path]` module as a `mod.rs`, calls it by that path, and knows no `.frs`.
    fn must_copy(&self, module: &Module) -> bool {
        let code = fs::read_to_string(&module.file).unwrap_or_default();
        let is_missed = |declaration: &Declaration| {
            let mut paths = declaration.paths.iter();
            let child = self.finder.child(module, declaration);
            !module.owns_folder
                || child.is_ok_and(|child| is_frs(&child.file) || self.asks_for_name(&child, 0))
                || paths.any(|path| is_frs(Path::new(&path.literal.value)))
        };
        let found = scan::references(&code);
        !found.file_calls.is_empty()
            || (found.declarations.iter()).any(|d| !d.is_frs() && is_missed(d))
    }

    /// Whether the `.rs` file `module`, or a module below it, calls `file!()`.
    fn asks_for_name(&self, module: &Module, depth: usize) -> bool {
        let found = scan::references(&fs::read_to_string(&module.file).unwrap_or_default());
        let children = found.declarations.iter();
        let mut children = children.filter_map(|child| self.finder.child(module, child).ok());
        !found.file_calls.is_empty()
            || (depth < DEEPEST_MODULE
                && children.any(|child| self.asks_for_name(&child, depth + 1)))
    }

    fn generated_path(&self, source: &Path) -> PathBuf {
        let mut path = self.root.clone();
        for folder in self.package.ancestors() {
            if let Ok(rest) = source.strip_prefix(folder) {
                path.push(rest);
                break;
            }
            path.push("__outside");
        }
        if !source.starts_with(self.package.ancestors().last().unwrap_or(self.package)) {
            // On another drive.
            path.extend(
                source
                    .components()
                    .filter(|part| matches!(part, Component::Normal(_))),
            );
        }
        // Editors read only files that end in `.rs`.
        if is_frs(source) {
            return with_suffix(&path, "rs");
        }
        path
    }

    /// Resolves the calls of `frs!` in a `.rs` file that rustc reads where it is.
    fn index_rust(&mut self, module: &Module) {
        // If it cannot be read, rustc says so.
        let code = fs::read_to_string(&module.file).unwrap_or_default();
        if code.contains("frs") {
            self.index_calls(module, &module.file, &code, &scan::references(&code));
        }
    }

    /// Resolves the calls of `frs!` in `module`, which rustc reads from the file `caller`.
    fn index_calls(&mut self, module: &Module, caller: &Path, code: &str, found: &References) {
        let lines = LineIndex::new(code);
        let place = |offset| (caller, lines.position(offset));
        if let Some(offset) = found.crate_call {
            let stem = module.file.with_extension("");
            let target = match self.finder.frs(&stem) {
                Some(file) => Ok(self.target(Module::owning(file), Role::Included)),
                None => Err(format!("there is no {}.frs", self.messages.name(&stem))),
            };
            self.add_to_index(place(offset), "crate", "", target);
        }
        for declaration in found.declarations.iter().filter(|d| d.is_frs()) {
            let (place, name) = (place(declaration.tail.start), &declaration.name);
            for path in &declaration.paths {
                let child = module.child_at(declaration, &path.literal.value);
                let target = self.target(child, Role::Module);
                self.add_to_index(place, name, &path.literal.value, Ok(target));
            }
            // A crate root or a `#[path]` module may have any name, so its kind is only a guess.
            let child = match self.finder.child(module, declaration) {
                missing @ Err(NoFile::Missing(_)) if caller == module.file => self
                    .finder
                    .child(&module.otherwise(), declaration)
                    .or(missing),
                child => child,
            };
            if let Some(target) = self.default_target(declaration, child) {
                self.add_to_index(place, name, "", target);
            }
        }
    }

    /// The file for `declaration` where no `#[path]` applies, or why it has none, if that matters.
    fn default_target(
        &mut self,
        declaration: &Declaration,
        child: Result<Module, NoFile>,
    ) -> Option<Result<PathBuf, String>> {
        let (name, paths) = (&declaration.name, &declaration.paths);
        match child {
            _ if declaration.always_has_path() => None,
            Ok(child) => Some(Ok(self.target(child, Role::Module))),
            Err(_) if !paths.is_empty() => None,
            Err(NoFile::Missing(stem)) => Some(Err(format!(
                "file not found for module `{name}`; create {0}.frs, {0}/mod.frs, {0}.rs or {0}/mod.rs",
                self.messages.name(&stem)
            ))),
            Err(NoFile::Several(modules)) => {
                let names = modules.iter().map(|it| self.messages.name(&it.file));
                let names = Vec::from_iter(names).join(" and ");
                Some(Err(format!(
                    "the module `{name}` is in {names}; keep one of them"
                )))
            }
        }
    }

    fn add_to_index(
        &mut self,
        (caller, Position { line, column }): (&Path, Position),
        name: &str,
        path: &str,
        target: Result<PathBuf, String>,
    ) {
        let (kind, value) = match target {
            Ok(file) => ("file", file.display().to_string()),
            Err(message) => ("error", message),
        };
        let caller = caller.display();
        _ = writeln!(
            self.index,
            "{caller}\0{line}:{column}\0{name}\0{path}\0{kind}\0{value}"
        );
    }

    fn generate_queue(&mut self) -> Result<(), Error> {
        while let Some((module, role)) = self.queue.pop_front() {
            let target = self.generated_path(&module.file);
            let rust = self.rust_of(&module.file);
            let has_errors = rust.is_err();
            let (code, replacements) = match rust {
                Ok(code) => self.relocated(&module, role, &target, &code),
                Err(raising_errors) => raising_errors,
            };
            let record = Record {
                package: self.package.to_owned(),
                source: module.file,
                settings: self.settings.clone(),
                has_errors,
                replacements,
            };
            self.save(with_suffix(&target, record::EXTENSION), &record.to_text())?;
            self.save(target, &code)?;
        }
        Ok(())
    }

    /// The Rust of `file`, or else Rust that raises its errors.
    fn rust_of(&mut self, file: &Path) -> Result<String, (String, Vec<Replacement>)> {
        let source = Source::read(file, Format::Code).map_err(|error| {
            let (whole, short) = (file.display().to_string(), self.messages.name(file));
            let message = error.to_string().replacen(&whole, &short, 1);
            (compile_error(&message), Vec::new())
        })?;
        let text = source.text_with_bom();
        if !is_frs(file) {
            return Ok(text.into_owned());
        }
        let rust = transpile(&text, &self.options).map_err(|mut errors| {
            errors.retain(Diagnostic::is_error);
            self.messages.code_raising(file, &text, &errors)
        })?;
        self.messages.report(file, &text, &rust.warnings);
        Ok(rust.code)
    }

    /// `code`, the Rust of `module`, as it must read in the file `target`.
    fn relocated(
        &mut self,
        module: &Module,
        role: Role,
        target: &Path,
        code: &str,
    ) -> (String, Vec<Replacement>) {
        let found = scan::references(code);
        self.index_calls(module, target, code, &found);
        let mut edits = Edits::default();
        for declaration in found.declarations.iter().filter(|d| !d.is_frs()) {
            self.relocate_declaration(module, declaration, &mut edits);
        }
        for (path, is_whole) in found.included_code {
            let mut file = module.folder().join(&path.value);
            if is_whole {
                file = self.target(Module::owning(normalised(&file)), Role::Included);
            }
            edits.replace(path.range, literal(&file));
        }
        for path in found.included_data {
            edits.replace(path.range, literal(&module.folder().join(&path.value)));
        }
        if !found.file_calls.is_empty() {
            let root = record::workspace_root(self.package);
            let name = module.file.strip_prefix(root).unwrap_or(&module.file);
            for call in found.file_calls {
                edits.replace(call, literal(name));
            }
        }
        if is_frs(&module.file) {
            transpile_examples(code, &self.options, role == Role::Module, &mut edits);
        }
        if role == Role::Included {
            for mark in found.inner_doc_marks {
                edits.replace(mark..mark + 1, " ".to_owned());
            }
            for attribute in found.inner_attributes {
                let message = "rustc takes no inner attribute from an included file; \
                               move this one to the file that includes it";
                edits.replace(attribute, compile_error(message));
            }
        }
        edits.apply(code)
    }

    fn relocate_declaration(
        &mut self,
        parent: &Module,
        declaration: &Declaration,
        edits: &mut Edits,
    ) {
        for path in &declaration.paths {
            let child = parent.child_at(declaration, &path.literal.value);
            let target = self.target(child, Role::Module);
            edits.replace(path.literal.range.clone(), literal(&target));
        }
        match self.default_target(declaration, self.finder.child(parent, declaration)) {
            Some(Ok(target)) => {
                let conditions = declaration
                    .paths
                    .iter()
                    .filter_map(|p| p.condition.as_deref());
                let path = format!("path = {}", literal(&target));
                let attribute = match conditions.collect::<Vec<_>>().join(", ").as_str() {
                    "" => format!("#[{path}] "),
                    conditions => format!("#[cfg_attr(not(any({conditions})), {path})] "),
                };
                edits.insert(declaration.start, attribute);
            }
            // What a macro makes of its tokens is not known, so there rustc has the last word.
            Some(Err(message)) if declaration.macro_name.is_none() => {
                let body = format!("r#{} {{ {} }}", declaration.name, compile_error(&message));
                edits.replace(declaration.tail.clone(), body);
            }
            _ => {}
        }
    }

    fn save(&mut self, path: PathBuf, text: &str) -> Result<(), Error> {
        write_atomically(&path, text.as_bytes())?;
        self.written.insert(path);
        Ok(())
    }

    fn remove_stale_files(&self) -> Result<(), Error> {
        for file in find_files(&self.root, &["rs", record::EXTENSION])? {
            if !self.written.contains(&file) {
                // Nothing refers to it, so it does no harm if it stays.
                _ = fs::remove_file(file);
            }
        }
        Ok(())
    }
}
