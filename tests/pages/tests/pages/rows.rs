//! Streams of rows.

use fusion::{Html, defer, html, page, rows};
use fusion_page_tests::{Reader, Witness, errors_of, finished, gate};
use futures_util::{StreamExt, stream};

fn row(n: usize) -> Html {
    html! { <li>{n}</li> }
}

#[test]
fn each_row_is_sent_as_it_comes() {
    let (gates, futures): (Vec<_>, Vec<_>) = (0..3).map(|n| gate(move || row(n))).unzip();
    let list = stream::iter(futures).then(|future| future);
    let mut reader = Reader::new(
        page(async {
            html! { <ul>{list}</ul> }
        })
        .in_order(),
    );
    assert_eq!(reader.read(), "<ul>");
    for (gate, expected) in gates
        .into_iter()
        .zip(["<li>0</li>", "<li>1</li>", "<li>2</li></ul>"])
    {
        gate.open();
        assert_eq!(reader.read(), expected);
    }
    assert!(reader.has_ended);
}

#[test]
fn a_stream_is_read_no_faster_than_the_page() {
    for is_in_order in [false, true] {
        let made = Witness::default();
        let counter = made.clone();
        let endless = stream::iter(0..).inspect(move |_| counter.note()).map(row);
        let page = page(async {
            html! { <ul>{endless}</ul> }
        });
        let mut reader = Reader::new(if is_in_order { page.in_order() } else { page });
        let sent: usize = (0..20)
            .map(|_| reader.chunk().unwrap().matches("<li>").count())
            .sum();
        assert!(
            sent > 1000 && made.events() <= sent + 256,
            "{} for {sent}",
            made.events()
        );
    }
}

#[test]
fn rows_wait_while_the_page_is_held_back_before_them() {
    let made = Witness::default();
    let counter = made.clone();
    let endless = stream::iter(0..).inspect(move |_| counter.note()).map(row);
    let never = std::future::pending::<Html>();
    Reader::new(
        page(async {
            html! { {defer(never)}<ul>{endless}</ul> }
        })
        .in_order(),
    )
    .read();
    assert_eq!(made.events(), 256);
}

#[test]
fn rows_that_each_defer_something_do_not_pile_up() {
    let waiting = Witness::default();
    let held = waiting.clone();
    let endless = stream::repeat_with(move || {
        let held = held.clone();
        html! { <li>{defer(gate(move || held.events()).1)}</li> }
    });
    let mut reader = Reader::new(page(async {
        html! { <ul>{endless}</ul> }
    }));
    reader.read();
    assert!(
        (1000..1500).contains(&waiting.holders()),
        "{}",
        waiting.holders()
    );
}

#[test]
fn the_first_error_ends_the_rows_and_keeps_those_before() {
    let list = stream::iter([Ok(row(1)), Err("lost"), Ok(row(2))]);
    let (page, errors) = errors_of(page(async {
        html! { <ul>{rows(list).catch(|error| html! { <li>{error.message()}</li> })}</ul> }
    }));
    assert_eq!(finished(page), "<ul><li>1</li><li>lost</li></ul>");
    assert_eq!(errors().len(), 1);
}

#[test]
fn rows_cannot_stand_twice() {
    let (page, errors) = errors_of(page(async {
        let list = rows(stream::iter(["a", "<"]));
        html! { {list}|{list} }
    }));
    assert_eq!(finished(page), "a&lt;|");
    assert!(errors()[0].message().contains("twice"));
}
