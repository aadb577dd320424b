//! Visits the Rust in a template.

use fusion_parser::tree::{Attribute, Clause, Code, Embedded, Expression, Node, Value};

/// Whether `test` holds for any code in `nodes`, at any depth.
pub(super) fn any_code(nodes: &[Node], test: &mut dyn FnMut(&Code) -> bool) -> bool {
    nodes.iter().any(|node| match node {
        Node::Element(element) => {
            let mut attributes = element.attributes.iter();
            attributes.any(|attribute| in_attribute(attribute, test))
                || any_code(&element.children, test)
        }
        Node::Raw(raw) => in_text(raw, test),
        Node::Hole(hole) => in_code(&hole.code, test),
        Node::Let(binding) => in_code(&binding.code, test),
        Node::If(chain) => chain.branches.iter().any(|branch| in_clause(branch, test)),
        Node::Loop(clause) => in_clause(clause, test),
        Node::Match(matching) => {
            let mut arms = matching.arms.iter();
            in_code(&matching.head, test)
                || arms.any(|arm| in_code(&arm.pattern, test) || any_code(arm.nodes(), test))
        }
        _ => false,
    })
}

fn in_clause(clause: &Clause, test: &mut dyn FnMut(&Code) -> bool) -> bool {
    clause.head.iter().any(|head| in_code(head, test)) || any_code(clause.nodes(), test)
}

fn in_attribute(attribute: &Attribute, test: &mut dyn FnMut(&Code) -> bool) -> bool {
    match attribute {
        Attribute::Named(named) => match &named.value {
            Value::Hole(hole) => in_code(&hole.code, test),
            Value::Expression(expression) => in_expression(expression, test),
            Value::None | Value::Missing | Value::Literal(_) => false,
        },
        Attribute::Spread(hole) => in_code(&hole.code, test),
        Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => false,
    }
}

fn in_code(code: &Code, test: &mut dyn FnMut(&Code) -> bool) -> bool {
    test(code) || code.nested.iter().any(|nested| in_expression(nested, test))
}

fn in_expression(expression: &Expression, test: &mut dyn FnMut(&Code) -> bool) -> bool {
    match expression {
        Expression::Markup(markup) => any_code(&markup.nodes, test),
        Expression::String(text) | Expression::Style(text) | Expression::Selector(text) => {
            in_text(text, test)
        }
        Expression::MethodAt(_) => false,
    }
}

fn in_text(text: &Embedded, test: &mut dyn FnMut(&Code) -> bool) -> bool {
    text.holes.iter().any(|hole| in_code(&hole.code, test))
}
