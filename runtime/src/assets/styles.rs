//! The one sheet that has every constant `<style scoped>` of the program.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::registry::{Entry, File, Sheet, entries};
use crate::{Builder, Html, component};

/// How the sheet's name starts, by which a browser and `fusionc watch` know it.
pub const STYLES: &str = "fusion-styles-";
const SCOPE: &str = "data-f-";
const IS_BROWSER: bool = cfg!(all(target_family = "wasm", target_os = "unknown"));

struct Bundle {
    /// In order, and each once.
    sheets: Vec<&'static Sheet>,
    file: File,
    link: String,
    /// Where the sheet's name is in that.
    name_in_link: usize,
    #[cfg(feature = "page")]
    names: memchr::memmem::Finder<'static>,
}

/// `None` in a program with no assets, where templates write their own sheets.
static BUNDLE: LazyLock<Option<Bundle>> = LazyLock::new(|| {
    entries().find(|entry| matches!(entry, Entry::Server | Entry::Files(_, true)))?;
    let sheet_of = |entry: &'static Entry| {
        if let Entry::Sheet(sheet) = entry {
            Some(sheet)
        } else {
            None
        }
    };
    let mut sheets: Vec<_> = entries().filter_map(sheet_of).collect();
    sheets.sort_unstable();
    sheets.dedup();
    let (css, mut hasher) = (joined(sheets.iter().copied()), DefaultHasher::new());
    css.hash(&mut hasher);
    let hash: &str = format!("{:016x}", hasher.finish()).leak();
    let file = File {
        path: format!("{STYLES}{hash}.css").leak(),
        beside: "",
        media_type: "text/css; charset=utf-8",
        hash,
        content: css.leak().as_bytes(),
        encodings: &[],
    };
    let link = format!(
        r#"<link rel="stylesheet" href="{}/{}">"#,
        super::prefix(),
        file.path
    );
    Some(Bundle {
        sheets,
        file,
        name_in_link: link.rfind(STYLES)?,
        #[cfg(feature = "page")]
        names: memchr::memmem::Finder::new(STYLES),
        link,
    })
});

#[inline]
fn bundle() -> Option<&'static Bundle> {
    if IS_BROWSER { None } else { BUNDLE.as_ref() }
}

fn joined<'s>(sheets: impl Iterator<Item = &'s Sheet> + Clone) -> String {
    (sheets.clone().map(|sheet| sheet.prelude))
        .chain(sheets.map(|sheet| sheet.rules))
        .collect()
}

pub(super) fn file() -> Option<&'static File> {
    bundle().map(|bundle| &bundle.file)
}

/// Whether templates leave their constant sheets out. In a browser, the server has decided that.
#[inline]
#[must_use]
pub fn is_linked() -> bool {
    #[cfg(feature = "web")]
    if IS_BROWSER {
        thread_local!(static HAS_LINK: bool = fusion_web::browser::find("link[href*=fusion-styles-]").is_some());
        return HAS_LINK.with(|&has_link| has_link);
    }
    match LINKING.load(Relaxed) {
        LINKED => true,
        UNLINKED => false,
        _ => learn_linking(),
    }
}

/// Whether there is a bundle. Each scoped sheet asks, and this load lets its template keep more in registers.
static LINKING: AtomicU8 = AtomicU8::new(0);
const LINKED: u8 = 1;
const UNLINKED: u8 = 2;

#[cold]
extern "C" fn learn_linking() -> bool {
    let is_linked = bundle().is_some();
    LINKING.store(if is_linked { LINKED } else { UNLINKED }, Relaxed);
    is_linked
}

/// Links the one sheet that has every constant `<style scoped>` of the program and its libraries.
///
/// In a program with no [assets](crate::assets!) it writes nothing, and templates write their own sheets.
#[component]
#[must_use]
pub fn Styles() -> Html {
    let mut out = Builder::new();
    out.literal(bundle().map_or("", |bundle| &bundle.link));
    out.finish()
}

/// The link that `markup` lacks, if there is any scoped sheet.
pub(crate) fn missing_link(markup: &str) -> Option<&'static str> {
    let bundle =
        bundle().filter(|bundle| !bundle.sheets.is_empty() && !bundle.is_linked_in(markup))?;
    Some(&bundle.link)
}

impl Bundle {
    /// `markup.contains(link)`, which would first spend long on studying the link.
    fn is_linked_in(&self, markup: &str) -> bool {
        let is_link_around = |name: usize| {
            let start = name.checked_sub(self.name_in_link);
            start.is_some_and(|at| markup.as_bytes()[at..].starts_with(self.link.as_bytes()))
        };
        #[cfg(feature = "page")]
        let mut names = self.names.find_iter(markup.as_bytes());
        #[cfg(not(feature = "page"))]
        let mut names = markup.match_indices(STYLES).map(|(at, _)| at);
        names.any(is_link_around)
    }
}

/// Where a tag for the head goes: at the head's end, or else after the tags that start a document.
fn head_end(markup: &str) -> usize {
    let after = |at: usize, start: &str| {
        let rest = markup[at..].trim_ascii_start();
        let is_there = rest
            .get(..start.len())
            .is_some_and(|text| text.eq_ignore_ascii_case(start));
        (rest.find('>').filter(|_| is_there)).map_or(at, |end| markup.len() - rest.len() + end + 1)
    };
    markup
        .find("</head>")
        .unwrap_or_else(|| after(after(0, "<!doctype"), "<html"))
}

/// `markup` with the link, if it is a document that another engine wrote.
#[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
pub(crate) fn with_link(mut markup: String) -> String {
    if let Some(link) = missing_link(&markup)
        && let at @ 1.. = head_end(&markup)
        && markup.contains(SCOPE)
    {
        markup.insert_str(at, link);
    }
    markup
}

#[doc(hidden)]
impl Builder {
    /// Gives the document that begins at `start` the link to the program's sheet, if it lacks that.
    #[inline(always)]
    pub fn end_document(&mut self, start: usize) {
        #[inline(never)]
        fn add_link(out: &mut Builder, start: usize) {
            if let Some(link) = missing_link(&out.buffer[start..]) {
                let rest = out.split_off(start + head_end(&out.buffer[start..]));
                out.literal(link);
                out.text(rest);
            }
        }

        if bundle().is_some() {
            crate::buffer::detached(self, |out| add_link(out, start));
        }
    }
}

/// `markup` with the scoped rules of its elements in a `style`, in place of the link to them all.
///
/// It is for an e-mail, a shadow root, or a file that stands alone. In a program with no
/// [assets](crate::assets!), the markup has its sheets already.
///
/// ```
/// let note = fusion::html! { <p><style scoped>p { color: teal }</style>Hello</p> };
/// assert!(fusion::inline_styles(note).as_str().contains("teal"));
/// ```
#[doc(alias("email", "shadow"))]
pub fn inline_styles(markup: Html) -> Html {
    let Some(Bundle { sheets, link, .. }) = bundle() else {
        return markup;
    };
    let (text, length) = (
        markup.0.as_str(),
        sheets.first().map_or(0, |sheet| sheet.scope.len()),
    );
    let mut is_used = vec![false; sheets.len()];
    for (at, _) in text.match_indices(SCOPE) {
        let scope = text.get(at..at + length).unwrap_or_default();
        let first = sheets.partition_point(|sheet| sheet.scope < scope);
        let end = sheets.partition_point(|sheet| sheet.scope <= scope);
        is_used[first..end].fill(true);
    }
    let used = sheets.iter().zip(&is_used);
    let css = joined(used.filter_map(|(&sheet, is_used)| is_used.then_some(sheet)));
    let place = text
        .find(link)
        .map_or_else(|| head_end(text)..head_end(text), |at| at..at + link.len());
    let mut out = Builder::appending_to(markup);
    let rest = out.split_off(place.end);
    _ = out.split_off(place.start);
    if !css.is_empty() {
        out.literal("<style");
        out.nonce();
        out.buffer.extend([">", &css, "</style>"]);
    }
    out.text(rest);
    out.finish()
}
