//! A deferred part, as its author described it.

use std::panic::Location;
use std::pin::Pin;
use std::time::Duration;

use futures_core::Stream;

use super::error::{PageError, catching};
use super::provided::Provided;
use crate::Html;

pub(super) type Rendering = Pin<Box<dyn Future<Output = Result<Html, PageError>> + Send>>;
pub(super) type Catch = Box<dyn FnOnce(&PageError) -> Html + Send>;

pub(super) enum Source {
    Future(Rendering),
    Rows(Pin<Box<dyn Stream<Item = Result<Html, PageError>> + Send>>),
}

pub(super) struct Work {
    pub source: Source,
    pub catch: Option<Catch>,
    pub limit: Option<Duration>,
    pub provided: Provided,
    pub location: &'static Location<'static>,
}

impl Work {
    /// Drops this, and gives the error if a destructor panics.
    pub fn end(self) -> Option<PageError> {
        let Self {
            source,
            catch,
            location,
            ..
        } = self;
        // Apart, since a second panic while the first unwinds would end the process.
        let ends = [catching(|| drop(source)), catching(|| drop(catch))];
        ends.into_iter()
            .find_map(Result::err)
            .map(|panic| panic.at(Some(location)))
    }
}
