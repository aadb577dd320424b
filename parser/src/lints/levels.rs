//! Which `// fusion: …` comments cover a template.

use std::cell::RefCell;
use std::ops::Range;

use fusion_lexer::{Entry, Lexer, Purpose, RustTokens, TokenKind as Kind, macro_bodies};

use super::NAMES;
use super::declarations::is_only_a_filter;
use super::directives::{ALL, Directive, Level, directives};
use crate::diagnostic::Excuse;
use crate::{Diagnostic, Severity, Span};

/// The level of each of [`NAMES`].
type Levels = [Level; NAMES.len()];

/// Drops the `warnings` that the file's comments allow or its declarations excuse, and makes
/// errors of those that its comments deny.
///
/// `template` is the place in `file_source` of the outermost template, or of the macro's call. A
/// comment before any code covers the file. One inside a template, or above it with no other
/// template between, covers that template. The last comment to name a warning wins.
#[must_use]
pub fn apply_levels(
    file_source: &str,
    template: Span,
    mut warnings: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    thread_local! {
        // A file's templates come one after another, and it must not be lexed again for each.
        static LAST_FILE: RefCell<Option<Outline>> = const { RefCell::new(None) };
    }
    let levels = LAST_FILE.with_borrow_mut(|last| {
        last.take_if(|outline| !outline.agrees_with(file_source, template));
        last.get_or_insert_with(|| Outline::of(file_source))
            .levels(template)
    });
    warnings.retain_mut(|warning| {
        let index = NAMES.iter().position(|&name| name == warning.name);
        let level = index.map_or(Level::Warn, |index| levels[index]);
        // A macro that cannot read its file gives only the call.
        let cannot_compile = matches!(warning.excuse.as_deref(), Some(Excuse::Variable(name))
            if template.start() > 0 && is_only_a_filter(file_source, name));
        if cannot_compile || matches!(level, Level::Deny) {
            warning.severity = Severity::Error;
        }
        let is_excused = |excuse: Box<Excuse>| excuse.holds(file_source, template);
        !matches!(level, Level::Allow) && !warning.excuse.take().is_some_and(is_excused)
    });
    warnings
}

/// Where a file's templates and directives are.
struct Outline {
    source: String,
    /// Where its first code is.
    header_end: usize,
    header_levels: Levels,
    /// The outermost markup and style objects, in order.
    templates: Vec<Range<usize>>,
    directives: Vec<Directive>,
}

impl Outline {
    fn of(source: &str) -> Self {
        let first_code = RustTokens::new(source, 0..source.len())
            .significant()
            .find(|token| token.kind != Kind::RustShebang);
        let mut outline = Self {
            source: source.to_owned(),
            header_end: first_code.map_or(source.len(), |token| token.start),
            header_levels: [Level::Warn; NAMES.len()],
            templates: templates(source),
            directives: directives(source),
        };
        outline.header_levels = outline.levels_after(0..outline.header_end);
        outline
    }

    /// Whether `source` has the same length as this file, and the same text wherever the levels of
    /// `template` come from. To compare all of it each time would be quadratic.
    fn agrees_with(&self, source: &str, template: Span) -> bool {
        let is_same = |part: Range<usize>| {
            source.as_bytes().get(part.clone()) == self.source.as_bytes().get(part)
        };
        let reach = self.reach(template);
        let previous = self
            .templates
            .partition_point(|other| other.end < reach.start);
        let start = self.templates.get(previous).map_or(0, |other| other.start);
        source.len() == self.source.len()
            && is_same(0..source.len().min(self.header_end + "/*".len()))
            && is_same(start.min(reach.start)..reach.end)
    }

    /// From the end of the template before `template`, to the end of the outermost one around it.
    fn reach(&self, template: Span) -> Range<usize> {
        let index = self
            .templates
            .partition_point(|other| other.end <= template.start());
        let start = index
            .checked_sub(1)
            .map_or(0, |before| self.templates[before].end);
        let around = self
            .templates
            .get(index)
            .filter(|other| other.start < template.end());
        let end = around.map_or(0, |around| around.end).max(template.end());
        start..end.clamp(start, self.source.len())
    }

    fn levels(&self, template: Span) -> Levels {
        self.levels_after(self.reach(template))
    }

    /// The file's levels, changed by the directives in `part`.
    fn levels_after(&self, part: Range<usize>) -> Levels {
        let before = |end| {
            self.directives
                .partition_point(|directive| directive.name.start() < end)
        };
        let mut levels = self.header_levels;
        for directive in &self.directives[before(part.start)..before(part.end)] {
            let named = directive.name.of(&self.source);
            for (level, name) in levels.iter_mut().zip(NAMES) {
                if named == ALL || named == *name {
                    *level = Level::named(directive.level.of(&self.source)).unwrap_or(*level);
                }
            }
        }
        levels
    }
}

/// The outermost markup, style objects and bodies of `html!` and `css!` in `source`.
fn templates(source: &str) -> Vec<Range<usize>> {
    let mut templates: Vec<Range<usize>> = Vec::new();
    let add_macros = |templates: &mut Vec<Range<usize>>, rust: Range<usize>| {
        for call in macro_bodies(source, rust) {
            let is_outermost = templates
                .last()
                .is_none_or(|last| last.end <= call.body.start);
            templates.extend((is_outermost && call.name != "selector").then_some(call.body));
        }
    };
    let mut rust_start = 0;
    let mut opener = None;
    for token in Lexer::new(source, Entry::Fusion, Purpose::Compile) {
        match (token.kind, opener) {
            (Kind::Code, None) => {}
            (Kind::OutermostEnd, Some((kind, start))) => {
                if matches!(kind, Kind::MarkupStart | Kind::FusionStyleOpen) {
                    templates.push(start..token.end);
                }
                (rust_start, opener) = (token.end, None);
            }
            (kind, None) => {
                add_macros(&mut templates, rust_start..token.start);
                (rust_start, opener) = (source.len(), Some((kind, token.start)));
            }
            (_, Some(_)) => {}
        }
    }
    add_macros(&mut templates, rust_start..source.len());
    templates
}
