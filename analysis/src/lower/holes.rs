//! The user's Rust, and holes as operands.

use fusion_lexer::{TokenKind, format_spec};
use fusion_syntax::{HoleShape, Span};

use fusion_syntax::tree::{Code, Expression, Hole};

use super::Lowerer;
use crate::form::{Anchor, Aside, Format, Operand, OperandValue, Part, Reading, Rust};
use crate::lints::Question;

impl Lowerer<'_> {
    /// Adds a call of the builder's `method`, whose one argument is `hole`.
    pub(super) fn call_with(&mut self, hole: &Hole, method: &'static str, reading: Reading) {
        self.call(hole.span, method).hole(hole, reading);
    }

    /// Whether `hole` is evaluated in its place, and has no markup, format specifier, adapter or question.
    pub(super) fn is_only_rust(&self, Hole { code, .. }: &Hole) -> bool {
        code.nested.is_empty()
            && code.format.is_none()
            && !code.is_escaped
            && self.bound_holes.is_empty()
            && !self.query_holes.contains(&code.span)
            && self.questions_in(code.span).is_empty()
    }

    /// `hole`, for a context that only reads it.
    pub(super) fn borrowed(&mut self, hole: &Hole) -> Operand {
        let start = hole.span.start();
        let value = match self
            .bound_holes
            .binary_search_by_key(&start, |bound| bound.start())
        {
            Ok(index) => OperandValue::Bound(index),
            Err(_) => self.value_of(&hole.code, hole.code.place_in_braces(self.source)),
        };
        self.operand(&hole.code, value)
    }

    /// `hole`, as an argument of a function.
    pub(super) fn passed(&mut self, hole: &Hole) -> Operand {
        let value = self.value_of(&hole.code, None);
        self.operand(&hole.code, value)
    }

    /// A style object or a selector, as an attribute's value.
    pub(super) fn term_operand(&mut self, expression: &Expression) -> Operand {
        let term = self.term(expression);
        Operand {
            at: term.at,
            value: OperandValue::Term(term),
            adapter: None,
            questions: Aside::default(),
        }
    }

    fn value_of(&mut self, code: &Code, only: Option<Span>) -> OperandValue {
        let rust = match only {
            Some(part) => self.part_of_code(code, part),
            None => self.code(code),
        };
        let format = code.format.map(|written| {
            // The checks report a wrong one.
            let specifier = format_spec(self.text(written));
            let mut counts = specifier
                .as_ref()
                .map_or_else(Vec::new, |_| count_names(self.source, written));
            self.rust.extend(&counts);
            counts.dedup_by_key(|name| name.of(self.source));
            Box::new(Format {
                specifier: specifier.unwrap_or_default().into_owned(),
                counts: counts.into_iter().map(Aside).collect(),
            })
        });
        OperandValue::Rust(rust, Aside(code.unformatted_shape(self.source)), format)
    }

    fn operand(&self, code: &Code, value: OperandValue) -> Operand {
        let span = code.span.trim(self.source);
        let mut questions = self.questions_in(span).to_vec();
        questions.retain(|&(asked, _)| asked == span || self.can_repeat(code, asked));
        Operand {
            at: Aside(span),
            value,
            adapter: self.query_holes.contains(&code.span).then_some("query"),
            questions: Aside(questions),
        }
    }

    /// The questions for rustc about what starts in `span`.
    pub(super) fn questions_in(&self, span: Span) -> &[(Span, Question)] {
        let from = |at: usize| {
            self.questions
                .partition_point(|(asked, _)| asked.start() < at)
        };
        &self.questions[from(span.start())..from(span.end())]
    }

    /// Whether the `part` of `code` is an operand of its own Rust that can be written a second time.
    fn can_repeat(&self, code: &Code, part: Span) -> bool {
        let is_in = |run: Span| run.start() <= part.start() && part.end() <= run.end();
        let alone = Code {
            span: part,
            format: None,
            nested: Box::default(),
            is_escaped: code.is_escaped,
        };
        code.rust_runs().any(is_in)
            && !code.is_escaped
            && !self.text(part).contains('\n')
            && alone.tokens(self.source).next().is_some_and(|first| {
                first.kind == TokenKind::RustIdentifier || &self.source[first.range()] == "self"
            })
            && alone.shape(self.source) == HoleShape::Operand
    }

    /// The user's Rust, with its nested expressions lowered.
    pub(super) fn code(&mut self, code: &Code) -> Rust {
        if code.is_escaped {
            return Rust {
                at: Aside(code.span),
                parts: Some([Part::Escaped(self.stretch(code.span))].into()),
            };
        }
        // A line comment at the end needs its line break.
        let has_comment = fusion_rules::has_part(self.text(code.span), "//");
        self.part_of_code(
            code,
            if has_comment {
                code.span
            } else {
                code.span.trim(self.source)
            },
        )
    }

    pub(super) fn part_of_code(&mut self, code: &Code, part: Span) -> Rust {
        if code.nested.is_empty() {
            return Rust::plain(self.stretch(part));
        }
        let (mut parts, mut start) = (Vec::new(), part.start());
        let bound_holes = std::mem::take(&mut self.bound_holes);
        for nested in &code.nested {
            if part.range().contains(&nested.span().start()) {
                parts.push(Part::Plain(
                    self.stretch(Span::new(start, nested.span().start())),
                ));
                parts.push(Part::Term(self.term(nested)));
                start = nested.span().end();
            }
        }
        self.bound_holes = bound_holes;
        parts.push(Part::Plain(
            self.stretch(Span::new(start, part.end().max(start))),
        ));
        Rust {
            at: Aside(part),
            parts: Some(parts.into()),
        }
    }

    /// Lists `span` among the form's Rust.
    pub(super) fn stretch(&mut self, span: Span) -> Anchor {
        self.rust.push(span);
        Aside(span)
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
