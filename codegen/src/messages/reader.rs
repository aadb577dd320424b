//! The messages to translate in a source file. They are found by lowering it, as a build does.

use std::ops::Range;

use fusion_analysis::lints::translation::MISSING;
use fusion_analysis::messages::{BAD_MESSAGE, Message};
use fusion_analysis::{Role, lower};
use fusion_lexer::brackets::split_at_commas;
use fusion_lexer::{Dependencies, MacroBody, MacroOwners, Owner, RustTokens, calls_of};
use fusion_parser::literal::{string_value, without_string_escapes};
use fusion_parser::{BodyKind, Diagnostic, FileParser, MAX_DEPTH, Parsed, Span, parse_body};

use super::call::{Argument, USAGE, attributes};
use crate::Options;

/// What a file has.
#[derive(Debug, Default)]
pub struct Found {
    /// Its messages, in source order.
    pub messages: Vec<Message>,
    /// What is wrong with those.
    pub faults: Vec<Diagnostic>,
    /// The errors in its templates, whose messages are missing.
    pub syntax_errors: Vec<Diagnostic>,
}

/// The messages in `source`, the text of a `.frs` file or else of a `.rs` file.
#[must_use]
pub fn messages(source: &str, is_frs: bool, dependencies: Dependencies) -> Found {
    let may_call = |(at, _)| source[..at].trim_end().ends_with('t');
    if !source.contains(fusion_analysis::messages::MARKER)
        && !source.match_indices('!').any(may_call)
    {
        return Found::default();
    }
    let mut reader = Reader {
        options: Options::new().with_catalogues(""),
        owners: MacroOwners::new(source, std::iter::once(0..source.len()), dependencies),
        found: Found::default(),
        depth: 0,
    };
    let (file, mut read) = (Text::new(source), 0);
    for parsed in is_frs
        .then(|| FileParser::new(source))
        .into_iter()
        .flatten()
    {
        if let Some(span) = parsed.expression.as_ref().map(|it| it.span()) {
            reader.rust(file, read..span.start());
            read = span.end();
        }
        reader.template(file, parsed, Role::Expression);
    }
    reader.rust(file, read..source.len());
    reader.found.messages.sort_by_key(|it| it.at.start());
    reader.found
}

/// The file's text, or text that was made from a part of it.
#[derive(Clone, Copy)]
struct Text<'t> {
    text: &'t str,
    origin: Option<Span>,
}

impl<'t> Text<'t> {
    fn new(text: &'t str) -> Self {
        Self { text, origin: None }
    }

    /// The `text` that stands for `part` of this.
    fn made<'m>(self, text: &'m str, part: Range<usize>) -> Text<'m> {
        let origin = Some(self.place(Span::new(part.start, part.end)));
        Text { text, origin }
    }

    /// The place of `span` in the file.
    fn place(self, span: Span) -> Span {
        self.origin.unwrap_or(span)
    }
}

struct Reader<'s> {
    options: Options,
    owners: MacroOwners<'s>,
    found: Found,
    depth: usize,
}

impl Reader<'_> {
    /// Reads the macros' calls in `part` of `text`, which is Rust.
    fn rust(&mut self, text: Text, part: Range<usize>) {
        if !text.text[part.clone()].contains('!') || self.depth > MAX_DEPTH {
            return;
        }
        self.depth += 1;
        let mut read = 0;
        for call in calls_of(&["html", "css", "url", "t"], text.text, part) {
            let body = Span::new(call.body.start, call.body.end);
            let in_file = MacroBody {
                body: text.place(body).range(),
                ..call.clone()
            };
            if call.body.start < read || self.owners.of(&in_file) == Owner::Other {
                continue;
            }
            read = call.body.end;
            let has_variables = || {
                let tokens = RustTokens::new(text.text, body.range()).significant();
                let tokens = Vec::from_iter(tokens.map(|token| &text.text[token.range()]));
                (tokens.windows(2)).any(|pair| pair[0] == "$" && pair[1] != "{")
            };
            let (errors, messages) = (self.found.syntax_errors.len(), self.found.messages.len());
            match call.name {
                "t" => self.text_call(text, call.body),
                _ => self.template_call(text, &call),
            }
            if call.is_pattern && has_variables() {
                self.found.syntax_errors.truncate(errors);
                self.found.messages.truncate(messages);
                if call.name == "t"
                    || body
                        .of(text.text)
                        .contains(fusion_analysis::messages::MARKER)
                {
                    let fault =
                        "a message with a macro's variables in its template cannot be extracted";
                    let warning = Diagnostic::warning(MISSING.name, text.place(body), fault);
                    (self.found.faults).push(
                        warning.with_help(
                            "mark the text where this macro is called, or use a component",
                        ),
                    );
                }
            }
        }
        self.depth -= 1;
    }

    fn template_call(&mut self, text: Text, call: &MacroBody) {
        let kind = if call.name == "css" {
            BodyKind::Style
        } else {
            BodyKind::Markup
        };
        let mut tokens = RustTokens::new(text.text, call.body.clone()).significant();
        let (first, is_alone) = (tokens.next(), tokens.next().is_none());
        let string = first
            .filter(|_| is_alone)
            .and_then(|only| Some((only, string_value(&text.text[only.range()])?)));
        let Some((literal, value)) = string else {
            if call.name != "url" {
                self.template(
                    text,
                    parse_body(text.text, call.body.clone(), kind),
                    Role::MacroBody,
                );
            }
            return;
        };
        if call.name == "url" {
            let string = format!("@{}", &text.text[literal.range()]);
            return FileParser::new(&string).for_each(|parsed| {
                self.template(text.made(&string, literal.range()), parsed, Role::Url)
            });
        }
        match text.text[literal.range()].find(&value) {
            Some(at) => {
                let start = literal.start + at;
                self.template(
                    text,
                    parse_body(text.text, start..start + value.len(), kind),
                    Role::MacroBody,
                );
            }
            None => self.template(
                text.made(&value, literal.range()),
                parse_body(&value, 0..value.len(), kind),
                Role::MacroBody,
            ),
        }
    }

    fn text_call(&mut self, text: Text, body: Range<usize>) {
        let words = |part| {
            let tokens = RustTokens::new(text.text, part).significant();
            Vec::from_iter(tokens.map(|token| &text.text[token.range()]))
        };
        let parts = split_at_commas(text.text, body.clone());
        let mut arguments = Vec::from_iter(parts.into_iter().map(words));
        arguments.pop_if(|last| last.is_empty());
        let Ok(names) = attributes(&Vec::from_iter(arguments.iter().map(|it| Argument::of(it))))
        else {
            let error = Diagnostic::error(
                BAD_MESSAGE,
                text.place(Span::new(body.start, body.end)),
                "`t!` cannot take these arguments",
            );
            return self.found.syntax_errors.push(error.with_help(USAGE));
        };
        let mut tag = "<t".to_owned();
        for (name, tokens) in names.into_iter().zip(&arguments) {
            let [first, last] = [tokens.first(), tokens.last()]
                .map(|it| Span::of_part(text.text, it.unwrap_or(&text.text)));
            tag += &match name {
                "count" => format!(" count={{{}}}", first.to(last).of(text.text)),
                _ => format!(" {name}=@{}", last.of(text.text)),
            };
        }
        tag += "/>";
        let place = Span::new(body.start, body.end).trim(text.text).range();
        self.template(
            text.made(&tag, place),
            parse_body(&tag, 0..tag.len(), BodyKind::Markup),
            Role::Text,
        );
    }

    fn template(&mut self, text: Text, Parsed { expression, errors }: Parsed, role: Role) {
        let placed = |mut found: Diagnostic| {
            if let Some(origin) = text.origin {
                (found.span, found.related, found.fix) = (origin, None, Vec::new());
            }
            found
        };
        let Some(expression) = expression.filter(|_| errors.is_empty()) else {
            return self
                .found
                .syntax_errors
                .extend(errors.into_iter().map(placed));
        };
        let (form, faults) = lower(text.text, &expression, self.options.setting(role, &[]));
        self.found.faults.extend(faults.into_iter().map(placed));
        for mut message in form.messages.into_iter().filter(|it| !it.id.is_empty()) {
            message.at = text.place(message.at);
            self.found.messages.push(message);
        }
        for span in form.rust {
            match span.of(text.text) {
                rust if is_escaped(rust) => {
                    let rust = without_string_escapes(rust);
                    self.rust(text.made(&rust, span.range()), 0..rust.len());
                }
                _ => self.rust(text, span.range()),
            }
        }
    }
}

/// Whether `rust` is in a string, where its first quote is written `\"`.
fn is_escaped(rust: &str) -> bool {
    rust.find('"').is_some_and(|at| rust[..at].ends_with('\\'))
}
