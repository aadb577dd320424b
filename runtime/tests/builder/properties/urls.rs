use super::*;

#[rustfmt::skip]
const URL_PIECES: &[&str] = &[
    "/", "/", "\\", ".", "..", "%2e", ":", "@", "?", "#", " ", "\t", "\n", "\u{1}", ",", ";", "'", "\"", "&",
    "(", ")", "a", "1", "é", "java", "script", "script:", "JavaScript:", "data:", "https:", "evil.example",
    "0;", "url=",
];

/// A URL after the first steps of a browser's parser.
fn cleaned(url: &str) -> String {
    url.trim_matches(|c| c <= ' ')
        .replace(['\t', '\n', '\r'], "")
        .replace('\\', "/")
}

#[track_caller]
pub fn assert_safe_scheme(url: &str) {
    let url = cleaned(url).to_ascii_lowercase();
    let scheme = url
        .split_once(':')
        .map(|(scheme, _)| scheme)
        .filter(|scheme| {
            scheme.starts_with(|c: char| c.is_ascii_alphabetic())
                && scheme
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
        });
    let is_safe = matches!(scheme, None | Some("http" | "https" | "mailto" | "tel"));
    assert!(is_safe || url.starts_with("about:invalid"), "{url:?}");
}

/// The value that a browser reads from a URL template string.
fn read(list: UrlKind, place: UrlPlace, template: &'static str, a: &str, b: &str) -> String {
    let mut page = Page::of(a, b, |out, a, b| {
        out.text(raw(format_args!(
            "<a href=\"{}\">",
            url_template(list, place, template, &[a, b])
        )));
    });
    page.values.swap_remove(0)
}

/// Calls `check` with each URL that `template` gives, other than `about:invalid`.
fn for_valid_urls(place: UrlPlace, template: &'static str, check: impl Fn(&str, &str, &str)) {
    let mut valid = 0;
    for_pairs(200, URL_PIECES, |a, b| {
        let url = read(UrlKind::Other, place, template, a, b);
        if url != "about:invalid" {
            valid += 1;
            check(&cleaned(&url), a, b);
        }
    });
    assert!(valid > 0, "{template} rejects everything");
}

fn decoded(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = Vec::from(parts.next().unwrap());
    for part in parts {
        bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
        bytes.extend(part[2..].bytes());
    }
    String::from_utf8(bytes).unwrap()
}

#[test]
fn no_split_of_a_scheme_gets_through() {
    for template in ["{}{}", "{}:{}", "java{}{}", "{}script:{}", " {}\t{}:x"] {
        for_valid_urls(UrlPlace::Unknown, template, |url, a, _| {
            // Only a scheme that is wholly literal is the author's.
            if !(url.starts_with("script:") && cleaned(a).is_empty()) {
                assert_safe_scheme(url);
            }
        });
    }
}

#[test]
fn a_path_stays_a_path_below_its_start() {
    for place in [UrlPlace::Path, UrlPlace::Unknown] {
        for template in ["/{}/{}", "/{}{}", "/a/.{}{}"] {
            for_valid_urls(place, template, |url, a, b| {
                assert!(!url.starts_with("//") && !url.contains(['?', '#']), "{url}");
                assert!(url.split('/').all(|segment| segment != ".."), "{url}");
                assert_eq!(
                    decoded(url),
                    template.replacen("{}", a, 1).replacen("{}", b, 1)
                );
            });
        }
    }
}

#[test]
fn a_query_reads_back() {
    for_valid_urls(UrlPlace::Query, "/?a={}&amp;b={}", |url, a, b| {
        let fields: Vec<_> = url.split(['?', '&', '=', '#']).map(decoded).collect();
        assert_eq!(fields, ["/", "a", a, "b", b]);
    });
}

#[test]
fn a_literal_host_stays_the_host() {
    let templates = [
        ("https://x.example.com{}{}", "x.example.com"),
        ("https://x.example.com:{}{}/", "x.example.com"),
        ("https://{}:{}@x.example.com/", "x.example.com"),
        ("https://{}{}.example.com/", "*.example.com"),
        ("//a{}.{}.example.com/", "*.example.com"),
    ];
    for (template, expected) in templates {
        for_valid_urls(UrlPlace::Unknown, template, |url, _, _| {
            let after_scheme = url.trim_start_matches("https:").trim_start_matches('/');
            let authority = after_scheme.split(['/', '?', '#']).next().unwrap();
            let host = authority
                .rsplit('@')
                .next()
                .unwrap()
                .split(':')
                .next()
                .unwrap();
            let is_expected = expected
                .strip_prefix('*')
                .map_or(host == expected, |end| host.ends_with(end));
            assert!(is_expected, "{template} gave {url}");
        });
    }
}

#[test]
fn every_url_of_a_list_is_safe() {
    for_pairs(400, URL_PIECES, |a, b| {
        let read = |list, template| read(list, UrlPlace::Unknown, template, a, b);
        read(UrlKind::Pings, "{}{}")
            .split_ascii_whitespace()
            .for_each(assert_safe_scheme);
        read(UrlKind::Values, "{}{}")
            .split(';')
            .for_each(assert_safe_scheme);

        let candidates = read(UrlKind::Pictures, "a 1x,{}{}");
        let mut is_url = true;
        for word in candidates[5..]
            .split_ascii_whitespace()
            .take_while(|word| !word.contains('('))
        {
            let url = if is_url {
                word
            } else {
                word.split_once(',').map_or("", |(_, url)| url)
            };
            let url = url.trim_start_matches(',');
            assert_safe_scheme(url);
            is_url = word.ends_with(',');
        }

        for prefix in ["0;url={}{}", "0 ,URL ='{}{}", "0;{}{}"] {
            let content = read(UrlKind::Refresh, prefix);
            let url = content[prefix.len() - 4..].trim_ascii_start();
            if prefix.ends_with("'{}{}") {
                assert_safe_scheme(url);
            } else {
                let url = url
                    .strip_prefix("url=")
                    .filter(|_| prefix == "0;{}{}")
                    .unwrap_or(url)
                    .trim_ascii_start();
                assert_safe_scheme(url.strip_prefix(['\'', '"']).unwrap_or(url));
            }
        }
    });
}
