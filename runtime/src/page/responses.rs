//! A page as a response of the web frameworks.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use bytes::Bytes;
use futures_core::Stream;
use futures_core::stream::FusedStream;

use super::error::{PageError, PageErrorKind};
use super::stream::Page;

const CONTENT_TYPE: &str = "text/html; charset=utf-8";
/// Asks nginx, and the proxies that follow it in this, to pass each chunk on at once.
const NO_BUFFERING: (&str, &str) = ("x-accel-buffering", "no");

/// What is known of a page before its headers go.
#[expect(clippy::large_enum_variant, reason = "it is matched at once")]
enum Answer {
    Whole(Bytes),
    Streamed(Chunks),
    Status(u16),
}

impl Answer {
    /// Runs `page` as far as it goes without waiting. Whoever polls it next sets the real waker.
    fn of(mut page: Page) -> Self {
        let first = match Pin::new(&mut page).poll_next(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(Some(Err(error))) if error.kind() == PageErrorKind::NoSuchFragment => {
                return Self::Status(404);
            }
            Poll::Ready(Some(Err(_))) => return Self::Status(500),
            Poll::Ready(chunk) => chunk.and_then(Result::ok),
            Poll::Pending => None,
        };
        if page.is_terminated() {
            return Self::Whole(first.unwrap_or_default());
        }
        Self::Streamed(Chunks { first, page })
    }
}

struct Chunks {
    first: Option<Bytes>,
    page: Page,
}

impl Stream for Chunks {
    type Item = Result<Bytes, PageError>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        match self.first.take() {
            Some(first) => Poll::Ready(Some(Ok(first))),
            None => Pin::new(&mut self.page).poll_next(cx),
        }
    }
}

/// actix-web and Rocket learn that a client has left only when they write to it. So a page that
/// has been silent for a second sends them an end tag that closes nothing, which browsers ignore.
#[cfg(any(feature = "actix-web", feature = "rocket"))]
fn with_heartbeat(
    mut chunks: Chunks,
) -> impl Stream<Item = Result<Bytes, PageError>> + Send + Unpin {
    use futures_timer::Delay;
    use futures_util::{FutureExt, StreamExt};

    let mut timer = None;
    futures_util::stream::poll_fn(move |cx| {
        let mut next = chunks.poll_next_unpin(cx);
        if next.is_pending() && chunks.page.is_between_tags() {
            let timer = timer.get_or_insert_with(|| Delay::new(std::time::Duration::from_secs(1)));
            next = (timer.poll_unpin(cx)).map(|()| Some(Ok(Bytes::from_static(b"</fusion-wait>"))));
        }
        timer.take_if(|_| next.is_ready());
        next
    })
}

#[cfg(feature = "axum")]
impl axum_core::response::IntoResponse for Page {
    fn into_response(self) -> axum_core::response::Response {
        use axum_core::body::Body;

        let content_type = (
            http::header::CONTENT_TYPE,
            http::HeaderValue::from_static(CONTENT_TYPE),
        );
        let vary = self
            .vary()
            .map(|vary| [(http::header::VARY, http::HeaderValue::from_static(vary))]);
        match Answer::of(self) {
            Answer::Whole(bytes) => ([content_type], vary, Body::from(bytes)).into_response(),
            Answer::Streamed(chunks) => (
                [content_type],
                [NO_BUFFERING],
                vary,
                Body::from_stream(chunks),
            )
                .into_response(),
            Answer::Status(code) => {
                (http::StatusCode::from_u16(code).unwrap_or_default()).into_response()
            }
        }
    }
}

#[cfg(feature = "actix-web")]
impl actix_web::Responder for Page {
    type Body = actix_web::body::BoxBody;

    fn respond_to(self, _: &actix_web::HttpRequest) -> actix_web::HttpResponse {
        use actix_web::HttpResponse;
        use actix_web::http::StatusCode;

        let mut response = HttpResponse::Ok();
        response.content_type(CONTENT_TYPE);
        self.vary()
            .map(|vary| response.append_header(("vary", vary)));
        match Answer::of(self) {
            Answer::Whole(bytes) => response.body(bytes),
            Answer::Streamed(chunks) => {
                (response.insert_header(NO_BUFFERING)).streaming(with_heartbeat(chunks))
            }
            Answer::Status(code) => {
                HttpResponse::new(StatusCode::from_u16(code).unwrap_or_default())
            }
        }
    }
}

#[cfg(feature = "rocket")]
impl<'r> rocket::response::Responder<'r, 'static> for Page {
    fn respond_to(self, _: &'r rocket::Request<'_>) -> rocket::response::Result<'static> {
        use std::io::Cursor;

        use futures_util::StreamExt;
        use rocket::response::stream::ReaderStream;

        let mut response = rocket::Response::build();
        response.raw_header("content-type", CONTENT_TYPE);
        self.vary().map(|vary| response.raw_header("vary", vary));
        match Answer::of(self) {
            Answer::Whole(bytes) => response.sized_body(bytes.len(), Cursor::new(bytes)),
            // Rocket ends a body that fails like any other, and the page has reported the error.
            Answer::Streamed(chunks) => response
                .raw_header(NO_BUFFERING.0, NO_BUFFERING.1)
                .streamed_body(ReaderStream::from(
                    with_heartbeat(chunks).map(|chunk| Cursor::new(chunk.unwrap_or_default())),
                )),
            Answer::Status(code) => return Err(rocket::http::Status::new(code)),
        }
        .ok()
    }
}
