//! Errors in the format specifier of a hole.

use fusion_lexer::format_spec;

use super::Checker;
use crate::tree::Code;

impl Checker<'_> {
    pub(super) fn format_spec(&mut self, code: &Code) {
        let Some(span) = code.format else { return };
        let spec = self.text(span);
        if format_spec(spec).is_some() {
            return;
        }
        let help = match spec.strip_suffix(['f', 'd', 's', 'i', 'g']).and_then(format_spec) {
            Some(rest) if rest.is_empty() => "take it out: a value's type says how it is shown".to_owned(),
            Some(rest) => format!("write `:{rest}`: a value's type says how it is shown"),
            None => "write one such as `:.2`, `:03`, `:>8`, `:#x` or `:?`; a variable gives a width as `:width$`".to_owned(),
        };
        let message = format!("`:{spec}` is not one of `format!`'s specifiers");
        self.report("bad_format", span, message, help);
    }
}
