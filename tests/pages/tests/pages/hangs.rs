//! Pages whose parts wait for each other, for the client, or for nothing.

use std::sync::Arc;
use std::time::Duration;

use fusion::{Html, PageErrorKind, defer, html, page};
use fusion_page_tests::{Reader, Witness, errors_of, finished};
use futures_util::{StreamExt, stream};
use tokio::sync::Mutex;
use tokio::time::{sleep, timeout};

const PATIENCE: Duration = Duration::from_secs(120);

#[tokio::test]
async fn rows_that_hold_the_only_connection_can_each_defer_a_query() {
    let report = || {
        page(async {
            let pool = Arc::new(Mutex::new(()));
            let connection = Arc::clone(&pool).lock_owned().await;
            let rows = stream::iter(0..5000).map(move |_| {
                let (_held, pool) = (&connection, Arc::clone(&pool));
                html! { <li>{defer(async move { drop(pool.lock().await); "done" })}</li> }
            });
            html! { <ul>{rows}</ul> }
        })
    };
    for page in [report(), report().in_order()] {
        let chunks = timeout(PATIENCE, page.map(Result::unwrap).collect::<Vec<_>>())
            .await
            .unwrap();
        assert_eq!(
            String::from_utf8(chunks.concat())
                .unwrap()
                .matches("done")
                .count(),
            5000
        );
    }
    assert_eq!(
        timeout(PATIENCE, report())
            .await
            .unwrap()
            .as_str()
            .matches("done")
            .count(),
        5000
    );
}

#[tokio::test]
async fn parts_go_on_while_the_client_does_not_read() {
    let connection = Witness::default();
    let held = connection.clone();
    let mut page = page(async move {
        let query = async move {
            sleep(Duration::from_millis(1)).await;
            drop(held);
            "done"
        };
        html! { <p>{defer(query)}</p> }
    });
    page.next().await.unwrap().unwrap();
    let freed = async {
        while connection.holders() > 0 {
            sleep(Duration::from_millis(5)).await;
        }
    };
    timeout(PATIENCE, freed).await.unwrap();
    assert!(Reader::new(page).read().contains("done"));
}

#[test]
fn with_no_runtime_the_time_that_nobody_reads_does_not_count() {
    let (page, errors) = errors_of(page(async {
        let mut steps = 0..200;
        let query = std::future::poll_fn(move |cx| {
            cx.waker().wake_by_ref();
            steps
                .next()
                .map_or("done".into(), |_| std::task::Poll::Pending)
        });
        html! { {defer(query).timeout(Duration::from_secs(1))}{defer(async { "first" })} }
    }));
    let mut reader = Reader::new(page);
    while !reader.chunk().unwrap().contains("<template>first") {}
    std::thread::sleep(Duration::from_millis(1200));
    assert!(reader.read().contains("done"));
    assert!(errors().is_empty());
}

struct Bomb;

impl Drop for Bomb {
    fn drop(&mut self) {
        panic!("on purpose");
    }
}

#[test]
fn a_destructor_that_panics_ends_nothing_else() {
    let rows = || {
        let bomb = Bomb;
        stream::iter(["a"]).inspect(move |_| _ = &bomb)
    };
    let (whole, errors) = errors_of(page(async move {
        html! { {rows()}{defer(async { "b" })} }
    }));
    assert_eq!(finished(whole), "ab");
    assert_eq!(errors()[0].kind(), PageErrorKind::Panicked);

    let mut left = Reader::new(page(async move {
        let _never_started = html! { {rows()} };
        html! { {rows().chain(stream::pending())}{rows().chain(stream::pending())} }
    }));
    assert!(left.read().contains("<template>a"));
    drop(left);
}

#[test]
fn a_part_stands_in_each_row_that_has_it() {
    let (page, errors) = errors_of(page(async {
        let price = Html::from(defer(async { "$" }));
        html! { {stream::iter(0..3000).map(move |_| price.clone())} }
    }));
    assert_eq!(finished(page), "$".repeat(3000));
    assert!(errors().is_empty());
}

#[test]
fn parts_that_are_ready_together_share_a_script() {
    let page = page(async {
        html! { @for _ in 0..10_000 { {defer(async { "x" }).fallback(defer(std::future::pending::<Html>()))} } }
    });
    let sent = Reader::new(page).read();
    assert_eq!(sent.matches("<template>x").count(), 10_000);
    assert!(sent.matches("<script").count() < 1000);
}
