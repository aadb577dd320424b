//! Selector literals are checked with the DOM library's parser.

use fusion_parser::{BodyKind, parse_body};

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
