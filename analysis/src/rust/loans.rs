//! Where one variable cannot hold a loan on another that ends within a tag's content.
//!
//! In `<Card>{first}@for item in items { … }</Card>`, `first` may borrow from `items` until the loop
//! moves that. A closure captures both at once, which rustc refuses. But a `@for` keeps its iterator,
//! and each outer variable that its body uses, for its next round. No loan of theirs ends in the body.

use fusion_syntax::tree::visit::{self, Visit, any_code};
use fusion_syntax::tree::{Code, Element, Expression, Node};

/// Where each element starts that sees only the variables of a `@for`, and those from outside it. In order.
pub(crate) fn elements_under_lasting_loans(source: &str, expression: &Expression) -> Vec<usize> {
    let mut search = Search {
        source,
        loans_last: false,
        starts: Vec::new(),
    };
    search.expression(expression);
    search.starts
}

struct Search<'s> {
    source: &'s str,
    loans_last: bool,
    starts: Vec<usize>,
}

impl Search<'_> {
    fn with(&mut self, loans_last: bool, search: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.loans_last, loans_last);
        search(self);
        self.loans_last = outer;
    }

    fn has_token(&self, code: &Code, words: &[&str]) -> bool {
        (code.tokens(self.source)).any(|token| words.contains(&&self.source[token.range()]))
    }

    /// Whether `code` may end a loop, or give a variable another loan. A `let` has its own `=`.
    fn may_end_loans(&self, code: &Code) -> bool {
        let is_binding = self.has_token(code, &["let"]) && !self.has_token(code, &[";", "{"]);
        self.has_token(code, &["break", "return"]) || !is_binding && self.has_token(code, &["="])
    }
}

impl<'t> Visit<'t> for Search<'_> {
    fn expression(&mut self, expression: &'t Expression) {
        self.with(false, |this| visit::expression(this, expression));
    }

    fn nodes(&mut self, nodes: &'t [Node]) {
        self.with(self.loans_last, |this| {
            for node in nodes {
                this.loans_last &= !matches!(node, Node::Let(_));
                this.node(node);
            }
        });
    }

    fn node(&mut self, node: &'t Node) {
        let loans_last = match node {
            Node::Loop(repetition) => {
                let (clause, otherwise) = (&repetition.clauses[0], &repetition.clauses[1..]);
                let loans_last = clause.keyword.of(self.source) == "@for"
                    && !any_code(clause.nodes(), &mut |code| self.may_end_loans(code));
                clause.head.iter().for_each(|head| self.code(head));
                self.with(loans_last, |this| this.nodes(clause.nodes()));
                return self.with(false, |this| {
                    otherwise.iter().for_each(|it| this.nodes(it.nodes()));
                });
            }
            Node::If(chain) => {
                let mut heads = chain.branches.iter().filter_map(|it| it.head.as_ref());
                self.loans_last && !heads.any(|head| self.has_token(head, &["let"]))
            }
            Node::Match(_) => false,
            _ => self.loans_last,
        };
        self.with(loans_last, |this| visit::node(this, node));
    }

    fn element(&mut self, element: &'t Element) {
        if self.loans_last {
            self.starts.push(element.span().start());
        }
        visit::element(self, element);
    }
}
