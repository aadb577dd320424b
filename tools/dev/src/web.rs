//! What the servers of `watch` and `serve` share.

use std::io::ErrorKind;
use std::net::{IpAddr, SocketAddr};

use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE, HOST};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, StatusCode};
use axum::routing::{MethodRouter, get};
use fusion::{Html, component, html};
use tokio::net::TcpListener;

use crate::Error;

pub(crate) const STYLE: &str = include_str!("../assets/style.css");
pub(crate) const JAVASCRIPT: &str = "text/javascript; charset=utf-8";
pub(crate) const WRONG_HOST: (StatusCode, &str) =
    (StatusCode::FORBIDDEN, "Open this server as localhost.\n");

/// Room for the deepest template that the parser takes, in a debug build too.
const STACK_BYTES: usize = 32 << 20;
const PORTS_TRIED: u16 = 20;

pub(crate) fn block_on(work: impl Future<Output = Result<(), Error>>) -> Result<(), Error> {
    let mut builder = tokio::runtime::Builder::new_current_thread();
    let runtime = builder.enable_all().thread_stack_size(STACK_BYTES).build();
    let runtime = runtime.map_err(Error::cannot("start a server"))?;
    let outcome = runtime.block_on(work);
    runtime.shutdown_background();
    outcome
}

/// Listens on the port that the user has `chosen`, or else on the first free one from `usual`.
pub(crate) async fn listen(
    host: IpAddr,
    chosen: Option<u16>,
    usual: u16,
) -> Result<(TcpListener, SocketAddr), Error> {
    let mut address = SocketAddr::new(host, chosen.unwrap_or(usual));
    loop {
        let listener = TcpListener::bind(address).await;
        match listener.and_then(|listener| Ok((listener.local_addr()?, listener))) {
            Ok((address, listener)) => return Ok((listener, address)),
            Err(error)
                if error.kind() == ErrorKind::AddrInUse
                    && chosen.is_none()
                    && address.port() < usual + PORTS_TRIED =>
            {
                address.set_port(address.port() + 1);
            }
            Err(error) => return Err(Error::cannot(format!("listen on {address}"))(error)),
        }
    }
}

/// Whether a request is not made to another site's name, which would let that site read the answer.
pub(crate) fn is_to_this_machine(headers: &HeaderMap) -> bool {
    let is_local = |authority: Authority| {
        let name = authority.host().trim_matches(['[', ']']);
        let name = name.to_ascii_lowercase();
        name == "localhost" || name.ends_with(".localhost") || name.parse::<IpAddr>().is_ok()
    };
    let host = headers.get(HOST);
    host.is_none_or(|host| Authority::try_from(host.as_bytes()).is_ok_and(is_local))
}

pub(crate) fn asset<S: Clone + Send + Sync + 'static>(
    content_type: &'static str,
    text: String,
) -> MethodRouter<S> {
    let headers = [(CONTENT_TYPE, content_type), (CACHE_CONTROL, "no-cache")];
    get(move || std::future::ready((headers.clone(), text.clone())))
}

/// A whole page.
#[component]
pub(crate) fn Document(title: &str, style: Html, children: Html) -> Html {
    html! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{title}</title>
                <link rel="icon" href="data:,">
                {style}
            </head>
            <body>{children}</body>
        </html>
    }
}
