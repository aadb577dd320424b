//! A style object on each bar of a chart, in nested loops. Only Fusion checks the values.

use crate::words::Words;

type Data = Vec<Vec<Bar>>;

struct Bar {
    colour: String,
    width: u32,
}

fn data() -> Data {
    let mut words = Words::new();
    let mut bar = || Bar {
        colour: format!("#{:06x}", words.below(1 << 24)),
        width: words.below(100),
    };
    (0..20).map(|_| (0..5).map(|_| bar()).collect()).collect()
}

fn fusion(groups: &Data) -> String {
    fusion::html! {
        @for group in groups {
            <section>@for bar in group {
                <div style=@{ color: ${bar.colour}; width: ${bar.width}%; margin: 0 }></div>
            }</section>
        }
    }
    .into_string()
}

fn maud(groups: &Data) -> String {
    maud::html! {
        @for group in groups {
            section { @for bar in group {
                div style={ "color: " (bar.colour) "; width: " (bar.width) "%; margin: 0" } {}
            } }
        }
    }
    .into_string()
}

crate::template_file!(sailfish, "styles.stpl", Data);
crate::template_file!(askama, "styles.html", Data);
crate::page!("styles", at most 1.5);
