//! Finds the module that each file is.

use std::path::PathBuf;

use fusion_build::modules::{self, Finder};
use fusion_build::scan::references;
use fusion_files::destination;

use super::RustFile;

#[derive(Clone, Debug)]
pub(crate) struct Module {
    /// The root file of its crate.
    pub root: PathBuf,
    /// The names after `crate::`.
    pub path: Vec<String>,
    /// Where its own modules are.
    pub folder: PathBuf,
}

impl Module {
    /// The path from `crate` to `item` in this module.
    pub fn path_to(&self, item: &str) -> String {
        let names = self.path.iter().map(String::as_str);
        Vec::from_iter(["crate"].into_iter().chain(names).chain([item])).join("::")
    }
}

pub(super) fn find(package: &cargo_metadata::Package, files: &mut [RustFile]) {
    let roots = package.targets.iter().rev();
    let roots = roots.map(|target| destination(target.src_path.as_std_path()));
    let mut pending =
        Vec::from_iter(roots.map(|root| (modules::Module::owning(root.clone()), root, Vec::new())));
    while let Some((module, root, path)) = pending.pop() {
        // A file is listed under the path of any link to it.
        let paths = [module.file.clone(), destination(&module.file)];
        let is_it = |file: &&mut RustFile| paths.contains(&file.text.path) && file.module.is_none();
        let Some(file) = files.iter_mut().find(is_it) else {
            continue;
        };
        for declaration in references(file.source()).declarations {
            for child in Finder::default().candidates(&module, &declaration) {
                pending.push((child, root.clone(), [&*path, &declaration.names].concat()));
            }
        }
        let folder = module.children_folder();
        file.module = Some(Module { root, path, folder });
    }
}
