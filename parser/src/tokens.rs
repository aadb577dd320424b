//! Gathers the tokens of one expression, in the shape that the grammar reads.

use fusion_lexer::{TokenKind as Kind, TokenSink};

use crate::Span;
use crate::grammar::Token;

/// Adds each token to `tokens`, unless the grammar has no use for it.
///
/// A tag's name is joined to its `<`, `if` to its `@else`, and text or code to more of the same.
pub(crate) struct Gatherer<'g> {
    pub source: &'g str,
    pub tokens: &'g mut Vec<Token>,
}

impl TokenSink for Gatherer<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token(&mut self, token: fusion_lexer::Token) {
        let mut span = Span::new(token.start, token.end);
        let kind = match token.kind {
            Kind::HtmlWhitespace | Kind::FusionWhitespace => return,
            Kind::HtmlReference => Kind::HtmlText,
            Kind::FusionStringText => Kind::HtmlRawText,
            kind => kind,
        };
        match kind {
            Kind::Shorthand => span = shorthand_name(self.source, token.start),
            Kind::FusionElse => drop_space_after_body(self.tokens, self.source),
            _ => {}
        }
        if let [.., last] = &mut self.tokens[..] {
            let continues_last = match kind {
                Kind::HtmlStartTagName | Kind::HtmlEndTagName | Kind::FusionComponentName => true,
                Kind::HtmlText | Kind::HtmlRawText | Kind::Code => last.kind == kind,
                Kind::FusionIf => last.kind == Kind::FusionElse,
                _ => false,
            };
            if continues_last {
                last.span = last.span.to(span);
                return;
            }
        }
        self.tokens.push(Token { kind, span });
    }
}

/// The name in the `{name}` or `{r#name}` whose brace is at `brace`.
fn shorthand_name(source: &str, brace: usize) -> Span {
    let close = source[brace..]
        .find('}')
        .map_or(source.len(), |len| brace + len);
    let name = Span::new(brace + 1, close).trim(source);
    Span::new(
        name.end() - name.of(source).trim_start_matches("r#").len(),
        name.end(),
    )
}

/// Takes away the white space and comments between `}` and `@else`.
fn drop_space_after_body(tokens: &mut Vec<Token>, source: &str) {
    let is_space = |token: &Token| match token.kind {
        Kind::HtmlText => token.span.trim(source).is_empty(),
        kind => kind == Kind::FusionComment,
    };
    if let Some(last) = tokens.iter().rposition(|token| !is_space(token))
        && tokens[last].kind == Kind::FusionBodyClose
    {
        tokens.truncate(last + 1);
    }
}
