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

use super::assembly::{Answer, Assembly, Delivery, Nonces, Settings, finish_directly, fragment_of};
use super::error::{PageError, PageErrorKind, catching};
use super::nonce::Nonce;
use super::notes::{Region, secret_hash};
use super::outcome::Outcome;
use super::request::{Client, Request, RequestHeaders, VARY};
use super::scope::{self, PageId, Scope};
use super::work::Rendering;
use crate::Html;

/// A page whose markup `shell` gives. Nothing runs until the page is sent or awaited.
///
/// Inside `shell`, and in all that it calls, [`defer`](crate::defer), [`context`](crate::context),
/// [`Head`](crate::Head()), [`Once`](crate::Once()) and [`Fragment`](crate::Fragment()) speak to
/// this page. It has the context that it is made in, such as what middleware has provided.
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
    let mut page = Page::without_shell();
    page.stage = Stage::Shell(Box::pin(shell.map(Outcome::__into_html)));
    page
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
    fragment: Option<String>,
    request: Option<Request>,
    out_of_band: Vec<String>,
    /// For a page that is awaited: its nonce as an attribute, and whether that is only a stand-in.
    awaited_nonce: Option<(String, bool)>,
    on_error: Option<OnError>,
    has_started: bool,
    location: &'static Location<'static>,
}

const TOO_LATE: &str = "`with`, `nonce` and `fragment` must come before the page starts to run";
const TOO_LATE_TO_ANSWER: &str =
    "`for_request` and `out_of_band` must come before the page is sent";

type OnError = Box<dyn FnMut(&PageError) + Send>;

enum Stage {
    Shell(Rendering),
    Rendered(Result<Html, PageError>),
    Assembling(Box<Assembly>),
    Done,
}

impl Page {
    #[track_caller]
    pub(super) fn without_shell() -> Self {
        Self {
            stage: Stage::Done,
            scope: Scope {
                id: Some(PageId::new()),
                page: None,
                provided: scope::provided(),
            },
            delivery: Delivery::AsReady,
            fragment: None,
            request: None,
            out_of_band: Vec::new(),
            awaited_nonce: None,
            on_error: None,
            has_started: false,
            location: Location::caller(),
        }
    }

    /// Makes `value` the [`context`](crate::context) of its type throughout the page.
    #[track_caller]
    pub fn with(mut self, value: impl Send + Sync + 'static) -> Self {
        assert!(!self.has_started, "{TOO_LATE}");
        self.scope.provided.push(value, self.scope.id);
        self
    }

    /// Puts `nonce` on each `script` and `style` that a template wrote, and on the page's own
    /// scripts. The `Content-Security-Policy` header is the caller's to send.
    ///
    /// Middleware can provide a [`Nonce`] instead.
    #[track_caller]
    #[doc(alias = "csp")]
    pub fn nonce(mut self, nonce: impl Display) -> Self {
        let shared = Arc::get_mut(self.scope.page.get_or_insert_default());
        shared.filter(|_| !self.has_started).expect(TOO_LATE).nonce = Some(Nonce::new(nonce));
        self
    }

    /// Answers with only the content of the [`Fragment`](crate::Fragment()) called `name`, in order
    /// and with no script. No deferred part outside it runs.
    ///
    /// With [`for_request`](Self::for_request), this takes the place of the request's target.
    #[track_caller]
    #[doc(alias = "partial")]
    pub fn fragment(mut self, name: impl Into<String>) -> Self {
        assert!(!self.has_started, "{TOO_LATE}");
        self.fragment = Some(name.into());
        self.in_order()
    }

    /// Answers as the client that sent `headers` needs, if it is htmx 2, htmx 4 or Turbo.
    ///
    /// The answer is the [`Fragment`](crate::Fragment()) whose name is the id of the request's
    /// target, with its title, sheets and deferred parts. It is the whole page if there is no such
    /// fragment, and for a boosted link or a history restore. The response gets a `Vary` header.
    ///
    /// ```
    /// use fusion::{Fragment, html};
    ///
    /// let page = fusion::page(async {
    ///     html! { <h1>Shop</h1><ul id="cart"><Fragment name="cart"><li>Tea</li></Fragment></ul> }
    /// });
    /// let headers = [("HX-Request", "true"), ("HX-Target", "cart")];
    /// # futures_util::FutureExt::now_or_never(async {
    /// assert_eq!(page.for_request(&headers).await, "<li>Tea</li>");
    /// # }).unwrap();
    /// ```
    #[track_caller]
    #[doc(alias("htmx", "turbo", "hx-boost"))]
    pub fn for_request<Kind>(mut self, headers: &(impl RequestHeaders<Kind> + ?Sized)) -> Self {
        assert!(
            !matches!(self.stage, Stage::Assembling(_)),
            "{TOO_LATE_TO_ANSWER}"
        );
        self.request = Some(Request::of(headers));
        self
    }

    /// Where [`for_request`](Self::for_request) answers with a fragment, sends the one called `name`
    /// too, for the element with that id. If it is that element it replaces it, and else fills it.
    #[track_caller]
    #[doc(alias("hx-swap-oob", "oob"))]
    pub fn out_of_band(mut self, name: impl Into<String>) -> Self {
        assert!(
            !matches!(self.stage, Stage::Assembling(_)),
            "{TOO_LATE_TO_ANSWER}"
        );
        self.out_of_band.push(name.into());
        self
    }

    /// The value for the response's `Vary` header, after [`for_request`](Self::for_request). The
    /// responses of axum, actix-web and Rocket have it already.
    #[must_use]
    pub fn vary(&self) -> Option<&'static str> {
        self.request.as_ref().map(|_| VARY)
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
        poll_fn(|cx| self.poll_shell(cx)).await;
        match &self.stage {
            Stage::Rendered(Err(error)) => Err(error.clone()),
            _ => Ok(self),
        }
    }

    pub(super) fn report(&mut self, error: &PageError) {
        match &mut self.on_error {
            Some(report) => self.scope.enter(|| report(error)),
            None => error.log(),
        }
    }

    /// Runs some of the shell's code.
    pub(super) fn run<T>(&mut self, code: impl FnOnce() -> T) -> Result<T, PageError> {
        if !std::mem::replace(&mut self.has_started, true) {
            self.scope.provided.fall_back_on(scope::provided());
        }
        self.scope.enter(|| catching(code))
    }

    #[inline]
    pub(super) fn accept_shell(&mut self, shell: Result<Html, PageError>) {
        let shell = shell.and_then(|shell| {
            let shell = shell.imported(self.scope.page.as_deref());
            match &self.fragment {
                Some(name) => fragment_of(&shell, name).map(|_| shell),
                None => Ok(shell),
            }
        });
        self.stage = Stage::Rendered(shell.map_err(|error| error.at(Some(self.location))));
    }

    fn poll_shell(&mut self, cx: &mut Context<'_>) -> Poll<()> {
        let mut shell = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Shell(shell) => shell,
            other => {
                self.stage = other;
                return Poll::Ready(());
            }
        };
        match self.run(|| shell.as_mut().poll(cx)) {
            Ok(Poll::Pending) => {
                self.stage = Stage::Shell(shell);
                return Poll::Pending;
            }
            Ok(Poll::Ready(outcome)) => self.accept_shell(outcome),
            Err(panic) => self.accept_shell(Err(panic)),
        }
        if let Err(panic) = self.run(|| drop(shell)) {
            self.report(&panic.at(Some(self.location)));
        }
        Poll::Ready(())
    }

    /// What a client library is to get, if one asked.
    fn answer(&mut self) -> Option<Answer> {
        if self.request.is_none() && !self.out_of_band.is_empty() {
            let message = "`out_of_band` has no effect without `for_request`, which says who asked";
            self.report(&PageError::misplaced(message).at(Some(self.location)));
        }
        let request = self
            .request
            .as_mut()
            .filter(|request| request.client != Client::Browser)?;
        let target = self
            .fragment
            .take()
            .or(request.target.take().filter(|_| !request.wants_page));
        let others = self.out_of_band.drain(..);
        let names = target.map(|target| [target].into_iter().chain(others).collect());
        Some(Answer {
            client: request.client,
            names: names.unwrap_or_default(),
        })
    }

    /// The nonce to write. A page that is awaited may be kept, so it takes none from the request.
    fn nonce_attribute(&mut self, shell: &Html) -> String {
        let Some(awaited) = &mut self.awaited_nonce else {
            return self.scope.nonce().map(Nonce::attribute).unwrap_or_default();
        };
        *awaited = match self
            .scope
            .page
            .as_ref()
            .and_then(|page| page.nonce.as_ref())
        {
            Some(own) => (own.attribute(), false),
            None if shell.may_take_nonce() => (Nonce::stand_in(secret_hash(self.scope.id)), true),
            None => (String::new(), false),
        };
        awaited.0.clone()
    }

    /// Whether the finished page has notes for a nonce, and no nonce.
    fn notes_nonces(&self) -> bool {
        let has_own = (self.scope.page.as_ref()).is_some_and(|page| page.nonce.is_some());
        self.awaited_nonce.is_some() && !has_own
    }

    /// The next stretch of the page.
    fn poll_markup(&mut self, cx: &mut Context<'_>) -> Poll<Option<Result<Html, PageError>>> {
        ready!(self.poll_shell(cx));
        let next = self.poll_rendered(cx);
        let mistakes = self
            .scope
            .page
            .as_ref()
            .map(|page| std::mem::take(&mut page.registry().mistakes));
        mistakes
            .iter()
            .flatten()
            .for_each(|mistake| self.report(mistake));
        next
    }

    fn poll_rendered(&mut self, cx: &mut Context<'_>) -> Poll<Option<Result<Html, PageError>>> {
        let mut assembly = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Rendered(Ok(mut shell)) => {
                let answer = self.answer();
                if let Some(name) = &self.fragment {
                    shell = fragment_of(&shell, name).unwrap_or_default();
                }
                if self.fragment.is_none() && answer.is_none() {
                    shell = with_styles(shell);
                }
                let (is_plain, notes_nonces) = (self.request.is_none(), self.notes_nonces());
                if is_plain && notes_nonces {
                    if !shell.needs_assembly("") {
                        return Poll::Ready(Some(Ok(shell)));
                    }
                    if let Some(page) = finish_directly(&shell, Nonces::Noted) {
                        return Poll::Ready(Some(Ok(page)));
                    }
                }
                let nonce = self.nonce_attribute(&shell);
                if answer.is_none() && !shell.needs_assembly(&nonce) {
                    return Poll::Ready(Some(Ok(shell)));
                }
                if is_plain
                    && !notes_nonces
                    && let Some(page) = finish_directly(&shell, Nonces::Written(&nonce))
                {
                    return Poll::Ready(Some(Ok(page)));
                }
                self.scope.page.get_or_insert_default();
                let settings = Settings {
                    delivery: if answer.is_some() {
                        Delivery::Whole
                    } else {
                        self.delivery
                    },
                    nonce,
                    is_stand_in: matches!(self.awaited_nonce, Some((_, true))),
                    has_keys: self.request.is_some(),
                    answer,
                };
                Box::new(Assembly::new(shell, self.scope.clone(), settings))
            }
            Stage::Rendered(Err(error)) => return Poll::Ready(Some(Err(error))),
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

    /// `markup` as a value that can be kept, and put in another page.
    fn finished(&mut self, mut markup: Html) -> Html {
        if let Some((nonce, is_stand_in)) = self.awaited_nonce.take()
            && !nonce.is_empty()
            && markup.1.list().is_empty()
        {
            markup.note_nonces(&nonce, !is_stand_in);
        }
        markup.1.finish();
        markup
    }

    /// Whether a tag that browsers ignore may be sent between the last chunk and the next.
    #[cfg(any(feature = "actix-web", feature = "rocket"))]
    pub(super) fn is_between_tags(&self) -> bool {
        matches!(&self.stage, Stage::Assembling(assembly) if assembly.is_between_tags())
    }
}

/// `shell` with the link to the program's sheet, which it lacks if no template wrote its `html`.
fn with_styles(mut shell: Html) -> Html {
    if let Some(link) = crate::assets::missing_link(&shell.0)
        && (shell.0.contains("data-f-") || shell.parts().next().is_some())
    {
        shell.extend([Html::unnoted(link).into_region(Region::Head)]);
    }
    shell
}

impl Stream for Page {
    type Item = Result<Bytes, PageError>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        Poll::Ready(match ready!(self.poll_markup(cx)) {
            // Only the last chunk can be empty.
            Some(Ok(chunk)) if !chunk.is_empty() => Some(Ok(chunk.0.into_string().into())),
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
        if let Some(page) = &self.scope.page {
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
        self.awaited_nonce = Some(Default::default());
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
            Ok(markup) => self.0.finished(markup.unwrap_or_default()),
            // The name may come from a request, which must not be able to cause a panic.
            Err(error) if error.kind() == PageErrorKind::NoSuchFragment => {
                self.0.report(&error);
                Html::new()
            }
            Err(error) => panic!("the page from {error}"),
        })
    }
}
