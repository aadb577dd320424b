//! Expansion of the macros.
//!
//! A macro gets tokens, and the grammar needs text. So the text is rebuilt from the source or from
//! the tokens' positions, parsed as a file would be, and the caller's own tokens are spliced back
//! into the generated code, which keeps their hygiene and their places for errors.

mod asset;
mod body;
mod component;
mod fragment;
mod gaps;
mod guess;
mod parent;
mod report;
mod splice;
mod url;

use std::rc::Rc;

pub use fusion_parser::BodyKind;
use fusion_parser::{Diagnostic, Parsed, lints, parse_body, swallowed_comments};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

pub use self::asset::{asset, embed};
use self::body::Body;
pub use self::component::{component, pass, tag};
use self::parent::Parent;
pub use self::url::url;
use crate::generate::Generator;
use crate::output::Output;
use crate::{Options, Position, hot};

/// What only the compiler knows about a macro call.
pub trait Host {
    /// The source text of the whole call.
    fn call_text(&self) -> Option<String>;
    /// Where `span` starts and ends.
    fn range(&self, span: Span) -> (Position, Position);
    /// The text of the file that `span` is in. One file gives the same `Rc` each time.
    fn file_text(&self, span: Span) -> Option<Rc<str>>;
    /// Under `fusionc watch`: the real path of the source file that has the call.
    fn watched_file(&self) -> Option<String> {
        None
    }
    /// Tells `fusionc watch` that the constants of the template `key` can be replaced.
    fn announce(&self, _key: u64) {}
}

/// The errors that leave the user's Rust too broken to expand.
const SPOILS_CODE: [&str; 9] = [
    "bad_selector",
    "bad_head",
    "bad_tag_name",
    "foreign_syntax",
    "foreign_tag",
    "jump_in_element",
    "unbalanced_bracket",
    "unclosed_hole",
    "unclosed_literal",
];
/// The errors that hold however the tokens were spaced.
const HOLDS_WITHOUT_SPACING: [&str; 9] = [
    "bad_arm",
    "foreign_syntax",
    "foreign_tag",
    "jump_in_element",
    "misplaced_hole",
    "mismatched_tag",
    "too_deep",
    "too_large",
    "void_content",
];

/// Expands `html!`, `css!` or `selector!`.
#[must_use]
pub fn expand(
    kind: BodyKind,
    input: TokenStream,
    host: &dyn Host,
    options: &Options,
) -> TokenStream {
    let mut tokens = input.into_iter().peekable();
    let parent = Parent::take(&mut tokens);
    let body = Body::new(tokens, host);
    // A component may have called the user's own `html!`, which does more than call this one.
    let (parent, unused_parent) = match parent {
        parent if body.is_direct => (parent, None),
        parent => (None, parent),
    };
    let Parsed { expression, errors } = parse(&body, kind);

    let spoils_code = |found: &Diagnostic| found.is_error() && SPOILS_CODE.contains(&found.name);
    let is_spoilt = errors.iter().any(spoils_code);
    let mut diagnostics = match &expression {
        _ if !body.is_exact() => errors
            .into_iter()
            .filter(|error| HOLDS_WITHOUT_SPACING.contains(&error.name))
            .collect(),
        Some(expression) if errors.is_empty() => {
            with_levels(lints::warnings(&body.text, expression), host)
        }
        _ => errors,
    };

    let mut expansion = match expression
        .as_ref()
        .filter(|_| !is_spoilt && !diagnostics.iter().any(spoils_code))
    {
        Some(expression) => {
            let mut generator = Generator::new(&body.text, options, Output::for_macro(&body.text));
            generator.macro_body(expression, parent.is_some());
            diagnostics.extend(with_levels(
                std::mem::take(&mut generator.diagnostics),
                host,
            ));
            if let Some(file) = host.watched_file().filter(|_| body.is_direct) {
                look_constants_up(&mut generator.out, &file, &body, host, options);
            }
            splice::splice(&generator.out, &body, parent.map(Parent::into_tokens))
        }
        None => report::placeholder(kind, options),
    };
    if let Some(parent) = unused_parent.as_ref().or(body.stray_parent.as_ref()) {
        expansion = parent.around(expansion, &report::runtime(options));
    }
    if !diagnostics.is_empty() {
        let mut block = report::statements(&diagnostics, &body, host);
        block.extend(expansion);
        expansion = TokenTree::from(Group::new(Delimiter::Brace, block)).into();
    }
    expansion
}

fn look_constants_up(
    out: &mut Output,
    file: &str,
    body: &Body,
    host: &dyn Host,
    options: &Options,
) {
    let slots = hot::Slots::of(out, 0..out.text.len());
    let last_line = host.range(Span::call_site()).1.line;
    let key = hot::key(file, last_line, &body.text, &slots.constants);
    out.insert_all(slots.lookups(key, &options.runtime));
    host.announce(key);
}

fn parse(body: &Body, kind: BodyKind) -> Parsed {
    let whole = 0..body.text.len();
    let swallowed = if body.is_string() {
        Vec::new()
    } else {
        swallowed_comments(&body.text, whole.clone(), kind)
    };
    if swallowed.is_empty() {
        parse_body(&body.text, whole, kind)
    } else {
        Parsed {
            expression: None,
            errors: swallowed,
        }
    }
}

/// Applies the `// fusion: allow(…)` comments of the calling file.
fn with_levels(warnings: Vec<Diagnostic>, host: &dyn Host) -> Vec<Diagnostic> {
    if warnings.is_empty() {
        return warnings;
    }
    let in_file = host.file_text(Span::call_site()).and_then(|file| {
        let (start, end) = host.range(Span::call_site());
        let lines = crate::LineIndex::new(&file);
        let call = lines.offset(start)?..lines.offset(end)?;
        Some((file, call))
    });
    let call_text = host.call_text().unwrap_or_default();
    match in_file.filter(|(file, call)| {
        file.get(call.clone())
            .is_some_and(|text| text.replace("\r\n", "\n") == call_text)
    }) {
        Some((file, call)) => lints::apply_levels(
            &file,
            fusion_parser::Span::new(call.start, call.end),
            warnings,
        ),
        None => lints::apply_levels(
            &call_text,
            fusion_parser::Span::new(0, call_text.len()),
            warnings,
        ),
    }
}
