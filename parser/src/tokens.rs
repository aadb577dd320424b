//! Gathers the tokens of one expression, in the shape that the grammar reads.

use fusion_lexer::TokenKind as Kind;

use crate::Span;
use crate::grammar::Token;

/// Adds a token to `tokens`, unless the grammar has no use for it.
///
/// A tag's name is joined to its `<`, `if` to its `@else`, and text or code to more of the same.
#[inline]
pub(crate) fn gather(tokens: &mut Vec<Token>, source: &str, kind: Kind, span: Span) {
    let kind = match kind {
        Kind::HtmlWhitespace | Kind::FusionWhitespace => return,
        Kind::HtmlReference => Kind::HtmlText,
        Kind::FusionStringText => Kind::HtmlRawText,
        kind => kind,
    };
    if kind == Kind::Shorthand {
        let span = shorthand_name(source, span.start());
        return tokens.push(Token { kind, span });
    }
    if kind == Kind::FusionElse {
        drop_space_after_body(tokens, source);
    }
    if let [.., last] = &mut tokens[..] {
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
    tokens.push(Token { kind, span });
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
