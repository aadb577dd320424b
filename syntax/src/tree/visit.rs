//! The one walk over the tree.
//!
//! Implement the methods of [`Visit`] for the nodes that matter. Each goes on into the node's
//! children by calling the function of the same name here. All is visited in source order.

use super::{ArmBody, Attribute, Clause, Code, Element, Expression, Hole, Node, Value};

/// A visitor of a tree that lives for `'t`.
pub trait Visit<'t> {
    /// Visits an expression.
    fn expression(&mut self, expression: &'t Expression) {
        self::expression(self, expression);
    }

    /// Visits all the content of an element, a body or a template.
    fn nodes(&mut self, nodes: &'t [Node]) {
        for node in nodes {
            self.node(node);
        }
    }

    /// Visits the body of a branch, a loop or an arm.
    fn body(&mut self, nodes: &'t [Node]) {
        self.nodes(nodes);
    }

    /// Visits a piece of markup.
    fn node(&mut self, node: &'t Node) {
        self::node(self, node);
    }

    /// Visits an element, a fragment or a component.
    fn element(&mut self, element: &'t Element) {
        self::element(self, element);
    }

    /// Visits an item of a start tag.
    fn attribute(&mut self, attribute: &'t Attribute) {
        self::attribute(self, attribute);
    }

    /// Visits the Rust of a hole, a head or a pattern.
    fn code(&mut self, code: &'t Code) {
        self::code(self, code);
    }
}

/// Visits the children of `expression`.
pub fn expression<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, expression: &'t Expression) {
    match expression {
        Expression::Markup(markup) => visitor.nodes(&markup.nodes),
        Expression::String(text) | Expression::Style(text) | Expression::Selector(text) => {
            holes(visitor, &text.holes)
        }
        Expression::MethodAt(_) => {}
    }
}

/// Visits the children of `node`.
pub fn node<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, node: &'t Node) {
    match node {
        Node::Element(element) => visitor.element(element),
        Node::Raw(_, raw) => holes(visitor, &raw.holes),
        Node::Hole(hole) => visitor.code(&hole.code),
        Node::Let(binding) => visitor.code(&binding.code),
        Node::If(chain) => {
            for branch in &chain.branches {
                clause(visitor, branch);
            }
        }
        Node::Loop(repetition) => repetition
            .clauses
            .iter()
            .for_each(|each| clause(visitor, each)),
        Node::StrayElse(only) => clause(visitor, only),
        Node::Match(matching) => {
            visitor.code(&matching.head);
            for arm in &matching.arms {
                visitor.code(&arm.pattern);
                match &arm.body {
                    ArmBody::Code(code) => visitor.code(code),
                    _ => visitor.body(arm.nodes()),
                }
            }
        }
        Node::Text(_)
        | Node::LineComment(_)
        | Node::Comment(_)
        | Node::Doctype(_)
        | Node::Cdata(_)
        | Node::StrayEndTag(_)
        | Node::StrayBrace(_) => {}
    }
}

/// Visits the attributes and the content of `element`.
pub fn element<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, element: &'t Element) {
    for attribute in &element.attributes {
        visitor.attribute(attribute);
    }
    visitor.nodes(&element.children);
}

/// Visits the children of `attribute`.
#[inline]
pub fn attribute<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, attribute: &'t Attribute) {
    match attribute {
        Attribute::Named(named) => match (&named.value, named.value.hole()) {
            (Value::Expression(expression), _) => visitor.expression(expression),
            (_, Some(hole)) => visitor.code(&hole.code),
            (_, None) => {}
        },
        Attribute::Spread(hole) | Attribute::Unnamed(hole) => visitor.code(&hole.code),
        Attribute::If(chain) => {
            for branch in &chain.branches {
                branch.head.iter().for_each(|head| visitor.code(head));
                branch
                    .nodes()
                    .iter()
                    .for_each(|inner| visitor.attribute(inner));
            }
        }
        Attribute::Match(matching) => {
            visitor.code(&matching.head);
            for arm in &matching.arms {
                visitor.code(&arm.pattern);
                arm.nodes()
                    .iter()
                    .for_each(|inner| visitor.attribute(inner));
            }
        }
        Attribute::Comment(_) | Attribute::Junk(_) | Attribute::StrayElse(_) => {}
    }
}

/// Visits the expressions in `code`.
pub fn code<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, code: &'t Code) {
    for nested in &code.nested {
        visitor.expression(nested);
    }
}

fn holes<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, holes: &'t [Hole]) {
    for hole in holes {
        visitor.code(&hole.code);
    }
}

fn clause<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, clause: &'t Clause) {
    if let Some(head) = &clause.head {
        visitor.code(head);
    }
    visitor.body(clause.nodes());
}

/// Whether `test` holds for any Rust in `nodes`, at any depth. It stops at the first that does.
pub fn any_code<'t>(nodes: &'t [Node], test: &mut dyn FnMut(&'t Code) -> bool) -> bool {
    struct Search<'a, 't> {
        test: &'a mut dyn FnMut(&'t Code) -> bool,
        is_found: bool,
    }
    impl<'t> Visit<'t> for Search<'_, 't> {
        fn nodes(&mut self, nodes: &'t [Node]) {
            for node in nodes {
                match node {
                    Node::Text(_) => {}
                    _ if self.is_found => return,
                    Node::Element(element) => self.element(element),
                    _ => self::node(self, node),
                }
            }
        }

        fn code(&mut self, code: &'t Code) {
            self.is_found = self.is_found || (self.test)(code);
            self::code(self, code);
        }
    }
    let mut search = Search {
        test,
        is_found: false,
    };
    search.nodes(nodes);
    search.is_found
}

/// What [`each`] comes to.
#[derive(Clone, Copy)]
pub enum Visited<'t> {
    /// An element, a fragment or a component.
    Element(&'t Element),
    /// An expression.
    Expression(&'t Expression),
}

/// Calls `visit` with `expression` and with all that is in it, each before its children.
pub fn each<'t>(expression: &'t Expression, visit: &mut dyn FnMut(Visited<'t>)) {
    struct Each<'a, 't>(&'a mut dyn FnMut(Visited<'t>));

    impl<'t> Visit<'t> for Each<'_, 't> {
        fn expression(&mut self, expression: &'t Expression) {
            (self.0)(Visited::Expression(expression));
            self::expression(self, expression);
        }

        fn element(&mut self, element: &'t Element) {
            (self.0)(Visited::Element(element));
            self::element(self, element);
        }
    }

    Each(visit).expression(expression);
}
