//! Warnings: what compiles, but is probably not what was meant. Each lint has a file of its name,
//! here or, if it checks finished pages too, in `fusion-audit`.
//!
//! A false alarm is worse than a miss, so whatever a template cannot know counts as right, and what
//! depends on a type is a [`Question`] for rustc. Macros run this unoptimised, so the way to no
//! warning builds no table and no message.

mod audit;
mod built;
mod directives;
mod groups;
mod levels;
mod placeholders;
mod project;
mod tables;
mod walk;

use fusion_rules::Context;
use fusion_rules::url::UrlKind;
use fusion_syntax::tree::visit::Visit;
use fusion_syntax::tree::{Embedded, Expression};
use fusion_syntax::{Diagnostic, Diagnostics, Span};

pub use self::audit::Outlined;
pub use self::directives::{Level, unknown_names};
pub use self::groups::{GROUPS, Group, LINTS, nearest_name};
pub use self::levels::Levels;
pub use self::project::ProjectLevels;
pub use self::unknown_attribute::is_standard_attribute;
use self::walk::Surroundings;

mod always_present;
mod bad_nesting;
mod code_as_text;
mod dropped_attribute;
mod encoded_query;
mod escaped_reference;
mod foreign_syntax;
mod invalid_url;
mod invalid_xml_name;
mod joined_items;
mod joined_keyword;
pub(crate) mod literal_asset;
mod literal_hole;
mod markup_as_attribute;
mod misplaced_slot;
mod missing_at;
mod missing_end_tag;
mod misspelt_prop;
mod optional_query;
mod quoted_text;
mod scoped_hole;
mod text_as_code;
mod text_in_feed;
mod textarea_indent;
pub mod translation;
mod undeclared_prefix;
mod unencoded_query;
mod unknown_attribute;
mod unknown_element;
mod unknown_keyword;
mod unknown_property;
mod unused_selector;

/// The warnings about text that looks like a template's syntax.
pub const ABOUT_SYNTAX: &[&str] = &[
    missing_at::LINT.name,
    unknown_keyword::LINT.name,
    joined_keyword::LINT.name,
    foreign_syntax::LINT.name,
    literal_hole::LINT.name,
    escaped_reference::LINT.name,
];

/// The warnings about a tag's names, which only its component can answer.
pub const TAG_LINTS: [&str; 3] = [
    dropped_attribute::LINT.name,
    misspelt_prop::LINT.name,
    markup_as_attribute::LINT.name,
];

/// A kind of warning. The tests run its examples.
#[derive(Clone, Copy)]
pub struct Lint {
    /// Its name, as in `// fusion: allow(name)`.
    pub name: &'static str,
    /// Why it is probably a mistake.
    pub explanation: &'static str,
    /// Templates that get this warning.
    pub warns: &'static [&'static str],
    /// Templates that get it from rustc, if a value in them has the wrong type.
    pub asks: &'static [&'static str],
    /// Templates that look like those, and never get it.
    pub quiet: &'static [&'static str],
}

impl Lint {
    /// The ids of the W3C's ACT rules that it implements.
    #[must_use]
    pub fn act(&self) -> &'static [&'static str] {
        let rule = fusion_audit::rules::ALL
            .iter()
            .find(|rule| rule.name == self.name);
        rule.map_or(&[], |rule| rule.act)
    }

    fn warning(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(self.name, span, message)
    }

    const fn question(&self, method: &'static str) -> Question {
        Question {
            lint: self.name,
            method,
            is_error: false,
        }
    }
}

/// A warning that depends on the type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Question {
    /// The name of its lint.
    pub lint: &'static str,
    /// Its method in the runtime's `hole::questions`, which is deprecated for the types that are at fault.
    pub method: &'static str,
    /// Whether a comment denies it.
    pub is_error: bool,
}

/// What the lints have found in a template.
#[derive(Debug, Default)]
pub struct Findings {
    /// The warnings, in source order.
    pub warnings: Vec<Diagnostic>,
    /// More warnings, for a crate in which `i18n` marks nothing.
    pub without_catalogues: Vec<Diagnostic>,
    /// The questions for rustc, each with the Rust that it is about, in source order.
    pub questions: Vec<(Span, Question)>,
}

impl Findings {
    /// These `warnings`, and no questions.
    #[must_use]
    pub fn of(warnings: Vec<Diagnostic>) -> Self {
        Self {
            warnings,
            ..Self::default()
        }
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.warnings.is_empty() && self.without_catalogues.is_empty() && self.questions.is_empty()
    }
}

/// Checks `expression`, which has no errors.
#[must_use]
pub fn check(source: &str, expression: &Expression) -> Findings {
    let mut linter = Linter::new(source);
    linter.expression(expression);
    linter.scoped_sheets(expression);
    linter.finish()
}

/// Checks the template string in a call of `url!`. This may find an error too.
#[must_use]
pub fn check_url(source: &str, string: &Embedded) -> Findings {
    let mut linter = Linter::new(source);
    // Nothing is more lenient than a download.
    let error = string.misplaced_hole(source, Context::Url(UrlKind::Download));
    let warning = || invalid_url::of_fault(string.url_fault(source, UrlKind::Download)?);
    linter.warnings.extend(error.or_else(warning));
    linter.holes_without_dollar(string, "`url!`");
    linter.references_in(string);
    linter.encoded_url(string);
    linter.optional_query(string);
    linter.finish()
}

/// Checks the strings in a call of `t!`, which has been written as a tag.
#[must_use]
pub fn check_text(source: &str, call: &Expression) -> Findings {
    let mut linter = Linter::new(source);
    fusion_syntax::tree::visit::each(call, &mut |visited| {
        if let fusion_syntax::tree::visit::Visited::Expression(Expression::String(string)) = visited
        {
            linter.holes_without_dollar(string, "`t!`");
        }
    });
    linter.finish()
}

struct Linter<'s> {
    source: &'s str,
    around: Surroundings<'s>,
    warnings: Diagnostics,
    without_catalogues: Vec<Diagnostic>,
    questions: Vec<(Span, Question)>,
}

impl<'s> Linter<'s> {
    fn new(source: &'s str) -> Self {
        Self {
            source,
            around: Surroundings::UNKNOWN,
            warnings: Diagnostics::default(),
            without_catalogues: Vec::new(),
            questions: Vec::new(),
        }
    }

    /// Has rustc answer `question` for the Rust at `code`: all of a hole, or an operand in one.
    fn ask(&mut self, code: Span, question: Question) {
        self.questions.push((code.trim(self.source), question));
    }

    fn finish(mut self) -> Findings {
        self.questions.sort_by_cached_key(|(code, _)| code.start());
        Findings {
            warnings: self.warnings.finish(),
            without_catalogues: self.without_catalogues,
            questions: self.questions,
        }
    }
}
