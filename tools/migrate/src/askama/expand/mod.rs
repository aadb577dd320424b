//! Writes a template out with its layouts, includes and macros, as askama's generator does.
//!
//! Each of those is marked as a region, which may become a component later.

mod control;
mod custom_filters;
mod expressions;
mod filters;
mod inheritance;
mod macros;
mod output;
mod patterns;
mod typed_filters;
mod variables;
mod whitespace;

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use askama_parser::node::Ws;
use askama_parser::{Node as Syntax, Span};

pub(super) use self::output::folded;
pub(super) use self::variables::Variable;
use self::variables::{Local, Loop};
use self::whitespace::Trimmer;
use super::config::Version;
use super::derives::Subject;
use super::helpers::Helpers;
use super::library::{File, Nodes};
use super::rust::Filter;
use crate::node::{Node, Partial, Region, push};
use crate::note::{Converted, Location, Note};
use crate::types::Answers;

/// Includes and macros may nest this deep, which also ends a cycle.
const MAX_DEPTH: usize = 64;

/// What is the same for all the templates of a package.
pub(super) struct Environment<'a> {
    pub version: Version,
    /// The name of askama's crate.
    pub askama: &'a str,
    pub answers: &'a Answers,
    /// If the code is for asking about types, the first arguments of a question about a value.
    pub asking: Option<&'a str>,
    pub helpers: &'a Helpers,
    /// The custom filters that are plain functions by now.
    pub plain_filters: &'a [Filter],
    /// Whether errors stay askama's.
    pub keeps_errors: bool,
    /// The number of each converted template, and whether it may fail.
    pub converted: Option<&'a HashMap<usize, bool>>,
    /// Each layout with each of its blocks that some template below it defines.
    pub overridden: &'a HashSet<(PathBuf, String)>,
}

/// What the expansions of one type's templates share.
#[derive(Default)]
pub(super) struct Record {
    /// Whose questions about types these are.
    pub owner: usize,
    /// How many numbers have gone to questions, variables and partials.
    pub count: usize,
    pub variables: HashMap<usize, Variable>,
    pub notes: Vec<Note>,
    /// Whether a `?` has an error of another type than the filters'.
    pub has_own_errors: bool,
    pub has_json: bool,
}

pub(super) struct Expander<'a> {
    environment: &'a Environment<'a>,
    subject: &'a Subject,
    /// The fields of the struct.
    fields: &'a [String],
    record: &'a mut Record,
    trimmer: Trimmer,
    /// The current file, and then those whose macros it sees.
    files: Vec<usize>,
    locals: Vec<Local<'a>>,
    loops: Vec<Loop>,
    inheritance: inheritance::State<'a>,
    depth: usize,
    /// The number of each field and method of the page that has been used.
    members: HashMap<String, usize>,
    /// The content of the filter block whose filters are being applied.
    filter_source: String,
}

impl<'a> Expander<'a> {
    pub fn new(
        environment: &'a Environment,
        subject: &'a Subject,
        fields: &'a [String],
        record: &'a mut Record,
    ) -> Self {
        Self {
            environment,
            subject,
            fields,
            record,
            trimmer: Trimmer::new(subject.whitespace),
            files: vec![0],
            locals: Vec::new(),
            loops: Vec::new(),
            inheritance: inheritance::State::default(),
            depth: 0,
            members: HashMap::new(),
            filter_source: String::new(),
        }
    }

    fn file(&self) -> &'a File {
        &self.subject.library.files[self.files[0]]
    }

    fn place(&self, span: Span) -> Location {
        self.file().place(span)
    }

    fn number(&mut self) -> usize {
        self.record.count += 1;
        self.record.count
    }

    /// What `expand` writes as part of `file`, whose variables end with it.
    fn in_file(
        &mut self,
        file: usize,
        span: Span,
        expand: impl FnOnce(&mut Self, &mut Vec<Node>) -> Converted<()>,
    ) -> Converted<Vec<Node>> {
        if self.depth == MAX_DEPTH {
            return Err(self
                .place(span)
                .unconverted("this includes or calls itself"));
        }
        self.files.insert(0, file);
        self.depth += 1;
        let nodes = self.scoped(expand);
        self.depth -= 1;
        self.files.remove(0);
        nodes
    }

    fn scoped(
        &mut self,
        expand: impl FnOnce(&mut Self, &mut Vec<Node>) -> Converted<()>,
    ) -> Converted<Vec<Node>> {
        let (mut nodes, count) = (Vec::new(), self.locals.len());
        expand(self, &mut nodes)?;
        self.locals.truncate(count);
        Ok(nodes)
    }

    /// `nodes`, up to the tag with `end`.
    fn body(&mut self, nodes: Nodes<'a>, end: Ws, out: &mut Vec<Node>) -> Converted<()> {
        self.nodes(nodes, out)?;
        self.trimmer.tag(end, out);
        Ok(())
    }

    fn partial(&mut self, file: usize, name: &str) -> Partial {
        let file = &self.subject.library.files[file];
        let stem = if file.is_inline { "" } else { file.stem() };
        Partial {
            id: self.number(),
            file: stem.to_owned(),
            name: name.replace('$', stem),
        }
    }

    fn nodes(&mut self, nodes: Nodes<'a>, out: &mut Vec<Node>) -> Converted<()> {
        nodes.iter().try_for_each(|node| self.node(node, out))
    }

    fn node(&mut self, node: &'a Syntax<'a>, out: &mut Vec<Node>) -> Converted<()> {
        match node {
            Syntax::Lit(text) => self.trimmer.text(text, out),
            Syntax::Raw(raw) => {
                self.trimmer.tag(raw.ws1, out);
                self.trimmer.text(&raw.lit, out);
                self.trimmer.tag(raw.ws2, out);
            }
            Syntax::Comment(comment) => {
                self.trimmer.tag(comment.ws, out);
                out.extend(comment_of(comment.content));
            }
            Syntax::Expr(ws, expression) => self.expression_tag(*ws, expression, out)?,
            Syntax::Let(it) => self.binding(it, out)?,
            Syntax::Declare(it) => self.declaration(it, out),
            Syntax::Compound(it) => self.compound_assignment(it, out)?,
            Syntax::If(it) => self.conditional(it, out)?,
            Syntax::Match(it) => self.match_on(it, out)?,
            Syntax::Loop(it) => self.for_loop(it, out)?,
            Syntax::Break(ws) | Syntax::Continue(ws) => {
                self.trimmer.tag(**ws, out);
                out.push(Node::Jump(if matches!(node, Syntax::Break(_)) {
                    "break"
                } else {
                    "continue"
                }));
            }
            Syntax::BlockDef(it) => {
                self.block(Some(*it.name), Ws(it.ws1.0, it.ws2.1), it.span(), out)?
            }
            Syntax::Include(it) => self.include(it, out)?,
            Syntax::Call(it) => self.call_tag(it, out)?,
            Syntax::FilterBlock(it) => self.filter_block(it, out)?,
            Syntax::Macro(it) => self.trimmer.tag(Ws(it.ws1.0, it.ws2.1), out),
            Syntax::Import(it) => self.trimmer.tag(it.ws, out),
            Syntax::Extends(_) => {}
        }
        Ok(())
    }
}

fn comment_of(content: &str) -> Option<Node> {
    let text = content.trim_matches(['-', '+', '~']).trim();
    (!text.is_empty()).then(|| Node::Comment(text.to_owned()))
}

/// Adds `nodes` as a partial, unless they are too few to be worth a component.
fn push_partial(partial: Partial, nodes: Vec<Node>, out: &mut Vec<Node>) {
    match &nodes[..] {
        [] => {}
        [Node::Text(text)] if !text.contains('<') => {
            nodes.into_iter().for_each(|node| push(out, node))
        }
        _ => out.push(Node::Region(Region::Partial(partial), nodes)),
    }
}
