//! Deferred parts and fragments.

use std::time::Duration;

use fusion::{Fragment, Head, Html, Page, PageErrorKind, defer, html, page};
use fusion_page_tests::{Gate, Reader, Witness, errors_of, finished, gate};
use futures_util::{FutureExt, StreamExt};

fn two_parts() -> (Gate, Gate, Page) {
    let (first, one) = gate(|| html! { <b>one</b> });
    let (second, two) = gate(|| html! { <b>two</b> });
    let page = page(async {
        html! { <html><body><p>{defer(one).fallback("wait")}|{defer(two)}</p><footer/></body></html> }
    });
    (first, second, page)
}

#[test]
fn the_shell_comes_at_once_and_each_part_when_it_is_ready() {
    let (first, second, page) = two_parts();
    let mut reader = Reader::new(page);
    let shell = reader.read();
    assert!(
        shell.contains("wait") && shell.contains("<footer>") && !shell.contains("</body>"),
        "{shell}"
    );
    second.open();
    assert!(
        reader
            .read()
            .starts_with("<template><b>two</b></template><script>")
    );
    assert!(!reader.has_ended);
    first.open();
    let last = reader.read();
    assert!(
        last.contains("<b>one</b>") && last.ends_with("</script></body></html>"),
        "{last}"
    );
    assert!(reader.has_ended);
}

#[test]
fn in_order_there_is_no_script_and_no_fallback() {
    let (first, second, page) = two_parts();
    let mut reader = Reader::new(page.in_order());
    assert_eq!(reader.read(), "<html><body><p>");
    second.open();
    assert_eq!(reader.read(), "");
    first.open();
    assert_eq!(
        reader.read(),
        "<b>one</b>|<b>two</b></p><footer></footer></body></html>"
    );
    assert!(reader.has_ended);
}

#[test]
fn parts_run_together_in_every_delivery() {
    let page = || {
        // The first can end only after the second has run.
        let (door, first) = gate(|| "a");
        let second = async move {
            door.open();
            "b"
        };
        page(async {
            html! { <p>{defer(first)}{defer(second)}</p> }
        })
    };
    assert_eq!(finished(page()), "<p>ab</p>");
    assert_eq!(Reader::new(page().in_order()).read(), "<p>ab</p>");
}

#[test]
fn a_page_with_nothing_deferred_is_its_html() {
    let mut reader = Reader::new(page(async {
        html! { <p>a &amp; b</p> }
    }));
    assert_eq!(reader.chunk().unwrap(), "<p>a &amp; b</p>");
    assert_eq!(reader.chunk(), None);
    assert!(reader.has_ended);
}

#[test]
fn parts_nest_to_any_depth() {
    fn chain(n: u32) -> Html {
        html! { @if n > 0 { x{defer(async move { chain(n - 1) })} } }
    }
    assert_eq!(finished(page(async { chain(2000) })), "x".repeat(2000));
}

#[tokio::test]
async fn a_part_that_fails_shows_what_was_chosen_and_the_rest_goes_on() {
    async fn broken() -> Html {
        panic!("out of {}", "tea")
    }
    let kind = |error: &fusion::PageError| format!("[{:?}]", error.kind());
    let (page, errors) = errors_of(page(async move {
        let late = defer(std::future::pending::<Html>()).timeout(Duration::from_millis(1));
        html! {
            {defer(async { Err::<Html, _>("no <rows>") }).catch(kind)}{defer(broken()).catch(kind)}
            {defer(async { "fine" })}{defer(broken()).fallback("gone")}{late.catch(kind)}
        }
    }));
    assert_eq!(page.await, "[Failed][Panicked] fine[TimedOut]");
    let mut errors = errors();
    assert!(
        errors
            .iter()
            .all(|error| error.location().unwrap().file() == file!())
    );
    errors.sort_by_key(|error| error.message().to_owned());
    let messages: Vec<_> = errors.iter().map(|error| error.message()).collect();
    assert_eq!(
        messages,
        [
            "a deferred part passed its time limit of 1ms",
            "no <rows>",
            "out of tea",
            "out of tea"
        ]
    );
}

#[test]
fn a_catch_that_panics_is_reported_too() {
    let part = || defer(async { Err::<Html, _>("first") }).catch(|_| -> Html { panic!("second") });
    let (page, errors) = errors_of(page(async move {
        html! { <p>{part()}</p> }
    }));
    assert_eq!(finished(page), "<p></p>");
    let kinds: Vec<_> = errors().iter().map(|error| error.kind()).collect();
    assert_eq!(kinds, [PageErrorKind::Failed, PageErrorKind::Panicked]);
}

#[test]
fn a_shell_that_fails_is_an_error() {
    let failing = || errors_of(page(async { Err::<Html, _>("no user") }));
    let (mut page, errors) = failing();
    assert_eq!(
        page.next()
            .now_or_never()
            .flatten()
            .unwrap()
            .unwrap_err()
            .message(),
        "no user"
    );
    assert!(page.next().now_or_never().unwrap().is_none());
    assert_eq!(errors().len(), 1);
    assert_eq!(
        failing()
            .0
            .ready()
            .now_or_never()
            .unwrap()
            .unwrap_err()
            .kind(),
        PageErrorKind::Failed
    );
}

#[test]
fn to_drop_a_page_drops_its_work() {
    let witness = Witness::default();
    let [running, unplaced] =
        [witness.clone(), witness.clone()].map(|held| gate(move || held.events()).1);
    let mut reader = Reader::new(page(async {
        // This one holds its own page.
        let _ = html! { {defer(fusion::in_current_page(unplaced))} };
        html! { <p>{defer(running)}</p> }
    }));
    reader.read();
    assert_eq!(witness.holders(), 2);
    drop(reader);
    assert_eq!(witness.holders(), 0);
}

#[test]
fn a_part_that_stands_twice_runs_once() {
    let runs = Witness::default();
    let counter = runs.clone();
    let page = page(async move {
        let part = html! { {defer(async move { counter.note(); "x" })} };
        let again = part.clone();
        html! { {part}{part}{defer(async { html! { {defer(async { again })} } })} }
    });
    assert_eq!((finished(page).as_str(), runs.events()), ("xxx", 1));
}

#[test]
fn a_part_that_no_script_can_reach_is_written_in_place() {
    let page = || {
        page(async {
            html! {
                <title>{defer(async { html! { {fusion::raw("a</title>")} } })}</title>
                <textarea>{defer(async { "\nb" })}</textarea><noscript>{defer(async { "c" })}</noscript>
            }
        })
    };
    let expected = "<title>a&lt;/title></title><textarea>\n\nb</textarea><noscript>c</noscript>";
    assert_eq!(Reader::new(page()).read(), expected);
    assert_eq!(finished(page()), expected);
}

#[test]
fn a_fallback_that_a_browser_would_move_is_reported() {
    let (page, errors) = errors_of(page(async {
        html! { <table><tbody>{defer(async { html! { <tr/> } }).fallback(html! { <p>Loading</p> })}</tbody></table> }
    }));
    assert!(!Reader::new(page).read().contains("Loading"));
    assert_eq!(
        errors()[0].message(),
        "`<p>` cannot stand in `<tbody>`, so this fallback is left out"
    );
}

fn shop(runs: &Witness) -> Page {
    let counter = runs.clone();
    page(async move {
        html! {
            <main>
                <Head><title>Shop</title></Head>{defer(async move { counter.note() })}
                <Fragment name="cart"><ul><Fragment name="sum"><li>{defer(async { 3 })}</li></Fragment></ul></Fragment>
            </main>
        }
    })
}

#[test]
fn a_fragment_is_answered_alone() {
    let runs = Witness::default();
    assert_eq!(
        Reader::new(shop(&runs).fragment("cart")).read(),
        "<ul><li>3</li></ul>"
    );
    assert_eq!(finished(shop(&runs).fragment("sum")), "<li>3</li>");
    assert_eq!(runs.events(), 0);
    assert_eq!(
        finished(shop(&runs)),
        "<title>Shop</title><main> <ul><li>3</li></ul></main>"
    );
    assert_eq!(runs.events(), 1);
}

#[test]
fn a_missing_fragment_is_named_with_those_that_exist() {
    let runs = Witness::default();
    let (page, errors) = errors_of(shop(&runs).fragment("kart"));
    assert_eq!((finished(page).as_str(), runs.events()), ("", 0));
    let error = errors().remove(0);
    assert_eq!(error.kind(), PageErrorKind::NoSuchFragment);
    assert!(
        error
            .message()
            .starts_with(r#"the page has no fragment "kart", only ["cart", "sum"]"#),
        "{error}"
    );
}

#[test]
fn a_part_or_a_fallback_that_a_browser_would_move_is_reported() {
    for (around, inner, fault) in [
        (
            "<p><b>",
            "<i><div></div></i>",
            Some("`<div>` cannot stand in `<p>`"),
        ),
        ("<a><div>", "<a></a>", Some("`<a>` cannot stand in `<a>`")),
        (
            "<form><table><tr><td>",
            "<form></form>",
            Some("`<form>` cannot stand in `<form>`"),
        ),
        (
            "<ul><li><div>",
            "<li></li>",
            Some("`<li>` cannot stand in `<li>`"),
        ),
        (
            "<table><tr><td>",
            "<tr></tr>",
            Some("`<tr>` cannot stand in `<td>`"),
        ),
        (
            "<table><tbody>",
            "<div></div>",
            Some("`<div>` cannot stand in `<tbody>`"),
        ),
        (
            "<table><tr><td>",
            "<col>",
            Some("`<col>` cannot stand in `<td>`"),
        ),
        (
            "<table><colgroup>",
            "<style></style>",
            Some("`<style>` cannot stand in `<colgroup>`"),
        ),
        (
            "<form><svg><foreignObject>",
            "<form></form>",
            Some("`<form>` cannot stand in `<form>`"),
        ),
        (
            "<nobr>",
            "<nobr>",
            Some("`<nobr>` cannot stand in `<nobr>`"),
        ),
        ("<ruby><rt>", "<rp>", Some("`<rp>` cannot stand in `<rt>`")),
        (
            "<select><optgroup>",
            "<optgroup>",
            Some("`<optgroup>` cannot stand in `<optgroup>`"),
        ),
        ("<p><select>", "<hr>", None),
        ("<p><button>", "<div></div>", None),
        (
            "<p>",
            "<svg><foreignObject><div></div></foreignObject></svg>",
            None,
        ),
        ("<ul><li>", "<ul><li></li></ul>", None),
        ("<table><tr><td>", "<table><tr><td></td></tr></table>", None),
        ("<p>a<div>", "<div></div>", None),
        ("<ul><li>a<li>b</li>", "<li>c</li>", None),
        (
            "<table><tr><td>a<td>b<tr><td>c</td></tr>",
            "<tr></tr>",
            None,
        ),
    ] {
        let parts = [
            defer(async move { fusion::raw(inner) }),
            defer(async {}).fallback(fusion::raw(inner)),
        ];
        for part in parts {
            let (page, errors) = errors_of(page(async move {
                html! { {fusion::raw(around)}{part} }
            }));
            Reader::new(page).read();
            let errors = errors();
            let said: Vec<_> = errors
                .iter()
                .map(|error| error.message().split(',').next().unwrap())
                .collect();
            assert_eq!(said, Vec::from_iter(fault), "{around}{inner}");
            assert!(
                errors
                    .iter()
                    .all(|error| error.location().unwrap().file() == file!())
            );
        }
    }
}
