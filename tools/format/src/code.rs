//! Holes, and the other Rust in a template.

use fusion_lexer::brackets::depths;
use fusion_lexer::{RustTokens, TokenKind};
use fusion_parser::tree::{Code, Hole};
use fusion_parser::{HoleShape, Span};

use crate::doc::{Break, Doc};
use crate::islands::Island;
use crate::layout::Layout;
use crate::skeleton::{Skeleton, split};
use crate::snippets::{Role, Snippet, indent_at, lines, reindented};

impl<'s> Layout<'s> {
    pub fn hole(&mut self, opener: &'static str, hole: &Hole) -> Doc<'s> {
        let (code, source) = (&hole.code, self.source.text);
        let shape = code.unformatted_shape(source);
        let text = self.text(code.span).trim_ascii();
        let has_line_comment = self.has_line_comment(code);
        if code.format.is_some() && (has_line_comment || shape == HoleShape::Empty) {
            return self.as_written(hole.span);
        }
        if shape == HoleShape::Empty && !has_line_comment {
            return Doc::text(format!("{opener}{text}}}"));
        }
        let is_statements =
            matches!(shape, HoleShape::Block | HoleShape::Empty) || has_line_comment;
        // In brackets of ours, rustfmt would take away a second pair, and the space before a comment.
        let needs_no_brackets =
            text.starts_with('(') && text.ends_with(')') || text.ends_with("*/");
        let role = if is_statements || needs_no_brackets {
            Role::Statements
        } else {
            Role::Expression
        };
        let open = Doc::text(opener);
        // A specifier stays right after its code.
        let close = self.as_written(Span::new(code.span.end(), hole.span.end()));
        if !is_statements || code.format.is_some() {
            return Doc::anchor(vec![open, self.code(code, role), close]);
        }
        let gap = if has_line_comment {
            Break::Line
        } else {
            Break::Soft
        };
        let statements = self.indented(|layout| layout.code(code, role));
        let inside = Doc::indent(vec![Doc::Break(gap), statements]);
        Doc::anchor(vec![Doc::group(vec![open, inside, Doc::Break(gap), close])])
    }

    pub fn code(&mut self, code: &Code, role: Role) -> Doc<'s> {
        let source = self.source.text;
        let span = code.span.trim(source);
        if self.is_plain(code) {
            return self.as_written(span);
        }
        let islands = self.source.islands(span, &code.nested);
        let mut text = Skeleton::new(source, span, &islands, self.marker).text;
        if text.contains('\n') {
            text = reindented(&text, indent_at(source, span.start()), "");
        }
        let formatted = self.formatted.get(self.snippets.len());
        let runs = formatted
            .and_then(|formatted| split(formatted, &islands, self.marker))
            .or_else(|| split(&text, &islands, self.marker));
        let runs: Option<Vec<String>> = runs.map(|runs| runs.into_iter().map(Into::into).collect());
        self.snippets.push(Snippet {
            code: text,
            role,
            level: self.level,
            span,
        });
        match runs {
            Some(runs) => self.with_islands(&runs, &islands),
            None => self.as_written(span),
        }
    }

    fn with_islands(&mut self, runs: &[String], islands: &[Island]) -> Doc<'s> {
        let mut docs = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            for (number, line) in lines(run).into_iter().enumerate() {
                let mut text = line;
                if number > 0 {
                    text = line.trim_start_matches([' ', '\t']);
                    docs.push(Doc::CodeLine(line[..line.len() - text.len()].to_owned()));
                }
                docs.push(Doc::text(text.to_owned()));
            }
            if let Some(&island) = islands.get(index) {
                docs.push(self.indented(|layout| layout.island(island)));
            }
        }
        Doc::anchor(docs)
    }

    /// Whether rustfmt has nothing to give `code`: a path, a literal, or a call with one string.
    fn is_plain(&self, code: &Code) -> bool {
        let span = code.span.trim(self.source.text);
        let tokens = RustTokens::new(self.source.text, span.range()).take(16);
        let tokens: Vec<_> = tokens
            .map(|it| (it.kind, self.between(it.start, it.end)))
            .collect();
        let path = match &tokens[..] {
            [_] => return code.nested.is_empty(),
            [path @ .., (_, "("), (TokenKind::RustString, _), (_, ")")] => path,
            path => path,
        };
        let is_name = |kind| matches!(kind, TokenKind::RustIdentifier | TokenKind::RustKeyword);
        code.nested.is_empty()
            && tokens.len() < 16
            && path
                .iter()
                .all(|&(kind, text)| is_name(kind) || matches!(text, "." | "::"))
    }

    /// The `//` comments in `code`, each with whether it is outside all brackets, and its end.
    fn line_comments(&self, code: &Code) -> impl Iterator<Item = (bool, usize)> {
        let source = self.source.text;
        let tokens = code
            .rust_runs()
            .flat_map(|run| RustTokens::new(source, run.range()));
        depths(source, tokens)
            .filter(|(token, _)| source[token.range()].starts_with("//"))
            .map(|(token, depth)| (depth == Some(0), token.end))
    }

    fn has_line_comment(&self, code: &Code) -> bool {
        self.line_comments(code).any(|(is_outside, _)| is_outside)
    }

    pub fn ends_with_line_comment(&self, code: &Code) -> bool {
        let end = code.span.trim(self.source.text).end();
        self.line_comments(code).any(|comment| comment.1 >= end)
    }
}
