//! Runs a deferred part: in its scope, within its time limit, and with its failures caught.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::Duration;

use futures_timer::Delay;

use super::error::{PageError, PageErrorKind, catching};
use super::runner::Signal;
use super::scope::Scope;
use super::work::{Source, Work};
use crate::Html;

/// Rows that are ready together are sent together, up to these bounds.
const BATCH_BYTES: usize = 8 * 1024;
const BATCH_ROWS: usize = 256;
/// Any executor keeps a task waiting for this long.
const SLIGHT_NEGLECT: Duration = Duration::from_millis(5);

/// Gives a part's markup, or the next batch of its rows.
pub(super) struct Task {
    part: u64,
    scope: Scope,
    /// `None` once the output is given.
    work: Option<Work>,
    /// With how long the page's tasks had been neglected when it was set.
    timer: Option<(Delay, Duration)>,
    signal: Arc<Signal>,
}

pub(super) struct Output {
    pub part: u64,
    pub markup: Html,
    pub row_count: usize,
    pub errors: Vec<PageError>,
    /// What gives the rows after these, if there may be any.
    pub rest: Option<Task>,
}

impl Task {
    pub fn new(part: u64, mut work: Work, page: &Scope, signal: &Arc<Signal>) -> Self {
        let provided = std::mem::take(&mut work.provided);
        Self {
            part,
            scope: Scope {
                provided,
                ..page.clone()
            },
            work: Some(work),
            timer: None,
            signal: Arc::clone(signal),
        }
    }

    /// Whether `limit` has passed, less any time in which nothing polled the page.
    fn has_passed(&mut self, limit: Duration, cx: &mut Context<'_>) -> bool {
        let neglect = self.signal.neglect();
        let (timer, counted) = self
            .timer
            .get_or_insert_with(|| (Delay::new(limit), neglect));
        while Pin::new(&mut *timer).poll(cx).is_ready() {
            let owed = neglect - std::mem::replace(counted, neglect);
            if owed < SLIGHT_NEGLECT {
                return true;
            }
            timer.reset(owed.min(limit));
        }
        false
    }

    /// Adds what stands for a failure.
    fn show(&mut self, work: &mut Work, error: PageError, output: &mut Output) {
        let error = error.at(Some(work.location));
        let shown =
            (work.catch.take()).map(|catch| self.scope.enter(|| catching(|| catch(&error))));
        output.errors.push(error);
        match shown.transpose() {
            Ok(shown) => output.markup.extend(shown),
            Err(error) => output.errors.push(error.at(Some(work.location))),
        }
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.work
            .take()
            .and_then(Work::end)
            .as_ref()
            .map(PageError::log);
    }
}

enum Progress {
    Waiting,
    /// Some rows came, and more may.
    Paused,
    Ended,
}

/// Adds to `output` what `source` has ready.
fn advance(
    source: &mut Source,
    Output {
        markup, row_count, ..
    }: &mut Output,
    cx: &mut Context<'_>,
) -> Result<Progress, PageError> {
    match source {
        Source::Future(future) => {
            let Poll::Ready(outcome) = future.as_mut().poll(cx) else {
                return Ok(Progress::Waiting);
            };
            *markup = outcome?;
            Ok(Progress::Ended)
        }
        Source::Rows(stream) => {
            for count in 0..BATCH_ROWS {
                match stream.as_mut().poll_next(cx) {
                    Poll::Ready(Some(row)) => markup.extend([row?]),
                    Poll::Ready(None) => return Ok(Progress::Ended),
                    Poll::Pending if count == 0 => return Ok(Progress::Waiting),
                    Poll::Pending => break,
                }
                *row_count += 1;
                if markup.0.len() >= BATCH_BYTES {
                    break;
                }
            }
            Ok(Progress::Paused)
        }
    }
}

impl Future for Task {
    type Output = Output;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Output> {
        let Some(mut work) = self.work.take() else {
            return Poll::Pending;
        };
        let mut output = Output {
            part: self.part,
            markup: Html::new(),
            row_count: 0,
            errors: Vec::new(),
            rest: None,
        };
        let step = || advance(&mut work.source, &mut output, cx);
        match self
            .scope
            .enter(|| catching(step))
            .and_then(|result| result)
        {
            Ok(Progress::Ended) => {}
            Ok(Progress::Paused) => {
                output.rest = Some(Self {
                    part: self.part,
                    scope: std::mem::take(&mut self.scope),
                    work: Some(work),
                    timer: None,
                    signal: Arc::clone(&self.signal),
                });
                return Poll::Ready(output);
            }
            Ok(Progress::Waiting) => {
                let Some(limit) = work.limit.filter(|&limit| self.has_passed(limit, cx)) else {
                    self.work = Some(work);
                    return Poll::Pending;
                };
                let message = format!("a deferred part passed its time limit of {limit:?}");
                self.show(
                    &mut work,
                    PageError::new(PageErrorKind::TimedOut, message),
                    &mut output,
                );
            }
            Err(error) => self.show(&mut work, error, &mut output),
        }
        output.errors.extend(self.scope.enter(|| work.end()));
        Poll::Ready(output)
    }
}
