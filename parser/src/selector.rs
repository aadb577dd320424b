//! The syntax of selector literals.

use crate::Diagnostic;
use crate::tree::Embedded;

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
    #[cfg(feature = "selectors")]
    return parse_error(source, selector);
    #[cfg(not(feature = "selectors"))]
    None
}

/// What the DOM library's parser says of `selector`, with a harmless value in each hole.
#[cfg(feature = "selectors")]
fn parse_error(source: &str, selector: &Embedded) -> Option<Diagnostic> {
    use crate::Interpolation;
    use crate::css::{NamePlace, Slot, name_slots, tokens};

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

#[cfg(all(test, feature = "selectors"))]
mod tests {
    use crate::{BodyKind, parse_body};

    fn errors(body: &str) -> Vec<(&str, String)> {
        let errors = parse_body(body, 0..body.len(), BodyKind::Selector).errors;
        errors
            .into_iter()
            .map(|error| (error.span.of(body), error.message))
            .collect()
    }

    #[test]
    fn holes_stand_for_names_strings_and_numbers() {
        for body in [
            "${tag}.${class} > #row-${id}[${name}=${value} i]",
            "li:nth-child(${n}):nth-last-child(${a}n + ${b} of .${class}):lang(${language})",
        ] {
            assert_eq!(errors(body), [], "{body}");
        }
    }

    #[test]
    fn a_mistake_is_shown_at_its_place() {
        for (body, place, message) in [
            (
                "#${id} > li:hovr a",
                ":hovr",
                "unknown pseudo-class `:hovr`",
            ),
            (".${a} % b", "%", "unexpected `%` in this selector"),
            (
                "li:${state}",
                "${state}",
                "a hole cannot stand here in a selector",
            ),
        ] {
            assert_eq!(errors(body), [(place, message.to_owned())]);
        }
    }
}
