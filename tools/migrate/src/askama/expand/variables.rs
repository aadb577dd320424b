//! Fields, local variables and their types.

use askama_parser::node::{Call, Compound, Declare, Let};
use askama_parser::{Expr, LetValueOrBlock, Target, WithSpan};

use super::Expander;
use super::expressions::Expression;
use crate::askama::marks::{Mark, unmarked};
use crate::code::{borrowed, unused_name};
use crate::node::{self, Node};
use crate::note::Converted;
use crate::trial::probe;
use crate::types::Type;

pub(crate) struct Variable {
    /// What a prop for it is called.
    pub name: String,
    pub is_used: bool,
    /// The number of the partial, if this is its parameter and stands for the argument.
    pub macro_call: Option<usize>,
}

#[derive(Clone)]
pub(super) struct Local<'a> {
    pub name: &'a str,
    pub meaning: Meaning<'a>,
    /// How many includes, macros and blocks deep it was declared.
    pub depth: usize,
}

#[derive(Clone)]
pub(super) enum Meaning<'a> {
    Value {
        number: usize,
        /// Its name in Rust, or what a macro's parameter stands for.
        code: String,
        is_assigned: bool,
        /// Whether it is written unescaped, as after `|safe`.
        is_safe: bool,
    },
    /// The body of a `{% call %}`, with the files that it sees and the partial that it is given to.
    Caller(&'a Call<'a>, Vec<usize>, usize),
    /// `caller`, inside such a body.
    Hidden,
}

/// The variables for `loop.index0` and `loop.last`, by number.
pub(super) struct Loop {
    pub index: (usize, String),
    pub is_last: (usize, String),
}

pub(super) fn identifier(name: &str) -> String {
    let needs_prefix = askama_parser::is_rust_keyword(name)
        && !matches!(name, "self" | "Self" | "super" | "crate");
    format!("{}{name}", if needs_prefix { "r#" } else { "" })
}

impl<'a> Expander<'a> {
    /// `code`, or a question about it, and its type if that is known.
    pub(super) fn typed(&mut self, code: String) -> (String, Option<&'a Type>) {
        let number = self.number();
        self.asked("", number, code)
    }

    pub(super) fn asked(
        &self,
        about: &str,
        number: usize,
        code: String,
    ) -> (String, Option<&'a Type>) {
        let question = (self.record.owner, number);
        match self.environment.asking {
            Some(_) => (probe::ask(about, question, &code), None),
            None => (code, self.environment.answers.get(question)),
        }
    }

    /// Gives `name` its `meaning` from here on, at the current depth.
    pub(super) fn add_local(&mut self, name: &'a str, meaning: Meaning<'a>) {
        self.locals.push(Local {
            name,
            meaning,
            depth: self.depth,
        });
    }

    pub(super) fn new_variable(&mut self, name: &str) -> usize {
        let number = self.number();
        self.record.variables.insert(
            number,
            Variable {
                name: identifier(name),
                is_used: false,
                macro_call: None,
            },
        );
        number
    }

    /// A use of the variable `number`, which is `code` in Rust.
    pub(super) fn used(&mut self, number: usize, code: &str, mark: fn(usize) -> Mark) -> String {
        self.record
            .variables
            .entry(number)
            .and_modify(|it| it.is_used = true);
        // Only what may become a prop needs its type known.
        let code = if self.depth > 0 {
            self.asked("", number, code.to_owned()).0
        } else {
            code.to_owned()
        };
        mark(number).around(&code)
    }

    /// A use of `self`, or of a field or a method of it.
    pub(super) fn member(&mut self, name: &str, code: &str, mark: fn(usize) -> Mark) -> String {
        let key = unmarked(code);
        let number = self
            .members
            .get(&key)
            .copied()
            .unwrap_or_else(|| self.new_variable(name));
        self.members.insert(key, number);
        self.used(number, code, mark)
    }

    pub(super) fn field(&mut self, name: &str) -> String {
        let prop = if name.starts_with(|c: char| c.is_ascii_digit()) {
            format!("field{name}")
        } else {
            name.to_owned()
        };
        if self.subject.variant.is_some()
            && let Some(Meaning::Value { number, code, .. }) = self
                .locals
                .iter()
                .find(|it| it.name == name)
                .map(|it| it.meaning.clone())
        {
            return self.used(number, &code, Mark::Use);
        }
        self.member(&prop, &format!("self.{}", identifier(name)), Mark::Use)
    }

    pub(super) fn local(&self, name: &str) -> Option<&Meaning<'a>> {
        let found = self
            .locals
            .iter()
            .rfind(|it| it.name == name)
            .map(|it| &it.meaning);
        found.filter(|it| !matches!(it, Meaning::Hidden))
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.local(name).is_some() || self.fields.iter().any(|it| it == name)
    }

    pub(super) fn variable(&mut self, name: &str) -> Expression {
        match self.local(name).cloned() {
            Some(Meaning::Value {
                number,
                code,
                is_safe,
                ..
            }) => Expression {
                code: self.used(number, &code, Mark::Use),
                is_safe,
            },
            _ if name == "self" => self.member("page", "self", Mark::Use).into(),
            _ => self.field(name).into(),
        }
    }

    /// A name that hides no variable which code outside the current file or macro may still read.
    pub(super) fn free_name(&self, names: &[&str], may_shadow: bool) -> String {
        let is_taken = |name: &str| {
            let is_local = self.locals.iter().any(|local| match &local.meaning {
                Meaning::Value { code, .. } => {
                    let is_alias = code != name;
                    (!may_shadow || local.depth < self.depth || is_alias)
                        && crate::code::names_in(code).any(|it| it == name)
                }
                _ => false,
            });
            is_local
                || self
                    .loops
                    .iter()
                    .any(|it| it.index.1 == name || it.is_last.1 == name)
        };
        unused_name(names, is_taken)
    }

    /// Brings the variable `name` into scope, and gives its pattern.
    pub(super) fn declare(&mut self, name: &'a str, is_assigned: bool, is_safe: bool) -> String {
        let rust_name = if name.starts_with(|c: char| c.is_ascii_digit()) {
            format!("field{name}")
        } else {
            name.to_owned()
        };
        let code = identifier(&self.free_name(&[&rust_name], true));
        let number = self.new_variable(&rust_name);
        let meaning = Meaning::Value {
            number,
            code: code.clone(),
            is_assigned,
            is_safe,
        };
        self.add_local(name, meaning);
        Mark::Binding(number).around(&code)
    }

    pub(super) fn let_node(
        &self,
        pattern: String,
        value: Option<String>,
        span: askama_parser::Span,
    ) -> Node {
        let binds = crate::code::names_in(&unmarked(
            pattern
                .split(": ")
                .next()
                .filter(|_| !pattern.contains('{'))
                .unwrap_or(&pattern),
        ))
        .map(str::to_owned)
        .collect();
        Node::Let(node::Let {
            pattern,
            binds,
            value,
            place: self.place(span),
        })
    }

    pub(super) fn declaration(&mut self, tag: &'a WithSpan<Declare<'a>>, out: &mut Vec<Node>) {
        self.trimmer.tag(tag.ws, out);
        let pattern = format!(
            "{}{}",
            if tag.is_mutable { "mut " } else { "" },
            self.declare(*tag.var_name, false, false)
        );
        out.push(self.let_node(pattern, None, tag.span()));
    }

    pub(super) fn binding(
        &mut self,
        tag: &'a WithSpan<Let<'a>>,
        out: &mut Vec<Node>,
    ) -> Converted<()> {
        self.trimmer.tag(tag.ws, out);
        let value = match &tag.val {
            LetValueOrBlock::Block { nodes, ws } => self.captured(nodes, *ws, tag.span())?.into(),
            LetValueOrBlock::Value(value) => {
                let local = if let Expr::Var(name) = ***value {
                    self.local(name).cloned()
                } else {
                    None
                };
                if let (Target::Name(name), Some(meaning @ Meaning::Caller(..))) =
                    (&tag.var, &local)
                {
                    self.add_local(**name, meaning.clone());
                    return Ok(());
                }
                let is_moved = self.environment.version < 13
                    || local.is_some()
                    || matches!(***value, Expr::Try(_))
                    || self.is_copyable(value);
                let Expression { code, is_safe } = self.bare(value)?;
                Expression {
                    code: if is_moved { code } else { borrowed(&code) },
                    is_safe,
                }
            }
        };
        let is_safe = value.is_safe && self.environment.version >= 13;
        let pattern = match &tag.var {
            Target::Name(name) => {
                let declared = self.locals.iter().rposition(|it| it.name == **name);
                if let Some(index) = declared
                    && let Meaning::Value {
                        number,
                        code,
                        is_assigned: false,
                        ..
                    } = self.locals[index].meaning.clone()
                {
                    if is_safe {
                        return Err(self.place(tag.span()).unconverted(
                            "a variable that is declared first is given a `safe` value",
                        ));
                    }
                    out.push(Node::Statement(format!(
                        "{} = {}",
                        Mark::Pinned(number).around(&code),
                        value.code
                    )));
                    // In this block it is assigned, and another `let` shadows it.
                    let meaning = Meaning::Value {
                        number,
                        code,
                        is_assigned: true,
                        is_safe,
                    };
                    self.add_local(**name, meaning);
                    return Ok(());
                }
                self.declare(**name, true, is_safe)
            }
            target => self.pattern(target, false),
        };
        let annotation = tag
            .ty
            .as_ref()
            .map(|it| format!(": {}", super::patterns::type_name(it)))
            .unwrap_or_default();
        let pattern = format!(
            "{}{pattern}{annotation}",
            if tag.is_mutable { "mut " } else { "" }
        );
        out.push(self.let_node(pattern, Some(value.code), tag.span()));
        Ok(())
    }

    pub(super) fn compound_assignment(
        &mut self,
        tag: &'a WithSpan<Compound<'a>>,
        out: &mut Vec<Node>,
    ) -> Converted<()> {
        self.trimmer.tag(tag.ws, out);
        let target = self.expression(&tag.op.lhs)?.code;
        let pins: String = crate::askama::marks::marks(&target)
            .filter_map(|mark| match mark {
                Mark::Use(number) => Some(Mark::Pinned(number).around("")),
                _ => None,
            })
            .collect();
        out.push(Node::Statement(format!(
            "{target}{pins} {} {}",
            tag.op.op,
            self.bare(&tag.op.rhs)?.code
        )));
        Ok(())
    }
}
