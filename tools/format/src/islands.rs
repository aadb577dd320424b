//! The parts of Rust code that rustfmt cannot read, or does not format.

use std::ops::Range;

use fusion_lexer::brackets::depths;
use fusion_lexer::{Dependencies, MacroBody, MacroOwners, Owner, RustTokens, TokenKind, calls_of};
use fusion_parser::Span;
use fusion_parser::tree::Expression;

#[derive(Clone, Copy)]
pub(crate) enum Island<'t> {
    Expression(&'t Expression),
    /// What is between the brackets of `html!`.
    MacroBody(Span),
    /// What is between those of `stringify!`, whose value has the spaces that it is written with.
    Quoted(Span),
}

impl Island<'_> {
    pub fn span(self) -> Span {
        match self {
            Self::Expression(expression) => expression.span(),
            Self::MacroBody(span) | Self::Quoted(span) => span,
        }
    }
}

/// A source file, and what holds for all of it.
pub(crate) struct Source<'s> {
    pub text: &'s str,
    owners: MacroOwners<'s>,
    /// The items and statements under `#[rustfmt::skip]`, in order.
    skipped: Vec<Range<usize>>,
}

impl<'s> Source<'s> {
    /// `expressions` are the outermost ones.
    pub fn new(text: &'s str, expressions: &[Expression], dependencies: Dependencies) -> Self {
        let runs = || runs(Span::new(0, text.len()), expressions);
        let mut source = Self {
            text,
            owners: MacroOwners::new(text, runs(), dependencies),
            skipped: Vec::new(),
        };
        let (mut recent, mut skipping) = ([""; 6], None);
        let tokens = runs().flat_map(|run| RustTokens::new(text, run).significant());
        for (token, depth) in depths(text, tokens) {
            let (word, depth) = (&text[token.range()], depth.unwrap_or(0));
            recent.rotate_left(1);
            recent[5] = word;
            match (skipping, recent) {
                (None, [kind, "[", "rustfmt", "::", "skip", "]"]) => {
                    source.skipped.push(token.end..text.len());
                    // An inner attribute holds until its enclosing bracket closes.
                    skipping = Some((depth, kind == "!"));
                }
                (Some((outer, is_inner)), _)
                    if depth < outer
                        || !is_inner && depth == outer && matches!(word, ";" | "}") =>
                {
                    source
                        .skipped
                        .last_mut()
                        .into_iter()
                        .for_each(|it| it.end = token.end);
                    skipping = None;
                }
                _ => {}
            }
        }
        source
    }

    pub fn is_skipped(&self, span: Span) -> bool {
        let next = self.skipped.partition_point(|it| it.end < span.end());
        self.skipped
            .get(next)
            .is_some_and(|it| it.start <= span.start())
    }

    /// The outermost islands in the Rust at `span`, in order.
    pub fn islands<'t>(&self, span: Span, expressions: &'t [Expression]) -> Vec<Island<'t>> {
        let mut islands = Vec::new();
        let mut expressions_left = expressions.iter();
        for run in runs(span, expressions) {
            let mut end = run.start;
            for call in calls_of(&["html", "css", "selector", "stringify"], self.text, run) {
                if call.body.start > end {
                    end = call.body.end;
                    let body = Span::new(call.body.start, end);
                    if call.name == "stringify" && !call.is_pattern {
                        islands.push(Island::Quoted(body));
                    } else if self.is_template(&call) {
                        islands.push(Island::MacroBody(body));
                    }
                }
            }
            islands.extend(expressions_left.next().map(Island::Expression));
        }
        islands
    }

    /// Whether `call` is Fusion's `html!`, and its body is markup and not one string.
    fn is_template(&self, call: &MacroBody) -> bool {
        let mut tokens = RustTokens::new(self.text, call.body.clone()).significant();
        let is_string = tokens
            .next()
            .is_some_and(|it| it.kind == TokenKind::RustString)
            && tokens.next().is_none();
        call.name == "html"
            && !call.is_pattern
            && !is_string
            && self.owners.of(call) == Owner::Fusion
    }
}

/// The plain Rust before, between and after `expressions`.
fn runs(span: Span, expressions: &[Expression]) -> impl Iterator<Item = Range<usize>> + Clone {
    let mut start = span.start();
    let stops = expressions.iter().map(Expression::span);
    stops
        .chain([Span::new(span.end(), span.end())])
        .map(move |stop| std::mem::replace(&mut start, stop.end())..stop.start())
}
