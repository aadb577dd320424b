//! The ways in which markup with notes becomes a string.
//!
//! A string that is taken in the markup's own page may come back through `raw`, so it has marks and
//! the nonce. Any other is plain.

use std::borrow::Cow;

use super::Kind;
use super::carrier::{self, may_have_marks};
use crate::Html;
use crate::page::error::{PageError, report};
use crate::page::scope::{current_page_id, nonce_attribute, with_page};

impl Html {
    /// The text for a caller, who may put it back into the current page, if that is not the string.
    #[cold]
    pub(crate) fn exported(&self) -> Option<&str> {
        let list = self.1.0.as_deref()?;
        if !self.is_in_its_page() {
            return list
                .with_sheets
                .get_or_init(|| self.exported_once())
                .as_deref();
        }
        Some(list.exported.get_or_init(|| {
            // Writing the sheets asks for the current page, so it must come before that is borrowed.
            let (nonce, html) = (nonce_attribute(), self.with_sheets());
            with_page(|page| page.carrier().write(&html, Some(&nonce))).unwrap_or_default()
        }))
    }

    /// The same, for a caller who will not ask again.
    #[inline(never)]
    pub(crate) fn exported_once(&self) -> Option<String> {
        if self.is_in_its_page() {
            return self.exported().map(str::to_owned);
        }
        match self.with_sheets() {
            Cow::Owned(html) => Some(html.0.into_string()),
            Cow::Borrowed(_) => None,
        }
    }

    fn is_in_its_page(&self) -> bool {
        let origin = self.1.0.as_ref().and_then(|list| list.origin);
        origin.is_some() && origin == current_page_id()
    }

    /// The text with nothing of a page in it.
    #[inline]
    pub(crate) fn plain(&self) -> Cow<'_, str> {
        if self.1.is_empty() && !may_have_marks(&self.0) {
            return Cow::Borrowed(&self.0);
        }
        self.without_stand_ins()
    }

    #[cold]
    fn without_stand_ins(&self) -> Cow<'_, str> {
        if let Cow::Owned(html) = self.with_sheets() {
            return html.without_stand_ins().into_owned().into();
        }
        let stand_ins = self.1.list().iter().filter(|note| note.kind != Kind::Nonce);
        match without(&self.0, stand_ins.map(|note| note.range.clone())) {
            Cow::Borrowed(text) => without_marks(text),
            Cow::Owned(text) => without_marks(&text).into_owned().into(),
        }
    }

    /// As [`plain`](Self::plain), for a place in a page where a deferred part cannot arrive.
    #[inline]
    pub(crate) fn flattened(&self) -> Cow<'_, str> {
        for part in self.parts() {
            report(PageError::in_text(part));
        }
        self.plain()
    }
}

fn without(text: &str, cuts: impl Iterator<Item = std::ops::Range<usize>>) -> Cow<'_, str> {
    let (mut rest, mut at) = (String::new(), 0);
    for cut in cuts.filter(|cut| !cut.is_empty()) {
        rest.push_str(text.get(at..cut.start).unwrap_or_default());
        at = cut.end;
    }
    if at == 0 {
        text.into()
    } else {
        (rest + &text[at..]).into()
    }
}

fn without_marks(text: &str) -> Cow<'_, str> {
    without(text, carrier::marks(text).map(|mark| mark.range))
}

/// `text`, which may be an exported string, as it may stand in a URL.
#[cold]
pub(crate) fn without_secrets(text: &str) -> Cow<'_, str> {
    let (text, nonce) = (without_marks(text), nonce_attribute());
    if !nonce.is_empty() && text.contains(&nonce) {
        return text.replace(&nonce, "").into();
    }
    text
}

#[cfg(feature = "web")]
pub(crate) use relays::relay;

#[cfg(feature = "web")]
mod relays {
    use std::cell::RefCell;

    use super::super::Carrier;
    use crate::Html;

    thread_local! {
        static CURRENT: RefCell<Option<Carrier>> = const { RefCell::new(None) };
    }

    /// The markup that `render` puts together from [`Html::into_relayed`] strings, with their notes.
    pub(crate) fn relay(render: impl FnOnce() -> String) -> Html {
        struct Outer(Option<Carrier>);

        impl Drop for Outer {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }

        let _outer = Outer(CURRENT.replace(Some(Carrier::default())));
        let text = render();
        CURRENT.take().unwrap_or_default().read_text(&text)
    }

    impl Html {
        pub(crate) fn into_relayed(self) -> String {
            let write = |carrier: &mut Option<Carrier>| Some(carrier.as_mut()?.write(&self, None));
            let text = (!self.1.is_empty()).then(|| CURRENT.with_borrow_mut(write));
            text.flatten().unwrap_or_else(|| self.0.into_string())
        }
    }
}
