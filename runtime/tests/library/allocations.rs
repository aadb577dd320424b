//! A warm render takes its buffers from the pool.

use std::sync::Mutex;

use fusion::{Attrs, Html, Style, component, css, html};

/// Threads share a template's size hint, so one test's pages would change the other's count.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

#[component]
fn Card(id: u32, title: &str, style: Style, children: Html, #[prop(rest)] attrs: Attrs) -> Html {
    let (base, colour) = ("https://example.com", "rgb(1 2 3)");
    html! {
        <a href=@"${base}/${id}" title={title} style=@{ color: ${colour}; order: ${id} }>
            <span style={style} {..attrs} {..[("lang", base)]}>{children}</span>
        </a>
    }
}

fn page(cards: u32) -> Html {
    html! {
        @for id in 0..cards {
            <Card id={id} title=@"Item ${id}" data-id={id} role="link" style={css! { width: ${id}px }}>{1.25}</Card>
        }
    }
}

#[test]
fn a_warm_render_allocates_at_most_its_own_buffer() {
    let _turn = ONE_AT_A_TIME.lock();
    for (cards, expected) in [(100, 0), (2000, 1)] {
        drop([page(cards), page(cards)]);
        let counts = allocation_counter::measure(|| drop(page(cards)));
        assert_eq!(counts.count_total, expected, "with {cards} cards");
    }
}

#[test]
fn the_pool_is_bounded() {
    let _turn = ONE_AT_A_TIME.lock();
    let counts = allocation_counter::measure(|| {
        let pages: Vec<Html> = (0..400).map(page).collect();
        let styles: Vec<Style> = (0..20_000).map(|order| css! { order: ${order} }).collect();
        drop((pages, styles));
    });
    assert!(counts.bytes_current < 512 * 1024, "{counts:?}");
}
