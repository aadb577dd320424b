//! Seeded random pages, whose parts arrive in a random order.

use std::sync::{Arc, Mutex};

use fastrand::Rng;
use fusion::{Head, Html, Once, Page, defer, html, page, rows};
use fusion_page_tests::{Gate, Reader, finished, gate};
use futures_util::{StreamExt, stream};

use crate::browser::{Layout, NONCE, Stage};

#[derive(Clone, Copy, PartialEq)]
enum Parent {
    Flow,
    Table,
    Section,
    Svg,
}

#[derive(Clone)]
struct Author {
    /// Where each part leaves its gate. With none, it does not wait.
    gates: Option<Arc<Mutex<Vec<Gate>>>>,
    writes_head: bool,
}

impl Author {
    fn later(&self, seed: u64, parent: Parent, depth: u32) -> impl Future<Output = Html> + use<> {
        let author = self.clone();
        let (gate, part) = gate(move || author.content(seed, parent, depth));
        match &self.gates {
            Some(gates) => gates.lock().unwrap().push(gate),
            None => gate.open(),
        }
        part
    }

    fn content(&self, seed: u64, parent: Parent, depth: u32) -> Html {
        let mut rng = Rng::with_seed(seed);
        let count = if depth == 0 {
            0
        } else {
            rng.usize(depth as usize / 2..5)
        };
        (0..count)
            .map(|_| self.node(&mut rng, parent, depth - 1))
            .collect()
    }

    fn node(&self, rng: &mut Rng, parent: Parent, depth: u32) -> Html {
        let (seed, n) = (rng.u64(..), rng.u8(..4));
        let inside = |parent| self.content(seed, parent, depth);
        match (rng.u8(..12), parent) {
            (0..3, _) => {
                html! { {defer(self.later(seed, parent, depth)).fallback(self.content(!seed, parent, depth.min(1)))} }
            }
            (3, _) => {
                let list: Vec<_> = (0..n)
                    .map(|row| self.later(seed ^ u64::from(row), parent, depth))
                    .collect();
                html! { {rows(stream::iter(list).then(|row| row))} }
            }
            (4, _) if self.writes_head => {
                html! { <Head><title>{seed % 100}</title><meta name={n}></Head> }
            }
            (5, Parent::Flow) if self.writes_head => {
                html! { <b>{n}<style scoped>b { color: red }</style></b> }
            }
            (6, Parent::Flow) => html! { <Once key={&n.to_string()}><i>{seed % 2}</i>x</Once> },
            (7, Parent::Flow) => html! { <table>{inside(Parent::Table)}</table> },
            (8, Parent::Flow) => html! { <svg>{inside(Parent::Svg)}</svg> },
            (9, Parent::Flow) => html! { <div>{inside(parent)}</div> },
            (10, Parent::Flow) if n == 0 => {
                html! { <template>{defer(self.later(seed, Parent::Svg, 0))}t</template> }
            }
            (_, Parent::Flow) => html! { text{n} },
            (7, Parent::Table) => html! { <tbody id={n}>{inside(Parent::Section)}</tbody> },
            (_, Parent::Table | Parent::Section) => {
                html! { <tr id={n}><td>{inside(Parent::Flow)}</td></tr> }
            }
            (_, Parent::Svg) => html! { <circle r={n}/><a>{inside(parent)}</a> },
        }
    }

    fn page(self, seed: u64) -> Page {
        page(async move {
            html! { <Layout>{self.content(seed, Parent::Flow, 4)}</Layout> }
        })
        .nonce(NONCE)
    }
}

fn awaited(seed: u64, writes_head: bool) -> String {
    finished(
        Author {
            gates: None,
            writes_head,
        }
        .page(seed),
    )
}

fn streamed(seed: u64, writes_head: bool, deliver: fn(Page) -> Page) -> String {
    let gates = Arc::<Mutex<Vec<Gate>>>::default();
    let author = Author {
        gates: Some(Arc::clone(&gates)),
        writes_head,
    };
    let (mut reader, mut rng) = (
        Reader::new(deliver(author.page(seed))),
        Rng::with_seed(seed),
    );
    let mut sent = reader.read();
    while !reader.has_ended {
        let mut closed = gates.lock().unwrap();
        let index = rng.usize(..closed.len());
        closed.swap_remove(index).open();
        drop(closed);
        sent += &reader.read();
    }
    sent
}

#[test]
fn in_order_the_bytes_are_those_of_await() {
    for seed in 0..500 {
        assert_eq!(
            streamed(seed, false, Page::in_order),
            awaited(seed, false),
            "seed {seed}"
        );
    }
}

#[test]
fn every_page_ends_and_sends_no_marker() {
    for seed in 0..500 {
        let sent = streamed(seed, true, |page| page);
        assert!(
            sent.ends_with("</body></html>") && !sent.contains('\u{7f}'),
            "seed {seed}"
        );
        assert!(sent.matches("color: red").count() <= 1, "seed {seed}");
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_browser_ends_with_the_dom_of_await() {
    let mut stage = Stage::new();
    // `FUSION_SEEDS=1000` tries more. The first two are of shapes that are rare.
    let count = std::env::var("FUSION_SEEDS").map_or(30, |count| count.parse().unwrap());
    for seed in [141, 401].into_iter().chain(0..count) {
        let sent = streamed(seed, true, |page| page);
        assert_eq!(
            stage.tree_of(&sent),
            stage.tree_of(&awaited(seed, true)),
            "seed {seed}"
        );
    }
}
