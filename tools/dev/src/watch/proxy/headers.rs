//! The headers that a proxy must not pass on as they are.

use axum::http::header::{self, Entry};
use axum::http::{HeaderMap, HeaderValue};

/// Those of RFC 9110, section 7.6.1, and those that only a proxy is meant to read.
const HOP_BY_HOP: [&str; 8] = [
    "connection",
    "keep-alive",
    "proxy-authenticate",
    "proxy-authorization",
    "proxy-connection",
    "te",
    "transfer-encoding",
    "upgrade",
];
/// The headers that send the browser somewhere.
const REDIRECTS: [&str; 7] = [
    "location",
    "content-location",
    "refresh",
    "hx-location",
    "hx-push-url",
    "hx-redirect",
    "hx-replace-url",
];
const LOOPBACK_NAMES: [&str; 5] = ["localhost", "127.0.0.1", "0.0.0.0", "[::1]", "[::]"];

/// Removes what is about one connection, but for the wish to upgrade it, which is passed on.
pub(super) fn remove_hop_by_hop(headers: &mut HeaderMap) {
    let lists = headers.get_all(header::CONNECTION).iter();
    let named: Vec<String> = (lists.filter_map(|list| list.to_str().ok()))
        .flat_map(|list| list.split(','))
        .map(|name| name.trim().to_ascii_lowercase())
        .collect();
    let upgrade = headers.get(header::UPGRADE).cloned();
    for name in named.iter().map(String::as_str).chain(HOP_BY_HOP) {
        headers.remove(name);
    }
    if let Some(protocol) = upgrade.filter(|_| named.iter().any(|name| name == "upgrade")) {
        headers.insert(header::CONNECTION, HeaderValue::from_static("upgrade"));
        headers.insert(header::UPGRADE, protocol);
    }
}

/// Makes a redirect to the program's own `port` lead to the proxy, which the browser calls `host`.
pub(super) fn keep_redirects_here(headers: &mut HeaderMap, port: u16, host: Option<&str>) {
    for name in REDIRECTS {
        if let Entry::Occupied(mut entry) = headers.entry(name)
            && let Ok(text) = entry.get().to_str()
            && let Some(Ok(value)) = redirected(text, port, host).map(HeaderValue::try_from)
        {
            entry.insert(value);
        }
    }
}

fn redirected(text: &str, port: u16, host: Option<&str>) -> Option<String> {
    let (before, rest) = text.split_once("//")?;
    let (authority, path) = rest.split_at(rest.find(['/', '?', '#', '"']).unwrap_or(rest.len()));
    let name = authority
        .strip_suffix(&format!(":{port}"))?
        .to_ascii_lowercase();
    let is_own = LOOPBACK_NAMES.contains(&name.as_str())
        || host.is_some_and(|host| host.rsplit_once(':').is_some_and(|(own, _)| own == name));
    // Past one of these, the address is a part of another's path or query.
    if !is_own || before.contains(['/', '?', '#']) {
        return None;
    }
    Some(match host {
        Some(host) => format!("{before}//{host}{path}"),
        None => format!(
            "{}/{}",
            before.trim_end_matches("http:"),
            path.trim_start_matches('/')
        ),
    })
}

/// Whether an answer is a page that the browser shows, and that ASCII can be added to.
pub(super) fn is_plain_page(headers: &HeaderMap) -> bool {
    let text = |name| {
        let value = headers.get(name).map(HeaderValue::as_bytes);
        String::from_utf8_lossy(value.unwrap_or_default()).to_ascii_lowercase()
    };
    let (kind, disposition) = (
        text(header::CONTENT_TYPE),
        text(header::CONTENT_DISPOSITION),
    );
    // A browser takes any disposition that it does not know for `attachment`.
    let disposition = disposition.split(';').next().unwrap_or_default().trim();
    kind.starts_with("text/html")
        && !kind.contains("utf-16")
        && (matches!(disposition, "" | "inline") || disposition.contains('='))
        && matches!(text(header::CONTENT_ENCODING).as_str(), "" | "identity")
}

#[cfg(test)]
mod tests {
    use super::redirected;

    #[test]
    fn only_the_programs_own_address_is_changed() {
        let host = Some("shop.localhost:4000");
        for (given, expected) in [
            (
                "http://127.0.0.1:3000/a?b",
                Some("http://shop.localhost:4000/a?b"),
            ),
            ("//LOCALHOST:3000", Some("//shop.localhost:4000")),
            (
                "http://shop.localhost:3000/",
                Some("http://shop.localhost:4000/"),
            ),
            (
                "0; url=http://[::1]:3000/",
                Some("0; url=http://shop.localhost:4000/"),
            ),
            ("http://localhost:30000/", None),
            ("http://example.com:3000/", None),
            ("/in?next=http://localhost:3000/", None),
            ("https://example.com/?next=http://localhost:3000/", None),
        ] {
            assert_eq!(
                redirected(given, 3000, host).as_deref(),
                expected,
                "{given}"
            );
        }
        assert_eq!(
            redirected("http://localhost:3000/a", 3000, None).unwrap(),
            "/a"
        );
    }
}
