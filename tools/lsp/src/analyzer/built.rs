//! A file that `fusion-build` wrote.
//!
//! `cargo check` reads these, so its messages name them.

use std::fs;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use fusion_build::record::{FOLDER, Record};
use fusion_codegen::{SourceMap, draft};

use super::mirror::View;
use crate::map::Map;
use crate::projection::{Projection, drafted};
use crate::syntax::Language;
use crate::text::Text;
use crate::uri::uri_of;
use crate::workspace::{Document, Workspace, language_of};

pub(super) struct Built {
    pub record: Record,
    /// From the source as it is saved.
    pub projection: Projection,
    /// For a `.frs` file: from its source to its Rust, and from that to the file. The two differ
    /// in their paths, and in more if the project has another version of Fusion.
    transpiled: Option<(SourceMap, Map)>,
}

impl Built {
    /// `None` unless a build wrote `path` from a source that can be read.
    pub fn read(workspace: &Workspace, path: &Path) -> Option<Self> {
        path.iter().find(|folder| *folder == FOLDER)?;
        let record = Record::of(path)?;
        let source = workspace.text_on_disk(&record.source)?;
        let code = Rc::new(Text::new(fs::read_to_string(path).ok()?, source.encoding));
        let (map, transpiled) = if language_of(&record.source) == Some(Language::Fusion) {
            let draft = draft(&source, &record.settings.options(&record.package));
            let source_map = draft.source_map.clone();
            let (rust, map) = drafted(draft);
            let relocation = Map::between(&rust, &code);
            (map.then(&relocation), Some((source_map, relocation)))
        } else {
            (Map::between(&source, &code), None)
        };
        Some(Self {
            record,
            projection: Projection {
                source,
                code,
                map,
                placeholder: None,
            },
            transpiled,
        })
    }

    /// The bytes of the saved source that the file's bytes `range` came from.
    pub fn original(&self, range: &Range<usize>) -> Range<usize> {
        let Projection {
            source, code, map, ..
        } = &self.projection;
        let blamed = || {
            let (source_map, relocation) = self.transpiled.as_ref()?;
            Some(source_map.original(relocation.back_by_ends(range)?))
        };
        map.back(range).or_else(blamed).unwrap_or_else(|| {
            let line = source.line(code.line_of(range.start));
            line.end - source[line.clone()].trim_start().len()..line.end
        })
    }

    /// The file as a view of its source's present text.
    pub fn view(self, workspace: &Workspace, uri: &str) -> Option<View> {
        let (path, saved) = (self.record.source, self.projection.source.clone());
        let document = match workspace.document(&path) {
            Some(document) => document.clone(),
            None => Rc::new(Document::new(
                path.clone(),
                uri_of(&path),
                language_of(&path)?,
                saved,
                None,
            )),
        };
        let projection = Rc::new(self.projection.rebased(&document.text));
        Some(View {
            document,
            uri: uri.to_owned(),
            projection,
        })
    }
}
