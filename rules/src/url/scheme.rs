//! Which schemes, and which types of `data:`, untrusted text may choose or stand in.

use std::ops::Range;

use super::kind::UrlKind;
use super::list;
use super::syntax::{is_one_of, significant, split_scheme};

/// What stands in for a URL that is not safe.
pub const INVALID_URL: &str = "about:invalid";

/// The stretch of a buffer from the first byte of untrusted text to the last.
#[derive(Clone, Debug, Default)]
pub struct Untrusted(pub Range<usize>);

impl Untrusted {
    /// Extends the stretch over `text`, which follows it.
    #[inline]
    pub fn add(&mut self, text: Range<usize>) {
        if self.is_empty() {
            self.0 = text;
        } else if !text.is_empty() {
            self.0.end = text.end;
        }
    }

    /// Whether there is no untrusted text.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether untrusted text chose an unsafe scheme for `url`, or stands where it could be code.
    #[must_use]
    pub fn makes_unsafe(&self, buffer: &str, url: Range<usize>, kind: UrlKind) -> bool {
        if self.is_empty() || self.0.end <= url.start || self.0.start >= url.end {
            return false;
        }
        let Some((scheme, rest)) = split_scheme(&buffer[url.clone()]) else {
            return false;
        };
        if self.0.start < url.end - rest.len() {
            !may_choose(scheme, rest, kind)
        } else if is_one_of(scheme, &["data"]) {
            !may_fill(&media_type(rest), kind)
        } else {
            is_script_scheme(scheme)
        }
    }
}

/// Replaces each URL from `start` on that untrusted text has made unsafe.
pub fn replace_unsafe_schemes(
    buffer: &mut String,
    start: usize,
    kind: UrlKind,
    untrusted: &Untrusted,
) {
    let mut replaced = String::new();
    let mut done = start;
    for url in list::urls(buffer, start, kind) {
        if untrusted.makes_unsafe(buffer, url.clone(), kind) {
            replaced.push_str(&buffer[done..url.start]);
            replaced.push_str(INVALID_URL);
            done = url.end;
        }
    }
    if !replaced.is_empty() {
        buffer.replace_range(start..done, &replaced);
    }
}

pub(super) fn is_script_scheme(scheme: &str) -> bool {
    is_one_of(scheme, &["javascript", "vbscript"])
}

/// Whether a hole may give a URL `scheme`, which `rest` follows.
fn may_choose(scheme: &str, rest: &str, kind: UrlKind) -> bool {
    let is_data = |is_safe: fn(&str) -> bool| {
        is_one_of(scheme, &["data"]) && rest.contains(',') && is_safe(&media_type(rest))
    };
    is_one_of(scheme, &["https", "http", "mailto", "tel"])
        || match kind {
            UrlKind::Picture | UrlKind::Pictures => {
                is_one_of(scheme, &["cid", "blob"]) || is_data(is_media)
            }
            // A blob may be a page of this origin, which only saving it does not open.
            UrlKind::Link => is_one_of(scheme, &["sms", "cid"]) || is_data(is_raster),
            UrlKind::Download => is_one_of(scheme, &["sms", "cid", "blob"]) || is_data(is_raster),
            _ => false,
        }
}

/// Whether a hole may stand in a `data:` URL of this type whose scheme is a literal.
pub(super) fn may_fill(media_type: &str, kind: UrlKind) -> bool {
    match kind {
        UrlKind::Download => true,
        UrlKind::Picture | UrlKind::Pictures => {
            is_inert(media_type) || matches!(media_type, "image/svg+xml")
        }
        // Chromium runs a script of any type, even `image/png`.
        UrlKind::Script => false,
        _ => is_inert(media_type),
    }
}

/// The type that `data`, which follows `data:`, starts with, in lower case.
pub(super) fn media_type(data: &str) -> String {
    let essence = significant(data).take_while(|byte| !matches!(byte, b';' | b','));
    let essence: String = essence
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect();
    essence.trim_ascii().to_owned()
}

#[rustfmt::skip]
fn is_raster(media_type: &str) -> bool {
    matches!(
        media_type.strip_prefix("image/"),
        Some("png" | "apng" | "jpeg" | "jpg" | "pjpeg" | "gif" | "webp" | "avif" | "jxl" | "heic"
            | "heif" | "bmp" | "tiff" | "x-icon" | "vnd.microsoft.icon")
    )
}

/// Whether it is a raster picture, a sound, a film or a font.
fn is_media(media_type: &str) -> bool {
    is_raster(media_type) || is_in_family(media_type, &["audio/", "video/", "font/"])
}

/// Whether a browser shows or saves a document of this type, and runs nothing in it.
#[rustfmt::skip]
fn is_inert(media_type: &str) -> bool {
    const FAMILIES: &[&str] = &[
        "image/", "model/", "application/font-", "application/x-font-", "application/vnd.ms-",
        "application/vnd.oasis.opendocument.", "application/vnd.openxmlformats-officedocument.",
    ];
    is_media(media_type)
        || is_in_family(media_type, FAMILIES)
        || matches!(
            media_type,
            "" | "image/*" | "text/plain" | "text/csv" | "text/tab-separated-values" | "text/css"
                | "text/calendar" | "text/vcard" | "text/x-vcard" | "text/markdown" | "text/vtt"
                | "text/json" | "application/json" | "application/ld+json" | "application/geo+json"
                | "application/manifest+json" | "application/yaml" | "application/toml"
                | "application/octet-stream" | "application/pdf" | "application/postscript"
                | "application/rtf" | "application/msword" | "application/zip" | "application/gzip"
                | "application/x-tar" | "application/epub+zip" | "application/ogg" | "application/wasm"
        )
}

/// Whether the type is a plain name after one of `families`. With a `+`, it could be XML.
fn is_in_family(media_type: &str, families: &[&str]) -> bool {
    let is_in_name = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.');
    (families.iter())
        .filter_map(|family| media_type.strip_prefix(family))
        .any(|name| !name.is_empty() && name.bytes().all(is_in_name))
}
