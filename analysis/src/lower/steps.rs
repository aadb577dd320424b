//! Adding steps to the block that is being lowered.

use std::fmt::Debug;

use fusion_syntax::Span;
use fusion_syntax::tree::Hole;

use super::Lowerer;
use crate::form::{
    Argument, Aside, Block, Branch, Call, ConstantId, LineStart, Reading, Step, Test, Variable,
};

/// Most blocks have no more steps than this.
const USUAL_STEPS: usize = 32;

/// The block that is being lowered.
#[derive(Default)]
pub(super) struct OpenBlock {
    steps: Vec<Step>,
    /// What its constants are written to, if it can have any.
    pub writer: Option<Variable>,
    /// The constant text since its last step.
    pub pending: Pending,
    /// The site of the message that its last step writes, which takes that text.
    pub appends_to: Option<ConstantId>,
}

/// A constant that may yet grow.
#[derive(Default)]
pub(super) struct Pending {
    pub text: String,
    pub lines: Vec<LineStart>,
}

impl Pending {
    /// An empty one, with the room that most constants take.
    fn with_room() -> Self {
        Self {
            text: String::with_capacity(512),
            lines: Vec::with_capacity(16),
        }
    }
}

impl OpenBlock {
    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    /// The call that it ends in, if no text has followed that.
    pub fn last_call(&mut self) -> Option<&mut Call> {
        let last = self
            .steps
            .last_mut()
            .filter(|_| self.pending.text.is_empty())?;
        if let Step::Hole(at, rust) = *last {
            *last = Step::Call(Box::new(Call::of_hole(at, rust)));
        }
        match last {
            Step::Call(call) => Some(call),
            _ => None,
        }
    }
}

impl<'s> Lowerer<'s> {
    /// Adds `step`, after the constant text before it.
    pub(super) fn push(&mut self, step: Step) {
        self.flush();
        self.open.steps.push(step);
    }

    /// Takes the constant text since the last step, unless that has a character that `is_kept`.
    pub(super) fn take_pending_unless(&mut self, is_kept: fn(char) -> bool) -> String {
        match self.open.pending.text.contains(is_kept) {
            true => String::new(),
            false => std::mem::take(&mut self.open.pending).text,
        }
    }

    fn flush(&mut self) {
        if let Some(site) = self.open.appends_to.take() {
            let after = std::mem::take(&mut self.open.pending).text;
            self.constants
                .set(site, &[self.constants.text(site), &after].concat());
        }
        if let Some(writer) = self.open.writer {
            let Pending { text, lines } = &mut self.open.pending;
            lines.dedup_by_key(|&mut (start, _)| start);
            lines.pop_if(|&mut (start, _)| start as usize == text.len());
            let constant = self.constants.push(text, lines);
            text.clear();
            lines.clear();
            self.open.steps.push(Step::Constant(writer, constant));
        }
    }

    /// Adds a constant that is an argument.
    pub(super) fn intern(&mut self, text: impl AsRef<str>) -> ConstantId {
        self.constants.push(text.as_ref(), &[])
    }

    /// The steps that `lower` adds, with their constants written to `writer`.
    pub(super) fn block_for(
        &mut self,
        writer: Option<Variable>,
        span: Span,
        lower: impl FnOnce(&mut Self),
    ) -> Block {
        let outer = std::mem::replace(
            &mut self.open,
            OpenBlock {
                writer,
                steps: Vec::with_capacity(USUAL_STEPS),
                pending: self.spare_pending.pop().unwrap_or_else(Pending::with_room),
                ..OpenBlock::default()
            },
        );
        let (constants, rust) = (self.constants.next_id(), self.rust.len());
        lower(self);
        self.flush();
        let OpenBlock {
            mut steps,
            mut pending,
            ..
        } = std::mem::replace(&mut self.open, outer);
        pending.text.clear();
        pending.lines.clear();
        self.spare_pending.push(pending);
        steps.shrink_to_fit();
        Block {
            at: Aside(span),
            steps,
            constants: constants..self.constants.next_id(),
            rust: rust..self.rust.len(),
        }
    }

    /// The steps that `lower` adds, which write where the steps around them do.
    pub(super) fn block(&mut self, span: Span, lower: impl FnOnce(&mut Self)) -> Block {
        self.block_for(self.open.writer, span, lower)
    }

    /// Adds what `lower` does, in a scope of its own.
    pub(super) fn scope(&mut self, span: Span, lower: impl FnOnce(&mut Self)) {
        let block = self.block(span, lower);
        self.push(Step::Block(block.into()));
    }

    /// The same, in a scope that declares `variable`. The constant text before it is written with its own first.
    pub(super) fn scope_declaring(
        &mut self,
        variable: Variable,
        span: Span,
        lower: impl FnOnce(&mut Self),
    ) {
        let before =
            (self.open.appends_to.is_none()).then(|| std::mem::take(&mut self.open.pending));
        self.scope(span, |this| {
            this.push(Step::New(Aside::default(), variable));
            this.open.pending = before.unwrap_or_default();
            lower(this);
        });
    }

    /// Adds what `lower` does, under `test`.
    pub(super) fn when(&mut self, span: Span, test: Test, lower: impl FnOnce(&mut Self)) {
        let body = self.block(span, lower);
        self.push(Step::If(vec![Branch {
            at: Aside(span),
            test,
            body,
        }]));
    }

    /// Adds a call of the builder's `method`, for what is at `span`.
    pub(super) fn call(&mut self, span: Span, method: &'static str) -> Calling<'_, 's> {
        self.call_on(Variable::Html, span, method)
    }

    /// Adds a call of a method of `on`.
    pub(super) fn call_on(
        &mut self,
        on: Variable,
        span: Span,
        method: &'static str,
    ) -> Calling<'_, 's> {
        self.push(Step::Call(Box::new(Call {
            at: Aside(span),
            binds: None,
            on,
            method,
            arguments: Vec::new(),
        })));
        Calling(self)
    }

    /// Declares a variable for how much has been written before `span`.
    pub(super) fn note_position(&mut self, span: Span) -> Variable {
        self.positions += 1;
        let position = Variable::Position(self.positions);
        self.call(span, "position").binds(position);
        position
    }

    /// The position that is `len` bytes back in the builder.
    pub(super) fn back(&mut self, len: usize) -> Argument {
        Argument::Back(self.intern(len.to_string()))
    }

    /// Adds what `lower` does, then gives the runtime's `method` the place where that started.
    pub(super) fn mended(
        &mut self,
        span: Span,
        method: &'static str,
        lower: impl FnOnce(&mut Self),
    ) {
        let start = self.note_position(span);
        lower(self);
        self.call(Span::new(span.end(), span.end()), method)
            .with(Argument::Moved(start));
    }
}

/// Gives the latest call its arguments.
pub(super) struct Calling<'l, 's>(&'l mut Lowerer<'s>);

impl Calling<'_, '_> {
    fn edit(self, edit: impl FnOnce(&mut Call)) -> Self {
        if let Some(Step::Call(call)) = self.0.open.steps.last_mut() {
            edit(call);
        }
        self
    }

    /// Has the call's value declared as `variable`.
    pub fn binds(self, variable: Variable) -> Self {
        self.edit(|call| call.binds = Some(variable))
    }

    pub fn with(self, argument: Argument) -> Self {
        self.edit(|call| {
            // Most calls have only a hole, and a `Vec` would start with room for four.
            if call.arguments.is_empty() && matches!(argument, Argument::Hole(..)) {
                call.arguments.reserve_exact(1);
            }
            call.arguments.push(argument);
        })
    }

    pub fn text(self, text: &str) -> Self {
        let text = self.0.intern(text);
        self.with(Argument::Text(text))
    }

    pub fn number(self, number: usize) -> Self {
        let number = self.0.intern(number.to_string());
        self.with(Argument::Number(number))
    }

    /// A variant of the rules' enum called `kind`.
    pub fn variant(self, kind: &'static str, variant: impl Debug) -> Self {
        self.with(Argument::Variant(kind, format!("{variant:?}")))
    }

    pub fn hole(self, hole: &Hole, reading: Reading) -> Self {
        let operand = self.0.borrowed(hole);
        self.with(Argument::Hole(Box::new(operand), reading))
    }
}
