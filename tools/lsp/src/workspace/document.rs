//! One text of one file, and what has been worked out about it.

use std::cell::{OnceCell, RefCell};
use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use fusion_codegen::{Crate, Diagnostic};
use fusion_files::{has_extension, is_frs};
use fusion_lexer::{RustWords, fusion_macros, macro_bodies};

use crate::syntax::{Cursor, Items, Language, Repair, TagOutline};
use crate::text::Text;

/// A change makes a new one, so nothing here goes out of date.
pub(crate) struct Document {
    pub path: PathBuf,
    pub uri: String,
    pub language: Language,
    pub text: Rc<Text>,
    /// The editor's, while the file is open there.
    pub version: Option<i64>,
    /// What tells whose `html!` it calls, and the levels of its warnings.
    pub in_crate: Crate,
    /// Where the last change ended, which is where the text is most likely half typed.
    typed_at: Option<usize>,
    repair: OnceCell<Option<Repair>>,
    outline: OnceCell<TagOutline>,
    items: OnceCell<Items>,
    diagnostics: OnceCell<Vec<Diagnostic>>,
    foreign_bodies: OnceCell<Vec<Range<usize>>>,
    last_cursor: RefCell<Option<Rc<Cursor>>>,
}

pub(crate) fn language_of(path: &Path) -> Option<Language> {
    if is_frs(path) {
        Some(Language::Fusion)
    } else {
        has_extension(path, &["rs"]).then_some(Language::Rust)
    }
}

impl Document {
    pub fn new(
        path: PathBuf,
        uri: String,
        language: Language,
        text: Rc<Text>,
        version: Option<i64>,
    ) -> Self {
        Self {
            path,
            uri,
            language,
            text,
            version,
            in_crate: Crate::default(),
            typed_at: None,
            repair: OnceCell::new(),
            outline: OnceCell::new(),
            items: OnceCell::new(),
            diagnostics: OnceCell::new(),
            foreign_bodies: OnceCell::new(),
            last_cursor: RefCell::new(None),
        }
    }

    pub fn changed(&self, text: Rc<Text>, version: Option<i64>, typed_at: Option<usize>) -> Self {
        let (path, uri) = (self.path.clone(), self.uri.clone());
        Self {
            typed_at,
            ..Self::new(path, uri, self.language, text, version)
        }
    }

    pub fn cursor(&self, offset: usize) -> Rc<Cursor> {
        let mut last = self.last_cursor.borrow_mut();
        last.take_if(|cursor| cursor.offset != offset);
        last.get_or_insert_with(|| Rc::new(Cursor::at(&self.text, self.language, offset)))
            .clone()
    }

    /// What the text lacks where it was last changed.
    pub fn repair(&self) -> Option<&Repair> {
        let repair = || self.find_repair(self.typed_at?);
        self.repair.get_or_init(repair).as_ref()
    }

    pub fn repair_at(&self, offset: usize) -> Option<Repair> {
        if self.typed_at == Some(offset) {
            self.repair().cloned()
        } else {
            self.find_repair(offset)
        }
    }

    fn find_repair(&self, offset: usize) -> Option<Repair> {
        let cursor = self.cursor(offset);
        (!self.is_foreign(&cursor)).then(|| Repair::at(&self.text, &cursor))?
    }

    pub fn outline(&self) -> &TagOutline {
        self.outline.get_or_init(|| match self.repair() {
            None => TagOutline::of(&self.text, self.language),
            Some(repair) => {
                let mut outline = TagOutline::of(&repair.applied_to(&self.text), self.language);
                outline.forget(&repair.range());
                outline
            }
        })
    }

    pub fn words(&self) -> RustWords<'_> {
        self.outline().words(&self.text)
    }

    pub fn items(&self) -> &Items {
        self.items.get_or_init(|| Items::of(&self.words()))
    }

    /// Fusion's own errors and warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        let check = || {
            self.in_crate
                .check(&self.text, self.language == Language::Fusion)
        };
        self.diagnostics.get_or_init(check)
    }

    /// Whether `cursor` is in another crate's macro that has the name of one of Fusion's.
    pub fn is_foreign(&self, cursor: &Cursor) -> bool {
        cursor
            .macro_body()
            .is_some_and(|start| self.is_foreign_at(start))
    }

    pub fn is_foreign_at(&self, offset: usize) -> bool {
        let bodies = self.foreign_bodies.get_or_init(|| {
            if !["html!", "css!", "selector!"]
                .iter()
                .any(|name| self.text.contains(name))
            {
                return Vec::new();
            }
            let own: HashSet<usize> = fusion_macros(&self.text, self.in_crate.dependencies)
                .iter()
                .map(|call| call.body.start)
                .collect();
            let bodies = macro_bodies(&self.text, 0..self.text.len())
                .into_iter()
                .map(|call| call.body);
            bodies.filter(|body| !own.contains(&body.start)).collect()
        });
        bodies
            .iter()
            .any(|body| body.start <= offset && offset <= body.end)
    }
}
