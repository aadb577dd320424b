//! The answer to a request for an asset, by RFC 9110, for any framework.

use std::ops::Range;

use super::{Asset, Assets};

pub(super) struct Reply {
    pub status: u16,
    pub headers: Vec<(&'static str, String)>,
    /// For `HEAD` too: each framework takes its length from this, and leaves it out.
    pub body: &'static [u8],
}

impl Assets {
    /// `header` gives the values of one of the request's headers, with commas between them.
    pub(super) fn reply(self, method: &str, path: &str, header: &dyn Fn(&str) -> String) -> Reply {
        let bare = |status, headers| Reply {
            status,
            headers,
            body: &[],
        };
        let Some(asset @ Asset { file, .. }) = self.get(path) else {
            return bare(404, Vec::new());
        };
        if !matches!(method, "GET" | "HEAD") {
            return bare(405, vec![("allow", "GET, HEAD".to_owned())]);
        }
        let (range, accepted) = (header("range"), header("accept-encoding"));
        let encoding =
            (file.encodings.iter()).find(|(name, _)| range.is_empty() && accepts(&accepted, name));
        let (suffix, content) = encoding.copied().unwrap_or(("", file.content));
        let tag = format!("\"{}{suffix}\"", file.hash);
        let mut headers = vec![
            ("etag", tag.clone()),
            ("cache-control", asset.cache_control().to_owned()),
        ];
        headers
            .extend((!file.encodings.is_empty()).then(|| ("vary", "accept-encoding".to_owned())));
        if items(&header("if-none-match"))
            .any(|known| known == "*" || known.trim_start_matches("W/") == tag)
        {
            return bare(304, headers);
        }
        let fixed = [
            ("content-type", file.media_type),
            ("accept-ranges", "bytes"),
            ("x-content-type-options", "nosniff"),
        ];
        headers.extend(fixed.map(|(name, value)| (name, value.to_owned())));
        headers.extend(encoding.map(|&(name, _)| ("content-encoding", name.to_owned())));
        let is_current = [&tag, ""].contains(&header("if-range").as_str());
        match wanted(&range, content.len()).filter(|_| is_current) {
            None => Reply {
                status: 200,
                headers,
                body: content,
            },
            Some(part) if part.is_empty() => bare(
                416,
                vec![("content-range", format!("bytes */{}", content.len()))],
            ),
            Some(part) => {
                headers.push((
                    "content-range",
                    format!("bytes {}-{}/{}", part.start, part.end - 1, content.len()),
                ));
                Reply {
                    status: 206,
                    headers,
                    body: &content[part],
                }
            }
        }
    }
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim)
}

fn accepts(list: &str, encoding: &str) -> bool {
    let is_wanted = |wanted: &str| {
        items(list).find_map(|item| {
            let (name, weight) = item.split_once(';').unwrap_or((item, ""));
            let weight = weight
                .split_once('=')
                .and_then(|(_, weight)| weight.trim().parse::<f32>().ok());
            (name.trim().eq_ignore_ascii_case(wanted))
                .then_some(weight.is_none_or(|weight| weight > 0.0))
        })
    };
    is_wanted(encoding)
        .or_else(|| is_wanted("*"))
        .unwrap_or(false)
}

/// The one range that a `Range` header asks for, which is empty if the file has none of it. A
/// server may ignore any other header, such as one with several.
fn wanted(header: &str, length: usize) -> Option<Range<usize>> {
    let (first, last) = header.strip_prefix("bytes=")?.trim().split_once('-')?;
    let number = |text: &str| {
        (!text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()))
            .then(|| text.parse().unwrap_or(usize::MAX))
    };
    match (first, last) {
        ("", _) => Some(length.saturating_sub(number(last)?)..length),
        (_, "") => Some(number(first)?..length),
        _ => {
            let (first, last) = (number(first)?, number(last)?);
            (first <= last).then(|| first..last.saturating_add(1).min(length))
        }
    }
}
