//! The page itself: its settings, and its life from the shell to the last byte.

use std::fmt::{self, Display};
use std::future::poll_fn;
use std::panic::Location;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_core::Stream;
use futures_core::stream::FusedStream;
use futures_util::FutureExt;

use super::assembly::{Assembly, Delivery, fragment_of};
use super::error::{PageError, PageErrorKind, catching};
use super::marker;
use super::outcome::Outcome;
use super::scope::{Scope, Shared};
use super::work::Rendering;
use crate::Html;

/// A page whose markup `shell` gives. Nothing runs until the page is sent or awaited.
///
/// Inside `shell`, and in all that it calls, [`defer`](crate::defer), [`context`](crate::context),
/// [`Head`](crate::Head()), [`Once`](crate::Once()) and [`Fragment`](crate::Fragment()) speak to
/// this page.
///
/// ```
/// use fusion::{Head, html};
///
/// let page = fusion::page(async {
///     html! {
///         <html><head></head><body><Head><title>Tea</title></Head><script>brew()</script></body></html>
///     }
/// })
/// .nonce("r4nd0m");
///
/// # futures_util::FutureExt::now_or_never(async {
/// assert_eq!(
///     page.await,
///     r#"<html><head><title>Tea</title></head><body><script nonce="r4nd0m">brew()</script></body></html>"#,
/// );
/// # }).unwrap();
/// ```
#[track_caller]
pub fn page(shell: impl Future<Output: Outcome> + Send + 'static) -> Page {
    Page {
        stage: Stage::Shell(Box::pin(shell.map(Outcome::__into_html))),
        scope: Scope {
            is_in_page: true,
            ..Scope::default()
        },
        delivery: Delivery::AsReady,
        on_error: None,
        has_started: false,
        location: Location::caller(),
    }
}

/// A whole page, from [`page`].
///
/// It is a response of axum, actix-web and Rocket under their features, and a `Stream` of bytes
/// for anything else. The stream gives an `Err`, and nothing more, if the shell fails. To `.await`
/// a page gives its finished [`Html`] instead. To drop it drops all of its work.
///
/// # Panics
///
/// The methods that change what is rendered panic once the page has started to run.
#[must_use = "a page does nothing until it is sent or awaited"]
pub struct Page {
    stage: Stage,
    scope: Scope,
    delivery: Delivery,
    on_error: Option<OnError>,
    has_started: bool,
    location: &'static Location<'static>,
}

const TOO_LATE: &str = "`with`, `nonce` and `fragment` must come before the page starts to run";

type OnError = Box<dyn FnMut(&PageError) + Send>;

enum Stage {
    Shell(Rendering),
    /// The shell is rendered, and has no marker.
    Plain(Html),
    /// The shell is rendered, and may have markers.
    Marked(Html),
    Assembling(Box<Assembly>),
    Done,
}

impl Page {
    /// Makes `value` the [`context`](crate::context) of its type throughout the page.
    #[track_caller]
    pub fn with(mut self, value: impl Send + Sync + 'static) -> Self {
        assert!(!self.has_started, "{TOO_LATE}");
        self.scope.provided.push(value);
        self
    }

    /// Puts `nonce` on each `script` and `style` that a template writes in this page, and on the
    /// page's own scripts. The `Content-Security-Policy` header is the caller's to send.
    #[track_caller]
    pub fn nonce(mut self, nonce: impl Display) -> Self {
        self.settings().nonce = Some(nonce.to_string());
        self
    }

    /// Answers with only the content of the [`Fragment`](crate::Fragment()) called `name`, in order
    /// and with no script. No deferred part outside it runs.
    #[track_caller]
    pub fn fragment(mut self, name: impl Into<String>) -> Self {
        self.settings().fragment = Some(name.into());
        self.in_order()
    }

    /// Sends each part where it stands, with no script and no fallback. The parts still run
    /// together, but a slow one holds back all that follows it.
    pub fn in_order(mut self) -> Self {
        self.delivery = Delivery::InOrder;
        self
    }

    /// Calls `report` with each failure, which is else written to standard error.
    pub fn on_error(mut self, report: impl FnMut(&PageError) + Send + 'static) -> Self {
        self.on_error = Some(Box::new(report));
        self
    }

    /// Renders the shell now, so that its failure can still choose the response's status.
    ///
    /// # Errors
    ///
    /// If the shell gives an `Err` or panics, or lacks the [fragment](Self::fragment) that is wanted.
    pub async fn ready(mut self) -> Result<Self, PageError> {
        poll_fn(|cx| self.poll_shell(cx)).await?;
        Ok(self)
    }

    #[track_caller]
    fn settings(&mut self) -> &mut Shared {
        let shared = self.scope.page.get_or_insert_default();
        Arc::get_mut(shared)
            .filter(|_| !self.has_started)
            .expect(TOO_LATE)
    }

    pub(super) fn report(&mut self, error: &PageError) {
        match &mut self.on_error {
            Some(report) => self.scope.enter(|| report(error)),
            None => error.log(),
        }
    }

    pub(super) fn poll_shell(&mut self, cx: &mut Context<'_>) -> Poll<Result<(), PageError>> {
        let Stage::Shell(shell) = &mut self.stage else {
            return Poll::Ready(Ok(()));
        };
        self.has_started = true;
        let outcome = match self.scope.enter(|| catching(|| shell.as_mut().poll(cx))) {
            Ok(progress) => ready!(progress),
            Err(panic) => Err(panic),
        };
        self.stage = Stage::Done;
        let wanted = outcome.and_then(|shell| match &self.scope.page {
            Some(page) if page.fragment.is_some() => fragment_of(shell.as_str(), page),
            _ => Ok(shell),
        });
        self.stage = match wanted {
            Ok(markup) if marker::may_be_in(markup.as_str()) => Stage::Marked(markup),
            Ok(markup) => Stage::Plain(markup),
            Err(error) => return Poll::Ready(Err(error.at(Some(self.location)))),
        };
        Poll::Ready(Ok(()))
    }

    /// The next stretch of the page.
    fn poll_markup(&mut self, cx: &mut Context<'_>) -> Poll<Option<Result<Html, PageError>>> {
        if let Err(error) = ready!(self.poll_shell(cx)) {
            return Poll::Ready(Some(Err(error)));
        }
        let mut assembly = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Plain(markup) => return Poll::Ready(Some(Ok(markup))),
            Stage::Marked(shell) => {
                let page = Arc::clone(self.scope.page.get_or_insert_default());
                Box::new(Assembly::new(shell, page, self.delivery))
            }
            Stage::Assembling(assembly) => assembly,
            Stage::Shell(_) | Stage::Done => return Poll::Ready(None),
        };
        let chunk = assembly.poll_chunk(cx);
        for error in assembly.take_errors() {
            self.report(&error);
        }
        if !assembly.is_finished() {
            self.stage = Stage::Assembling(assembly);
        }
        chunk.map(|chunk| Some(Ok(chunk)))
    }

    /// Whether a tag that browsers ignore may be sent between the last chunk and the next.
    #[cfg(any(feature = "actix-web", feature = "rocket"))]
    pub(super) fn is_between_tags(&self) -> bool {
        matches!(&self.stage, Stage::Assembling(assembly) if assembly.is_between_tags())
    }
}

impl Stream for Page {
    type Item = Result<Bytes, PageError>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        Poll::Ready(match ready!(self.poll_markup(cx)) {
            // Only the last chunk can be empty.
            Some(Ok(chunk)) if !chunk.is_empty() => Some(Ok(chunk.into_string().into())),
            Some(Err(error)) => {
                self.report(&error);
                Some(Err(error))
            }
            _ => None,
        })
    }
}

impl FusedStream for Page {
    fn is_terminated(&self) -> bool {
        matches!(self.stage, Stage::Done)
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        if let Some(page) = &self.scope.page
            && Arc::strong_count(page) > 1
        {
            page.close();
        }
    }
}

impl fmt::Debug for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Page").field("location", &self.location)).finish_non_exhaustive()
    }
}

impl IntoFuture for Page {
    type Output = Html;
    type IntoFuture = PageFuture;

    fn into_future(mut self) -> PageFuture {
        self.delivery = Delivery::Whole;
        PageFuture(self)
    }
}

/// Gives the finished [`Html`] of a [`Page`], with every part in its place.
///
/// # Panics
///
/// If the shell panics or gives an `Err`, which [`Page::ready`] returns instead. A fragment that
/// the page lacks is reported, and gives no markup.
#[derive(Debug)]
#[must_use = "a future does nothing until it is awaited"]
pub struct PageFuture(Page);

impl Future for PageFuture {
    type Output = Html;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Html> {
        Poll::Ready(match ready!(self.0.poll_markup(cx)).transpose() {
            Ok(markup) => markup.unwrap_or_default(),
            // The name may come from a request, which must not be able to cause a panic.
            Err(error) if error.kind() == PageErrorKind::NoSuchFragment => {
                self.0.report(&error);
                Html::new()
            }
            Err(error) => panic!("the page from {error}"),
        })
    }
}
