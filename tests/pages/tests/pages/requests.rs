//! A page in a request: its context, its errors, and what the client asks for.

use axum::response::IntoResponse;
use fusion::{
    Fragment, Html, Nonce, Page, PageErrorKind, context, defer, html, page, provide, provide_async,
    try_page,
};
use fusion_page_tests::{Client, Reader, Witness, errors_of, finished, serve};
use futures_util::FutureExt;

#[derive(Clone)]
struct User(&'static str);

fn name() -> Option<&'static str> {
    context::<User>().map(|user| user.0)
}

fn greeting() -> Page {
    page(async {
        html! { <b>{name()}</b>{defer(async { name() })} }
    })
}

#[test]
fn a_page_has_the_context_that_it_was_made_in_or_else_run_in() {
    assert_eq!(finished(provide(User("Ada"), greeting)), "<b>Ada</b>Ada");
    assert_eq!(
        finished(provide(User("Ada"), greeting).with(User("Bo"))),
        "<b>Bo</b>Bo"
    );
    let (made, bare) = (provide(User("Ada"), greeting), greeting());
    assert_eq!(
        provide(User("Cy"), || finished(made) + &finished(bare)),
        "<b>Ada</b>Ada<b>Cy</b>Cy"
    );
}

#[test]
fn a_page_inside_another_has_the_requests_values_and_not_that_pages() {
    let outer = || page(async { greeting().await });
    assert_eq!(finished(outer().with(User("Bo"))), "<b></b>");
    assert_eq!(
        finished(provide(User("Ada"), outer).with(User("Bo"))),
        "<b>Ada</b>Ada"
    );
}

fn scripted() -> Html {
    html! { <b>{name()}</b><script>go()</script> }
}

fn scripted_page() -> Page {
    page(async {
        html! { {defer(async { scripted() })} }
    })
    .in_order()
}

#[track_caller]
fn assert_all_have_the_context(address: &str) {
    for path in ["html", "page", "missing"] {
        let body = Client::get(address.parse().unwrap(), path).rest();
        assert_eq!(
            body, r#"<b>Ada</b><script nonce="n">go()</script>"#,
            "{path}"
        );
    }
}

#[test]
fn axums_middleware_reaches_html_errors_pages_and_parts() {
    use axum::middleware::{Next, from_fn};
    use axum::routing::get;

    let app = axum::Router::new()
        .route("/html", get(async || scripted()))
        .route("/page", get(async || scripted_page()))
        .fallback(async || (axum::http::StatusCode::NOT_FOUND, scripted()))
        .layer(from_fn(|request, next: Next| {
            provide_async(
                User("Ada"),
                provide_async(Nonce::new("n"), next.run(request)),
            )
        }));
    assert_all_have_the_context(&serve(app));
}

#[test]
fn actix_webs_middleware_reaches_html_errors_pages_and_parts() {
    use actix_web::body::BoxBody;
    use actix_web::dev::ServiceRequest;
    use actix_web::middleware::{Next, from_fn};
    use actix_web::{App, HttpServer, web};

    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let app = || {
        App::new()
            .route("/html", web::get().to(async || scripted()))
            .route("/page", web::get().to(async || scripted_page()))
            .default_service(web::to(async || {
                (scripted(), actix_web::http::StatusCode::NOT_FOUND)
            }))
            .wrap(from_fn(|request: ServiceRequest, next: Next<BoxBody>| {
                provide_async(
                    User("Ada"),
                    provide_async(Nonce::new("n"), async move { next.call(request).await }),
                )
            }))
    };
    let run = async move || {
        HttpServer::new(app)
            .workers(1)
            .disable_signals()
            .listen(listener)?
            .run()
            .await
    };
    std::thread::spawn(|| actix_web::rt::System::new().block_on(run()));
    assert_all_have_the_context(&address);
}

#[test]
fn try_page_gives_the_shells_own_error_or_the_page() {
    let product = |id: &str| {
        let shell = async { Ok(html! { {id.parse::<u8>()?}{defer(async { name() })} }) };
        let page: Result<Page, std::num::ParseIntError> =
            try_page(shell).with(User("Ada")).now_or_never().unwrap();
        page.map(finished)
    };
    assert_eq!(product("7").unwrap(), "7Ada");
    assert_eq!(product("x").unwrap_err(), "x".parse::<u8>().unwrap_err());
}

#[test]
fn a_try_page_that_panics_or_lacks_its_fragment_fails_as_a_page_does() {
    let shell = async |fails: bool| {
        if fails {
            panic!("on purpose")
        } else {
            Ok::<_, ()>("fine")
        }
    };
    let status = |page: fusion::TryPage<_>| {
        page.on_error(|_| ())
            .now_or_never()
            .unwrap()
            .unwrap()
            .into_response()
            .status()
    };
    assert_eq!(status(try_page(shell(true))), 500);
    assert_eq!(status(try_page(shell(false)).fragment("none")), 404);
}

fn shop(witness: &Witness) -> Page {
    let witness = witness.clone();
    page(async move {
        html! {
            <h1>{defer(async move { witness.note() })}Shop</h1>
            <Fragment name="cart">{defer(async { "tea" })}</Fragment>
            {defer(async { html! { <Fragment name="inner">deep</Fragment> } })}
        }
    })
}

#[test]
fn the_headers_choose_the_fragment() {
    const WHOLE: &str = "<h1>Shop</h1>tea deep";
    let htmx = ("HX-Request", "true");
    for (headers, expected, other_parts) in [
        (vec![htmx, ("HX-Target", "cart")], "tea", 0),
        (
            vec![htmx, ("hx-target", "ul#cart"), ("hx-source", "a")],
            "tea",
            0,
        ),
        (
            vec![htmx, ("HX-Target", "cart"), ("HX-Source", "a")],
            WHOLE,
            1,
        ),
        (vec![htmx, ("HX-Target", "inner")], "deep", 1),
        (vec![htmx, ("HX-Target", "other")], WHOLE, 1),
        (vec![htmx], WHOLE, 1),
        (
            vec![htmx, ("HX-Target", "cart"), ("HX-Boosted", "true")],
            WHOLE,
            1,
        ),
        (
            vec![
                htmx,
                ("HX-Target", "cart"),
                ("HX-History-Restore-Request", "true"),
            ],
            WHOLE,
            1,
        ),
        (
            vec![htmx, ("HX-Target", "ul#cart"), ("HX-Request-Type", "full")],
            WHOLE,
            1,
        ),
    ] {
        let witness = Witness::default();
        let (page, errors) = errors_of(shop(&witness).for_request(&headers));
        assert_eq!(Reader::new(page).read(), expected, "{headers:?}");
        assert_eq!(
            (witness.events(), errors().len()),
            (other_parts, 0),
            "{headers:?}"
        );
    }
}

#[test]
fn each_frameworks_headers_are_read_and_the_response_varies_by_them() {
    let shop = || shop(&Witness::default());
    let mut http = axum::http::HeaderMap::new();
    let mut actix = actix_web::http::header::HeaderMap::new();
    let mut rocket = rocket::http::HeaderMap::new();
    for (name, value) in [("hx-request", "true"), ("hx-target", "cart")] {
        http.insert(name, value.parse().unwrap());
        actix.insert(name.parse().unwrap(), value.parse().unwrap());
        rocket.add_raw(name, value);
    }
    for page in [
        shop().for_request(&http),
        shop().for_request(&actix),
        shop().for_request(&rocket),
    ] {
        assert_eq!(finished(page), "tea");
    }
    for framework in fusion_page_tests::Framework::ALL {
        let address = framework.serve(|_| page(async { "a" }).for_request(&[("accept", "*/*")]));
        let head = Client::get(address, "page").head;
        assert!(
            head.contains("vary: hx-request, hx-target, hx-boosted"),
            "{framework:?}: {head}"
        );
    }
}

#[test]
fn an_out_of_band_fragment_that_cannot_be_sent_is_reported() {
    let headers = [("HX-Request", "true"), ("HX-Target", "cart")];
    let (page, errors) = errors_of(
        shop(&Witness::default())
            .for_request(&headers)
            .out_of_band("typo"),
    );
    assert_eq!(finished(page), "tea");
    assert_eq!(errors()[0].kind(), PageErrorKind::NoSuchFragment);
    let (page, errors) = errors_of(
        shop(&Witness::default())
            .fragment("cart")
            .out_of_band("inner"),
    );
    assert_eq!(finished(page), "tea");
    assert!(errors()[0].message().contains("without `for_request`"));
}
