//! What every request has, and how a page answers it.

use axum::extract::FromRequestParts;
use axum::http::header::{CONTENT_SECURITY_POLICY, VARY};
use axum::http::{StatusCode, request::Parts};
use axum::response::{IntoResponse, Response};
use fusion::Page;

/// The path that was asked for. It is in the context of each page.
#[derive(Clone)]
pub struct CurrentPath(pub String);

pub struct Visit {
    path: CurrentPath,
    /// The id of the element that swap.js will fill, which is also the name of its fragment.
    target: Option<String>,
    nonce: String,
}

impl<S: Sync> FromRequestParts<S> for Visit {
    type Rejection = StatusCode;

    async fn from_request_parts(request: &mut Parts, _: &S) -> Result<Self, StatusCode> {
        let mut random = [0; 16];
        getrandom::fill(&mut random).map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?;
        let target = request.headers.get("fragment");
        Ok(Self {
            path: CurrentPath(request.uri.path().to_owned()),
            target: target.and_then(|id| id.to_str().ok()).map(str::to_owned),
            nonce: format!("{:032x}", u128::from_ne_bytes(random)),
        })
    }
}

impl Visit {
    /// Sends `page`, or the fragment that was asked for, under a strict Content-Security-Policy.
    pub fn answer(self, page: Page) -> Response {
        let policy = format!(
            "default-src 'self'; script-src 'nonce-{0}'; style-src 'self' 'nonce-{0}'",
            self.nonce
        );
        let page = page.with(self.path).nonce(self.nonce);
        let page = match self.target {
            Some(name) => page.fragment(name),
            None => page,
        };
        let headers = [(CONTENT_SECURITY_POLICY, &*policy), (VARY, "fragment")];
        (headers, page).into_response()
    }
}
