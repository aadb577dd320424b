//! Holes as arguments.

use fusion_parser::tree::{Expression, Hole};
use fusion_parser::{HoleShape, Span};

use super::Generator;

/// What a context takes from a hole. The runtime picks the best way to get it from the type.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    Markup,
    Value,
    Content,
    Json,
    Pairs,
    Handler,
}

impl Reading {
    fn method(self) -> &'static str {
        match self {
            Self::Markup => ".markup()",
            Self::Value => ".value()",
            Self::Content => ".content()",
            Self::Json => ".json()",
            Self::Pairs => ".pairs()",
            Self::Handler => ".handler()",
        }
    }
}

/// What gives a value at run time.
#[derive(Clone, Copy)]
pub(super) enum Operand<'t> {
    Hole(&'t Hole),
    /// A style object or a selector, as an attribute's value.
    Expression(&'t Expression),
}

impl Operand<'_> {
    pub(super) fn span(self, source: &str) -> Span {
        match self {
            Self::Hole(hole) => hole.code.span.trim(source),
            Self::Expression(expression) => expression.span(),
        }
    }
}

impl Generator<'_> {
    /// `__html.method(hole);`
    pub(super) fn call_with(&mut self, hole: &Hole, method: &str, reading: Reading) {
        self.call(hole.span, method);
        self.last_argument(Operand::Hole(hole), reading);
    }

    /// `operand);`
    pub(super) fn last_argument(&mut self, operand: Operand, reading: Reading) {
        let span = operand.span(self.source);
        self.blaming(span, |this| {
            match this
                .bound_holes
                .binary_search_by_key(&span.start(), |bound| bound.start())
            {
                Ok(index) => this.out.code(&format!("__hole{index}")),
                Err(_) => this.captured(operand),
            }
            this.out.code(reading.method());
        });
        self.out.code(");");
    }

    /// `operand.fusion_hole()`, which consumes an iterator and borrows anything else.
    pub(super) fn captured(&mut self, operand: Operand) {
        self.has_holes = true;
        let brackets = match operand {
            Operand::Expression(_) => ("", ""),
            Operand::Hole(hole) => match hole.code.shape(self.source) {
                HoleShape::Operand | HoleShape::Literal(_) => ("", ""),
                HoleShape::Expression => ("(", ")"),
                HoleShape::Block => ("({ ", " })"),
                HoleShape::Empty | HoleShape::NoValue => ("({ ", "; () })"),
            },
        };
        // `(&x).method()` is a needless borrow to clippy, though `{&x}` is not.
        let is_borrow = matches!(operand, Operand::Hole(_))
            && self.text(operand.span(self.source)).starts_with('&');
        if is_borrow && self.out.is_file() {
            self.runtime("__private::same");
        }
        self.out.code(brackets.0);
        self.bare(operand);
        self.out.code(brackets.1);
        // Or a half-typed `user.` would become a range.
        if self.out.text.ends_with('.') {
            self.out.code(" ");
        }
        self.out.code(".fusion_hole()");
    }

    /// `operand` as a function's argument.
    pub(super) fn argument(&mut self, operand: Operand) {
        let is_block = matches!(operand, Operand::Hole(hole) if matches!(hole.code.shape(self.source), HoleShape::Block | HoleShape::Empty));
        self.out.code(if is_block { "{ " } else { "" });
        self.bare(operand);
        self.out.code(if is_block { " }" } else { "" });
    }

    fn bare(&mut self, operand: Operand) {
        match operand {
            Operand::Hole(hole) => self.code(&hole.code),
            Operand::Expression(expression) => self.expression(expression),
        }
    }
}
