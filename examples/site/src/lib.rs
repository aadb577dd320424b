//! A reading list: a layout, components with scoped sheets, a slow part that is deferred, a form
//! with validation, and a search that swaps a fragment of its own page.

mod books;
fusion::frs!(mod components);
fusion::frs!(mod pages);
mod visit;

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::{MethodRouter, get};

use crate::books::Shelf;

/// The whole site, with a few books on its shelf.
pub fn router() -> Router {
    Router::new()
        .route("/", get(pages::home))
        .route("/books/new", get(pages::add::form).post(pages::add::submit))
        .route("/books/{id}", get(pages::book))
        .route(
            "/site.css",
            asset("text/css", include_str!("../assets/site.css")),
        )
        .route(
            "/swap.js",
            asset("text/javascript", include_str!("../assets/swap.js")),
        )
        .fallback(pages::not_found)
        .with_state(Shelf::with_classics())
}

fn asset(content_type: &'static str, text: &'static str) -> MethodRouter<Shelf> {
    get(move || async move { ([(CONTENT_TYPE, content_type)], text) })
}
