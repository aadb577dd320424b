//! A form's constants, each with the slot where `fusionc watch` can look it up.

use fusion_analysis::form::{ConstantId, Variable};
use fusion_rules::{name_bit, name_in};

use super::{Printer, steps};
use crate::literal::Bytes;
use crate::output::{Slot, SlotKind};

impl Printer<'_, '_> {
    /// A string literal.
    pub(super) fn string(&mut self, value: &str) {
        let bytes = Bytes::of(value);
        if self.out.is_file() {
            if !bytes.are_plain() && !value.is_ascii() {
                self.prelude.allow("non_ascii_literal");
            }
            let is_argument =
                |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || c == ':');
            if bytes.have_brace() && value.split('{').skip(1).any(is_argument) {
                self.prelude.allow("literal_string_with_formatting_args");
            }
        }
        self.out.string(value, bytes);
    }

    /// The step that writes `constant`. One that is empty is no code.
    pub(super) fn constant_step(&mut self, writer: Variable, constant: ConstantId) {
        if self.form.constants.text(constant).is_empty() {
            self.slot(constant, SlotKind::Gap(steps::name(writer)), |_| {});
        } else {
            self.write_constant(writer, constant);
        }
    }

    /// `writer.literal("…");`. In a file, each part of the text is on the line that it came from.
    pub(super) fn write_constant(&mut self, writer: Variable, constant: ConstantId) {
        let constants = &self.form.constants;
        let (text, lines) = (constants.text(constant), constants.lines(constant));
        self.out
            .space_or_line_of(lines.first().map_or(0, |&(_, offset)| offset as usize));
        self.out.codes([&steps::name(writer), ".literal("]);
        self.slot(constant, SlotKind::String, |this| match lines {
            [_, .., (last, _)] if this.out.is_file() => {
                this.out.code("::core::concat!(");
                for pair in lines.windows(2) {
                    this.string(&text[pair[0].0 as usize..pair[1].0 as usize]);
                    this.out.code(",");
                    this.out.space_or_line_of(pair[1].1 as usize);
                }
                this.string(&text[*last as usize..]);
                this.out.code(")");
            }
            _ => this.string(text),
        });
        self.out.code(");");
    }

    /// `constant` as a `&'static str`.
    pub(super) fn constant(&mut self, constant: ConstantId) {
        self.slot(constant, SlotKind::String, |this| {
            this.string(this.form.constants.text(constant))
        });
    }

    /// `constant` as an integer.
    pub(super) fn number(&mut self, constant: ConstantId) {
        self.slot(constant, SlotKind::Number, |this| {
            this.out.code(this.form.constants.text(constant))
        });
    }

    /// `constant` as a `&'static LiteralAttribute`.
    pub(super) fn literal_attribute(&mut self, constant: ConstantId) {
        let kind = SlotKind::Derived("__private::literal_attribute");
        self.slot(constant, kind, |this| {
            let text = this.form.constants.text(constant);
            this.out.code("&(");
            this.string(text);
            this.out.code(&format!(", {})", name_bit(name_in(text))));
        });
    }

    /// `constant` as a `&'static Message`, which keeps its translations once they are looked up.
    pub(super) fn site(&mut self, constant: ConstantId) {
        const MAKE: &str = "__private::Message::new";
        self.slot(constant, SlotKind::Derived(MAKE), |this| {
            this.out.code("{ static __SITE: ");
            this.runtime("__private::Message = ");
            this.runtime(MAKE);
            this.out.code("(");
            this.string(this.form.constants.text(constant));
            this.out.code("); &__SITE }");
        });
    }

    fn slot(&mut self, constant: ConstantId, kind: SlotKind, print: impl FnOnce(&mut Self)) {
        let start = self.out.text.len();
        print(self);
        let code = start..self.out.text.len();
        if let Some(slots) = &mut self.out.slots {
            slots.push(Slot {
                constant,
                kind,
                code,
            });
        }
    }
}
