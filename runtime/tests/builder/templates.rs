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

#[component]
fn Choice(n: u8) -> Html {
    if n == 0 {
        return html! { early };
    }
    if n == 1 {
        html! { one }
    } else if let 2 | 3 = n {
        match n {
            2 => html! { two },
            _ => {
                let inner = if n == 3 {
                    html! { three }
                } else {
                    html! { never }
                };
                html! { <b>{inner}</b> }
            }
        }
    } else {
        match n {
            4 => Html::from(raw(html! { four }.len())),
            5 => {
                html! { five }
            }
            .clone(),
            _ => html! { lost {if n == 6 { return html! { six } } else { n }} },
        }
    }
}

#[test]
fn each_branch_of_a_component_gives_its_own_markup() {
    let all = [
        "early",
        "one",
        "two",
        "<b>three</b>",
        "4",
        "five",
        "six",
        "lost 7",
    ];
    for (n, expected) in (0..).zip(all) {
        assert_eq!(
            html! { <p><Choice n={n}/></p> },
            format!("<p>{expected}</p>")
        );
        assert_eq!(Choice(n), expected);
    }
}
