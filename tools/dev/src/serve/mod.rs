//! `fusionc serve`: a folder's sources, highlighted, and a playground.

mod folder;
mod layout;
mod marks;
mod pages;

use std::net::{IpAddr, SocketAddr};
use std::path::Path;
use std::sync::Arc;

use axum::Router;
use axum::extract::{DefaultBodyLimit, Request, State};
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use fusion_highlight::Theme;
use percent_encoding::percent_decode_str;

use self::folder::Folder;
use crate::{Error, web};

const USUAL_PORT: u16 = 8000;
const LONGEST_TYPED: usize = 1 << 20;
/// Nothing in a page can run or load, even if it were to get past escaping.
const POLICY: &str = "default-src 'none'; style-src 'self'; script-src 'self'; \
                      connect-src 'self'; img-src data:; frame-ancestors 'none'";

/// Serves `folder` until the process ends. Calls `on_start` once it listens. Port 0 is any that is
/// free.
///
/// # Errors
///
/// If `folder` is not one, or the address cannot be listened on.
pub fn run(
    folder: &Path,
    host: IpAddr,
    port: Option<u16>,
    on_start: impl FnOnce(SocketAddr),
) -> Result<(), Error> {
    let folder =
        Folder::open(folder).map_err(Error::cannot(format!("serve {}", folder.display())))?;
    let script = include_str!("../../assets/playground.js").to_owned();
    let router = Router::new()
        .route(
            "/playground",
            get(async || pages::playground()).post(try_out),
        )
        .route("/-/playground.js", web::asset(web::JAVASCRIPT, script))
        .route(
            "/-/style.css",
            web::asset("text/css", Theme::Auto.css() + web::STYLE),
        )
        .fallback(get(show))
        .layer(DefaultBodyLimit::max(LONGEST_TYPED))
        .layer(middleware::from_fn_with_state(host, guard))
        .with_state(Arc::new(folder));
    web::block_on(async {
        let (listener, address) = web::listen(host, port, USUAL_PORT).await?;
        on_start(address);
        axum::serve(listener, router)
            .await
            .map_err(Error::cannot("serve"))
    })
}

async fn guard(State(bound): State<IpAddr>, request: Request, next: Next) -> Response {
    if bound.is_loopback() && !web::is_to_this_machine(request.headers()) {
        return web::WRONG_HOST.into_response();
    }
    let headers = [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-cache"),
    ];
    (headers, next.run(request).await).into_response()
}

/// Keeps the server answering while `work` goes on.
async fn aside(work: impl FnOnce() -> Response + Send + 'static) -> Response {
    let response = tokio::task::spawn_blocking(work).await;
    response.unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
}

async fn show(State(folder): State<Arc<Folder>>, uri: Uri, headers: HeaderMap) -> Response {
    aside(move || {
        let name = percent_decode_str(uri.path()).decode_utf8_lossy();
        let name = name.trim_matches('/');
        if let Some(names) = folder.sources_in(name) {
            return pages::index(if name.is_empty() { &folder.name } else { name }, &names)
                .into_response();
        }
        match folder.page(name) {
            None => (StatusCode::NOT_FOUND, pages::not_found()).into_response(),
            Some(Err(cause)) => (
                StatusCode::UNPROCESSABLE_ENTITY,
                pages::unreadable(name, &cause),
            )
                .into_response(),
            Some(Ok(page)) => {
                let tag = [(header::ETAG, page.tag.clone())];
                if headers
                    .get(header::IF_NONE_MATCH)
                    .is_some_and(|known| *known == page.tag)
                {
                    (StatusCode::NOT_MODIFIED, tag).into_response()
                } else {
                    (tag, axum::response::Html(page.html)).into_response()
                }
            }
        }
    })
    .await
}

async fn try_out(source: String) -> Response {
    let json = [(header::CONTENT_TYPE, "application/json")];
    aside(move || (json, pages::playground_parts(&source).to_string()).into_response()).await
}
