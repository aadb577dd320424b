//! What translation adds to a render.

mod rows;
mod shop;

use std::hint::black_box;

use anyhow::{Result, ensure};
use fusion::{Html, Locale, provide};
use harness::{Contestant, Table, Target, duration, race, ratio};

use crate::rows::Thread;

type Rows = fn(&[Thread]) -> Html;

const ROWS: [(&str, Rows, Rows); 4] = [
    ("rows of four labels", rows::labels, rows::polish_labels),
    (
        "rows of a sentence and a plural",
        rows::sentences,
        rows::polish_sentences,
    ),
    (
        "rows of a reordered sentence",
        rows::reordered,
        rows::polish_reordered,
    ),
    (
        "rows in which a long link moves",
        rows::moved_link,
        rows::polish_moved_link,
    ),
];

fn main() -> Result<()> {
    let thread = |id: u32| Thread {
        id: id * 37,
        title: format!("Does part {id} fit the older frame?"),
        author: format!("rider{}", id * 7 % 23),
        forum: ["Repairs", "Buy & sell", "Routes"][id as usize % 3].to_owned(),
        replies: id * id % 31,
    };
    let (threads, products) = (&Vec::from_iter((0..100).map(thread)), &shop::products());
    let table = Table::new(
        "A page in Polish, from a catalogue and written out",
        &["page", "translated", "written out", "ratio", "target"],
    );
    provide(Locale::negotiate("pl"), || {
        compare(
            &table,
            "shop",
            [shop::marked, shop::polish].map(|page| move || page(black_box(products), "guest")),
        )?;
        ROWS.into_iter().try_for_each(|(name, marked, written)| {
            compare(
                &table,
                name,
                [marked, written].map(|page| move || page(black_box(threads))),
            )
        })
    })
}

fn compare(table: &Table, name: &str, pages: [impl Fn() -> Html; 2]) -> Result<()> {
    if harness::is_wanted(name) {
        ensure!(pages[0]() == pages[1](), "{name}: the pages differ");
        let [translated, written] = race(2.0, pages.map(Contestant::new));
        let cost = translated / written;
        table.row(
            name,
            [
                duration(translated),
                duration(written),
                ratio(cost),
                Target::AtMost(1.3).verdict(&[cost]),
            ],
        );
    }
    Ok(())
}
