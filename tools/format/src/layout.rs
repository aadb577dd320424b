//! The state of one walk over the templates of a file.

use fusion_analysis::whitespace::Container;
use fusion_lexer::RustTokens;
use fusion_lexer::brackets::depths;
use fusion_parser::tree::{Embedded, Expression, Node};
use fusion_parser::{BodyKind, Diagnostic, MAX_DEPTH, Span, parse_body, swallowed_comments};

use crate::doc::{Break, Doc};
use crate::islands::{Island, Source};
use crate::proof::Template;
use crate::skeleton::Marker;
use crate::snippets::Snippet;

/// What is around a list of nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edges {
    Tags,
    /// The brackets of a macro or of control flow, and what pads them.
    Body(Break),
    /// The braces of a loop, whose end meets its start.
    LoopBody,
}

pub(crate) struct Layout<'s> {
    pub source: &'s Source<'s>,
    pub marker: &'s Marker,
    /// The Rust met so far, for rustfmt.
    pub snippets: Vec<Snippet>,
    /// What rustfmt made of the snippets of an earlier walk. Without it, code stays as it is.
    pub formatted: &'s [String],
    pub macro_bodies: Vec<Template>,
    pub errors: Vec<Diagnostic>,
    /// About how many levels the current line is indented.
    pub level: usize,
    /// Whether rustc's lexer reads this markup first.
    pub in_macro: bool,
}

impl<'s> Layout<'s> {
    pub fn new(source: &'s Source<'s>, marker: &'s Marker, formatted: &'s [String]) -> Self {
        Self {
            source,
            marker,
            snippets: Vec::new(),
            formatted,
            macro_bodies: Vec::new(),
            errors: Vec::new(),
            level: 0,
            in_macro: false,
        }
    }

    pub fn text(&self, span: Span) -> &'s str {
        span.of(self.source.text)
    }

    pub fn between(&self, start: usize, end: usize) -> &'s str {
        &self.source.text[start..end]
    }

    pub fn as_written(&self, span: Span) -> Doc<'s> {
        Doc::text(self.text(span))
    }

    pub fn indented<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        self.level += 1;
        let result = walk(self);
        self.level -= 1;
        result
    }

    pub fn island(&mut self, island: Island) -> Doc<'s> {
        match island {
            _ if self.source.is_skipped(island.span()) => self.as_written(island.span()),
            Island::Expression(Expression::Markup(markup)) => {
                Doc::anchor(vec![self.roots(&markup.nodes)])
            }
            Island::Expression(Expression::Style(style)) => self.style_object(style),
            Island::Expression(other) => self.as_written(other.span()),
            Island::MacroBody(body) => self.macro_body(body),
            Island::Quoted(body) => self.as_written(body),
        }
    }

    /// An element, and any doctype and comments before it.
    pub fn roots(&mut self, nodes: &[Node]) -> Doc<'s> {
        Doc::group(self.content(nodes, Container::Body))
    }

    /// Indents the lines of `@{ … }`, if none of its line breaks can be inside a value.
    fn style_object(&self, style: &Embedded) -> Doc<'s> {
        let content = self.text(style.content);
        let lines: Vec<&str> = content.trim_ascii().lines().map(str::trim_ascii).collect();
        let ends_declaration = |line: &&str| {
            let is_balanced =
                |(open, close)| line.matches(open).count() == line.matches(close).count();
            let is_closed = |quote| line.matches(quote).count().is_multiple_of(2);
            line.ends_with(';')
                && [("(", ")"), ("[", "]"), ("{", "}"), ("/*", "*/")]
                    .into_iter()
                    .all(is_balanced)
                && ['"', '\'', '`'].into_iter().all(is_closed)
        };
        let is_simple = !content.contains('\\') && lines.iter().rev().skip(1).all(ends_declaration);
        if !content.contains('\n') || !is_simple {
            return self.as_written(style.span);
        }
        let inside = lines
            .into_iter()
            .flat_map(|line| [Doc::Break(Break::Line), Doc::text(line)]);
        let inside = Doc::indent(inside.collect());
        Doc::anchor(vec![
            Doc::text("@{"),
            inside,
            Doc::Break(Break::Line),
            Doc::text("}"),
        ])
    }

    fn macro_body(&mut self, body: Span) -> Doc<'s> {
        let source = self.source.text;
        // Each macro has the limit to itself, and the stack has no room for many of those.
        // Each reads its whole body, too, so the outermost looks ahead.
        let is_too_deep = if self.in_macro {
            self.level > MAX_DEPTH
        } else {
            macro_depth(self.text(body)) > MAX_DEPTH
        };
        if is_too_deep {
            let message =
                format!("this macro is nested too deeply: the limit is {MAX_DEPTH} levels");
            let bracket = Span::new(body.start() - 1, body.start());
            self.errors
                .push(Diagnostic::error("too_deep", bracket, message));
            return self.as_written(body);
        }
        let parsed = parse_body(source, body.range(), BodyKind::Markup);
        let mut errors = swallowed_comments(source, body.range(), BodyKind::Markup);
        if errors.is_empty() {
            errors = parsed.errors;
        }
        let Some(Expression::Markup(markup)) = parsed.expression.filter(|_| errors.is_empty())
        else {
            self.errors.extend(errors);
            return self.as_written(body);
        };
        self.macro_bodies.push(Template::MacroBody(body));
        let has_braces = source[..body.start()].ends_with('{');
        let edges = Edges::Body(if has_braces {
            Break::Space
        } else {
            Break::Soft
        });
        let was_in_macro = std::mem::replace(&mut self.in_macro, true);
        let docs = self.enclosed(&markup.nodes, edges);
        self.in_macro = was_in_macro;
        Doc::anchor(vec![Doc::group(docs)])
    }
}

/// How many calls of `html!` are inside one another in `rust`.
fn macro_depth(rust: &str) -> usize {
    if rust.matches("html").nth(MAX_DEPTH).is_none() {
        return 0;
    }
    // The depth of each call that is open.
    let (mut calls, mut deepest, mut recent) = (Vec::new(), 0, ["", ""]);
    for (token, depth) in depths(rust, RustTokens::new(rust, 0..rust.len()).significant()) {
        let word = &rust[token.range()];
        calls.pop_if(|call| *call == depth);
        if recent == ["html", "!"] && matches!(word, "(" | "[" | "{") {
            calls.push(depth);
            deepest = deepest.max(calls.len());
        }
        recent = [recent[1], word];
    }
    deepest
}
