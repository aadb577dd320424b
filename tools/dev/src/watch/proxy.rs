//! What the browser talks to: the program's own answers, with a script in each page that reloads
//! it, or else a page that says why there are none.

use std::io;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::time::{Duration, SystemTime};

use axum::Router;
use axum::body::{Body, Bytes};
use axum::extract::{Path, Request, State};
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use fusion::{Html, html, raw};
use futures_util::{StreamExt, stream};
use hyper_util::rt::TokioIo;
use tokio::net::TcpStream;
use tokio::sync::watch;
use tokio::time::timeout;

use super::job::Ended;
use crate::web::{self, Document};

/// How long a request waits for the program to start.
const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Clone)]
pub(super) enum Phase {
    Starting,
    Serving,
    Ended(Ended),
}

#[derive(Clone)]
pub(super) struct Status {
    pub phase: Phase,
    /// A page reloads when this is no longer the one that it came with.
    version: u128,
}

impl Status {
    pub fn new() -> Self {
        // From the clock, so that a page also reloads when `watch` itself is started again.
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        Self {
            phase: Phase::Starting,
            version: now.as_micros(),
        }
    }

    /// Changes the phase, and has the pages reload.
    pub fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.version += 1;
    }

    fn script(&self) -> Html {
        html! { <script src="/.fusionc/reload.js" data-version={self.version} async></script> }
    }

    fn page(&self, status: StatusCode, title: &str, text: &str) -> Response {
        let style = html! { <style>${raw(web::STYLE)}</style> };
        let page = html! {
            <Document title={title} style={style}>
                <main class="notice">
                    <h1>{title}</h1>
                    <pre class="messages">{text}</pre>
                    <p class="quiet">This page reloads by itself.</p>
                </main>
                {self.script()}
            </Document>
        };
        (status, [(header::CACHE_CONTROL, "no-store")], page).into_response()
    }
}

#[derive(Clone)]
struct Proxy {
    status: watch::Receiver<Status>,
    app_port: u16,
}

pub(super) fn router(status: watch::Receiver<Status>, app_port: u16) -> Router {
    let script = include_str!("../../assets/reload.js").to_owned();
    Router::new()
        .route("/.fusionc/reload.js", web::asset(web::JAVASCRIPT, script))
        .route("/.fusionc/after/{version}", get(after))
        .fallback(answer)
        .with_state(Proxy { status, app_port })
}

pub(super) async fn connect(port: u16) -> io::Result<TcpStream> {
    let addresses: [SocketAddr; 2] = [
        (Ipv4Addr::LOCALHOST, port).into(),
        (Ipv6Addr::LOCALHOST, port).into(),
    ];
    let stream = TcpStream::connect(&addresses[..]).await?;
    // With nothing listening, a socket that happens to get this very port connects to itself.
    if stream.local_addr()? == stream.peer_addr()? {
        return Err(io::ErrorKind::ConnectionRefused.into());
    }
    Ok(stream)
}

/// Answers when a page that came with `version` should reload.
async fn after(State(mut proxy): State<Proxy>, Path(version): Path<String>) -> impl IntoResponse {
    let is_newer = |status: &Status| status.version.to_string() != version;
    let status = match proxy.status.wait_for(is_newer).await {
        Ok(_) => StatusCode::NO_CONTENT,
        Err(_) => StatusCode::SERVICE_UNAVAILABLE,
    };
    (status, [(header::CACHE_CONTROL, "no-store")])
}

async fn answer(State(mut proxy): State<Proxy>, request: Request) -> Response {
    let has_started = |status: &Status| !matches!(status.phase, Phase::Starting);
    _ = timeout(PATIENCE, proxy.status.wait_for(has_started)).await;
    let (status, port) = (proxy.status.borrow().clone(), proxy.app_port);
    match &status.phase {
        Phase::Starting => {
            let text = format!(
                "Waiting for the program to be built, and to listen on port {port}.\n\
                 If it ignores PORT, name its port with `fusionc watch --app-port`."
            );
            status.page(StatusCode::SERVICE_UNAVAILABLE, "Building…", &text)
        }
        Phase::Ended(Ended { summary, errors }) => {
            status.page(StatusCode::INTERNAL_SERVER_ERROR, summary, errors)
        }
        Phase::Serving => forward(request, port, &status)
            .await
            .unwrap_or_else(|error| {
                let text = format!("{error}\nIf it panicked, the terminal says where.");
                status.page(StatusCode::BAD_GATEWAY, "The program gave no answer", &text)
            }),
    }
}

/// Whether the answer will be a whole page, as far as the request says.
fn is_for_a_page(headers: &HeaderMap) -> bool {
    let destination = headers.get("sec-fetch-dest");
    destination.is_none_or(|destination| destination == "document")
        && !headers.contains_key("hx-request")
}

async fn forward(
    mut request: Request,
    port: u16,
    status: &Status,
) -> Result<Response, axum::BoxError> {
    let is_page = request.method() != Method::HEAD && is_for_a_page(request.headers());
    if is_page {
        for name in [
            header::ACCEPT_ENCODING,
            header::IF_NONE_MATCH,
            header::IF_MODIFIED_SINCE,
        ] {
            request.headers_mut().remove(name);
        }
    }
    let browser = hyper::upgrade::on(&mut request);
    let stream = TokioIo::new(connect(port).await?);
    let (mut sender, connection) = hyper::client::conn::http1::handshake(stream).await?;
    tokio::spawn(connection.with_upgrades());
    let mut response = sender.send_request(request).await?.map(Body::new);
    if response.status() == StatusCode::SWITCHING_PROTOCOLS {
        let program = hyper::upgrade::on(&mut response);
        tokio::spawn(async {
            if let (Ok(browser), Ok(program)) = (browser.await, program.await) {
                let (mut browser, mut program) = (TokioIo::new(browser), TokioIo::new(program));
                _ = tokio::io::copy_bidirectional(&mut browser, &mut program).await;
            }
        });
    }
    let is_whole = !matches!(response.status().as_u16(), 101 | 204 | 206 | 304);
    let headers = response.headers_mut();
    let content_type = headers
        .get(header::CONTENT_TYPE)
        .and_then(|value| value.to_str().ok());
    let is_html =
        content_type.is_some_and(|value| value.to_ascii_lowercase().starts_with("text/html"));
    if !(is_page && is_whole && is_html) || headers.contains_key(header::CONTENT_ENCODING) {
        return Ok(response);
    }
    headers.remove(header::CONTENT_LENGTH);
    headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    // A browser moves what follows `</html>` into the body, so a page can still be streamed.
    let script = stream::iter([Ok(Bytes::from(status.script().into_string()))]);
    Ok(response.map(|body| Body::from_stream(body.into_data_stream().chain(script))))
}
