//! The user's Rust, and holes as arguments.

use fusion_analysis::form::{Format, Operand, OperandValue, Part, Reading, Rust, Variable};
use fusion_analysis::lints::Question;
use fusion_parser::literal::without_string_escapes;
use fusion_parser::{HoleShape, Span};

use super::Printer;

impl Printer<'_, '_> {
    pub(super) fn rust(&mut self, rust: &Rust) {
        let Some(parts) = &rust.parts else {
            return self.out.copy(*rust.at);
        };
        for part in parts {
            match part {
                Part::Plain(at) => self.out.copy(**at),
                Part::Escaped(at) => self
                    .out
                    .typed(**at, &without_string_escapes(self.text(**at))),
                Part::Term(term) => self.term(term),
            }
        }
    }

    /// Rust on one line that is also printed in its own place.
    pub(super) fn repeat(&mut self, span: Span) {
        // A file keeps its lines, and a macro the hygiene of its caller's names.
        if self.out.is_file() {
            self.blaming(span, |this| this.out.code(this.text(span)));
        } else {
            self.out.copy(span);
        }
    }

    /// `operand` as its context reads it. The runtime picks the best way from the type.
    pub(super) fn read(&mut self, operand: &Operand, reading: Reading, writer: Variable) {
        self.blaming(*operand.at, |this| {
            this.captured(operand);
            for (_, question) in operand
                .questions
                .iter()
                .filter(|(asked, _)| *asked == *operand.at)
            {
                this.ask(
                    *question,
                    writer == Variable::Text && matches!(operand.value, OperandValue::Bound(_)),
                );
            }
            if let Some(adapter) = operand.adapter {
                this.out.codes([".", adapter, "()"]);
            }
            this.out.code(match reading {
                Reading::Markup => ".markup()",
                Reading::Value => ".value()",
                Reading::Content => ".content()",
                Reading::Json => ".json()",
                Reading::Pairs => ".pairs()",
                Reading::Handler => ".handler()",
            });
        });
    }

    /// The statement that writes the hole at `span`, whose `rust` is an operand, among content.
    pub(super) fn content_hole(&mut self, span: Span, rust: Span) {
        self.prelude.has_holes = true;
        self.out.space_or_line_of(span.start());
        self.out.code("__html.text(");
        self.blaming(rust, |this| {
            // The place that is blamed starts here, as it does for an operand in brackets.
            this.out.code("");
            this.out.copy(rust);
            this.dot("fusion_hole().markup()");
        });
        self.out.code(");");
    }

    /// `operand.fusion_hole()`, which consumes an iterator and borrows anything else.
    pub(super) fn captured(&mut self, operand: &Operand) {
        let (open, close) = match &operand.value {
            OperandValue::Bound(index) => return self.out.code(&format!("__hole{index}")),
            OperandValue::Rust(_, shape, None) => brackets(shape),
            _ => ("", ""),
        };
        self.prelude.has_holes = true;
        self.with_questions(operand, |this| {
            // `(&x).method()` is a needless borrow to clippy, though `{&x}` is not.
            if this.out.is_file() && open == "(" && this.text(*operand.at).starts_with('&') {
                this.runtime("__private::same");
            }
            this.out.code(open);
            this.bare(operand);
            this.out.code(close);
            this.dot("fusion_hole()");
        });
    }

    /// `.method`, after the user's Rust.
    pub(super) fn dot(&mut self, method: &str) {
        // Or a half-typed `user.` would become a range.
        self.out.code(if self.out.text.ends_with('.') {
            " ."
        } else {
            "."
        });
        self.out.code(method);
    }

    /// `operand` as a function's argument. With a format specifier, that is a `String`.
    pub(super) fn argument(&mut self, operand: &Operand) {
        let (open, close) = match &operand.value {
            OperandValue::Rust(_, _, Some(_)) => {
                self.prelude.allow("absolute_paths");
                self.prelude.allow("std_instead_of_alloc");
                ("::std::string::ToString::to_string(&", ")")
            }
            OperandValue::Rust(_, shape, None)
                if matches!(**shape, HoleShape::Block | HoleShape::Empty) =>
            {
                ("{ ", " }")
            }
            _ => ("", ""),
        };
        self.with_questions(operand, |this| {
            this.out.code(open);
            this.bare(operand);
            this.out.code(close);
        });
    }

    /// What `print` gives, after the questions about parts of `operand`, in a branch that never runs.
    fn with_questions(&mut self, operand: &Operand, print: impl FnOnce(&mut Self)) {
        let mut questions = operand
            .questions
            .iter()
            .filter(|(asked, _)| *asked != *operand.at)
            .peekable();
        if questions.peek().is_none() {
            return print(self);
        }
        self.prelude.has_holes = true;
        self.runtime("__private::asked(if false {");
        for &(part, question) in questions {
            self.blaming(part, |this| {
                this.out.code(" _ = ");
                this.repeat(part);
                this.out.code(".fusion_hole()");
                this.ask(question, false);
                this.out.code(";");
            });
        }
        self.out.code(" ");
        self.runtime("__private::never() }, ");
        print(self);
        self.out.code(")");
    }

    fn ask(&mut self, question: Question, is_in_prop: bool) {
        let asker = if question.is_error { "deny" } else { "ask" };
        let call = if is_in_prop { "_in(&*__text)." } else { "()." };
        self.out.codes([".", asker, call, question.method, "()"]);
    }

    fn bare(&mut self, operand: &Operand) {
        match &operand.value {
            OperandValue::Rust(rust, _, None) => self.rust(rust),
            OperandValue::Rust(rust, shape, Some(format)) => self.formatted(rust, shape, format),
            OperandValue::Term(term) => self.term(term),
            OperandValue::Bound(_) => self.captured(operand),
        }
    }

    /// An operand that displays `rust` as `format` says.
    fn formatted(&mut self, rust: &Rust, shape: &HoleShape, format: &Format) {
        let (open, close) = brackets(shape);
        self.runtime("__private::Formatted::new(&");
        self.out.code(open);
        self.rust(rust);
        self.out.code(close);
        self.out.code(", |__value, __out| ::core::write!(__out, ");
        self.string(&format!("{{:{}}}", format.specifier));
        self.out.code(", *__value");
        // The variables of a width and a precision are passed as the user's own tokens.
        for count in &format.counts {
            self.out.code(&format!(", {} = ", self.text(**count)));
            self.out.copy(**count);
        }
        self.out.code("))");
        if let Some(Ok(places)) = format.specifier.strip_prefix('.').map(str::parse::<u8>) {
            self.out.code(&format!(".rounded({places})"));
        }
    }
}

/// What goes around code of this shape, so that `.method()` may follow it.
fn brackets(shape: &HoleShape) -> (&'static str, &'static str) {
    match shape {
        HoleShape::Operand | HoleShape::Literal(_) => ("", ""),
        HoleShape::Expression => ("(", ")"),
        HoleShape::Block => ("({ ", " })"),
        HoleShape::Empty | HoleShape::NoValue => ("({ ", "; () })"),
    }
}
