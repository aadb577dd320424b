//! Makes the `.frs` files of a crate part of it, gives its assets their addresses, and checks its catalogues.
//!
//! In build.rs:
//!
//! ```no_run
//! fusion_build::build();
//! ```
//!
//! Then `fusion::frs!(pub mod pages);` declares the module in `src/pages.frs`. Inside a `.frs`
//! file, a plain `mod` finds `.frs` and `.rs` files alike.

#[cfg(feature = "assets")]
#[doc(hidden)]
pub mod assets;
mod catalogues;
mod doctests;
mod edits;
mod hidden;
mod messages;
mod mirror;
#[doc(hidden)]
pub mod modules;
#[doc(hidden)]
pub mod record;
#[doc(hidden)]
pub mod scan;
#[cfg(test)]
mod tests;

use std::env;
use std::path::{Path, PathBuf};

#[doc(hidden)]
pub use crate::hidden::hidden_modules;
use crate::messages::Messages;
use crate::mirror::Mirror;
use crate::record::Settings;

/// Transpiles the `.frs` files under `src`, with the default options. Call it from build.rs.
///
/// Cargo shows the errors and warnings, and runs the script again when a file changes, is added or
/// is removed.
///
/// # Panics
///
/// Outside a build script.
pub fn build() {
    Build::new().run();
}

/// [`build`] with options.
///
/// ```no_run
/// fusion_build::Build::new()
///     .folder("tests")
///     .create("crate::tree::element")
///     .run();
/// ```
///
/// Paths and names are written into the generated code as they are.
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is built until `run` is called"]
pub struct Build {
    more_folders: Vec<PathBuf>,
    settings: Settings,
}

impl Build {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this folder of the package too, such as `tests` or `examples`, if it is there.
    pub fn folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.more_folders.push(folder.into());
        self
    }

    /// The name of the `fusion` dependency. By default it is read from Cargo.toml.
    pub fn crate_name(self, name: impl Into<String>) -> Self {
        self.with("crate_name", name)
    }

    /// Makes each outermost element `path("a").attr("href", value).html(content)`.
    ///
    /// Each value is a `&str`, made safe for its attribute but not escaped as HTML. The content is
    /// an `Html`; an element with none has no call of `html`.
    pub fn create(self, path: impl Into<String>) -> Self {
        self.with("create", path)
    }

    /// Makes `@(selector)` call `path` with the selector's text, a `&str`.
    pub fn find(self, path: impl Into<String>) -> Self {
        self.with("find", path)
    }

    /// Makes `@[selector]` call `path` with the selector's text, a `&str`.
    pub fn query(self, path: impl Into<String>) -> Self {
        self.with("query", path)
    }

    /// With [`create`](Self::create): the name of the method that sets an attribute.
    pub fn attr(self, name: impl Into<String>) -> Self {
        self.with("attr", name)
    }

    /// With [`create`](Self::create): the name of the method that sets the content.
    pub fn html(self, name: impl Into<String>) -> Self {
        self.with("html", name)
    }

    fn with(mut self, name: &str, value: impl Into<String>) -> Self {
        self.settings.0.push((name.to_owned(), value.into()));
        self
    }

    /// Transpiles the files, as [`build`] does.
    ///
    /// # Panics
    ///
    /// Outside a build script.
    pub fn run(self) {
        let [package, out_dir] = ["CARGO_MANIFEST_DIR", "OUT_DIR"].map(|name| {
            PathBuf::from(env::var_os(name).unwrap_or_else(|| {
                panic!("{name} is not set: call fusion_build from a package's build.rs")
            }))
        });
        print!("{}", self.run_in(&package, &out_dir));
    }

    /// Gives the lines for cargo.
    fn run_in(&self, package: &Path, out_dir: &Path) -> String {
        let mut messages = Messages::new(package);
        let more = self.more_folders.iter().map(|folder| package.join(folder));
        // A published package often leaves out its tests and examples.
        let folders: Vec<PathBuf> = std::iter::once(package.join("src"))
            .chain(more)
            .filter(|folder| folder.exists())
            .collect();
        // A rename of the dependency changes the generated code.
        let manifests = record::manifests(package);
        for path in folders.iter().cloned().chain(manifests) {
            messages.depends_on(&path);
        }
        messages.warn_of_levels();
        let mut build = self.clone();
        #[cfg(feature = "assets")]
        match assets::build(package, out_dir, &mut messages) {
            Ok(None) => {}
            Ok(Some(index)) => build = build.with("assets", index.to_string_lossy()),
            Err(error) => messages.fail(&error),
        }
        if let Some(name) = catalogues::build(package, out_dir, &folders, &mut messages) {
            build = build.with("catalogues", name);
        }
        #[cfg(not(feature = "assets"))]
        if std::fs::read_to_string(package.join("Cargo.toml"))
            .is_ok_and(|text| fusion_codegen::manifest::names(&text, "assets"))
        {
            messages
                .fail("Cargo.toml names assets, which need the feature `assets` of `fusion-build`");
        }
        let mirror = Mirror::new(package, out_dir, &build.settings, &mut messages);
        if let Err(error) = mirror.write(&folders) {
            messages.fail(&error.to_string());
        }
        if let Err(error) = messages.depends_on_place_of(out_dir) {
            messages.fail(&error.to_string());
        }
        messages.directives
    }
}
