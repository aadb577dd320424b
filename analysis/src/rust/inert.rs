//! Whether a template's `{children}` can be evaluated in its place, with no change that a program sees.
//!
//! Content comes before its component. It can wait only for an opening that reads variables and
//! does nothing else. Whether their types run none of the user's code is for rustc to say.

use fusion_lexer::is_component;
use fusion_syntax::Span;
use fusion_syntax::tree::visit::{self, Visit, any_code};
use fusion_syntax::tree::{Attribute, Code, Element, Expression, Node};
use syn::{BinOp, Expr, Stmt, UnOp};

use super::effects::add_bound_names;
use super::{NESTED, expression_between};

const CHILDREN: &str = "children";

/// The variables that a template reads before `{children}`, if it does nothing else before that
/// hole, reaches it exactly once, and has no other use for `children`.
pub(crate) fn reads_before_children(source: &str, span: Span, nodes: &[Node]) -> Option<Vec<Span>> {
    if !span.of(source).contains(CHILDREN) {
        return None;
    }
    // By text, since a macro may take a name from a string, as `format!` does.
    let mut uses = 0;
    any_code(nodes, &mut |code| {
        uses += code
            .rust_runs()
            .chain(code.format)
            .map(|run| run.of(source).matches(CHILDREN).count())
            .sum::<usize>();
        uses > 1
    });
    let mut opening = Opening {
        source,
        reads: Vec::new(),
        bound: Vec::new(),
        end: None,
    };
    (uses == 1).then(|| opening.nodes(nodes))?;
    (opening.end == Some(End::Children)).then_some(opening.reads)
}

/// What ends the opening of a template.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Children,
    /// Anything that could have an effect, or see one.
    Effect,
}

struct Opening<'s> {
    source: &'s str,
    reads: Vec<Span>,
    /// The names from the `@if let`s around here, which hold parts of what is read already.
    bound: Vec<String>,
    end: Option<End>,
}

impl Opening<'_> {
    fn require(&mut self, is_inert: bool) {
        if !is_inert {
            self.end.get_or_insert(End::Effect);
        }
    }

    /// Notes that `code` reads the variable `name`.
    fn read(&mut self, code: &Code, name: &str) -> bool {
        let source = self.source;
        if self.bound.iter().any(|bound| bound == name)
            || self.reads.iter().any(|read| read.of(source) == name)
        {
            return true;
        }
        // In `let Some(x) = x`, the last is the variable.
        let token = code
            .tokens(source)
            .filter(|token| &source[token.range()] == name)
            .last();
        self.reads
            .extend(token.map(|token| Span::new(token.start, token.end)));
        // The type of a variant such as `None` may be unknown by itself.
        token.is_some() && name != NESTED && !name.starts_with(char::is_uppercase)
    }

    /// Takes variables, literals, comparisons and `if`. Arithmetic may panic, and a field may call `Deref`.
    fn is_inert(&mut self, code: &Code, expression: &Expr) -> bool {
        use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or};
        match expression {
            Expr::Lit(_) => true,
            Expr::Path(path) => path
                .path
                .get_ident()
                .is_some_and(|name| self.read(code, &name.to_string())),
            Expr::Paren(syn::ExprParen { expr, .. })
            | Expr::Reference(syn::ExprReference {
                expr,
                mutability: None,
                ..
            })
            | Expr::Unary(syn::ExprUnary {
                expr,
                op: UnOp::Not(_),
                ..
            }) => self.is_inert(code, expr),
            Expr::Binary(syn::ExprBinary {
                left,
                right,
                op: And(_) | Or(_) | Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_),
                ..
            }) => self.is_inert(code, left) && self.is_inert(code, right),
            Expr::Let(binding) => {
                let is_inert = self.is_inert(code, &binding.expr);
                add_bound_names(&binding.pat, &mut self.bound);
                is_inert
            }
            Expr::If(chain) => {
                let bound = self.bound.len();
                let is_inert = self.is_inert(code, &chain.cond)
                    && self.is_inert_block(code, &chain.then_branch);
                self.bound.truncate(bound);
                is_inert
                    && chain
                        .else_branch
                        .as_ref()
                        .is_none_or(|(_, other)| self.is_inert(code, other))
            }
            Expr::Block(block) => self.is_inert_block(code, &block.block),
            _ => false,
        }
    }

    fn is_inert_block(&mut self, code: &Code, block: &syn::Block) -> bool {
        matches!(&block.stmts[..], [Stmt::Expr(only, None)] if self.is_inert(code, only))
    }
}

impl<'t> Visit<'t> for Opening<'_> {
    fn expression(&mut self, expression: &'t Expression) {
        self.require(matches!(
            expression,
            Expression::String(_) | Expression::Style(_)
        ));
        visit::expression(self, expression);
    }

    fn node(&mut self, node: &'t Node) {
        match node {
            _ if self.end.is_some() => {}
            Node::Hole(hole)
                if hole.code.format.is_none()
                    && hole.code.field_path(self.source) == Some(CHILDREN) =>
            {
                self.end = Some(End::Children);
            }
            Node::If(chain) => {
                for branch in &chain.branches {
                    let bound = self.bound.len();
                    if let Some(head) = &branch.head {
                        let parsed = expression_between(self.source, "if ", head, "{}");
                        let is_inert = matches!(parsed, Some(Expr::If(parsed)) if self.is_inert(head, &parsed.cond));
                        self.require(is_inert);
                    }
                    self.nodes(branch.nodes());
                    self.bound.truncate(bound);
                }
                self.end = self.end.map(|_| End::Effect);
            }
            Node::Loop(_) | Node::Match(_) | Node::Let(_) => self.require(false),
            _ => visit::node(self, node),
        }
    }

    fn element(&mut self, element: &'t Element) {
        visit::element(self, element);
        // A component runs after its content, which may have been `{children}`.
        self.require(!is_component(element.name.of(self.source)));
    }

    fn attribute(&mut self, attribute: &'t Attribute) {
        self.require(!attribute.is_control_flow());
        visit::attribute(self, attribute);
    }

    fn code(&mut self, code: &'t Code) {
        let is_inert = match code.field_path(self.source) {
            _ if self.end.is_some() => return,
            Some(path) => !path.contains('.') && self.read(code, path),
            None => expression_between(self.source, "", code, "")
                .is_some_and(|parsed| self.is_inert(code, &parsed)),
        };
        // A width may be a variable, and a wrong one panics.
        self.require(is_inert && code.format.is_none());
    }
}
