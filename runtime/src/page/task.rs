//! Runs a deferred part: in its scope, within its time limit, and with its failures caught.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use futures_timer::Delay;

use super::error::{PageError, PageErrorKind, catching};
use super::scope::{Scope, Shared};
use super::work::{Source, Work};
use crate::Html;

/// Rows that are ready together are sent together, up to these bounds.
const BATCH_BYTES: usize = 8 * 1024;
const BATCH_ROWS: usize = 256;

/// Gives a part's markup, or the next batch of its rows.
pub(super) struct Task {
    part: u64,
    scope: Scope,
    /// `None` once the output is given.
    work: Option<Work>,
    timer: Option<Delay>,
}

pub(super) struct Output {
    pub part: u64,
    pub markup: Html,
    pub errors: Vec<PageError>,
    /// What gives the rows after these, if there may be any.
    pub rest: Option<Task>,
}

impl Task {
    pub fn new(part: u64, mut work: Work, page: Arc<Shared>) -> Self {
        let provided = std::mem::take(&mut work.provided);
        Self {
            part,
            scope: Scope {
                is_in_page: true,
                page: Some(page),
                provided,
            },
            work: Some(work),
            timer: None,
        }
    }
}

enum Progress {
    Waiting,
    /// Some rows came, and more may.
    Paused,
    Ended,
}

/// Adds to `markup` what `source` has ready.
fn advance(
    source: &mut Source,
    markup: &mut Html,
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
                if markup.len() >= BATCH_BYTES {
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
        let Self {
            part,
            scope,
            work: slot,
            timer,
        } = &mut *self;
        let Some(mut work) = slot.take() else {
            return Poll::Pending;
        };
        let mut output = Output {
            part: *part,
            markup: Html::new(),
            errors: Vec::new(),
            rest: None,
        };
        let step = || advance(&mut work.source, &mut output.markup, cx);
        let error = match scope.enter(|| catching(step)).and_then(|result| result) {
            Ok(Progress::Ended) => return Poll::Ready(output),
            Ok(Progress::Paused) => {
                output.rest = Some(Self {
                    part: *part,
                    scope: std::mem::take(scope),
                    work: Some(work),
                    timer: None,
                });
                return Poll::Ready(output);
            }
            Ok(Progress::Waiting) => {
                let mut has_passed = |limit: &_| {
                    Pin::new(timer.get_or_insert_with(|| Delay::new(*limit)))
                        .poll(cx)
                        .is_ready()
                };
                let Some(limit) = work.limit.filter(&mut has_passed) else {
                    *slot = Some(work);
                    return Poll::Pending;
                };
                let message = format!("a deferred part passed its time limit of {limit:?}");
                PageError::new(PageErrorKind::TimedOut, message)
            }
            Err(error) => error,
        };
        let error = error.at(Some(work.location));
        let shown = (work.catch).map(|catch| scope.enter(|| catching(|| catch(&error))));
        output.errors.push(error);
        match shown.transpose() {
            Ok(shown) => output.markup.extend(shown),
            Err(error) => output.errors.push(error.at(Some(work.location))),
        }
        Poll::Ready(output)
    }
}
