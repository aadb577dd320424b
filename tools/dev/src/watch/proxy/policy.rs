//! Gets the reload script past a page's Content-Security-Policy, and lets nothing else past, so that
//! a page which breaks its own policy does so under `watch` too.

use std::hash::{BuildHasher, RandomState};

use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_SECURITY_POLICY_REPORT_ONLY, Entry};
use axum::http::{HeaderMap, HeaderValue};

/// The directives that govern a script element, and a `fetch`. The first that is there counts.
const FOR_SCRIPTS: [&str; 3] = ["script-src-elem", "script-src", "default-src"];
const FOR_FETCHES: [&str; 2] = ["connect-src", "default-src"];

/// How the script of one page is let in.
pub(super) struct Admission {
    /// The page's own, or else a new one.
    nonce: Option<String>,
    /// The source that is the proxy's own folder.
    own_folder: String,
}

impl Admission {
    /// Changes the policies in `headers` as far as they need it. The browser calls the proxy `host`.
    pub fn into_headers(headers: &mut HeaderMap, host: Option<&str>) -> Self {
        let mut admission = Self {
            nonce: None,
            own_folder: host.map_or("'self'".to_owned(), |host| format!("{host}/.fusionc/")),
        };
        for name in [CONTENT_SECURITY_POLICY, CONTENT_SECURITY_POLICY_REPORT_ONLY] {
            let Entry::Occupied(mut entry) = headers.entry(name) else {
                continue;
            };
            for value in entry.iter_mut() {
                let Ok(text) = value.to_str() else { continue };
                let policies: Vec<String> =
                    text.split(',').map(|p| admission.admitted(p)).collect();
                if let Ok(admitting) = HeaderValue::try_from(policies.join(",")) {
                    *value = admitting;
                }
            }
        }
        admission
    }

    /// Changes the policies in the `<meta>` tags of `markup` likewise.
    pub fn in_markup(&mut self, markup: &str) -> String {
        let (lower, mut changed, mut copied) = (markup.to_ascii_lowercase(), String::new(), 0);
        for (start, _) in lower.match_indices("<meta") {
            let tag = lower[start..].split('>').next().unwrap_or_default();
            if let Some((before, rest)) = tag.split_once(" content=\"")
                && let Some((policy, after)) = rest.split_once('"')
                && [before, after]
                    .iter()
                    .any(|part| part.contains("content-security-policy"))
                && start >= copied
            {
                let policy_start = start + tag.len() - rest.len();
                changed += &markup[copied..policy_start];
                copied = policy_start + policy.len();
                let written = &markup[policy_start..copied];
                changed += &self.admitted(&written.replace("&#39;", "'").replace("&#x27;", "'"));
            }
        }
        changed + &markup[copied..]
    }

    pub fn nonce(&self) -> Option<&str> {
        self.nonce.as_deref()
    }

    fn admitted(&mut self, policy: &str) -> String {
        let mut policy = policy.to_owned();
        if let Some(sources) = sources(&policy, &FOR_SCRIPTS) {
            let own_nonce = |source: &String| {
                Some(
                    source
                        .strip_prefix("'nonce-")?
                        .strip_suffix('\'')?
                        .to_owned(),
                )
            };
            let nonces: Vec<String> = sources.iter().filter_map(own_nonce).collect();
            // With `'strict-dynamic'` no address counts, and a new nonce ends `'unsafe-inline'`.
            if !nonces.is_empty() || has(&sources, "'strict-dynamic'") {
                let new = || format!("{:016x}", RandomState::new().hash_one(0));
                let nonce = self
                    .nonce
                    .get_or_insert_with(|| nonces.first().cloned().unwrap_or_else(new));
                if !nonces.contains(nonce) {
                    policy =
                        with_source(&policy, FOR_SCRIPTS[0], sources, format!("'nonce-{nonce}'"));
                }
            } else if !allows_self(&sources) {
                policy = with_source(&policy, FOR_SCRIPTS[0], sources, self.own_folder.clone());
            }
        }
        match sources(&policy, &FOR_FETCHES).filter(|sources| !allows_self(sources)) {
            Some(sources) => with_source(&policy, FOR_FETCHES[0], sources, self.own_folder.clone()),
            None => policy,
        }
    }
}

fn is_called(directive: &str, name: &str) -> bool {
    let first = directive.split_ascii_whitespace().next();
    first.is_some_and(|first| first.eq_ignore_ascii_case(name))
}

/// The sources of the first of the directives `names` that `policy` has.
fn sources(policy: &str, names: &[&str]) -> Option<Vec<String>> {
    let find = |name: &&str| {
        policy
            .split(';')
            .find(|directive| is_called(directive, name))
    };
    let words = names.iter().find_map(find)?.split_ascii_whitespace();
    Some(words.skip(1).map(str::to_owned).collect())
}

fn has(sources: &[String], wanted: &str) -> bool {
    (sources.iter()).any(|source| source.eq_ignore_ascii_case(wanted))
}

fn allows_self(sources: &[String]) -> bool {
    has(sources, "'self'") || has(sources, "*")
}

/// `policy`, in which the directive `name` has `sources` and one `more`.
fn with_source(policy: &str, name: &str, mut sources: Vec<String>, more: String) -> String {
    sources.retain(|source| !source.eq_ignore_ascii_case("'none'"));
    sources.push(more);
    let added = format!("{name} {}", sources.join(" "));
    let others = policy.split(';').map(str::trim);
    let others = others.filter(|directive| !directive.is_empty() && !is_called(directive, name));
    others
        .chain([added.as_str()])
        .collect::<Vec<_>>()
        .join("; ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn admitted(policy: &str) -> (String, Option<String>) {
        let mut headers = HeaderMap::new();
        headers.insert(CONTENT_SECURITY_POLICY, policy.try_into().unwrap());
        let admission = Admission::into_headers(&mut headers, Some("localhost:4000"));
        let policy = headers[CONTENT_SECURITY_POLICY].to_str().unwrap();
        let policy = policy.replace("localhost:4000/.fusionc/", "OWN");
        (policy, admission.nonce)
    }

    #[test]
    fn a_policy_changes_only_as_far_as_it_must() {
        for (policy, nonce) in [
            ("img-src 'none'", None),
            ("default-src 'self'", None),
            (
                "script-src 'nonce-aB+/=' 'strict-dynamic'",
                Some("aB+/=".to_owned()),
            ),
        ] {
            assert_eq!(admitted(policy), (policy.to_owned(), nonce));
        }
        for (policy, expected) in [
            (
                "default-src 'none';",
                "default-src 'none'; script-src-elem OWN; connect-src OWN",
            ),
            (
                "Script-Src 'unsafe-inline'",
                "Script-Src 'unsafe-inline'; script-src-elem 'unsafe-inline' OWN",
            ),
            (
                "connect-src wss:; script-src *",
                "script-src *; connect-src wss: OWN",
            ),
            (
                "script-src 'nonce-a', script-src 'nonce-b'",
                "script-src 'nonce-a',script-src 'nonce-b'; script-src-elem 'nonce-b' 'nonce-a'",
            ),
        ] {
            assert_eq!(admitted(policy).0, expected);
        }
        let (policy, nonce) = admitted("script-src 'sha256-x' 'strict-dynamic' 'self'");
        assert!(policy.ends_with(&format!("'self' 'nonce-{}'", nonce.unwrap())));
    }

    #[test]
    fn a_policy_in_the_page_counts_too() {
        let mut admission = Admission::into_headers(&mut HeaderMap::new(), None);
        let page = |policy: &str| {
            format!(
                "<meta name=\"é\" content=\"default-src\">\
                 <META http-equiv=\"Content-Security-Policy\" content=\"{policy}\"><p>"
            )
        };
        assert_eq!(
            admission.in_markup(&page("default-src 'nonce-X'")),
            page("default-src 'nonce-X'; connect-src 'nonce-X' 'self'")
        );
        assert_eq!(admission.nonce(), Some("X"));
    }
}
