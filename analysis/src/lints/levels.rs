//! Which `// fusion: …` comments cover a template.

use std::ops::Range;

use fusion_lexer::{Entry, Lexer, Purpose, RustTokens, TokenKind as Kind, macro_bodies};
use fusion_syntax::{Severity, Span};

use super::directives::{Directive, Level, directives};
use super::groups::covers;
use super::{Findings, ProjectLevels};

/// The levels that the comments of a file give its warnings.
///
/// A comment before any code covers the file. One inside a template, or above it with no other
/// template between, covers that template. The last comment to name a warning wins, and any
/// comment wins over the project.
#[derive(Default)]
pub struct Levels {
    /// Each name in a comment, with its offset and its level, in order.
    settings: Vec<(usize, String, Level)>,
    /// How many of those are before any code.
    in_header: usize,
    /// The outermost markup and style objects, in order.
    templates: Vec<Range<usize>>,
    has_comments: bool,
}

impl Levels {
    /// Reads a `.frs` or `.rs` file.
    #[must_use]
    pub fn of(source: &str) -> Self {
        let setting = |Directive { level, name }| {
            Some((
                name.start(),
                name.of(source).to_owned(),
                Level::named(level.of(source))?,
            ))
        };
        let directives = directives(source);
        if directives.is_empty() {
            return Self::default();
        }
        let settings: Vec<_> = directives.into_iter().filter_map(setting).collect();
        let mut tokens = RustTokens::new(source, 0..source.len()).significant();
        let first_code = tokens.find(|token| token.kind != Kind::RustShebang);
        Self {
            in_header: settings
                .partition_point(|&(at, ..)| first_code.is_none_or(|code| at < code.start)),
            settings,
            has_comments: true,
            templates: templates(source),
        }
    }

    /// Whether the file has such a comment, even one whose level is misspelt.
    #[must_use]
    pub fn has_comments(&self) -> bool {
        self.has_comments
    }

    /// Whether the file has no such comment.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.settings.is_empty()
    }

    /// The level of `lint` in a project with these levels.
    ///
    /// `template` is the place in the file of the outermost template, or of the macro's call.
    #[must_use]
    pub fn level(&self, lint: &str, template: Span, project: &ProjectLevels) -> Level {
        if self.is_empty() {
            return project.level(lint);
        }
        let reach = self.reach(template);
        let before = |end| self.settings.partition_point(|&(at, ..)| at < end);
        let own = &self.settings[before(reach.start)..before(reach.end)];
        let mut settings = self.settings[..self.in_header].iter().chain(own);
        settings
            .rfind(|(_, name, _)| covers(name, lint))
            .map_or_else(|| project.level(lint), |&(.., level)| level)
    }

    /// Drops the `findings` that are allowed in `template`, and makes errors of those that are denied.
    pub fn apply(&self, template: Span, project: &ProjectLevels, findings: &mut Findings) {
        let level = |lint: &str| self.level(lint, template, project);
        let more = std::mem::take(&mut findings.without_catalogues);
        if !project.has_catalogues && !more.is_empty() {
            findings.warnings.extend(more);
            findings
                .warnings
                .sort_by_cached_key(|warning| warning.span.start());
        }
        findings.warnings.retain_mut(|warning| {
            let level = level(warning.name);
            if level == Level::Deny {
                warning.severity = Severity::Error;
            }
            level != Level::Allow || warning.is_error()
        });
        findings.questions.retain_mut(|(_, question)| {
            let level = level(question.lint);
            question.is_error = level == Level::Deny;
            level != Level::Allow
        });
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
        start..end.max(start)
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
