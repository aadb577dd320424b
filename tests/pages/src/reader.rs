//! Reads a page with no async runtime at all.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Wake, Waker};

use fusion::{Page, PageError};
use futures_util::{FutureExt, StreamExt};
use tokio::sync::oneshot;

/// Holds a future back until it is opened, or for ever if it is dropped.
pub struct Gate(oneshot::Sender<()>);

impl Gate {
    /// Lets the future go on.
    pub fn open(self) {
        _ = self.0.send(());
    }
}

/// A gate, and a future that passes it and then calls `then`.
pub fn gate<T>(
    then: impl FnOnce() -> T + Send + 'static,
) -> (Gate, impl Future<Output = T> + Send + 'static) {
    let (sender, receiver) = oneshot::channel();
    (Gate(sender), async move {
        if receiver.await.is_err() {
            std::future::pending::<()>().await;
        }
        then()
    })
}

/// Counts its clones, so a test sees when the work that holds one is dropped.
#[derive(Clone, Default)]
pub struct Witness(Arc<AtomicUsize>);

impl Witness {
    /// How many other clones there are.
    #[must_use]
    pub fn holders(&self) -> usize {
        Arc::strong_count(&self.0) - 1
    }

    /// Counts one event.
    pub fn note(&self) {
        self.0.fetch_add(1, SeqCst);
    }

    /// How many events there were.
    #[must_use]
    pub fn events(&self) -> usize {
        self.0.load(SeqCst)
    }
}

struct Flag(AtomicBool);

impl Wake for Flag {
    fn wake(self: Arc<Self>) {
        self.0.store(true, SeqCst);
    }
}

/// Polls a page only when it has asked to be, so a lost wake-up fails a test.
pub struct Reader {
    page: Page,
    is_woken: Arc<Flag>,
    /// Whether the stream has ended.
    pub has_ended: bool,
}

impl Reader {
    /// Reads nothing yet.
    #[must_use]
    pub fn new(page: Page) -> Self {
        let is_woken = Arc::new(Flag(AtomicBool::new(true)));
        Self {
            page,
            is_woken,
            has_ended: false,
        }
    }

    /// The next chunk, if one is ready.
    pub fn chunk(&mut self) -> Option<String> {
        let waker = Waker::from(Arc::clone(&self.is_woken));
        while !self.has_ended && self.is_woken.0.swap(false, SeqCst) {
            match self.page.poll_next_unpin(&mut Context::from_waker(&waker)) {
                Poll::Ready(Some(chunk)) => {
                    waker.wake_by_ref();
                    return Some(String::from_utf8(chunk.unwrap().into()).unwrap());
                }
                Poll::Ready(None) => self.has_ended = true,
                Poll::Pending => {}
            }
        }
        None
    }

    /// All that is ready.
    pub fn read(&mut self) -> String {
        std::iter::from_fn(|| self.chunk()).collect()
    }
}

/// What `page.await` gives, for a page that waits for nothing outside it.
#[must_use]
pub fn finished(page: Page) -> String {
    let is_woken = Arc::new(Flag(AtomicBool::new(true)));
    let (waker, mut future) = (
        Waker::from(Arc::clone(&is_woken)),
        IntoFuture::into_future(page),
    );
    while is_woken.0.swap(false, SeqCst) {
        if let Poll::Ready(html) = future.poll_unpin(&mut Context::from_waker(&waker)) {
            return html.into_string();
        }
    }
    panic!("the page waits for something");
}

/// `page`, and a function that takes the errors that it has reported.
pub fn errors_of(page: Page) -> (Page, impl Fn() -> Vec<PageError>) {
    let errors = Arc::new(Mutex::new(Vec::new()));
    let list = Arc::clone(&errors);
    let page = page.on_error(move |error| list.lock().unwrap().push(error.clone()));
    (page, move || std::mem::take(&mut *errors.lock().unwrap()))
}
