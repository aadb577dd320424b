//! What a request's headers say of the client, and of the answer that it needs.

use fusion_rules::url::percent_decoded;

/// The headers that [`Page::for_request`](crate::Page::for_request) reads, and so answers by.
pub(super) const VARY: &str = "HX-Request, HX-Target, HX-Boosted, HX-History-Restore-Request, \
                               HX-Request-Type, Turbo-Frame";

/// A request's headers: the `HeaderMap` of `http` (so of axum), actix-web or Rocket, or a map or
/// a list of names and values. `Kind` only tells those apart, and is inferred.
pub trait RequestHeaders<Kind> {
    /// Calls `visit` with each name and value.
    #[doc(hidden)]
    fn __for_each(&self, visit: &mut dyn FnMut(&str, &[u8]));
}

pub enum Map {}
pub enum List {}

impl<H: ?Sized, N: AsRef<str>, V: AsRef<[u8]>> RequestHeaders<(Map, N, V)> for H
where
    for<'h> &'h H: IntoIterator<Item = (&'h N, &'h V)>,
{
    fn __for_each(&self, visit: &mut dyn FnMut(&str, &[u8])) {
        (self.into_iter()).for_each(|(name, value)| visit(name.as_ref(), value.as_ref()));
    }
}

impl<H: ?Sized, N: AsRef<str>, V: AsRef<[u8]>> RequestHeaders<(List, N, V)> for H
where
    for<'h> &'h H: IntoIterator<Item = &'h (N, V)>,
{
    fn __for_each(&self, visit: &mut dyn FnMut(&str, &[u8])) {
        (self.into_iter()).for_each(|(name, value)| visit(name.as_ref(), value.as_ref()));
    }
}

#[cfg(feature = "rocket")]
impl RequestHeaders<()> for rocket::http::HeaderMap<'_> {
    fn __for_each(&self, visit: &mut dyn FnMut(&str, &[u8])) {
        (self.iter()).for_each(|header| visit(header.name().as_str(), header.value().as_bytes()));
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Client {
    /// A browser that loads a document, or anything unknown.
    Browser,
    Htmx2,
    Htmx4,
    /// A visit by Turbo Drive, which merges the head by itself.
    TurboDrive,
    TurboFrame,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Request {
    pub client: Client,
    /// Whether the client will show the answer as a new page.
    pub wants_page: bool,
    /// The id of the element that the answer goes in.
    pub target: Option<String>,
}

impl Request {
    pub fn of<Kind>(headers: &(impl RequestHeaders<Kind> + ?Sized)) -> Self {
        let mut known = Vec::new();
        headers.__for_each(&mut |name, value| {
            let start = |prefix: &str| {
                name.get(..prefix.len())
                    .is_some_and(|start| start.eq_ignore_ascii_case(prefix))
            };
            if ["hx-", "turbo-", "x-turbo-"].into_iter().any(start) {
                known.push((name.to_ascii_lowercase(), text_of(value)));
            }
        });
        Self::read(&|name| {
            known
                .iter()
                .find(|(other, _)| other == name)
                .map(|(_, value)| &**value)
        })
    }

    fn read<'h>(header: &dyn Fn(&str) -> Option<&'h str>) -> Self {
        let is_set = |name| header(name) == Some("true");
        let is_restore = is_set("hx-history-restore-request");
        let is_htmx = is_set("hx-request") || is_restore;
        let target = header("hx-target");
        let (client, target) = match header("turbo-frame") {
            // Version 4 sends one of these with each request, and names an element as `ul#found`.
            _ if is_htmx && header("hx-source").or(header("hx-request-type")).is_some() => {
                let id = target.and_then(|target| Some(target.split_once('#')?.1));
                (Client::Htmx4, id.map(percent_decoded))
            }
            _ if is_htmx && is_set("hx-target-uri-autoencoded") => {
                (Client::Htmx2, target.map(percent_decoded))
            }
            _ if is_htmx => (Client::Htmx2, target.map(str::to_owned)),
            Some(frame) => (Client::TurboFrame, Some(frame.to_owned())),
            None if header("x-turbo-request-id").is_some() => (Client::TurboDrive, None),
            None => (Client::Browser, None),
        };
        let wants_page = is_restore
            || is_set("hx-boosted")
            || header("hx-request-type") == Some("full")
            || client == Client::TurboDrive;
        Self {
            client,
            wants_page,
            target,
        }
    }
}

/// A browser writes a header's characters as Latin-1, and other clients as UTF-8.
fn text_of(value: &[u8]) -> String {
    str::from_utf8(value).map_or_else(
        |_| value.iter().copied().map(char::from).collect(),
        str::to_owned,
    )
}
