//! The language of a page.

use std::fmt;
use std::sync::{LazyLock, Mutex, PoisonError};

use fusion_rules::message::PSEUDO;

use super::{catalogues, negotiation};
use crate::buffer::{choose_column, forget_column};

/// One of the program's languages. Messages are translated into the one that is [`context`](crate::context).
///
/// ```
/// use fusion::{Locale, html, provide};
///
/// let locale = Locale::negotiate("pl-PL, en;q=0.8");
/// let page = provide(locale, || html! { <p lang={locale.lang()} dir={locale.dir()}>Hi</p> });
/// // This program has no catalogue, so the language of its source is all that it offers.
/// assert_eq!(page, r#"<p lang="en" dir="ltr">Hi</p>"#);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[doc(alias("language", "i18n", "l10n"))]
pub struct Locale {
    tag: &'static str,
    /// Counts from 0, so that each message can keep a table.
    pub(super) index: usize,
}

/// The default is the first.
static OFFERED: LazyLock<Vec<Locale>> = LazyLock::new(|| {
    catalogues::languages()
        .into_iter()
        .map(Locale::named)
        .collect()
});

#[inline]
pub(crate) fn forget_current_locale() {
    forget_column();
}

/// Spares each message a search of the context, until that changes.
pub(super) fn remember(current: Locale) {
    choose_column(current.index, || OFFERED.len());
}

impl Locale {
    /// The program's language that best suits an `Accept-Language` header, or one language tag.
    ///
    /// `pl-PL` finds `pl`, and `pt` finds `pt-BR`. If none suits, this is the language of the source.
    #[must_use]
    pub fn negotiate(accept_language: &str) -> Self {
        if catalogues::has_pseudo_language() && accept_language.trim_start().starts_with(PSEUDO) {
            return Self::named(PSEUDO);
        }
        let tags = Vec::from_iter(OFFERED.iter().map(|locale| locale.tag));
        OFFERED[negotiation::best(accept_language, &tags).unwrap_or(0)]
    }

    /// The one that is provided here, or else the language of the source.
    #[must_use]
    pub fn current() -> Self {
        if catalogues::is_pseudo_forced() {
            return Self::named(PSEUDO);
        }
        crate::context()
            .or_else(catalogues::last_loaded)
            .unwrap_or_default()
    }

    /// The language of the source, then those of the catalogues.
    pub fn all() -> impl Iterator<Item = Self> {
        OFFERED.iter().copied()
    }

    /// Its tag, such as `pt-BR`, for the attribute `lang`.
    #[must_use]
    pub fn lang(self) -> &'static str {
        self.tag
    }

    /// `ltr` or `rtl`, for the attribute `dir`.
    #[must_use]
    pub fn dir(self) -> &'static str {
        if negotiation::is_right_to_left(self.tag) {
            "rtl"
        } else {
            "ltr"
        }
    }

    /// In a browser, fetches its catalogues and makes it the default. An island does this by itself.
    #[cfg(feature = "web")]
    pub async fn load(self) -> Self {
        if let Some(loading) = catalogues::load(self) {
            _ = fusion_web::js_sys::futures::JsFuture::from(loading).await;
            catalogues::load(self);
        }
        self
    }

    /// `tag` must not come from a request, since it is kept for ever.
    pub(crate) fn named(tag: &str) -> Self {
        static KNOWN: Mutex<Vec<&str>> = Mutex::new(Vec::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let index = known.iter().position(|it| *it == tag).unwrap_or_else(|| {
            known.push(tag.to_owned().leak());
            known.len() - 1
        });
        Self {
            tag: known[index],
            index,
        }
    }

    /// Starts to fetch its catalogues, unless they are there. Then it becomes the default.
    #[cfg(all(feature = "web", feature = "serde"))]
    pub(crate) fn loading(self) -> Option<fusion_web::js_sys::Promise> {
        catalogues::load(self)
    }
}

/// The language of the source.
impl Default for Locale {
    fn default() -> Self {
        OFFERED[0]
    }
}

impl fmt::Display for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.tag)
    }
}

impl fmt::Debug for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Locale").field(&self.tag).finish()
    }
}
