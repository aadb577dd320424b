//! The addresses of a crate's assets, and the references to them in a template.

pub(crate) mod references;

use std::collections::BTreeMap;

use fusion_rules::url::percent_decoded;
use fusion_syntax::names::nearest_of;
use fusion_syntax::{Diagnostic, Span};

use self::references::Reference;
pub use self::references::SIGN;
use crate::lints::literal_asset;

/// The folder in `OUT_DIR` where a build leaves what it made of the assets.
pub const FOLDER: &str = "fusion-assets";
/// The file there that [`Assets::parse`] reads.
pub const INDEX: &str = "index";
/// The file there whose Rust puts the assets in the program.
pub const CODE: &str = "embed.rs";

/// The address of each asset, by its name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assets(BTreeMap<String, String>);

impl Assets {
    /// Each line has a name and an address, and perhaps more, with tabs between them.
    #[must_use]
    pub fn parse(index: &str) -> Self {
        let entry = |line: &str| {
            let mut fields = line.split('\t').map(str::to_owned);
            fields.next().zip(fields.next())
        };
        Self(index.lines().filter_map(entry).collect())
    }

    /// Adds one.
    pub fn insert(&mut self, name: &str, address: &str) {
        self.0.insert(name.to_owned(), address.to_owned());
    }

    /// The address of the asset `name`.
    ///
    /// # Errors
    ///
    /// If there is none. The error is at `span`.
    pub fn address(&self, name: &str, span: Span) -> Result<&str, Box<Diagnostic>> {
        if let Some(address) = self.0.get(name) {
            return Ok(address);
        }
        let file_of = |name: &str| name.rsplit('/').next().unwrap_or_default().to_lowercase();
        let names = || self.0.keys().map(String::as_str);
        let meant = (names().find(|other| file_of(other) == file_of(name)))
            .or_else(|| nearest_of(names(), name));
        let help = match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "an asset is a file in the folder that `assets` names in Cargo.toml; a hidden file, or a link that leads out of the folder, is none".to_owned(),
        };
        Err(
            Diagnostic::error("missing_asset", span, format!("there is no asset `{name}`"))
                .with_help(help)
                .into(),
        )
    }

    /// The address for `reference`, or what is wrong with it, or neither if it is only text.
    pub(crate) fn resolve(
        &self,
        source: &str,
        reference: &Reference,
    ) -> Option<Result<&str, Box<Diagnostic>>> {
        let written = fusion_syntax::references::decode(&reference.span.of(source)[SIGN.len()..]);
        let decoded = percent_decoded(&written);
        let name = if self.0.contains_key(&*written) {
            &*written
        } else {
            &decoded
        };
        if !reference.is_url {
            return self
                .0
                .contains_key(name)
                .then(|| Err(literal_asset::warning(name, reference.span).into()));
        }
        if reference.has_hole {
            let error = Diagnostic::error(
                "missing_asset",
                reference.span,
                "an asset is found when compiling, so its name cannot have a hole",
            );
            return Some(Err(error
                .with_help("choose among calls of `fusion::asset!(\"…\")`, with `match`")
                .into()));
        }
        Some(self.address(name, reference.span))
    }
}
