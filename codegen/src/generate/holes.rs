//! Holes as arguments.

use fusion_lexer::format_spec;
use fusion_parser::tree::{Code, Expression, Hole};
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
        self.imports.has_holes = true;
        let brackets = match operand {
            Operand::Expression(_) => ("", ""),
            Operand::Hole(hole) => operand_brackets(&hole.code.shape(self.source)),
        };
        // `(&x).method()` is a needless borrow to clippy, though `{&x}` is not.
        let is_borrow = matches!(operand, Operand::Hole(hole) if hole.code.format.is_none())
            && self.text(operand.span(self.source)).starts_with('&');
        if is_borrow && self.out.is_file() {
            self.runtime("__private::same");
        }
        self.out.code(brackets.0);
        if let Operand::Hole(hole) = operand
            && let Some(place) = hole.code.place_in_braces(self.source)
        {
            self.out.copy(place);
        } else {
            self.bare(operand);
        }
        self.out.code(brackets.1);
        // Or a half-typed `user.` would become a range.
        if self.out.text.ends_with('.') {
            self.out.code(" ");
        }
        self.out.code(".fusion_hole()");
    }

    /// `operand` as a function's argument. With a format specifier, that is a `String`.
    pub(super) fn argument(&mut self, operand: Operand) {
        if matches!(operand, Operand::Hole(hole) if hole.code.format.is_some()) {
            self.out.code("::std::string::ToString::to_string(&");
            self.bare(operand);
            return self.out.code(")");
        }
        let is_block = matches!(operand, Operand::Hole(hole) if matches!(hole.code.shape(self.source), HoleShape::Block | HoleShape::Empty));
        self.out.code(if is_block { "{ " } else { "" });
        self.bare(operand);
        self.out.code(if is_block { " }" } else { "" });
    }

    fn bare(&mut self, operand: Operand) {
        match operand {
            Operand::Hole(hole) => match hole.code.format {
                Some(spec) => self.formatted(&hole.code, spec),
                None => self.code(&hole.code),
            },
            Operand::Expression(expression) => self.expression(expression),
        }
    }

    /// An operand that displays `code` as the specifier at `written` says.
    fn formatted(&mut self, code: &Code, written: Span) {
        let brackets = operand_brackets(&code.unformatted_shape(self.source));
        self.runtime("__private::Formatted::new(&");
        self.out.code(brackets.0);
        self.code(code);
        self.out.code(brackets.1);
        // The checks report a wrong one.
        let spec = format_spec(self.text(written));
        self.out.code(", |__value, __out| ::core::write!(__out, ");
        self.out
            .string(&format!("{{:{}}}", spec.as_deref().unwrap_or_default()));
        self.out.code(", *__value");
        // The variables of a width and a precision are passed as the user's own tokens.
        let mut names = spec.map_or_else(Vec::new, |_| count_names(self.source, written));
        names.dedup_by_key(|name| name.of(self.source));
        for name in names {
            self.out.code(&format!(", {} = ", self.text(name)));
            self.out.copy(name);
        }
        self.out.code("))");
    }
}

/// What goes around code of this shape, so that `.method()` may follow it.
fn operand_brackets(shape: &HoleShape) -> (&'static str, &'static str) {
    match shape {
        HoleShape::Operand | HoleShape::Literal(_) => ("", ""),
        HoleShape::Expression => ("(", ")"),
        HoleShape::Block => ("({ ", " })"),
        HoleShape::Empty | HoleShape::NoValue => ("({ ", "; () })"),
    }
}

/// The `width` and `digits` in the specifier `>width$.digits$`.
fn count_names(source: &str, spec: Span) -> Vec<Span> {
    let text = spec.of(source);
    let name_before = |(dollar, _)| {
        let before: &str = text[..dollar].trim_end();
        let word_start = before
            .trim_end_matches(|c: char| c == '_' || c.is_alphanumeric())
            .len();
        let name = before[word_start..].trim_start_matches('0');
        let end = spec.start() + before.len();
        (!name.is_empty()).then(|| Span::new(end - name.len(), end))
    };
    text.match_indices('$').filter_map(name_before).collect()
}
