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
mod in_string;
mod parent;
mod report;
mod splice;
mod text;
mod url;

use std::cell::RefCell;
use std::rc::Rc;

use fusion_analysis::lints::{self, Findings, Levels};
use fusion_analysis::{Role, lower};
pub use fusion_parser::BodyKind;
use fusion_parser::tree::Expression;
use fusion_parser::{Diagnostic, Parsed, parse_body, swallowed_comments};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

pub use self::asset::{asset, embed};
use self::body::Body;
pub use self::component::{component, pass, slot, tag};
use self::parent::Parent;
pub use self::text::text;
pub use self::url::url;
use crate::output::Output;
use crate::print::print;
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
    /// For the first call in a crate only: the path and the text of its Cargo.toml, and of each one above.
    fn unreported_manifests(&self) -> Vec<(String, String)> {
        Vec::new()
    }
}

/// The errors that leave the user's Rust too broken to expand.
const SPOILS_CODE: [&str; 10] = [
    "bad_selector",
    "bad_head",
    "bad_tag_name",
    "foreign_syntax",
    "foreign_tag",
    "jump_in_element",
    "missing_separator",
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
    let mut findings = match &expression {
        Some(expression) if errors.is_empty() && body.is_exact() => {
            lints::check(&body.text, expression)
        }
        _ => Findings::default(),
    };
    let mut diagnostics: Vec<Diagnostic> = (errors.into_iter())
        .filter(|error| body.is_exact() || HOLDS_WITHOUT_SPACING.contains(&error.name))
        .collect();
    apply_levels(&mut findings, host, options);
    let mut expansion =
        match expression.filter(|_| !is_spoilt && !findings.warnings.iter().any(spoils_code)) {
            Some(expression) => generate(
                &expression,
                Role::MacroBody,
                &body,
                parent,
                &mut findings,
                host,
                options,
            ),
            None => report::placeholder(kind, options),
        };
    diagnostics.append(&mut findings.warnings);
    if let Some(parent) = unused_parent.as_ref().or(body.stray_parent.as_ref()) {
        expansion = parent.around(expansion, &report::runtime(options));
    }
    let mut block = report::of_manifests(host);
    block.extend(report::of_spacing(&body));
    if !diagnostics.is_empty() || !block.is_empty() {
        block.extend(report::statements(&diagnostics, &body, host));
        block.extend(expansion);
        expansion = TokenTree::from(Group::new(Delimiter::Brace, block)).into();
    }
    expansion
}

/// The code for `expression`, which is all of `body`. Adds what is wrong with its assets to `findings`.
fn generate(
    expression: &Expression,
    role: Role,
    body: &Body,
    parent: Option<Parent>,
    findings: &mut Findings,
    host: &dyn Host,
    options: &Options,
) -> TokenStream {
    let (form, warnings) = lower(
        &body.text,
        expression,
        options.setting(role, &findings.questions),
    );
    let mut of_assets = Findings::of(warnings);
    apply_levels(&mut of_assets, host, options);
    findings.warnings.append(&mut of_assets.warnings);

    let watched_file = host.watched_file().filter(|_| body.is_direct);
    let mut out = Output::for_macro(&body.text);
    out.slots = watched_file.is_some().then(Vec::new);
    print(&form, parent.is_some(), options, &mut out);
    if let Some((file, slots)) = watched_file.zip(out.slots.take()) {
        let last_line = host.range(Span::call_site()).1.line;
        let key = hot::key(&file, last_line, &body.text, &form);
        out.insert_all(hot::lookups(&slots, key, &options.runtime));
        host.announce(key);
    }
    splice::splice(&out, body, parent.map(Parent::into_tokens))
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

/// Applies the `// fusion: allow(…)` comments of the calling file, and the project's levels.
fn apply_levels(findings: &mut Findings, host: &dyn Host, options: &Options) {
    if findings.is_empty() {
        return;
    }
    let file = host.file_text(Span::call_site());
    let call_text = || host.call_text().unwrap_or_default();
    let in_file = file.map(|file| (levels_of(&file), file));
    if let Some((levels, _)) = in_file.as_ref().filter(|(levels, _)| levels.is_empty()) {
        return levels.apply(fusion_parser::Span::default(), &options.levels, findings);
    }
    let (levels, call) = (in_file.and_then(|(levels, file)| {
        let (start, end) = host.range(Span::call_site());
        let lines = crate::LineIndex::new(&file);
        let call = lines.offset(start)?..lines.offset(end)?;
        (file.get(call.clone())?.replace("\r\n", "\n") == call_text()).then_some((levels, call))
    }))
    .unwrap_or_else(|| (Rc::new(Levels::of(&call_text())), 0..call_text().len()));
    levels.apply(
        fusion_parser::Span::new(call.start, call.end),
        &options.levels,
        findings,
    );
}

/// The levels in `file`, which is read once for all the calls in it.
fn levels_of(file: &Rc<str>) -> Rc<Levels> {
    thread_local! {
        static LAST: RefCell<Option<(Rc<str>, Rc<Levels>)>> = const { RefCell::new(None) };
    }
    LAST.with_borrow_mut(|last| {
        last.take_if(|(known, _)| known != file);
        let (_, levels) = last.get_or_insert_with(|| (Rc::clone(file), Rc::new(Levels::of(file))));
        Rc::clone(levels)
    })
}
