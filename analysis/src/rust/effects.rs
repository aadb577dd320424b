//! Whether markup means the same in a closure as in its own place.
//!
//! It does not if it leaves its function or an outer loop, awaits or assigns. Nor does it if it may
//! move a variable on one path and not on another, since a closure would then drop that early. And
//! rustc refuses a closure that uses two variables if one borrows from the other: see [`super::loans`].

use fusion_syntax::tree::visit::{self, Visit};
use fusion_syntax::tree::{Attribute, Clause, Code, Node};
use syn::punctuated::Punctuated;
use syn::{BinOp, Expr, Pat, Stmt};

use super::{NESTED, expression_between, parse_between, root_of_field_path};

/// The standard macros that only borrow their arguments.
const FORMATTING: [&str; 2] = ["format", "format_args"];

/// Whether `code` has a `break` or a `continue`, or calls a macro, which could.
pub(crate) fn may_jump(source: &str, code: &Code) -> bool {
    let mut previous = "";
    code.field_path(source).is_none()
        && code.tokens(source).any(|token| {
            let word = &source[token.range()];
            let is_macro =
                std::mem::replace(&mut previous, word) == "!" && matches!(word, "(" | "[" | "{");
            is_macro || matches!(word, "break" | "continue")
        })
}

/// Whether `nodes` can be evaluated in a closure, with no change that a program sees.
pub(crate) fn can_run_in_closure(
    source: &str,
    nodes: &[Node],
    loans_last: impl FnOnce() -> bool,
) -> bool {
    let mut search = Search {
        source,
        path: Path::Always,
        bound: Vec::new(),
        captured: None,
        captures_several: false,
        is_same: true,
    };
    search.nodes(nodes);
    search.is_same && (!search.captures_several || loans_last())
}

/// When some code runs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Path {
    Always,
    Sometimes,
    /// In the body of a loop, where rustc lets no outer variable be moved.
    Repeatedly,
}

struct Search<'s> {
    source: &'s str,
    path: Path,
    /// The variables that the markup itself has declared.
    bound: Vec<String>,
    /// The first of the others that it uses.
    captured: Option<String>,
    captures_several: bool,
    is_same: bool,
}

impl Search<'_> {
    /// Calls `search` for code that runs on `path`, in a scope of its own.
    fn on(&mut self, path: Path, search: impl FnOnce(&mut Self)) {
        let (outer, bound) = (self.path, self.bound.len());
        if outer != Path::Repeatedly && path != Path::Always {
            self.path = path;
        }
        search(self);
        self.path = outer;
        self.bound.truncate(bound);
    }

    /// Notes a use of the variable `name`, and gives whether it is from outside the markup.
    fn uses(&mut self, name: &str) -> bool {
        let is_outer = name != NESTED && !self.bound.iter().any(|bound| bound == name);
        if is_outer {
            self.captures_several |= self.captured.get_or_insert_with(|| name.to_owned()) != name;
        }
        is_outer
    }

    /// Notes a use of the variable `name` that may move it.
    fn may_move(&mut self, name: &str, is_argument: bool) {
        let is_outer = self.uses(name);
        let is_harmless =
            self.path == Path::Repeatedly || self.path == Path::Always && !is_argument;
        self.is_same &= !is_outer || is_harmless;
    }

    /// Reads the head of control flow, and gives it as an expression with an empty body.
    fn head(&mut self, keyword: &str, head: &Code, body: &str) -> Option<Expr> {
        let parsed = expression_between(self.source, keyword, head, body);
        self.is_same &= parsed.is_some();
        self.on(Path::Sometimes, |this| visit::code(this, head));
        parsed
    }

    fn branches(&mut self, branches: &[Clause]) {
        for (index, branch) in branches.iter().enumerate() {
            self.on(
                if index == 0 {
                    Path::Always
                } else {
                    Path::Sometimes
                },
                |this| {
                    if let Some(Expr::If(parsed)) = branch
                        .head
                        .as_ref()
                        .and_then(|head| this.head("if ", head, "{}"))
                    {
                        this.condition(&parsed.cond);
                    }
                    this.on(Path::Sometimes, |this| this.nodes(branch.nodes()));
                },
            );
        }
    }

    fn repetition(&mut self, clause: &Clause) {
        let keyword = if clause.keyword.of(self.source) == "@for" {
            "for "
        } else {
            "while "
        };
        let parsed = clause
            .head
            .as_ref()
            .and_then(|head| self.head(keyword, head, "{}"));
        if let Some(Expr::ForLoop(parsed)) = &parsed {
            // To move a field out of a `Box`, a closure would take all of it.
            self.is_same &=
                self.path == Path::Repeatedly || !matches!(*parsed.expr, Expr::Field(_));
            self.value(&parsed.expr, false);
        }
        self.on(Path::Repeatedly, |this| {
            match &parsed {
                Some(Expr::ForLoop(parsed)) => add_bound_names(&parsed.pat, &mut this.bound),
                Some(Expr::While(parsed)) => this.condition(&parsed.cond),
                _ => {}
            }
            this.nodes(clause.nodes());
        });
    }

    /// A `bool` is copied, and a pattern moves only what it matches.
    fn condition(&mut self, condition: &Expr) {
        match condition {
            Expr::Let(binding) => {
                self.on(Path::Sometimes, |this| this.value(&binding.expr, false));
                add_bound_names(&binding.pat, &mut self.bound);
            }
            Expr::Binary(both) if matches!(both.op, BinOp::And(_) | BinOp::Or(_)) => {
                self.condition(&both.left);
                let path = self.path;
                if path == Path::Always {
                    self.path = Path::Sometimes;
                }
                self.condition(&both.right);
                self.path = path;
            }
            _ => self.place(condition),
        }
    }

    /// Reads an expression that is borrowed or copied.
    fn place(&mut self, expression: &Expr) {
        match expression {
            Expr::Path(path) => {
                if let Some(name) = path.path.get_ident() {
                    self.uses(&name.to_string());
                }
            }
            Expr::Field(field) => self.place(&field.base),
            Expr::Paren(inner) => self.place(&inner.expr),
            _ => self.value(expression, false),
        }
    }

    /// Reads an expression whose value is used.
    fn value(&mut self, expression: &Expr, is_argument: bool) {
        match expression {
            Expr::Lit(_) => {}
            Expr::Path(path) => {
                if let Some(name) = path.path.get_ident() {
                    self.may_move(&name.to_string(), is_argument);
                }
            }
            Expr::Field(syn::ExprField { base: inner, .. })
            | Expr::Paren(syn::ExprParen { expr: inner, .. })
            | Expr::Unary(syn::ExprUnary { expr: inner, .. }) => self.value(inner, is_argument),
            Expr::Reference(syn::ExprReference { expr: inner, .. })
            | Expr::Cast(syn::ExprCast { expr: inner, .. }) => self.place(inner),
            Expr::Index(index) => {
                self.place(&index.expr);
                self.value(&index.index, false);
            }
            Expr::Call(call) => {
                self.value(&call.func, false);
                self.arguments(&call.args);
            }
            Expr::MethodCall(call) => {
                self.value(&call.receiver, false);
                self.arguments(&call.args);
            }
            Expr::Tuple(syn::ExprTuple { elems, .. })
            | Expr::Array(syn::ExprArray { elems, .. }) => self.arguments(elems),
            Expr::Range(range) => range
                .start
                .iter()
                .chain(&range.end)
                .for_each(|end| self.value(end, false)),
            Expr::Binary(binary) => self.binary(expression, binary),
            Expr::If(chain) => self.on(Path::Always, |this| {
                this.condition(&chain.cond);
                this.on(Path::Sometimes, |this| {
                    this.block(&chain.then_branch.stmts);
                    chain
                        .else_branch
                        .iter()
                        .for_each(|(_, other)| this.value(other, false));
                });
            }),
            Expr::Block(block) if block.label.is_none() => self.block(&block.block.stmts),
            Expr::Macro(call) if FORMATTING.iter().any(|name| call.mac.path.is_ident(name)) => {
                // Its string may name any number of variables.
                self.captures_several = true;
                match call
                    .mac
                    .parse_body_with(Punctuated::<Expr, syn::Token![,]>::parse_terminated)
                {
                    Ok(arguments) => arguments.iter().for_each(|argument| self.place(argument)),
                    Err(_) => self.is_same = false,
                }
            }
            _ => self.is_same = false,
        }
    }

    fn binary(&mut self, whole: &Expr, binary: &syn::ExprBinary) {
        use BinOp::{Add, And, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Or, Rem, Sub};
        let operands = [&*binary.left, &binary.right].into_iter();
        match binary.op {
            And(_) | Or(_) => self.condition(whole),
            Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_) => {
                operands.for_each(|operand| self.place(operand))
            }
            Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_) => {
                operands.for_each(|operand| self.value(operand, false))
            }
            _ => self.is_same = false,
        }
    }

    fn arguments(&mut self, arguments: &Punctuated<Expr, syn::Token![,]>) {
        arguments
            .iter()
            .for_each(|argument| self.value(argument, true));
    }

    fn block(&mut self, statements: &[Stmt]) {
        match statements {
            [] => {}
            [Stmt::Expr(only, None)] => self.value(only, false),
            _ => self.is_same = false,
        }
    }
}

impl<'t> Visit<'t> for Search<'_> {
    fn nodes(&mut self, nodes: &'t [Node]) {
        self.on(Path::Always, |this| {
            nodes.iter().for_each(|node| this.node(node))
        });
    }

    fn node(&mut self, node: &'t Node) {
        match node {
            _ if !self.is_same => {}
            Node::If(chain) => self.branches(&chain.branches),
            Node::Loop(repetition) => {
                self.repetition(&repetition.clauses[0]);
                self.on(Path::Sometimes, |this| {
                    this.branches(&repetition.clauses[1..])
                });
            }
            // Either may take a part of a variable, and leave the rest.
            Node::Match(_) | Node::Let(_) => self.is_same = false,
            _ => visit::node(self, node),
        }
    }

    fn attribute(&mut self, attribute: &'t Attribute) {
        self.is_same &= !attribute.is_control_flow();
        visit::attribute(self, attribute);
    }

    fn code(&mut self, code: &'t Code) {
        self.captures_several |= code
            .format
            .is_some_and(|it| it.of(self.source).contains('$'));
        if let Some(name) = root_of_field_path(self.source, code) {
            return self.may_move(name, false);
        }
        match parse_between(self.source, "", code, "") {
            Some(statements) => self.block(&statements),
            None => self.is_same = false,
        }
        self.on(Path::Sometimes, |this| visit::code(this, code));
    }
}

/// Adds the names that `pattern` binds.
pub(super) fn add_bound_names(pattern: &Pat, names: &mut Vec<String>) {
    let mut add = |part: &Pat| add_bound_names(part, names);
    match pattern {
        Pat::Ident(binding) => {
            binding.subpat.iter().for_each(|(_, part)| add(part));
            names.push(binding.ident.to_string());
        }
        Pat::Or(syn::PatOr { cases, .. }) => cases.iter().for_each(add),
        Pat::Paren(syn::PatParen { pat, .. }) | Pat::Reference(syn::PatReference { pat, .. }) => {
            add(pat)
        }
        Pat::Slice(syn::PatSlice { elems, .. })
        | Pat::Tuple(syn::PatTuple { elems, .. })
        | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }) => elems.iter().for_each(add),
        Pat::Struct(fields) => fields.fields.iter().for_each(|field| add(&field.pat)),
        _ => {}
    }
}
