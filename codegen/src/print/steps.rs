//! Steps as statements.

use std::borrow::Cow;

use fusion_analysis::form::{Argument, Block, Call, Step, Variable};
use fusion_parser::Span;

use super::Printer;

/// What generated code calls `variable`.
pub(super) fn name(variable: Variable) -> Cow<'static, str> {
    Cow::Borrowed(match variable {
        Variable::Html => "__html",
        Variable::Text => "__text",
        Variable::Url => "__url",
        Variable::Style => "__style",
        Variable::Name => "__name",
        Variable::Css => "__css",
        Variable::StartTag => "__tag",
        Variable::Attrs => "__attrs",
        Variable::Default => "__default",
        Variable::Parts => "__parts",
        Variable::ClassEnd => "__class_end",
        Variable::Message => "__message",
        Variable::Position(number) => return format!("__start{number}").into(),
    })
}

impl Printer<'_, '_> {
    pub(super) fn steps(&mut self, steps: &[Step]) {
        for step in steps {
            self.step(step);
        }
    }

    fn step(&mut self, step: &Step) {
        match step {
            Step::Constant(writer, constant) => self.constant_step(*writer, *constant),
            Step::Call(call) => self.call(call),
            Step::Hole(at, rust) => self.content_hole(**at, **rust),
            Step::New(at, variable) => {
                self.out.reach_line_of(at.start());
                self.new_variable(*variable);
            }
            Step::Let(variable, value) => {
                self.out.reach_line_of(value.at.start());
                self.declare(*variable, false);
                self.term(value);
                self.out.code(";");
            }
            Step::Block(block) => self.block_step("", block),
            Step::Guarded(depth, block) => {
                self.block_step(&format!("'_open_element_{depth}: "), block)
            }
            Step::If(branches) => self.branches(branches),
            Step::Loop(repetition) => self.repetition(repetition),
            Step::Match(matching) => self.matching(matching),
            Step::Binding(keyword, rust) => {
                self.out.space_or_line_of(keyword.start());
                self.keyword(**keyword, "let ");
                self.rust(rust);
                self.out.code(";");
            }
            Step::Statement(at, rust) | Step::BlockStatement(at, rust) => {
                self.block_statement(**at);
                self.rust(rust);
                self.out.code(if matches!(step, Step::Statement(..)) {
                    ";"
                } else {
                    ""
                });
            }
            Step::NoValue(at, parts) => {
                let [head, body] = &**parts;
                self.block_statement(**at);
                self.rust(head);
                // The body may end with a call such as `exit(1)`.
                self.out.code("{ #[allow(unreachable_code, clippy::diverging_sub_expression, clippy::allow_attributes, reason = \"markup\")] ");
                self.blaming(*body.at, |this| {
                    this.runtime("__private::no_value(&");
                    this.rust(body);
                    this.out.code(")");
                });
                self.out.code("; }");
            }
            Step::Identity => self.identity(""),
            Step::Key(start) => self.identity(&format!("__html, {}", name(*start))),
            Step::Component(component) => self.component(component),
            Step::Slot(slot) => self.slot_tag(slot),
        }
    }

    pub(super) fn identity(&mut self, arguments: &str) {
        self.out.code(" ");
        self.runtime("__private::place!(");
        self.out.codes([arguments, ");"]);
    }

    fn block_step(&mut self, label: &str, block: &Block) {
        self.block_statement(*block.at);
        self.out.code(label);
        self.out.code("{");
        self.steps(&block.steps);
        // With a `;` on both sides of the `}`, it suits those who want that inside and those who want it outside.
        let has_semicolon = self.out.is_file() && self.out.text.ends_with(';');
        self.close_block(*block.at, "");
        self.out.code(if has_semicolon { ";" } else { "" });
    }

    /// Starts a statement that begins with `if` or `{`.
    pub(super) fn block_statement(&mut self, span: Span) {
        self.out.space_or_line_of(span.start());
        // Right after an `if`, on the same line, clippy would suspect a missing `else`.
        if self.out.is_file() && self.out.text.ends_with("} ") {
            self.out.code("/* then */ ");
        }
    }

    /// `let variable = `.
    pub(super) fn declare(&mut self, variable: Variable, is_mutable: bool) {
        if self.prelude.note_name(variable) {
            self.prelude.allow("shadow_unrelated");
        }
        if !self.out.text.ends_with([' ', '\t', '\n']) {
            self.out.code(" ");
        }
        self.out.code(if is_mutable { "let mut " } else { "let " });
        self.out.code(&name(variable));
        self.out.code(" = ");
    }

    /// Declares `variable`, with an empty value.
    pub(super) fn new_variable(&mut self, variable: Variable) {
        self.declare(variable, true);
        self.runtime(match variable {
            Variable::Text => "__private::Text::new();",
            Variable::Url => "__private::UrlWriter::new();",
            Variable::Style => "Style::new();",
            Variable::Css => "__private::CssValue::new();",
            Variable::StartTag => "__private::StartTag::new();",
            _ => "Attrs::new();",
        });
    }

    fn call(&mut self, call: &Call) {
        self.out.space_or_line_of(call.at.start());
        // An outlet reaches most methods through `DerefMut`, whose borrow the arguments cannot share.
        for argument in &call.arguments {
            if let Argument::Back(constant) = argument {
                self.prelude.allow("arithmetic_side_effects");
                self.prelude.allow("shadow_unrelated");
                self.out.code("let __back = __html.position() - ");
                self.number(*constant);
                self.out.code("; ");
            }
        }
        if let Some(variable) = call.binds {
            self.declare(
                variable,
                matches!(
                    variable,
                    Variable::Url | Variable::Css | Variable::ClassEnd | Variable::Message
                ),
            );
        }
        self.out.codes([&name(call.on), ".", call.method, "("]);
        self.separated(&call.arguments, |this, argument| {
            this.call_argument(argument, call.on)
        });
        self.out.code(");");
    }

    fn call_argument(&mut self, argument: &Argument, receiver: Variable) {
        match argument {
            Argument::Hole(operand, reading) => self.read(operand, *reading, receiver),
            Argument::Listener(event, closure) => self.blaming(*closure.at, |this| {
                this.runtime(&format!("__private::listen::{event}("));
                this.argument(closure);
                this.out.code(")");
            }),
            Argument::Text(constant) => self.constant(*constant),
            Argument::Number(constant) => self.number(*constant),
            Argument::Back(_) => self.out.code("__back"),
            Argument::Variant(kind, variant) => {
                self.runtime("__private::");
                self.out.codes([kind, "::", variant]);
            }
            Argument::Moved(variable) => self.out.code(&name(*variable)),
            Argument::Shared(variable) => self.out.codes(["&", &name(*variable)]),
            Argument::Mutable(variable) => self.out.codes(["&mut ", &name(*variable)]),
            Argument::LiteralAttribute(constant) => self.literal_attribute(*constant),
            Argument::Message(constant) => self.site(*constant),
            Argument::Count(count) => self.blaming(*count.at, |this| {
                this.runtime("__private::count(");
                this.rust(count);
                this.out.code(")");
            }),
            Argument::Site {
                element,
                own,
                is_download,
            } => {
                self.out.code("const { &");
                self.runtime("__private::Site::new(");
                self.string(element);
                self.out.code(", &[");
                self.separated(own, |this, name| this.string(name));
                self.out.code(if *is_download {
                    "]).downloading() }"
                } else {
                    "]) }"
                });
            }
        }
    }
}
