//! A deferred part, as its author described it.

use std::panic::Location;
use std::pin::Pin;
use std::time::Duration;

use futures_core::Stream;

use super::error::PageError;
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
