//! The syntax of selector literals.

use fusion_lexer::TokenKind;

use crate::css::tokens;
use crate::tree::Embedded;
use crate::{Diagnostic, Interpolation};

const NAME: &str = "bad_selector";

/// The first mistake in `selector`.
pub(crate) fn syntax_error(source: &str, selector: &Embedded) -> Option<Diagnostic> {
    if selector.content.trim(source).is_empty() {
        return Some(Diagnostic::error(
            NAME,
            selector.span,
            "this selector is empty",
        ));
    }
    if let Some(error) = hole_in_string(source, selector) {
        return Some(error);
    }
    #[cfg(feature = "selectors")]
    return parse_error(source, selector);
    #[cfg(not(feature = "selectors"))]
    None
}

/// `[a="${v}"]` has no hole, as in a style sheet, but here one is nearly always meant.
fn hole_in_string(source: &str, selector: &Embedded) -> Option<Diagnostic> {
    let css = Interpolation::of_code(source, selector);
    let string = tokens(&css.text).into_iter().find(|token| {
        token.kind == TokenKind::CssString && css.text[token.range()].contains("${")
    })?;
    let error = Diagnostic::error(
        NAME,
        css.source_span(selector, string.range()),
        "a hole cannot stand inside a string",
    );
    Some(error.with_help(
        "a hole brings its own quotes: write `[name=${value}]`; for the text `${`, write `\\24{`",
    ))
}

/// What the DOM library's parser says of `selector`, with a harmless value in each hole.
#[cfg(feature = "selectors")]
fn parse_error(source: &str, selector: &Embedded) -> Option<Diagnostic> {
    use crate::css::{NamePlace, Slot, name_slots};

    let css = Interpolation::of_code(source, selector);
    let mut text = css.text.clone();
    for slot in name_slots(&css, &tokens(&css.text)) {
        if let Slot::Name(at, _, NamePlace::Integer) = slot {
            text.replace_range(at..=at, "1");
        }
    }
    let error = fusion_dom::Selector::parse(&text).err()?;
    Some(match css.holes_in(error.range()) {
        [(_, hole), ..] => {
            Diagnostic::error(NAME, hole.span, "a hole cannot stand here in a selector").with_help(
                "a hole is a tag, a class, an id, an attribute's name or value, or a number in \
                 `:nth-child(…)`; for any other part, use `Selector::parse`",
            )
        }
        [] => Diagnostic {
            help: error.help().map(str::to_owned),
            ..Diagnostic::error(
                NAME,
                css.source_span(selector, error.range()),
                error.message(),
            )
        },
    })
}
