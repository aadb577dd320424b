//! What the code generator writes by a shorter way comes out as it does by the general one.

use fusion::{Html, component, css, html, raw};

#[test]
fn a_style_object_in_place_equals_the_same_as_a_value() {
    let values = [
        None,
        Some("red"),
        Some(""),
        Some("\"a&b\""),
        Some("0; top: 0"),
        Some("a\\;"),
    ];
    for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
        assert_eq!(
            html! { <p style=@{ color: ${a}; content: ${b} !important }/> },
            html! { <p style={css! { color: ${a}; content: ${b} !important }}/> },
        );
        assert_eq!(
            html! { <p style=@{ color: ${a.map(raw)}; content: "<"; --x: ${b} }/> },
            html! { <p style={css! { color: ${a.map(raw)}; content: "<"; --x: ${b} }}/> },
        );
    }
    assert_eq!(html! { <p style=@{ color: ${None::<u8>} }/> }, "<p></p>");
}

#[test]
fn a_lone_class_flag_is_the_whole_attribute_or_nothing() {
    let row = |is_on: bool| html! { <li id="a" class:on={is_on} lang="en"/> };
    assert_eq!(row(true), r#"<li id="a" class="on" lang="en"></li>"#);
    assert_eq!(row(false), r#"<li id="a" lang="en"></li>"#);
}

#[component]
fn Lengths(borrowed: &str, owned: String) -> Html {
    html! { {borrowed.len()} {owned.len()} {borrowed} {owned} }
}

#[test]
fn a_template_string_is_not_escaped_on_its_way_to_a_prop() {
    let page = html! { <Lengths borrowed=@"<${'&'}${-1}" owned=@"\"${0.5}"/> };
    assert_eq!(page, "4 4 &lt;&amp;-1 &quot;0.5");
}
