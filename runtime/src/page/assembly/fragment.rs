//! Cuts the wanted fragment out of a shell.

use crate::Html;
use crate::page::error::{PageError, PageErrorKind};
use crate::page::marker::{self, Region, Role};
use crate::page::scope::Shared;

/// The content of each `Fragment` in `shell` that has the wanted name. Only those have markers.
pub(in crate::page) fn fragment_of(shell: &str, page: &Shared) -> Result<Html, PageError> {
    let markers = marker::find(shell, Some(page.salt()));
    let (mut found, mut index) = (None::<Html>, 0);
    while let Some(marker) = markers.get(index) {
        if let Role::Start(Region::Fragment, end) = marker.role {
            let content = &shell[marker.range.end..markers[end].range.start];
            found.get_or_insert_default().0.push_str(content);
            index = end;
        }
        index += 1;
    }
    found.ok_or_else(|| {
        let registry = page.registry();
        let mut message = format!("the page has no fragment {:?}", page.fragment.as_deref().unwrap_or_default());
        if !registry.other_fragments.is_empty() {
            let others: Vec<_> = registry.other_fragments.iter().take(20).collect();
            message += &format!(", only {others:?}");
        }
        if registry.part_count > 0 {
            message += "; its deferred parts are not run to look for one, so put the `Fragment` around the `defer`";
        }
        PageError::new(PageErrorKind::NoSuchFragment, message)
    })
}
