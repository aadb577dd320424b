//! What the literal text of a URL template string proves when compiling.
//!
//! In each `text` here, one letter stands for each hole, and `holes` are the offsets of those.

use std::ops::Range;

use super::guard::{UrlGuard, Written};
use super::keep::is_unreserved;
use super::kind::UrlKind;
use super::list;
use super::scheme::{INVALID_URL, Untrusted, is_script_scheme, may_fill, media_type};
use super::syntax::{self, UrlSection, is_one_of, split_scheme};

/// What the literals of a URL prove about the place of a hole.
///
/// A hole is *plain* if it is a number, or a name that no place would encode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlPlace {
    /// The hole is in the path.
    Path,
    /// The hole is in the query or the fragment.
    Query,
    /// The hole starts the URL, and a literal starts the path, the query or the fragment after it.
    Base,
    /// A plain hole needs no check, if the holes before it needed none.
    AfterPlain,
    /// It depends on what has been written.
    Unknown,
}

/// The stretches of `text` between a list's separators, each with whether it is a descriptor.
#[must_use]
pub fn split(text: &str, kind: UrlKind) -> Vec<(Range<usize>, bool)> {
    let mut parts = Vec::new();
    let (mut start, mut in_descriptors) = (0, false);
    for (at, byte) in text.bytes().enumerate() {
        let is_space = byte.is_ascii_whitespace();
        let separates = match kind {
            UrlKind::Pings => is_space,
            UrlKind::Values => byte == b';' || (is_space && at == start),
            // A comma inside a URL is part of it.
            UrlKind::Pictures if byte == b',' => {
                let next = text.as_bytes().get(at + 1);
                in_descriptors || at == start || next.is_none_or(u8::is_ascii_whitespace)
            }
            UrlKind::Pictures => is_space,
            _ => false,
        };
        if separates {
            parts.push((start..at, in_descriptors));
            in_descriptors =
                kind == UrlKind::Pictures && is_space && (in_descriptors || at > start);
            start = at + 1;
        }
    }
    parts.push((start..text.len(), in_descriptors));
    parts
}

/// The place of each hole in one URL.
#[must_use]
pub fn places(text: &str, holes: &[usize], kind: UrlKind) -> Vec<UrlPlace> {
    let prefix = &text[..holes.first().copied().unwrap_or(0)];
    let is_code = split_scheme(prefix)
        .is_some_and(|(scheme, _)| is_script_scheme(scheme) || is_one_of(scheme, &["data"]));
    if kind == UrlKind::Refresh || is_code {
        return vec![UrlPlace::Unknown; holes.len()];
    }
    let starts_with_hole = prefix.is_empty();
    let has_base = starts_with_hole
        && kind.is_single()
        && text.get(1..).is_some_and(|rest| {
            rest.starts_with(['?', '#']) || (rest.starts_with('/') && is_plain_path(rest))
        });
    let takes_plain = has_base
        || prefix == "/"
        || (kind.is_single() && stays_relative(text, holes))
        || matches!(
            syntax::place_at_end(prefix, 0),
            UrlSection::Scheme | UrlSection::Opaque
        );
    let place = |&at: &usize| {
        let before = &text[..at];
        if at == 0 && has_base {
            UrlPlace::Base
        } else if before.contains(['?', '#']) {
            // What starts the URL may be a `data:`, which has no query.
            if !starts_with_hole {
                UrlPlace::Query
            } else if takes_plain {
                UrlPlace::AfterPlain
            } else {
                UrlPlace::Unknown
            }
        } else if before.ends_with('%') || before.ends_with("%2") {
            // A value could finish `%2` as an escaped dot.
            UrlPlace::Unknown
        } else if is_in_path(prefix) {
            UrlPlace::Path
        } else if takes_plain {
            UrlPlace::AfterPlain
        } else {
            UrlPlace::Unknown
        }
    };
    holes.iter().map(place).collect()
}

/// Whether a plain hole needs no check after `url`, if the holes in that needed none.
#[inline]
#[must_use]
pub fn takes_plain_hole(url: &[u8]) -> bool {
    let is_past_host = match url {
        [b'?' | b'#', ..] | [b'/'] => true,
        [b'/', second, ..] => second.is_ascii_alphanumeric() || *second == b'?',
        _ => false,
    };
    is_past_host && !matches!(url, [.., b'%'] | [.., b'%', b'2'])
}

/// Whether the literal start of a URL leaves no say in its scheme to holes, or to its element.
#[must_use]
pub fn settles_scheme(prefix: &str) -> bool {
    match split_scheme(prefix) {
        Some((scheme, _)) => !is_one_of(scheme, &["data"]),
        None => prefix.contains(['/', '?', '#']),
    }
}

/// Whether `text` has no scheme if its holes are plain, as in `page-${n}.html`.
fn stays_relative(text: &str, holes: &[usize]) -> bool {
    let first_segment = text.split(['/', '?', '#']).next().unwrap_or_default();
    // A second hole there could bring the colon.
    holes.iter().filter(|&&at| at < first_segment.len()).count() == 1
        && first_segment.bytes().all(is_unreserved)
}

/// Whether `path`, which starts with a slash, would not start a host if nothing came before it.
fn is_plain_path(path: &str) -> bool {
    let second = path.as_bytes().get(1);
    second.is_none_or(|&byte| byte.is_ascii_graphic() && !syntax::is_slash(byte))
}

/// Whether whatever follows the literal start of a URL is sure to be in its path, or past it.
fn is_in_path(prefix: &str) -> bool {
    if !prefix
        .bytes()
        .all(|byte| byte.is_ascii_graphic() && byte != b'\\')
    {
        return false;
    }
    let authority = ["https://", "http://", "//"]
        .iter()
        .find_map(|start| prefix.strip_prefix(start));
    match authority.unwrap_or(prefix).split_once('/') {
        Some(("", rest)) => authority.is_none() && !rest.is_empty(),
        Some((first, _)) => authority.is_some() || !first.contains(':'),
        None => false,
    }
}

/// How many `..` segments the path of `url` has.
#[must_use]
pub fn parent_segments(url: &str) -> usize {
    syntax::parent_segments(url).count()
}

/// Why no value can make a good URL of a template string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A hole follows `javascript:`.
    ScriptScheme,
    /// A hole is in a `data:` URL of this type, where a browser would run it.
    CodeType(String),
    /// A hole is in a `data:` URL of this type, which is not known to be safe there.
    UnlistedType(String),
    /// A hole would choose the end of the host's name.
    Host,
    /// A hole is part of a scheme that no hole may choose.
    Scheme,
}

/// What is sure to spoil one URL, if anything is.
#[must_use]
pub fn fault(text: &str, holes: &[usize], kind: UrlKind) -> Option<Fault> {
    let url = list::urls(text, 0, kind).last()?;
    let first = holes.iter().copied().find(|at| url.contains(at))?;
    match split_scheme(&text[url.start..first]) {
        Some((scheme, _)) if is_script_scheme(scheme) => return Some(Fault::ScriptScheme),
        Some((scheme, data)) if is_one_of(scheme, &["data"]) => return data_fault(data, kind),
        _ => {}
    }
    if kind == UrlKind::Refresh || can_pass(text, holes, kind) {
        return None;
    }
    let is_in_scheme = split_scheme(text).is_some_and(|(_, rest)| first < text.len() - rest.len());
    Some(if is_in_scheme {
        Fault::Scheme
    } else {
        Fault::Host
    })
}

/// For a hole after `data`, which follows `data:`.
fn data_fault(data: &str, kind: UrlKind) -> Option<Fault> {
    let media_type = media_type(data);
    if !data.contains([';', ',']) || may_fill(&media_type, kind) {
        return None;
    }
    // A type that is plainly a page or a script has always given `about:invalid`, and so compiles.
    let is_plainly_code = ["html", "script", "/xml"]
        .iter()
        .any(|word| media_type.contains(word));
    let is_xml = media_type.ends_with("+xml") || media_type == "text/xsl";
    let would_run = kind == UrlKind::Script || (kind == UrlKind::Document && is_xml);
    Some(if would_run && !is_plainly_code {
        Fault::CodeType(media_type)
    } else {
        Fault::UnlistedType(media_type)
    })
}

/// Whether the guard passes `text` with some sensible value in each hole.
fn can_pass(text: &str, holes: &[usize], kind: UrlKind) -> bool {
    /// Only so many holes, the first ones, can be in the scheme and the host of a sensible URL.
    const VARIED: usize = 4;
    const SAMPLES: [&str; 6] = ["a", "1", "/a", "https", "s", "https://a.example"];

    // Each try reads every hole, and no one writes such a URL by hand.
    if holes.len() > 32 {
        return true;
    }
    let varied = holes.len().min(VARIED) as u32;
    (0..SAMPLES.len().pow(varied)).any(|mut choices| {
        let mut url = text[..holes[0]].to_owned();
        let mut guard = UrlGuard::new(kind, 0, url.len());
        for (index, &at) in holes.iter().enumerate() {
            let sample = SAMPLES[choices % SAMPLES.len()];
            choices /= SAMPLES.len();
            let (start, part) = (url.len(), guard.next_part(&url));
            // After `example.`, a path would pass, but more of the name was meant.
            let is_meant = !(sample == "/a" && url.ends_with(['.', '-']));
            url.push_str(sample);
            match part.keep() {
                None => guard.opening(&url, part, Untrusted(start..url.len())),
                Some(keep) if is_meant && sample.bytes().all(|byte| keep.keeps(byte)) => {
                    let written = Written {
                        has_text: true,
                        ..Written::default()
                    };
                    guard.encoded(&url, part, written);
                }
                Some(_) => return false,
            }
            url.push_str(&text[at + 1..holes.get(index + 1).map_or(text.len(), |&next| next)]);
        }
        guard.finish(&mut url, parent_segments(text));
        url != INVALID_URL
    })
}

/// Whether a URL in `text` starts with a scheme that runs code, read as a browser reads it.
#[must_use]
pub fn has_script_scheme(text: &str) -> bool {
    if !text.contains(':') {
        return false;
    }
    let text = text.replace(['\t', '\n', '\r'], "").to_ascii_lowercase();
    ["javascript:", "vbscript:"].iter().any(|scheme| {
        text.match_indices(scheme).any(|(at, _)| {
            let before = text[..at].trim_end_matches(|c| c <= ' ' || c == '\'' || c == '"');
            before.is_empty()
                || before.ends_with([';', ','])
                || before.ends_with("url=") && !before.contains('?')
        })
    })
}
