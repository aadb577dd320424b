//! Finds fragments in a shell.

use std::collections::BTreeSet;

use crate::Html;
use crate::page::error::{PageError, PageErrorKind};
use crate::page::notes::{Region, Role, markers};

pub(super) struct Found<'h> {
    pub name: &'h str,
    /// The indexes of its notes.
    notes: (usize, usize),
}

/// In order, less those in a fallback or for the head, which have no place in the finished page.
pub(super) fn fragments_in(shell: &Html) -> Vec<Found<'_>> {
    let (markers, mut found, mut index) = (markers(&shell.1), Vec::new(), 0);
    while let Some(marker) = markers.get(index) {
        match marker.role {
            Role::Start(Region::Fragment(name), end) => found.push(Found {
                name,
                notes: (index, end),
            }),
            Role::Start(Region::Part(_) | Region::Head, end) => index = end,
            _ => {}
        }
        index += 1;
    }
    found
}

/// The content of each `Fragment` in `shell` that is called `name`.
pub(in crate::page) fn fragment_of(shell: &Html, name: &str) -> Result<Html, PageError> {
    let (mut content, mut done) = (None::<Html>, 0);
    for Found {
        name: other,
        notes: (first, last),
    } in fragments_in(shell)
    {
        if other == name && first >= done {
            content
                .get_or_insert_default()
                .extend([shell.between(first, last)]);
            done = last;
        }
    }
    content.ok_or_else(|| no_such_fragment(name, Some(shell)))
}

pub(super) fn no_such_fragment(name: &str, shell: Option<&Html>) -> PageError {
    let mut message = format!("the page has no fragment {name:?}");
    let others: BTreeSet<_> = shell
        .into_iter()
        .flat_map(fragments_in)
        .map(|found| found.name)
        .collect();
    if !others.is_empty() {
        message += &format!(", only {:?}", Vec::from_iter(others.iter().take(20)));
    }
    if shell.is_some_and(|shell| shell.parts().next().is_some()) {
        message += "; its deferred parts are not run to look for one, so put the `Fragment` around the `defer`";
    }
    PageError::new(PageErrorKind::NoSuchFragment, message)
}
