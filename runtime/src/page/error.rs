//! What can go wrong in a page.

use std::any::Any;
use std::fmt::{self, Display};
use std::panic::{AssertUnwindSafe, Location, catch_unwind};

use super::notes::Part;
use super::scope::with_page;

/// A failure of a [`Page`](crate::Page), or of a part of one.
///
/// Its text is for the program's log, and is not sent to the client.
#[derive(Clone, Debug)]
pub struct PageError {
    kind: PageErrorKind,
    message: String,
    location: Option<&'static Location<'static>>,
}

/// The cause of a [`PageError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PageErrorKind {
    /// A future or a stream gave an `Err`.
    Failed,
    /// A future or a stream panicked.
    Panicked,
    /// A part passed its [time limit](crate::Deferred::timeout).
    TimedOut,
    /// The page has no [`Fragment`](crate::Fragment()) of the name that was asked for.
    NoSuchFragment,
    /// Something stands where it cannot work, such as a deferred part in an attribute.
    Misplaced,
}

impl PageError {
    pub(super) fn new(kind: PageErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            location: None,
        }
    }

    pub(super) fn misplaced(message: impl Into<String>) -> Self {
        Self::new(PageErrorKind::Misplaced, message)
    }

    pub(super) fn in_text(part: &Part) -> Self {
        let message = "a deferred part cannot stand in an attribute, a script, a style sheet or \
                       escaped text, so only the fallback shows: await it instead";
        Self::misplaced(message).at(Some(part.location))
    }

    pub(super) fn of_another_page() -> Self {
        Self::misplaced(
            "an `Html` holds a deferred part of another page, so only the fallback shows: \
             render it anew for each page, or keep what `page.await` gives",
        )
    }

    pub(super) fn at(self, location: Option<&'static Location<'static>>) -> Self {
        Self { location, ..self }
    }

    /// The cause.
    #[must_use]
    pub fn kind(&self) -> PageErrorKind {
        self.kind
    }

    /// The text of the `Err` or the panic, or else a sentence that says what is wrong.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The call of `page`, `defer` or `rows` that this is about, where that is known.
    #[must_use]
    pub fn location(&self) -> Option<&'static Location<'static>> {
        self.location
    }

    /// Reports this when the program has named no other way.
    pub(super) fn log(&self) {
        use std::io::Write;
        _ = writeln!(std::io::stderr(), "fusion: {self}");
    }
}

impl Display for PageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = self.location {
            write!(f, "{location}: ")?;
        }
        match self.kind {
            PageErrorKind::Failed => write!(f, "failed: {}", self.message),
            PageErrorKind::Panicked => write!(f, "panicked: {}", self.message),
            _ => f.write_str(&self.message),
        }
    }
}

impl std::error::Error for PageError {}

/// Has the current page report `mistake`, or logs it if there is none.
pub(super) fn report(mistake: PageError) {
    let mut mistake = Some(mistake);
    with_page(|page| page.registry().mistakes.extend(mistake.take()));
    mistake.as_ref().map(PageError::log);
}

/// Runs the program's code. Whoever gets the error drops that code, so no broken state is seen.
#[inline(always)]
pub(super) fn catching<T>(code: impl FnOnce() -> T) -> Result<T, PageError> {
    catch_unwind(AssertUnwindSafe(code))
        .map_err(|payload| PageError::new(PageErrorKind::Panicked, panic_text(&*payload)))
}

fn panic_text(payload: &(dyn Any + Send)) -> &str {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    (owned.or_else(|| payload.downcast_ref::<&str>().copied())).unwrap_or("with no message")
}
