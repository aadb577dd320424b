//! The entry points: a whole file, or the body of a macro.

use std::ops::Range;

use fusion_lexer::{Entry, Lexer, Purpose, TokenKind as Kind, TokenSink};

use crate::grammar::{self, Token};
use crate::tokens::Gatherer;
use crate::tree::Expression;
use crate::{Diagnostic, Span, errors, stack};

/// How deep elements, holes and control flow may nest, all counted together.
pub const MAX_DEPTH: usize = 256;
/// How long a source text may be.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// One outermost expression, and the errors in it.
#[derive(Debug)]
pub struct Parsed {
    /// The tree. It is `None` only past one of the limits.
    pub expression: Option<Expression>,
    /// Every error, in source order.  Warnings come from `fusion-analysis`.
    pub errors: Vec<Diagnostic>,
}

impl Parsed {
    fn refused(error: Diagnostic) -> Self {
        Self {
            expression: None,
            errors: vec![error],
        }
    }
}

/// Which macro a body belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BodyKind {
    /// `html!`.
    Markup,
    /// `css!`.
    Style,
    /// `selector!`.
    Selector,
}

/// Parses the body of a macro, which is the part `body` of `source`.
#[must_use]
pub fn parse_body(source: &str, body: Range<usize>, kind: BodyKind) -> Parsed {
    read_body(source, body, kind, Checks::OfBody)
}

/// The tree that [`parse_body`] gives, sooner, for a caller with no use for its errors.
#[must_use]
pub fn body_tree(source: &str, body: Range<usize>, kind: BodyKind) -> Option<Expression> {
    read_body(source, body, kind, Checks::None).expression
}

/// The same for the outermost expressions of a `.frs` file.
pub fn file_trees(source: &str) -> impl Iterator<Item = Expression> {
    let parser = FileParser {
        checks: Checks::None,
        ..FileParser::new(source)
    };
    parser.filter_map(|parsed| parsed.expression)
}

/// Which errors are looked for in a tree.
#[derive(Clone, Copy)]
enum Checks {
    None,
    OfBody,
    OfExpression,
}

fn read_body(source: &str, body: Range<usize>, kind: BodyKind, checks: Checks) -> Parsed {
    if let Some(error) = size_error(source) {
        return Parsed::refused(error);
    }
    let (entry, open, close) = match kind {
        BodyKind::Markup => (Entry::MarkupBody, Kind::MarkupStart, Kind::MarkupEnd),
        BodyKind::Style => (Entry::CssBody, Kind::FusionStyleOpen, Kind::FusionCssClose),
        BodyKind::Selector => (
            Entry::CssBody,
            Kind::FusionSelectorOpen,
            Kind::FusionCssClose,
        ),
    };
    let mut tokens = vec![Token {
        kind: open,
        span: Span::new(body.start, body.start),
    }];
    let mut lexer = Lexer::within(source, body.clone(), entry, Purpose::Compile);
    match read_expression(&mut lexer, source, &mut tokens) {
        Ok(depth) => {
            tokens.push(Token {
                kind: close,
                span: Span::new(body.end, body.end),
            });
            parse_tokens(source, &tokens, depth, checks)
        }
        Err(error) => Parsed::refused(*error),
    }
}

/// An iterator over the outermost expressions of a `.frs` file. All between them is plain Rust.
pub struct FileParser<'s> {
    source: &'s str,
    /// `None` once a limit is passed.
    lexer: Option<Lexer<'s>>,
    tokens: Vec<Token>,
    checks: Checks,
}

impl<'s> FileParser<'s> {
    /// Starts at the start of `source`.
    #[must_use]
    pub fn new(source: &'s str) -> Self {
        Self {
            source,
            lexer: Some(Lexer::new(source, Entry::Fusion, Purpose::Compile)),
            tokens: Vec::new(),
            checks: Checks::OfExpression,
        }
    }
}

impl Iterator for FileParser<'_> {
    type Item = Parsed;

    fn next(&mut self) -> Option<Parsed> {
        let lexer = self.lexer.as_mut()?;
        let read = size_error(self.source).map_or_else(
            || read_expression(lexer, self.source, &mut self.tokens),
            |error| Err(Box::new(error)),
        );
        match read {
            Ok(_) if self.tokens.is_empty() => None,
            Ok(depth) => {
                let parsed = parse_tokens(self.source, &self.tokens, depth, self.checks);
                // A huge template's tokens must not add to the peak while its code is generated.
                self.tokens.clear();
                self.tokens.shrink_to(4096);
                Some(parsed)
            }
            Err(error) => {
                self.lexer = None;
                Some(Parsed::refused(*error))
            }
        }
    }
}

fn size_error(source: &str) -> Option<Diagnostic> {
    (source.len() > MAX_SOURCE_BYTES).then(|| {
        let message = format!(
            "this source is {} bytes long, and the limit is 64 MiB",
            source.len()
        );
        Diagnostic::error("too_large", Span::default(), message)
            .with_help("split it into smaller files")
    })
}

/// Gathers the tokens of the next outermost expression, and gives a bound on how deep it nests.
fn read_expression(
    lexer: &mut Lexer,
    source: &str,
    tokens: &mut Vec<Token>,
) -> Result<usize, Box<Diagnostic>> {
    let mut deepest = stack::LEVELS_ON_ANY_STACK;
    let mut gatherer = Gatherer { source, tokens };
    while let Some(token) = lexer.next() {
        let span = Span::new(token.start, token.end);
        match token.kind {
            Kind::OutermostEnd => break,
            Kind::Code if gatherer.tokens.is_empty() => continue,
            _ => gatherer.token(token),
        }
        if lexer.depth() > deepest {
            deepest = lexer.depth();
            if deepest > MAX_DEPTH {
                let message = format!("this is nested too deeply: the limit is {MAX_DEPTH} levels");
                let help = "elements, holes and control flow each count as a level; move a part into a function";
                return Err(Diagnostic::error("too_deep", span, message)
                    .with_help(help)
                    .into());
            }
        }
        lexer.read_markup(deepest, &mut gatherer);
    }
    Ok(deepest)
}

fn parse_tokens(source: &str, tokens: &[Token], depth: usize, checks: Checks) -> Parsed {
    let parse = || {
        let expression = grammar::parse(source, tokens)?;
        let errors = match checks {
            Checks::None => Vec::new(),
            _ => errors(source, &expression, matches!(checks, Checks::OfBody)),
        };
        Some(Parsed {
            expression: Some(expression),
            errors,
        })
    };
    stack::with_room_for(depth, parse)
        .flatten()
        .unwrap_or_else(|| {
            let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
            Parsed::refused(Diagnostic::error(
                "unreadable",
                span,
                "this template could not be read",
            ))
        })
}
