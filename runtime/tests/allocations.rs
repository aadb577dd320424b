//! A warm render takes its buffers from the pool.

use fusion::__private::{CssValue, UrlList, UrlPlace};
use fusion::{Builder, Html, SizeHint};

fn card(id: u32, children: &Html) -> Html {
    static SIZE: SizeHint = SizeHint::new(0);
    let mut out = Builder::with_hint(&SIZE);
    out.literal("<a href=\"");
    let mut url = out.start_url(UrlList::Single, 0);
    out.url_part(&mut url, UrlPlace::Unknown, "https://example.com");
    out.literal("/");
    out.url_part(&mut url, UrlPlace::Unknown, id);
    out.end_url(url, 0);
    out.literal("\" style=\"");
    let mut colour = CssValue::new();
    colour.hole("rgb(1 2 3)");
    out.declaration_in_attribute("color: ", colour);
    out.literal("\">");
    out.text(children);
    out.literal("</a>");
    out.finish()
}

fn page(cards: u32) -> Html {
    static SIZE: SizeHint = SizeHint::new(0);
    let mut out = Builder::with_hint(&SIZE);
    for id in 0..cards {
        out.text(card(id, &std::iter::once(("Item ", id, 1.25)).collect()));
    }
    out.finish()
}

#[test]
fn a_warm_render_allocates_at_most_its_own_buffer() {
    for (cards, expected) in [(100, 0), (2000, 1)] {
        drop([page(cards), page(cards)]);
        let counts = allocation_counter::measure(|| drop(page(cards)));
        assert_eq!(counts.count_total, expected, "with {cards} cards");
    }
}

#[test]
fn the_pool_is_bounded() {
    let counts = allocation_counter::measure(|| {
        let pages: Vec<Html> = (0..400).map(page).collect();
        drop(pages);
    });
    assert!(counts.bytes_current < 512 * 1024, "{counts:?}");
}
