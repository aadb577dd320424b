//! Context and nonces.

use fusion::{Html, component, context, defer, html, page, provide, provide_async, raw};
use fusion_page_tests::{Reader, finished, gate};
use futures_util::{StreamExt, stream};

#[derive(Clone)]
struct User(usize);

#[component]
fn Who() -> Html {
    html! { [{context::<User>().map(|user| user.0)}] }
}

fn who() -> Html {
    html! { <Who/> }
}

#[test]
fn context_reaches_parts_rows_and_catches() {
    let page = page(async {
        let failing = defer(async { Err::<(), _>("") }).catch(|_| who());
        html! { <Who/>{defer(async { html! { {defer(async { who() })} } })}{stream::iter([()]).map(|()| who())}{failing} }
    });
    assert_eq!(
        finished(page.with(User(0)).with(User(1)).on_error(|_| {})),
        "[1][1][1][1]"
    );
    assert_eq!(who(), "[]");
}

#[test]
fn a_part_of_a_page_overrides_it() {
    let page = page(async {
        let later = || defer(async { who() });
        html! {
            {provide(User(2), || html! { <Who/>{later()} })}{provide(User(3), later)}{later().with(User(4))}
            {provide_async(User(5), async { html! { <Who/>{later()} } }).await}<Who/>{later()}
        }
    });
    assert_eq!(finished(page.with(User(1))), "[2][2][3][4] [5][5][1][1]");
}

#[test]
fn a_part_made_before_its_page_takes_the_context_of_its_hole() {
    let part = defer(async { who() });
    assert_eq!(
        finished(
            page(async move {
                html! { {part} }
            })
            .with(User(1))
        ),
        "[1]"
    );
}

#[test]
fn pages_that_take_turns_on_a_thread_keep_their_own() {
    let start = |user| {
        let ((first, shell), (second, part)) = (gate(who), gate(who));
        let page = page(async {
            html! { <p>{shell.await}{defer(part)}</p> }
        });
        let mut reader = Reader::new(page.with(User(user)).in_order());
        assert_eq!(reader.read(), "");
        (first, (second, reader))
    };
    let (firsts, pages): (Vec<_>, Vec<_>) = (0..3).map(start).unzip();
    firsts.into_iter().for_each(|gate| gate.open());
    let mut pages: Vec<_> = pages
        .into_iter()
        .map(|(gate, mut reader)| (gate, reader.read(), reader))
        .collect();
    while let Some((gate, start, mut reader)) = pages.pop() {
        gate.open();
        assert_eq!(
            start + &reader.read(),
            format!("<p>[{0}][{0}]</p>", pages.len())
        );
    }
}

#[test]
fn neither_a_panic_nor_an_inner_page_lets_a_value_out() {
    let outer = page(async {
        let _ = std::panic::catch_unwind(|| provide(User(2), || panic!()));
        html! { {page(async { who() }).await}<Who/> }
    });
    assert_eq!(finished(outer.with(User(1))), "[][1]");
}

#[tokio::test]
async fn a_spawned_task_has_the_page_only_if_it_is_given_it() {
    let page = page(async {
        let tied = fusion::in_current_page(async {
            html! { <Who/>{defer(async { who() })} }
        });
        html! { {tokio::spawn(async { who() }).await.unwrap()}{tokio::spawn(tied).await.unwrap()} }
    });
    assert_eq!(page.with(User(1)).await, "[][1][1]");
}

#[test]
fn the_nonce_goes_only_where_a_template_wrote_the_tag() {
    let page = page(async {
        let (own, decoy) = ([("nonce", "own")], "<a nonce=");
        html! {
            <script src="/a.js"/>{raw("<script>b()</script>")}<style>p {}</style><script nonce="own"/><script {..own}/>
            <script nonce={None::<&str>} id={decoy}/><svg><script/></svg>{defer(async { html! { <script/> } })}
        }
    });
    assert_eq!(
        finished(page.nonce("n\"1")).replace("n&quot;1", "N"),
        r#"<script src="/a.js" nonce="N"></script><script>b()</script><style nonce="N">p {}</style><script nonce="own"></script><script nonce="own"></script> <script id="&lt;a nonce=" nonce="N"></script><svg><script nonce="N"/></svg><script nonce="N"></script>"#
    );
    assert_eq!(html! { <script/> }, "<script></script>");
    assert_eq!(fusion::nonce(), None);
}
