//! Walks a file's Rust, and replaces each of maud's templates in it.

use std::collections::HashSet;
use std::ops::Range;

use fusion_import::Form;
use fusion_lexer::{Entry, Lexer, Purpose};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit::Visit;

use super::Maud;
use super::syntax::{METAVARIABLE, Reader};
use crate::choices::{Choices, Owner, TemplateId};
use crate::edit::{Edit, apply};
use crate::html::{self, Dialect};
use crate::note::{Converted, Location, Note};
use crate::print::Printer;
use crate::project::imports::EngineNames;
use crate::project::{RustFile, range_of};
use crate::trial::probe;
use crate::types::{Answers, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Only the questions about types are wanted.
    Asking,
    /// maud's types become Fusion's.
    Whole,
    /// They stay.
    Beside,
}

#[derive(Default)]
pub(super) struct Rewritten {
    pub edits: Vec<Edit>,
    pub questions: Vec<Edit>,
    pub notes: Vec<Note>,
    pub converted: usize,
    /// How many templates stay maud's.
    pub left: usize,
}

pub(super) struct Rewriter<'a> {
    pub maud: &'a Maud<'a>,
    pub file: &'a RustFile,
    pub names: &'a EngineNames,
    pub mode: Mode,
    pub rewritten: Rewritten,
    /// Whether the HTML in `PreEscaped("…")` is read as part of its template.
    pub reads_literals: bool,
    /// Whether this is an argument of a macro such as `format!`, which only borrows it.
    pub is_borrowed: bool,
    /// Why the template that is being read cannot be converted.
    pub obstacle: Option<Note>,
    asked: HashSet<usize>,
    index: usize,
    answers: &'a Answers,
    choices: &'a Choices,
    /// The Rust in the current template that has been copied, with its comments.
    copied: Vec<Range<usize>>,
}

impl<'a> Rewriter<'a> {
    pub fn new(
        maud: &'a Maud<'a>,
        index: usize,
        mode: Mode,
        answers: &'a Answers,
        choices: &'a Choices,
    ) -> Self {
        Self {
            maud,
            file: &maud.project.files[index],
            names: &maud.names[index],
            mode,
            rewritten: Rewritten::default(),
            reads_literals: true,
            is_borrowed: false,
            obstacle: None,
            asked: HashSet::new(),
            index,
            answers,
            choices,
            copied: Vec::new(),
        }
    }

    pub fn place(&self, offset: usize) -> Location {
        self.file.place(offset)
    }

    /// The name of maud's crate here.
    pub fn crate_name(&self) -> Option<String> {
        self.maud.project.packages[self.file.package]
            .crate_names(&["maud"])
            .pop()
    }

    pub fn edit(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.rewritten.edits.push(Edit::replace(range, text));
    }

    pub fn leave(&mut self, note: Note) {
        self.rewritten.left += 1;
        self.rewritten.notes.push(note);
    }

    /// The type of the expression at `range`, as it was under maud.
    pub fn type_at(&mut self, range: Range<usize>) -> Option<&'a Type> {
        // Expressions that start together end apart, and the other way round.
        let question = (self.index, (range.start << 10) + range.len() % (1 << 10));
        if self.mode == Mode::Asking && self.asked.insert(question.1) {
            let about = self
                .crate_name()
                .map(|name| format!("maud, {name}, "))
                .unwrap_or_default();
            let questions = &mut self.rewritten.questions;
            questions.push(Edit::insert(range.start, probe::opening(&about, question)));
            questions.push(Edit::insert(range.end, format!("\n{}", probe::CLOSING)));
        }
        self.answers.get(question)
    }

    /// The Rust at `range`, after the edits that `visit` makes in it.
    pub fn copied(&mut self, range: Range<usize>, visit: impl FnOnce(&mut Self)) -> String {
        let outer = std::mem::take(&mut self.rewritten.edits);
        visit(self);
        let edits = std::mem::replace(&mut self.rewritten.edits, outer);
        self.copied.push(range.clone());
        apply(self.file.source(), range, edits)
            .text
            .trim()
            .to_owned()
    }

    pub fn expression(&mut self, expression: &syn::Expr) -> String {
        self.copied(range_of(expression), |it| it.visit_expr(expression))
    }

    /// The Rust between the brackets of `group`.
    pub fn bracketed(&mut self, group: &Group) -> String {
        self.copied(inside(group), |it| it.tokens(group.stream()))
    }

    /// The same for the head of an `@if`, where a struct's braces would start the body.
    pub fn condition(&mut self, group: &Group) -> String {
        let code = self.bracketed(group);
        let has_braces = group
            .stream()
            .into_iter()
            .any(|it| matches!(it, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace));
        if has_braces {
            format!("({code})")
        } else {
            code
        }
    }

    pub fn comments_in(&self, range: Range<usize>) -> impl Iterator<Item = String> {
        let text = &self.file.source()[range.clone()];
        let tokens = Lexer::new(text, Entry::Rust, Purpose::Strict).map(|token| token.range());
        let own = tokens.filter(move |it| {
            !self
                .copied
                .iter()
                .any(|copied| copied.contains(&(range.start + it.start)))
        });
        own.filter_map(|it| match text[it].split_at_checked(2)? {
            ("//", rest) => Some(rest.trim().to_owned()),
            ("/*", rest) => Some(rest.strip_suffix("*/")?.trim().to_owned()),
            _ => None,
        })
    }

    /// Rewrites the body of a macro, as expressions where it is those.
    pub fn tokens(&mut self, tokens: TokenStream) {
        if let Ok(expressions) =
            Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated.parse2(tokens.clone())
        {
            return expressions.iter().for_each(|it| self.visit_expr(it));
        }
        if let Ok(statements) = syn::Block::parse_within.parse2(tokens.clone()) {
            return statements.iter().for_each(|it| self.visit_stmt(it));
        }
        let tokens = Vec::from_iter(tokens);
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            let is_in_path =
                |it: &&TokenTree| matches!(it, TokenTree::Punct(it) if it.as_char() == ':');
            let mut length = 1;
            while matches!(first, TokenTree::Ident(_))
                && rest[length..].iter().take_while(is_in_path).count() == 2
            {
                length = rest.len().min(length + 3);
            }
            let until = |length: usize| TokenStream::from_iter(rest.iter().take(length).cloned());
            match first {
                TokenTree::Group(group) => self.tokens(group.stream()),
                TokenTree::Ident(_) => {
                    let is_engines = syn::parse2(until(length))
                        .is_ok_and(|it| self.names.resolve_path(&it).is_some());
                    if let Ok(call) = syn::parse2::<syn::Macro>(until(length + 2)) {
                        self.visit_macro(&call);
                        length += 2;
                    } else if is_engines
                        && let Ok(call) = syn::parse2::<syn::ExprCall>(until(length + 1))
                    {
                        self.visit_expr(&syn::Expr::Call(call));
                        length += 1;
                    } else if is_engines && let Ok(name) = syn::parse2(until(length)) {
                        self.visit_type_path(&name);
                    }
                }
                _ => {}
            }
            rest = &after[length - 1..];
        }
    }

    /// Replaces `call`, which is maud's `html!`.
    pub fn template(&mut self, call: &syn::Macro) {
        let range = range_of(call);
        let id = TemplateId {
            file: self.index,
            offset: range.start,
        };
        let place = self.place(range.start);
        if !self.maud.project.is_selected(&self.file.text.path) {
            self.rewritten.left += 1;
            // Its splices are of no concern, as the types stay maud's.
            return;
        }
        if self.file.module.is_none() {
            return self.leave(
                place.unconverted("its file is no module of a target, so rustc cannot check it"),
            );
        }
        if let Some(message) = self.choices.rejected.get(&id) {
            return self
                .leave(place.unconverted(format!("its conversion does not compile: {message}")));
        }
        let (outer_copied, outer_obstacle) =
            (std::mem::take(&mut self.copied), self.obstacle.take());
        let was_borrowed = std::mem::take(&mut self.is_borrowed);
        let outer_reads = self.reads_literals;
        let before = (
            self.rewritten.notes.len(),
            self.rewritten.converted,
            self.rewritten.left,
        );
        let mut markup = Err(place.unconverted(""));
        for reads_literals in [true, false] {
            self.rewritten.notes.truncate(before.0);
            (self.rewritten.converted, self.rewritten.left) = (before.1, before.2);
            self.copied.clear();
            self.reads_literals = reads_literals;
            markup = self.markup(call, &place);
            if markup.is_ok() || self.mode == Mode::Asking {
                break;
            }
        }
        (self.copied, self.obstacle) = (outer_copied, outer_obstacle);
        (self.is_borrowed, self.reads_literals) = (was_borrowed, outer_reads);
        let markup = match markup {
            Ok(markup) => markup,
            Err(note) => {
                self.rewritten.notes.truncate(before.0);
                self.rewritten.converted = before.1;
                return self.leave(note);
            }
        };
        let source = self.file.source();
        let body = call.delimiter.span().join().byte_range();
        let (opener, closer) = (
            &source[range_of(&call.bang_token).start..=body.start],
            &source[body.end - 1..body.end],
        );
        let is_one_line = !source[body.clone()].contains('\n') && !markup.contains('\n');
        let padding = if is_one_line { " " } else { "\n" };
        let call_of = |name: &str| format!("{name}{opener}{padding}{markup}{padding}{closer}");
        let text = match (self.mode, call.path.get_ident()) {
            (Mode::Beside, _) => {
                let maud = self.crate_name().unwrap_or("maud".to_owned());
                format!(
                    "{maud}::PreEscaped({}.into_string())",
                    call_of("fusion::html")
                )
            }
            (_, Some(name)) => call_of(&name.to_string()),
            (_, None) => call_of("fusion::html"),
        };
        self.rewritten.converted += 1;
        self.rewritten
            .edits
            .push(Edit::replace(range, text).owned_by(Owner::Maud(id)));
    }

    fn markup(&mut self, call: &syn::Macro, place: &Location) -> Converted<String> {
        let body = call.delimiter.span().join().byte_range();
        let nodes = Reader {
            rust: self,
            done: body.start + 1,
        }
        .body(call.tokens.clone(), body.end - 1);
        let nodes = nodes.map_err(|error| {
            let offset = Some(error.span().byte_range().start).filter(|it| body.contains(it));
            self.place(offset.unwrap_or(body.start))
                .unconverted(format!("it cannot be read: {error}"))
        })?;
        if let Some(obstacle) = self.obstacle.take() {
            return Err(obstacle);
        }
        let tree = html::parse(nodes, Dialect::Exact, place)?;
        let mut printer = Printer {
            form: Form::Macro,
            dialect: Dialect::Exact,
            escaper: None,
            notes: Vec::new(),
        };
        let markup = printer.template(&tree, place)?;
        self.rewritten.notes.extend(printer.notes);
        if markup.contains(&format!("\"<{METAVARIABLE}")) {
            return Err(
                place.unconverted("a tag that a macro names would have to be written as a string")
            );
        }
        Ok(markup.replace(METAVARIABLE, "$"))
    }
}

pub(super) fn inside(group: &Group) -> Range<usize> {
    let range = group.span().byte_range();
    match group.delimiter() {
        Delimiter::None => range,
        _ => range.start + 1..range.end - 1,
    }
}
