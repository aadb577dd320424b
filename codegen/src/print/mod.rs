//! From the form to Rust. Nothing here decides what a template writes.

mod allowances;
mod component;
mod constants;
mod control_flow;
mod foreign;
mod operand;
mod prelude;
mod steps;

use fusion_analysis::form::{Aside, Block, Form, Step, Template, Term, TermKind, Variable};
use fusion_parser::Span;

use self::prelude::Prelude;
use crate::Options;
use crate::output::Output;
use crate::template::{BEGIN, FINISH, PARENT};

/// Appends the Rust for `form` to `out`.
///
/// The markup of a macro goes to the builder of a component's caller, if it `has_parent`.
pub(crate) fn print(form: &Form, has_parent: bool, options: &Options, out: &mut Output) {
    out.blamed = *form.root.at;
    let prelude = Prelude::new(form, out);
    let mut printer = Printer {
        source: out.source,
        options,
        form,
        out,
        prelude,
        slot_depth: 0,
    };
    match &form.root.kind {
        TermKind::Template(template) if has_parent => printer.template(template, true),
        _ => printer.term(&form.root),
    }
    printer.insert_prelude();
}

struct Printer<'p, 's> {
    source: &'s str,
    options: &'p Options,
    form: &'p Form,
    out: &'p mut Output<'s>,
    prelude: Prelude,
    /// How many slots are around the tag that is being printed.
    slot_depth: usize,
}

impl<'s> Printer<'_, 's> {
    fn term(&mut self, term: &Term) {
        // Or `field:<p/>` would become `field:::fusion`.
        if self.out.text.ends_with(':') {
            self.out.code(" ");
        }
        let span = *term.at;
        self.blaming(span, |this| match &term.kind {
            TermKind::Template(template) => this.template(template, false),
            TermKind::Tag {
                component,
                is_awaited,
                reads,
            } => this.component_value(component, *is_awaited, reads),
            TermKind::Foreign(element) => this.foreign(element, span),
            TermKind::Written(variable, block) => this.written(*variable, block),
            TermKind::EmptyStyle => {
                this.runtime("Style::new(");
                this.close_call(span);
            }
            TermKind::Fixed(text) => this.string(text),
            TermKind::Selector(text) => this.selector(text),
            TermKind::Find(text) => {
                this.selector_call(span, text, this.options.find.as_deref(), ".find(")
            }
            TermKind::Query(text) => {
                this.selector_call(span, text, this.options.query.as_deref(), ".query(")
            }
            TermKind::MethodAt => this.out.typed(span, "."),
        });
    }

    /// An expression that gives the `Html`, in the shape that [`crate::template`] states.
    fn template(&mut self, template: &Template, has_parent: bool) {
        self.runtime(FINISH);
        self.begin(has_parent, &template.reads);
        self.shorten_if(template.is_large);
        self.steps(&template.block.steps);
        self.close_block(*template.block.at, "__html");
        self.out.code(")");
    }

    /// Opens the block of a template, and declares its builder.
    fn begin(&mut self, has_parent: bool, Aside(reads): &Aside<Option<Vec<Span>>>) {
        self.out.code("(");
        self.open_block();
        self.out.code(" ");
        self.runtime(BEGIN);
        self.out.code("!(");
        if has_parent {
            self.out.code(PARENT);
            self.out.code(" ");
        }
        self.out.code("__html");
        self.prelude.note_name(Variable::Html);
        if let Some(reads) = reads.as_ref().filter(|_| has_parent || self.out.is_file()) {
            self.out.code(", children_after(");
            self.separated(reads, |this, &read| this.repeat(read));
            self.out.code(")");
        }
        self.out.code(");");
    }

    /// Has the writes that follow be calls.
    fn shorten_if(&mut self, is_large: bool) {
        if is_large {
            self.prelude.allow("shadow_reuse");
            self.declare(Variable::Html, true);
            self.runtime("__private::compact(__html);");
        }
    }

    /// An expression that gives the value that `block` writes to a new `variable`.
    fn written(&mut self, variable: Variable, block: &Block) {
        self.runtime(match variable {
            Variable::Url => "__private::UrlWriter::finish(",
            Variable::Text => "__private::Text::finish(",
            _ => "__private::same(",
        });
        self.open_block();
        self.new_variable(variable);
        match block.steps[..] {
            // Even if it is empty, or `mut` would be unused.
            [Step::Constant(writer, constant)] => self.write_constant(writer, constant),
            _ => self.steps(&block.steps),
        }
        self.close_block(*block.at, &steps::name(variable));
        self.out.code(")");
    }

    /// `@(…)` or `@[…]`: a call of the user's own `function`, or else of a `method` of `document`.
    fn selector_call(&mut self, span: Span, text: &Term, function: Option<&str>, method: &str) {
        if let Some(function) = function {
            self.out.code(function);
            self.out.code(if matches!(text.kind, TermKind::Fixed(_)) {
                "("
            } else {
                "(&"
            });
            self.term(text);
        } else {
            self.out
                .typed(Span::new(span.start(), span.start() + 1), "document");
            self.out.code(method);
            self.selector(text);
        }
        self.close_call(span);
    }

    /// An expression that gives the `Selector`. A constant one is parsed once.
    fn selector(&mut self, text: &Term) {
        if let TermKind::Fixed(text) = &text.kind {
            self.out.code("{ static __SELECTOR: ");
            self.runtime("__private::LazySelector = ");
            self.runtime("__private::LazySelector::new(");
            self.string(text);
            self.out.code("); __SELECTOR.get() }");
        } else {
            self.runtime("__private::selector(");
            self.term(text);
            self.out.code(")");
        }
    }

    /// Ends a block, on the last line of `span`, with `value`.
    fn close_block(&mut self, span: Span, value: &str) {
        self.out.space_or_line_of(span.end());
        self.out.code(value);
        self.out.code(if value.is_empty() { "}" } else { " }" });
    }

    /// Ends a call on the last line of `span`.
    fn close_call(&mut self, span: Span) {
        self.out.reach_line_of(span.end());
        self.out.code(")");
    }

    fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.out.code(", ");
            }
            print(self, item);
        }
    }

    fn blaming(&mut self, span: Span, print: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.out.blamed, span);
        print(self);
        self.out.blamed = outer;
    }

    fn text(&self, span: Span) -> &'s str {
        span.of(self.source)
    }
}
