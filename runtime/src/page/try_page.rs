//! A page whose shell can fail with the program's own error.

use std::fmt::{self, Display};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use super::error::PageError;
use super::outcome::Outcome;
use super::request::RequestHeaders;
use super::stream::Page;

/// A page whose `shell` may use `?`. Awaiting it renders the shell, and gives its error or the [`Page`].
///
/// The shell is done before the page is sent, so it may borrow.
///
/// ```
/// # futures_util::FutureExt::now_or_never(async {
/// async fn product(id: &str) -> Result<fusion::Page, std::num::ParseIntError> {
///     fusion::try_page(async { Ok(fusion::html! { <h1>{id.parse::<u32>()?}</h1> }) }).await
/// }
///
/// assert!(product("tea").await.is_err());
/// assert_eq!(product("7").await.unwrap().await, "<h1>7</h1>");
/// # }).unwrap();
/// ```
#[track_caller]
pub fn try_page<F, T: Outcome, E>(shell: F) -> TryPage<F>
where
    F: Future<Output = Result<T, E>>,
{
    TryPage {
        page: Some(Page::without_shell()),
        shell: Box::pin(shell),
    }
}

/// A page that is still to be rendered, from [`try_page`].
///
/// A shell that panics, or lacks the wanted fragment, gives a `Page` that fails as any other would.
#[must_use = "a page does nothing until it is awaited"]
pub struct TryPage<F> {
    /// `None` once it is given.
    page: Option<Page>,
    shell: Pin<Box<F>>,
}

impl<F> TryPage<F> {
    /// As [`Page::with`].
    pub fn with(self, value: impl Send + Sync + 'static) -> Self {
        self.change(|page| page.with(value))
    }

    /// As [`Page::nonce`].
    pub fn nonce(self, nonce: impl Display) -> Self {
        self.change(|page| page.nonce(nonce))
    }

    /// As [`Page::fragment`].
    pub fn fragment(self, name: impl Into<String>) -> Self {
        self.change(|page| page.fragment(name))
    }

    /// As [`Page::for_request`].
    pub fn for_request<Kind>(self, headers: &(impl RequestHeaders<Kind> + ?Sized)) -> Self {
        self.change(|page| page.for_request(headers))
    }

    /// As [`Page::out_of_band`].
    pub fn out_of_band(self, name: impl Into<String>) -> Self {
        self.change(|page| page.out_of_band(name))
    }

    /// As [`Page::in_order`].
    pub fn in_order(self) -> Self {
        self.change(Page::in_order)
    }

    /// As [`Page::on_error`].
    pub fn on_error(self, report: impl FnMut(&PageError) + Send + 'static) -> Self {
        self.change(|page| page.on_error(report))
    }

    fn change(mut self, change: impl FnOnce(Page) -> Page) -> Self {
        self.page = self.page.map(change);
        self
    }
}

impl<F: Future<Output = Result<T, E>>, T: Outcome, E> Future for TryPage<F> {
    type Output = Result<Page, E>;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        let Self { page: slot, shell } = &mut *self;
        let Some(page) = slot else {
            return Poll::Pending;
        };
        let render = || shell.as_mut().poll(cx).map_ok(Outcome::__into_html);
        let rendered = match page.run(render) {
            Ok(progress) => ready!(progress),
            Err(panic) => Ok(Err(panic)),
        };
        let accepted = rendered.map(|shell| page.accept_shell(shell));
        let page = slot.take();
        page.map_or(Poll::Pending, |page| Poll::Ready(accepted.map(|()| page)))
    }
}

impl<F> fmt::Debug for TryPage<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TryPage").field(&self.page).finish()
    }
}
