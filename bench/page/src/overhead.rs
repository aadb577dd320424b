//! A page with nothing deferred, beside the same template as plain `Html`.

use std::hint::black_box;

use anyhow::{Result, ensure};
use axum::response::IntoResponse;
use fusion::Html;
use futures_util::FutureExt;
use harness::{Contestant, Table, Target, duration, race, ratio};

use crate::shop::{self, Product};

type Template = fn(&[Product]) -> Html;

const CASES: [(&str, usize, Template); 5] = [
    ("10 cards", 10, shop::plain),
    ("100 cards", 100, shop::plain),
    ("1,000 cards", 1000, shop::plain),
    ("100 cards and a `Head`", 100, shop::with_head),
    ("100 cards, each with a scoped sheet", 100, shop::scoped),
];

pub fn measure() -> Result<()> {
    let page =
        |template: Template, products| fusion::page(async move { template(black_box(products)) });
    let awaited = |page: fusion::Page| page.into_future().now_or_never().unwrap_or_default();
    // Once any page has written a marker, as in most programs, every page is searched for them.
    let moved = awaited(page(shop::with_head, shop::products(1)));
    ensure!(
        moved.as_str().matches("<title>").count() == 1,
        "the title did not move"
    );

    let table = Table::new(
        "A page with nothing deferred",
        &[
            "page",
            "`Html`",
            "`page.await`",
            "`Html` as a response",
            "`Page` as a response",
            "target",
        ],
    );
    for (name, count, template) in CASES {
        if !harness::is_wanted(name) {
            continue;
        }
        let products = shop::products(count);
        let cards = awaited(page(template, products))
            .as_str()
            .matches("<article")
            .count();
        ensure!(cards == count, "{name}: the page has {cards} cards");
        let [html, whole, response, streamed] = race(
            2.0,
            [
                Contestant::new(|| template(black_box(products))),
                Contestant::new(|| awaited(page(template, products))),
                Contestant::new(|| template(black_box(products)).into_response()),
                Contestant::new(|| page(template, products).into_response()),
            ],
        );
        let ratios = [whole / html, streamed / response];
        table.row(
            name,
            [
                duration(html),
                ratio(ratios[0]),
                duration(response),
                ratio(ratios[1]),
                Target::AtMost(1.2).verdict(&ratios),
            ],
        );
    }
    Ok(())
}
