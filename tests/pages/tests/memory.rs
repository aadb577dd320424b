//! The memory of pages. This is one test, since the count is the whole process's.

use std::alloc::{GlobalAlloc, Layout, System};
use std::net::SocketAddr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;

use fusion::{Head, Page, defer, html, page};
use fusion_page_tests::{Client, Framework, Gate, Reader, Witness, eventually, gate};
use futures_util::{StreamExt, stream};

const STREAMS: usize = 1000;
/// What each page holds while its part waits.
const BALLAST: usize = 32 * 1024;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[allow(unsafe_code)]
// SAFETY: each call is passed on to `System` as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(
            IN_USE.fetch_add(layout.size(), Relaxed) + layout.size(),
            Relaxed,
        );
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn memory_is_bounded_and_comes_back() {
    a_million_rows(|page| page);
    a_million_rows(Page::in_order);
    // Both ends of each connection are in this process.
    rlimit::increase_nofile_limit(4 * STREAMS as u64).unwrap();
    Framework::ALL.into_iter().for_each(a_thousand_streams);
}

fn a_million_rows(deliver: fn(Page) -> Page) {
    let before = IN_USE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let list = stream::iter(0..1_000_000).map(|n| html! { <li>{n}</li> });
    let mut reader = Reader::new(deliver(page(async {
        html! { <ul>{list}</ul> }
    })));
    let count: usize = std::iter::from_fn(|| reader.chunk())
        .map(|chunk| chunk.matches("<li>").count())
        .sum();
    let peak = PEAK.load(Relaxed) - before;
    println!("a million rows: {peak} bytes at most");
    assert_eq!(count, 1_000_000);
    assert!(peak < 512 * 1024, "{peak}");
}

fn a_thousand_streams(framework: Framework) {
    let (witness, (sender, gates)) = (Witness::default(), mpsc::channel());
    let held = witness.clone();
    let address = framework.serve(move |_| {
        let (held, ballast) = (held.clone(), vec![1_u8; BALLAST]);
        let (gate, part) = gate(move || html! { <p>{held.events() + ballast.len()} bytes</p> });
        sender.send(gate).unwrap();
        let part = defer(part)
            .fallback("waiting")
            .timeout(std::time::Duration::from_secs(3600));
        page(async move {
            html! { <Head><title>Held</title></Head><main>{part}</main> }
        })
        .with([0_u8; 1024])
    });
    // The first round fills the server's own tables and pools.
    hold_and_release(address, &gates, &witness);
    let before = IN_USE.load(Relaxed);
    let held = hold_and_release(address, &gates, &witness);
    // A leak of even the context of each page would be more than this.
    eventually(|| IN_USE.load(Relaxed) < before + STREAMS * 100);
    println!(
        "{framework:?}: {before} bytes before, {held} while held, {} after",
        IN_USE.load(Relaxed)
    );
    assert!(held > STREAMS * BALLAST);
}

/// Gives the memory in use while all the streams are open.
fn hold_and_release(address: SocketAddr, gates: &mpsc::Receiver<Gate>, witness: &Witness) -> usize {
    let open = |_| {
        let mut client = Client::get(address, "page");
        client.read_until("waiting");
        (client, gates.recv().unwrap())
    };
    let mut streams: Vec<_> = (0..STREAMS).map(open).collect();
    let held = IN_USE.load(Relaxed);
    assert_eq!(witness.holders(), 1 + STREAMS);
    streams.truncate(STREAMS - STREAMS / 10);
    eventually(|| witness.holders() == 1 + streams.len());
    for (mut client, gate) in streams {
        gate.open();
        assert!(client.rest().contains(" bytes</p>"));
    }
    eventually(|| witness.holders() == 1);
    held
}
