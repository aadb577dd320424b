//! A component with `#[prop(rest)]`, and a spread of pairs. Only Fusion checks and merges names.

use fusion::{Attrs, Html, component, html};

use crate::words::Words;

type Data = Vec<Action>;

struct Action {
    id: u32,
    label: String,
    extras: Vec<(&'static str, String)>,
}

fn data() -> Data {
    let mut words = Words::new();
    let action = |id| Action {
        id,
        label: words.english(1, 3),
        extras: vec![
            ("title", words.english(2, 4)),
            ("data-group", words.english(1, 1)),
        ],
    };
    (0..100).map(action).collect()
}

#[component]
fn Button(label: &str, #[prop(rest)] attrs: Attrs) -> Html {
    html! { <button class="button" {..attrs}>{label}</button> }
}

fn fusion(actions: &Data) -> String {
    html! {
        @for action in actions {
            <li {..action.extras}><Button label={&action.label} type="submit" data-id={action.id}/></li>
        }
    }
    .into_string()
}

/// maud has no spread, so the start tag is put together from pieces.
fn maud(actions: &Data) -> String {
    use maud::PreEscaped;

    maud::html! {
        @for action in actions {
            (PreEscaped("<li"))
            @for (name, value) in &action.extras { " " (name) (PreEscaped("=\"")) (value) (PreEscaped("\"")) }
            (PreEscaped(">"))
            button.button type="submit" data-id=(action.id) { (action.label) }
            (PreEscaped("</li>"))
        }
    }
    .into_string()
}

crate::template_file!(sailfish, "spreads.stpl", Data);
crate::template_file!(askama, "spreads.html", Data);
crate::page!("spreads", at most 3.0);
