//! What the first block of an outermost expression starts with: its `use`, and the lints that it allows.

use fusion_analysis::form::{Form, Variable};
use fusion_analysis::spreads::SpreadSite;
use fusion_lexer::RustTokens;

use super::Printer;
use crate::output::Output;
use crate::template::{ALIAS, HIDDEN, SPREAD};

#[derive(Default)]
pub(super) struct Prelude {
    /// Where the first block starts. All that is printed later is in that block.
    at: Option<usize>,
    pub has_holes: bool,
    has_tags: bool,
    /// Whether a hole may declare a module, which would not see what the block imports.
    has_module: bool,
    has_used_alias: bool,
    /// Clippy's optional lints that the code would trip through no fault of its author.
    lints: Vec<&'static str>,
    declared: Vec<Variable>,
}

impl Prelude {
    pub fn new(form: &Form, out: &Output) -> Self {
        let has_module = |rust: &fusion_parser::Span| {
            fusion_rules::has_part(rust.of(out.source), "mod")
                && RustTokens::new(out.source, rust.range())
                    .any(|token| &out.source[token.range()] == "mod")
        };
        Self {
            has_module: form.rust.iter().any(has_module),
            ..Self::default()
        }
    }

    pub fn allow(&mut self, lint: &'static str) {
        if !self.lints.contains(&lint) {
            self.lints.push(lint);
        }
    }

    /// Notes that `variable` is declared, and gives whether it was before.
    pub fn note_name(&mut self, variable: Variable) -> bool {
        let is_known = self.declared.contains(&variable);
        if !is_known && !matches!(variable, Variable::Position(_)) {
            self.declared.push(variable);
        }
        is_known
    }
}

impl Printer<'_, '_> {
    pub(super) fn open_block(&mut self) {
        self.out.code("{");
        self.prelude.at.get_or_insert(self.out.text.len());
    }

    /// A path in the runtime crate. In a file, which people read, a hidden item's is short.
    pub(super) fn runtime(&mut self, path: &str) {
        let has_alias = self.out.is_file() && !self.prelude.has_module && self.prelude.at.is_some();
        match path.strip_prefix(HIDDEN).filter(|_| has_alias) {
            Some(item) => {
                self.prelude.has_used_alias = true;
                self.out.code(ALIAS);
                self.out.code(item);
            }
            None => {
                self.out.code(&self.options.runtime);
                self.out.code("::");
                self.out.code(path);
            }
        }
    }

    /// Has the traits that a component's tag needs in scope, from the statement that starts here.
    pub(super) fn import_tag_traits(&mut self) {
        if self.prelude.has_module {
            self.runtime("__private::use_tag_traits!(); ");
        } else {
            self.prelude.has_tags = true;
        }
    }

    pub(super) fn insert_prelude(self) {
        let Prelude {
            at: Some(at),
            has_holes,
            has_tags,
            has_used_alias,
            lints,
            ..
        } = self.prelude
        else {
            return;
        };
        let (runtime, mut code) = (&self.options.runtime, String::new());
        // Clippy leaves a macro's code alone, but takes a generated file for the user's own.
        if self.out.is_file() && !lints.is_empty() {
            code.extend([
                " #![allow(clippy::",
                &lints.join(", clippy::"),
                ", reason = \"markup\")]",
            ]);
        }
        let names: &[&str] = match (has_used_alias, has_holes && !has_tags) {
            _ if has_tags && !self.out.is_file() => &["::tag_traits::*;"],
            (true, true) => &["::{self as ", ALIAS, ", Hole as _};"],
            (true, false) => &[" as ", ALIAS, ";"],
            (false, true) => &["::Hole as _;"],
            (false, false) => &[],
        };
        if !names.is_empty() {
            code.extend(
                [" use ", runtime, "::", HIDDEN]
                    .iter()
                    .chain(names)
                    .copied(),
            );
        }
        if has_tags && self.out.is_file() {
            code.extend([" ", ALIAS, "::use_tag_traits!();"]);
        }
        if self.form.embeds_assets {
            code.extend([" ", runtime, "::", HIDDEN, "::embed!();"]);
        }
        for SpreadSite {
            variable,
            overridden,
            component,
        } in &self.form.spreads
        {
            let strings = [variable, component.as_deref().unwrap_or_default()]
                .into_iter()
                .chain(overridden.iter().map(String::as_str));
            let strings: Vec<String> = strings.map(|text| format!("{text:?}")).collect();
            code += &format!(" {runtime}::{HIDDEN}::{SPREAD}!({});", strings.join(", "));
        }
        self.out.insert(at, &code);
    }
}
