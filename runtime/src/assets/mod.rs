//! Static files with hashed names, and the one sheet for all scoped CSS.
//!
//! Each crate's build finds its own files, and the `registry` gathers them when the program starts.

#[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
mod frameworks;
pub mod registry;
#[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
mod reply;
mod styles;

use std::path::Path;
use std::sync::LazyLock;
use std::{fs, io};

use self::registry::File;
#[cfg(feature = "page")]
pub(crate) use self::styles::missing_link;
#[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
pub(crate) use self::styles::with_link;
pub use self::styles::{Styles, inline_styles};

/// What each address starts with, less its last `/`. `fusion-build` reads the same variable.
fn prefix() -> &'static str {
    option_env!("FUSION_ASSETS_PREFIX")
        .unwrap_or("/assets")
        .trim_end_matches('/')
}

/// The [`Assets`] of the program and its libraries, to serve or to write out.
///
/// In a program that has this call, templates leave their scoped sheets to [`Styles`](crate::Styles()).
///
/// ```standalone_crate
/// let sheet = fusion::assets!().get("/assets/missing.css");
/// assert!(sheet.is_none());
/// ```
#[macro_export]
#[doc(alias("static", "embed", "fingerprint"))]
macro_rules! assets {
    () => {{
        $crate::__private::embed!();
        $crate::__register!($crate::__private::assets::Entry::Server);
        $crate::__private::assets::ALL
    }};
}

/// The static files in the program, from [`assets!`](crate::assets!).
///
/// | under the feature | serve them with |
/// |---|---|
/// | `axum` | `router.route_service("/assets/{*path}", fusion::assets!())` |
/// | `actix-web` | `app.service(fusion::assets!())` |
/// | `rocket` | `rocket.mount("/assets", fusion::assets!())` |
#[derive(Clone, Copy, Debug)]
pub struct Assets(());

/// One static file.
#[derive(Clone, Copy)]
pub struct Asset {
    file: &'static File,
    /// Whether the address that it was found by has its hash.
    is_immutable: bool,
}

/// In the order of what follows the prefix in an address, decoded.
static BY_PATH: LazyLock<Vec<(&str, Asset)>> = LazyLock::new(|| {
    let (mut all, mut unhashed) = (Vec::new(), Vec::new());
    for file in registry::files().chain(styles::file()) {
        let asset = |is_immutable| Asset { file, is_immutable };
        all.push((file.path, asset(true)));
        if !file.beside.is_empty() {
            unhashed.push((file.beside, asset(false)));
        }
    }
    // Of those with one path, the last with a hash is kept, or else the first.
    all.reverse();
    all.append(&mut unhashed);
    all.sort_by_key(|&(path, _)| path);
    all.dedup_by_key(|&mut (path, _)| path);
    all
});

impl Assets {
    /// The file that an address or a request's path names, wherever the files are mounted.
    #[must_use]
    pub fn get(self, address: &str) -> Option<Asset> {
        let path = fusion_rules::url::percent_decoded(
            address.split(['?', '#']).next().unwrap_or_default(),
        );
        let starts = path.match_indices('/').map(|(at, _)| at + 1);
        [0].into_iter()
            .chain(starts)
            .find_map(|start| {
                BY_PATH
                    .binary_search_by_key(&&path[start..], |it| it.0)
                    .ok()
            })
            .map(|index| BY_PATH[index].1)
    }

    /// Writes each file into `folder`, which a static host or a CDN is to serve at the prefix.
    ///
    /// # Errors
    ///
    /// If one cannot be written. The error names it.
    pub fn write_to(self, folder: impl AsRef<Path>) -> io::Result<()> {
        for (path, asset) in &*BY_PATH {
            let path = folder.as_ref().join(path);
            (path.parent().map_or(Ok(()), fs::create_dir_all))
                .and_then(|()| fs::write(&path, asset.content()))
                .map_err(|error| {
                    io::Error::new(
                        error.kind(),
                        format!("cannot write {}: {error}", path.display()),
                    )
                })?;
        }
        Ok(())
    }
}

impl Asset {
    /// Its bytes.
    #[must_use]
    pub fn content(self) -> &'static [u8] {
        self.file.content
    }

    /// The value for a `Content-Type` header.
    #[must_use]
    pub fn content_type(self) -> &'static str {
        self.file.media_type
    }

    /// The value for a `Cache-Control` header.
    #[must_use]
    pub fn cache_control(self) -> &'static str {
        if self.is_immutable {
            "public, max-age=31536000, immutable"
        } else {
            "no-cache"
        }
    }
}

impl std::fmt::Debug for Asset {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Asset").field(&self.file.path).finish()
    }
}
