//! The errors and warnings of a whole file.

use std::cell::OnceCell;

use fusion_analysis::lints::{self, Findings, Levels, ProjectLevels, Question};
use fusion_lexer::{Dependencies, MacroBody, RustTokens, TokenKind, fusion_macros, fusion_urls};
use fusion_parser::literal::raw_string_content;
use fusion_parser::tree::Expression;
use fusion_parser::{
    BodyKind, Diagnostic, Diagnostics, FileParser, MAX_DEPTH, MAX_SOURCE_BYTES, Parsed, Span,
    parse_body, swallowed_comments,
};

/// The errors and warnings in the text of a `.frs` file, macro bodies included, in source order.
#[must_use]
pub fn check(source: &str) -> Vec<Diagnostic> {
    check_in_crate(source, Dependencies::default())
}

/// The errors and warnings in the macro bodies of a `.rs` file, in source order.
#[must_use]
pub fn check_rust(source: &str) -> Vec<Diagnostic> {
    check_rust_in_crate(source, Dependencies::default())
}

/// [`check`], for a file in a crate with these `dependencies`.
#[must_use]
pub fn check_in_crate(source: &str, dependencies: Dependencies) -> Vec<Diagnostic> {
    Crate::new(dependencies, &[]).check(source, true)
}

/// [`check_rust`], for a file in a crate with these `dependencies`.
#[must_use]
pub fn check_rust_in_crate(source: &str, dependencies: Dependencies) -> Vec<Diagnostic> {
    Crate::new(dependencies, &[]).check(source, false)
}

/// What the checks of a file need to know of its crate.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Crate {
    /// What tells whose macros it calls.
    pub dependencies: Dependencies,
    /// The levels that its manifests set.
    pub levels: ProjectLevels,
}

impl Crate {
    /// One with these `dependencies`, and the text of its Cargo.toml and of each one in a folder above.
    #[must_use]
    pub fn new(dependencies: Dependencies, manifests: &[&str]) -> Self {
        Self {
            dependencies,
            levels: crate::manifest::levels(manifests).0,
        }
    }

    /// The errors and warnings in `source`, which is a `.frs` file or else a `.rs` one, in source order.
    #[must_use]
    pub fn check(&self, source: &str, is_frs: bool) -> Vec<Diagnostic> {
        let mut checker = Checker::new(source, &self.levels);
        if is_frs {
            checker.file(|_, _| Vec::new());
        }
        if !is_frs || source.len() <= MAX_SOURCE_BYTES {
            checker.macros(self.dependencies);
        }
        checker.finish()
    }

    /// The outermost expressions and the macro bodies of `source` that have no errors.
    #[must_use]
    pub fn templates(&self, source: &str, is_frs: bool) -> Vec<Expression> {
        let expressions = is_frs
            .then(|| FileParser::new(source))
            .into_iter()
            .flatten();
        let calls = fusion_macros(source, self.dependencies).into_iter();
        let all = expressions.chain(calls.filter_map(|call| parse_call(source, &call)));
        all.filter_map(|parsed| parsed.expression.filter(|_| parsed.errors.is_empty()))
            .collect()
    }
}

/// Gathers the diagnostics of one file.
pub(crate) struct Checker<'s> {
    source: &'s str,
    project: &'s ProjectLevels,
    levels: OnceCell<Levels>,
    diagnostics: Diagnostics,
}

impl<'s> Checker<'s> {
    pub fn new(source: &'s str, project: &'s ProjectLevels) -> Self {
        Self {
            source,
            project,
            levels: OnceCell::new(),
            diagnostics: Diagnostics::default(),
        }
    }

    /// Checks a `.frs` file. Until the first error, calls `visit` on each expression, which may find more.
    pub fn file(
        &mut self,
        mut visit: impl FnMut(Expression, &[(Span, Question)]) -> Vec<Diagnostic>,
    ) {
        let mut has_errors = false;
        for parsed in FileParser::new(self.source) {
            has_errors |= !parsed.errors.is_empty();
            if let Some((expression, questions)) = self.template(parsed).filter(|_| !has_errors) {
                let span = expression.span();
                let warnings = visit(expression, &questions);
                self.report(span, Findings::of(warnings));
            }
        }
    }

    /// Checks an outermost expression. If it has no error, gives it and the questions for rustc.
    pub fn template(
        &mut self,
        Parsed { expression, errors }: Parsed,
    ) -> Option<(Expression, Vec<(Span, Question)>)> {
        let expression = expression.filter(|_| errors.is_empty());
        self.diagnostics.extend(errors);
        let expression = expression?;
        let questions = self.report(expression.span(), lints::check(self.source, &expression));
        Some((expression, questions))
    }

    /// Keeps the warnings that no comment allows for `template`, and gives such questions.
    pub fn report(&mut self, template: Span, mut findings: Findings) -> Vec<(Span, Question)> {
        if !findings.is_empty() {
            self.levels.get_or_init(|| Levels::of(self.source)).apply(
                template,
                self.project,
                &mut findings,
            );
        }
        self.diagnostics.extend(findings.warnings);
        findings.questions
    }

    fn macros(&mut self, dependencies: Dependencies) {
        let source = self.source;
        let mut enclosing_ends: Vec<usize> = Vec::new();
        for call in fusion_macros(source, dependencies) {
            while enclosing_ends
                .pop_if(|end| *end < call.body.start)
                .is_some()
            {}
            enclosing_ends.push(call.body.end);
            if enclosing_ends.len() > MAX_DEPTH {
                let message =
                    format!("this macro is nested too deeply: the limit is {MAX_DEPTH} levels");
                let bracket = Span::new(call.body.start - 1, call.body.start);
                self.diagnostics
                    .push(Diagnostic::error("too_deep", bracket, message));
                break;
            }
            if let Some(parsed) = parse_call(source, &call) {
                self.template(parsed);
            }
        }
        for call in fusion_urls(source, dependencies) {
            if let Some((string, warnings)) = url_diagnostics(source, &call) {
                self.report(string, Findings::of(warnings));
            }
        }
    }

    /// All that were found, in source order.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        if self.levels.get().is_none_or(Levels::has_comments) {
            self.diagnostics.extend(lints::unknown_names(self.source));
        }
        self.diagnostics.finish()
    }
}

fn url_diagnostics(source: &str, call: &MacroBody) -> Option<(Span, Vec<Diagnostic>)> {
    let mut tokens = RustTokens::new(source, call.body.clone()).significant();
    let string = tokens.find(|token| &source[token.range()] != "@")?;
    if call.is_pattern || string.kind != TokenKind::RustString {
        return None;
    }
    let text = format!("@{}", &source[string.range()]);
    let Parsed { expression, errors } = FileParser::new(&text).next()?;
    let mut found = match expression {
        Some(Expression::String(string)) if errors.is_empty() => {
            lints::check_url(&text, &string).warnings
        }
        _ => errors,
    };
    for diagnostic in &mut found {
        let related = diagnostic.related.iter_mut().chain(&mut diagnostic.fix);
        for span in related.map(|(span, _)| span).chain([&mut diagnostic.span]) {
            // The `@` stands for the string's first character.
            let in_source = |at: usize| string.start + at.saturating_sub("@".len());
            *span = Span::new(in_source(span.start()), in_source(span.end()));
        }
    }
    Some((Span::new(string.start, string.end), found))
}

fn parse_call(source: &str, call: &MacroBody) -> Option<Parsed> {
    let kind = match call.name {
        _ if call.is_pattern => return None,
        "html" => BodyKind::Markup,
        "css" => BodyKind::Style,
        _ => BodyKind::Selector,
    };
    let mut tokens = RustTokens::new(source, call.body.clone()).significant();
    let body = match (tokens.next(), tokens.next()) {
        (Some(string), None) if string.kind == TokenKind::RustString => {
            let literal = &source[string.range()];
            match raw_string_content(literal) {
                Some(content) => {
                    let quotes = (literal.len() - content.len()) / 2;
                    string.start + quotes + 1..string.end - quotes
                }
                // With escapes its text is not the template's, and only the macro checks it.
                None if literal.contains('\\')
                    || !(literal.starts_with('"') && literal.ends_with('"')) =>
                {
                    return None;
                }
                None => string.start + 1..string.end - 1,
            }
        }
        _ => call.body.clone(),
    };
    let swallowed = if body == call.body {
        swallowed_comments(source, body.clone(), kind)
    } else {
        Vec::new()
    };
    Some(if swallowed.is_empty() {
        parse_body(source, body, kind)
    } else {
        Parsed {
            expression: None,
            errors: swallowed,
        }
    })
}
