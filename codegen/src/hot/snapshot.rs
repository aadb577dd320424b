//! A source file, as the code that takes a build and the constants that do not.

use std::fmt::Write;
use std::ops::Range;

use fusion_analysis::form::{Form, Sheet, Term};
use fusion_analysis::{Role, lower};
use fusion_lexer::{MacroBody, RustTokens, TokenKind, macro_bodies};
use fusion_parser::literal::string_value;
use fusion_parser::{BodyKind, Diagnostic, MAX_DEPTH, parse_body, swallowed_comments};

use super::doubts::add_doubtful_tokens;
use super::{key, lookups};
use crate::Options;
use crate::file::generate_file;
use crate::output::Output;

/// What a build of a file depends on, and what can change without one.
#[derive(Debug, Default)]
pub struct Snapshot {
    /// The user's Rust.
    code: String,
    /// What each template does, and whether it needs the crate's assets.
    forms: Vec<(Term, bool)>,
    /// Whether it calls `column!`, whose value depends on the constants before it.
    asks_for_column: bool,
    /// The line on which each stretch of the user's Rust starts.
    lines: Vec<usize>,
    /// Its templates and the calls of `html!` and `css!`, each before those that it holds.
    pub templates: Vec<Template>,
    /// For a `.frs` file: what to insert in its Rust, and where, to have the constants looked up.
    pub lookups: Vec<(usize, String)>,
}

/// An outermost template of a `.frs` file, or the call of a macro.
#[derive(Debug, Default)]
pub struct Template {
    /// What a program that was built from this text knows it by.
    pub key: u64,
    /// Its text.
    pub source: String,
    /// The strings that can be replaced.
    pub constants: Vec<String>,
    /// Its sheets that the program may link, in place of writing them.
    pub sheets: Vec<Sheet>,
    /// Whether it is the call of a macro.
    pub is_macro: bool,
    /// Whether it has an error, or is the call of some other `html!`.
    pub is_broken: bool,
}

impl Template {
    /// The constants that a program writes even if it links the sheets.
    pub fn markup(&self) -> impl Iterator<Item = &String> {
        let is_markup = |(index, _): &(usize, _)| {
            !self
                .sheets
                .iter()
                .any(|sheet| sheet.constants.contains(index))
        };
        self.constants
            .iter()
            .enumerate()
            .filter(is_markup)
            .map(|(_, constant)| constant)
    }
}

impl Snapshot {
    /// The snapshot of a `.frs` file. `file` is its real, absolute path.
    ///
    /// # Errors
    ///
    /// As [`transpile`](crate::transpile).
    pub fn of_frs(file: &str, source: &str, options: &Options) -> Result<Self, Vec<Diagnostic>> {
        let mut reader = Reader::new(file, options);
        let (lines, mut copied) = (Lines::new(source, 1), 0);
        let mut out = Output::for_file(source);
        out.slots = Some(Vec::new());
        generate_file(options, &mut out, |form, out| {
            let span = *form.root.at;
            reader.rust(&source[copied..span.start()], lines.at(copied));
            let key = key(file, lines.at(span.end()), span.of(source), &form);
            let slots = out.slots.replace(Vec::new()).unwrap_or_default();
            reader
                .snapshot
                .lookups
                .extend(lookups(&slots, key, &options.runtime));
            let template = Template {
                key,
                source: span.of(source).to_owned(),
                ..Template::default()
            };
            reader.template(template, source, form, &lines);
            copied = span.end();
        })?;
        reader.rust(&source[copied..], lines.at(copied));
        Ok(reader.snapshot)
    }

    /// The snapshot of a `.rs` file. `file` is its real, absolute path.
    #[must_use]
    pub fn of_rust(file: &str, source: &str, options: &Options) -> Self {
        let mut reader = Reader::new(file, options);
        reader.rust(source, 1);
        reader.snapshot
    }

    /// Whether only constants differ. If so, the templates of the two correspond, in order.
    #[must_use]
    pub fn has_code_of(&self, other: &Self) -> bool {
        self.code == other.code && self.forms == other.forms && !self.asks_for_column
    }

    /// The line of `edited`, which has the same code, to which the Rust on `line` has moved.
    #[must_use]
    pub fn line_in(&self, edited: &Self, line: usize) -> usize {
        let stretch = self.lines.partition_point(|&start| start <= line);
        let moved = || {
            let stretch = stretch.checked_sub(1)?;
            Some(edited.lines.get(stretch)? + (line - self.lines[stretch]))
        };
        moved().unwrap_or(line)
    }
}

/// The numbers, in the file, of the lines of some text.
struct Lines {
    first: usize,
    breaks: Vec<usize>,
}

impl Lines {
    fn new(text: &str, first: usize) -> Self {
        let breaks = text.match_indices('\n').map(|(at, _)| at).collect();
        Self { first, breaks }
    }

    fn at(&self, offset: usize) -> usize {
        self.first + self.breaks.partition_point(|&at| at < offset)
    }
}

struct Reader<'r> {
    file: &'r str,
    options: &'r Options,
    snapshot: Snapshot,
    depth: usize,
}

impl<'r> Reader<'r> {
    fn new(file: &'r str, options: &'r Options) -> Self {
        Self {
            file,
            options,
            snapshot: Snapshot::default(),
            depth: 0,
        }
    }

    /// Reads the user's Rust, which starts on `line`, with the macros in it.
    fn rust(&mut self, rust: &str, line: usize) {
        if !rust.contains('!') || self.depth > MAX_DEPTH {
            return self.plain_rust(rust, line);
        }
        let (lines, mut copied) = (Lines::new(rust, line), 0);
        for call in macro_bodies(rust, 0..rust.len()) {
            let Some(kind) = kind_of(&call).filter(|_| call.body.start >= copied) else {
                continue;
            };
            self.plain_rust(&rust[copied..call.body.start], lines.at(copied));
            copied = call.body.end;
            let [first, last] = [call.body.start, call.body.end].map(|at| lines.at(at));
            self.depth += 1;
            self.macro_body(kind, &rust[call.body].replace("\r\n", "\n"), first..last);
            self.depth -= 1;
        }
        self.plain_rust(&rust[copied..], lines.at(copied));
    }

    fn plain_rust(&mut self, rust: &str, line: usize) {
        let code = &mut self.snapshot.code;
        _ = write!(code, "\n{}:{rust}", rust.len());
        self.snapshot.lines.push(line);
        if rust.contains("line!") || rust.contains("Location::caller") {
            _ = write!(code, "@{line}");
        }
        self.snapshot.asks_for_column |= rust.contains("column!");
    }

    fn macro_body(&mut self, kind: BodyKind, body: &str, lines: Range<usize>) {
        let mut tokens = RustTokens::new(body, 0..body.len()).significant();
        let string = match (tokens.next(), tokens.next()) {
            (Some(only), None) if only.kind == TokenKind::RustString => {
                string_value(&body[only.range()])
            }
            _ => None,
        };
        let text = string.as_deref().unwrap_or(body);
        let parsed = parse_body(text, 0..text.len(), kind);
        let is_good = parsed.errors.is_empty()
            && (string.is_some() || swallowed_comments(text, 0..text.len(), kind).is_empty());
        let mut template = Template {
            source: body.to_owned(),
            is_macro: true,
            ..Template::default()
        };
        let Some(expression) = parsed.expression.filter(|_| is_good) else {
            template.is_broken = true;
            self.snapshot.templates.push(template);
            return self.plain_rust(body, lines.start);
        };
        let (form, faults) = lower(
            text,
            &expression,
            self.options.setting(Role::MacroBody, &[]),
        );
        if faults.iter().any(Diagnostic::is_error) {
            self.snapshot.code.push_str(" missing asset");
        }
        template.key = key(self.file, lines.end, text, &form);
        add_doubtful_tokens(&mut self.snapshot.code, body);
        self.template(template, text, form, &Lines::new(text, lines.start));
    }

    fn template(&mut self, template: Template, source: &str, form: Form, lines: &Lines) {
        self.snapshot.templates.push(Template {
            constants: form.constants.texts().map(str::to_owned).collect(),
            sheets: form.sheets,
            ..template
        });
        self.snapshot.forms.push((form.root, form.embeds_assets));
        for span in form.rust {
            self.rust(span.of(source), lines.at(span.start()));
        }
    }
}

/// The kind of body, if `call` may be one whose constants can be replaced.
fn kind_of(call: &MacroBody) -> Option<BodyKind> {
    match call.name {
        _ if call.is_pattern => None,
        "html" => Some(BodyKind::Markup),
        "css" => Some(BodyKind::Style),
        _ => None,
    }
}
