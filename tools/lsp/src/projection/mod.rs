//! The Rust that rust-analyzer sees for a document, and the way back from it.

mod drafts;
mod macro_strings;
mod modules;

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use fusion_codegen::Options;
use fusion_lexer::Dependencies;

pub(crate) use self::drafts::{Drafts, drafted};
pub(crate) use self::modules::{attributes_of_bare_root, declares_frs_modules};
use crate::map::{Map, Side};
use crate::syntax::{Language, PLACEHOLDER, Repair};
use crate::text::{Text, lone_returns};

pub(crate) struct Projection {
    pub source: Rc<Text>,
    pub code: Rc<Text>,
    /// From the source to the code.
    pub map: Map,
    /// Where an expression has yet to be typed in the source, and what stands for it in the code.
    pub placeholder: Option<(usize, Range<usize>)>,
}

impl Projection {
    pub fn new(
        source: &Rc<Text>,
        path: &Path,
        language: Language,
        repair: Option<&Repair>,
        options: &Options,
        dependencies: Dependencies,
        drafts: &mut Drafts,
    ) -> Self {
        // rust-analyzer ends a line only at a line feed.
        let returns = lone_returns(source).map(|at| (at..at + 1, "\n".to_owned()));
        let insertion = repair.map(|repair| (repair.at..repair.at, repair.text.clone()));
        let (mut code, mut map) = Map::of_edits(source, returns.chain(insertion).collect());
        let mut apply = |code: &mut String, step: Option<(String, Map)>| {
            if let Some((new_code, next)) = step {
                (*code, map) = (new_code, map.then(&next));
            }
        };
        let step = modules::declared_plainly(&code, path, language);
        apply(&mut code, step);
        let step = (language == Language::Fusion).then(|| drafts.of(&code, options));
        apply(&mut code, step);
        let step = macro_strings::opened(&code, options, dependencies);
        apply(&mut code, step);
        let placeholder = repair
            .filter(|repair| repair.text.starts_with(PLACEHOLDER))
            .and_then(|repair| {
                let start = code.find(PLACEHOLDER)?;
                Some((repair.at, start..start + PLACEHOLDER.len()))
            });
        Self {
            placeholder,
            code: if code == ***source {
                source.clone()
            } else {
                Rc::new(Text::new(code, source.encoding))
            },
            source: source.clone(),
            map,
        }
    }

    /// The same, with `text` before its code.
    pub fn after(self, text: &str) -> Self {
        let (code, next) = Map::of_edits(&self.code, vec![(0..0, text.to_owned())]);
        let shifted = |(at, range): (usize, Range<usize>)| {
            (at, range.start + text.len()..range.end + text.len())
        };
        Self {
            code: Rc::new(Text::new(code, self.code.encoding)),
            map: self.map.then(&next),
            placeholder: self.placeholder.map(shifted),
            source: self.source,
        }
    }

    /// Whether the code of a `.rs` file that nobody is typing in could differ from its text.
    pub fn may_change(rust: &str, dependencies: Dependencies) -> bool {
        declares_frs_modules(rust) || macro_strings::has_any(rust, dependencies)
    }

    /// Whether the code is the source itself.
    pub fn is_plain(&self) -> bool {
        Rc::ptr_eq(&self.source, &self.code)
    }

    /// The same code, mapped from a later text of its source.
    pub fn rebased(&self, source: &Rc<Text>) -> Self {
        Self {
            source: source.clone(),
            code: self.code.clone(),
            map: Map::between(source, &self.source).then(&self.map),
            placeholder: None,
        }
    }

    /// The place in the code of a caret in the source.
    pub fn caret(&self, offset: usize, side: Side) -> Option<usize> {
        match &self.placeholder {
            Some((at, placeholder)) if *at == offset && side == Side::Before => {
                Some(placeholder.end)
            }
            _ => self.map.forward(offset, side),
        }
    }

    /// Where to make a change to the code's bytes `range`, if the source has all of them.
    pub fn editable(&self, range: &Range<usize>) -> Option<Range<usize>> {
        match &self.placeholder {
            Some((at, placeholder)) if placeholder == range => Some(*at..*at),
            _ => self.map.back(range),
        }
    }
}

/// Whether `name` is one that generated code has, and that the author of `source` has not written.
pub(crate) fn is_generated_name(name: &str, source: &str) -> bool {
    let is_like_one =
        name.starts_with("__") || name.starts_with("fusion_") && name != "fusion_build";
    is_like_one && !source.contains(name)
}

#[cfg(test)]
mod tests;
