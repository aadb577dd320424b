//! Polls the parts of a page, and keeps them going while the client does not read.
//!
//! A part that is not polled keeps its database connection. So under a framework's feature, a
//! tokio task polls the parts when the page's reader stays away. Without one they wait, and that
//! time does not count against their limits.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Wake, Waker};
use std::time::{Duration, Instant};

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use futures_util::task::AtomicWaker;

use super::task::{Output, Task};

pub(super) struct Runner {
    shared: Arc<Shared>,
    /// Wakes the `signal`.
    waker: Waker,
    /// The tasks whose outputs have not been given.
    count: usize,
    #[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
    has_helper: bool,
}

struct Shared {
    pool: Mutex<Pool>,
    signal: Arc<Signal>,
}

#[derive(Default)]
struct Pool {
    /// Even an empty set allocates.
    tasks: Option<FuturesUnordered<Task>>,
    /// What the helper has got from them.
    outputs: VecDeque<Output>,
}

impl Pool {
    /// The output of a task that is ready.
    fn next(&mut self, waker: &Waker) -> Option<Output> {
        match (self.tasks.as_mut()?).poll_next_unpin(&mut Context::from_waker(waker)) {
            Poll::Ready(output) => output,
            Poll::Pending => None,
        }
    }
}

/// Says that a task wants to be polled, and counts how long tasks have waited for that.
#[derive(Default)]
pub(super) struct Signal {
    reader: AtomicWaker,
    helper: AtomicWaker,
    is_due: AtomicBool,
    /// How often the reader has polled.
    polls: AtomicU64,
    /// Whether a task has a time limit. If none has, no clock is read.
    is_timed: AtomicBool,
    neglect: Mutex<Neglect>,
}

#[derive(Default)]
struct Neglect {
    since: Option<Instant>,
    total: Duration,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Signal {
    /// For how long, in all, a task was ready and none was polled.
    pub fn neglect(&self) -> Duration {
        self.is_timed.store(true, SeqCst);
        lock(&self.neglect).total
    }

    fn fall_due(&self) {
        if !self.is_due.swap(true, SeqCst) {
            if self.is_timed.load(SeqCst) {
                lock(&self.neglect).since = Some(Instant::now());
            }
            self.helper.wake();
        }
    }

    fn attend(&self) {
        if self.is_due.swap(false, SeqCst) && self.is_timed.load(SeqCst) {
            let mut neglect = lock(&self.neglect);
            let wait = neglect.since.take().map(|since| since.elapsed());
            neglect.total += wait.unwrap_or_default();
        }
    }
}

impl Wake for Signal {
    fn wake(self: Arc<Self>) {
        self.wake_by_ref();
    }

    fn wake_by_ref(self: &Arc<Self>) {
        self.fall_due();
        self.reader.wake();
    }
}

impl Runner {
    pub fn new() -> Self {
        let signal = Arc::<Signal>::default();
        Self {
            waker: Arc::clone(&signal).into(),
            shared: Arc::new(Shared {
                pool: Mutex::default(),
                signal,
            }),
            count: 0,
            #[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
            has_helper: false,
        }
    }

    pub fn signal(&self) -> &Arc<Signal> {
        &self.shared.signal
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn push(&mut self, task: Task) {
        self.count += 1;
        lock(&self.shared.pool)
            .tasks
            .get_or_insert_default()
            .push(task);
    }

    pub fn poll(&mut self, cx: &mut Context<'_>) -> Poll<Output> {
        let Shared { pool, signal } = &*self.shared;
        let mut pool = lock(pool);
        signal.reader.register(cx.waker());
        signal.polls.fetch_add(1, SeqCst);
        let output = pool.outputs.pop_front().or_else(|| {
            signal.attend();
            pool.next(&self.waker)
        });
        self.count -= usize::from(output.is_some());
        output.map_or(Poll::Pending, Poll::Ready)
    }

    /// Notes that the reader is given a chunk, and may not come back for long.
    pub fn leave(&mut self) {
        if self.count == 0 {
            return;
        }
        self.shared.signal.fall_due();
        #[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
        if !std::mem::replace(&mut self.has_helper, true)
            && let Ok(runtime) = tokio::runtime::Handle::try_current()
        {
            runtime.spawn(helper::help(Arc::downgrade(&self.shared)));
        }
    }
}

impl Drop for Runner {
    /// The work ends here and now, even if the helper holds the pool for a moment longer.
    fn drop(&mut self) {
        let pool = std::mem::take(&mut *lock(&self.shared.pool));
        drop(pool);
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        self.signal.helper.wake();
    }
}

#[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
mod helper {
    use std::future::poll_fn;
    use std::sync::Weak;

    use futures_timer::Delay;

    use super::{Arc, Duration, Poll, SeqCst, Shared, Waker, lock};

    /// How long a reader may keep a task waiting.
    const PATIENCE: Duration = Duration::from_millis(50);

    /// Waits until a task wants to be polled. Gives the count of the reader's polls, if there is still a page.
    async fn due(shared: &Weak<Shared>) -> Option<u64> {
        poll_fn(|cx| {
            let Some(shared) = shared.upgrade() else {
                return Poll::Ready(None);
            };
            let signal = &shared.signal;
            signal.helper.register(cx.waker());
            match signal.is_due.load(SeqCst) {
                true => Poll::Ready(Some(signal.polls.load(SeqCst))),
                false => Poll::Pending,
            }
        })
        .await
    }

    pub async fn help(shared: Weak<Shared>) -> Option<()> {
        loop {
            let polls = due(&shared).await?;
            Delay::new(PATIENCE).await;
            while due(&shared).await? == polls {
                poll_all(&*shared.upgrade()?);
                tokio::task::yield_now().await;
            }
        }
    }

    fn poll_all(Shared { pool, signal }: &Shared) {
        let (mut pool, waker) = (lock(pool), Waker::from(Arc::clone(signal)));
        signal.attend();
        while let Some(output) = pool.next(&waker) {
            pool.outputs.push_back(output);
            signal.reader.wake();
        }
    }
}
