//! [`Assets`] as a service of each web framework.

use super::Assets;
use super::reply::Reply;

fn joined<'h>(values: impl Iterator<Item = &'h str>) -> String {
    values.collect::<Vec<_>>().join(",")
}

#[cfg(feature = "axum")]
impl<B> tower_service::Service<http::Request<B>> for Assets {
    type Response = axum_core::response::Response;
    type Error = std::convert::Infallible;
    type Future = std::future::Ready<Result<Self::Response, Self::Error>>;

    fn poll_ready(
        &mut self,
        _: &mut std::task::Context<'_>,
    ) -> std::task::Poll<Result<(), Self::Error>> {
        Ok(()).into()
    }

    fn call(&mut self, request: http::Request<B>) -> Self::Future {
        let header = |name: &str| {
            joined(
                request
                    .headers()
                    .get_all(name)
                    .iter()
                    .filter_map(|value| value.to_str().ok()),
            )
        };
        let Reply {
            status,
            mut headers,
            mut body,
        } = self.reply(request.method().as_str(), request.uri().path(), &header);
        if request.method() == http::Method::HEAD && !body.is_empty() {
            headers.push((
                "content-length",
                std::mem::take(&mut body).len().to_string(),
            ));
        }
        let start = http::Response::builder().status(status);
        let response = headers.into_iter().fold(start, |response, (name, value)| {
            response.header(name, value)
        });
        std::future::ready(Ok(response.body(body.into()).unwrap_or_default()))
    }
}

/// It serves the path of the prefix, which by default is `/assets`.
#[cfg(feature = "actix-web")]
impl actix_web::dev::HttpServiceFactory for Assets {
    fn register(self, config: &mut actix_web::dev::AppService) {
        use actix_web::{HttpRequest, HttpResponse, http::StatusCode};

        let answer = move |request: HttpRequest| {
            let header = |name: &str| {
                joined(
                    request
                        .headers()
                        .get_all(name)
                        .filter_map(|value| value.to_str().ok()),
                )
            };
            let Reply {
                status,
                headers,
                body,
            } = self.reply(request.method().as_str(), request.uri().path(), &header);
            let mut response =
                HttpResponse::build(StatusCode::from_u16(status).unwrap_or_default());
            for header in headers {
                response.insert_header(header);
            }
            std::future::ready(response.body(body))
        };
        let prefix = super::prefix();
        let path = prefix.split_once("//").map_or(prefix, |(_, rest)| {
            rest.find('/').map_or("", |at| &rest[at..])
        });
        actix_web::web::resource(format!("{path}/{{path:.*}}"))
            .to(answer)
            .register(config);
    }
}

#[cfg(feature = "rocket")]
mod for_rocket {
    use rocket::http::{Method, Status};
    use rocket::route::{Handler, Outcome, Route};
    use rocket::{Data, Request, Response};

    use super::{Assets, Reply, joined};

    /// The rank of Rocket's own `FileServer`.
    const RANK: isize = 10;

    #[derive(Clone)]
    struct Server(Assets);

    #[rocket::async_trait]
    impl Handler for Server {
        async fn handle<'r>(&self, request: &'r Request<'_>, data: Data<'r>) -> Outcome<'r> {
            let header = |name: &str| joined(request.headers().get(name));
            let Reply {
                status,
                headers,
                body,
            } = (self.0).reply(
                request.method().as_str(),
                request.uri().path().as_str(),
                &header,
            );
            if status == Status::NotFound.code {
                return Outcome::forward(data, Status::NotFound);
            }
            let mut response = Response::build();
            for (name, value) in headers {
                response.raw_header(name, value);
            }
            Outcome::Success(
                response
                    .status(Status::new(status))
                    .sized_body(body.len(), std::io::Cursor::new(body))
                    .finalize(),
            )
        }
    }

    impl From<Assets> for Vec<Route> {
        fn from(assets: Assets) -> Self {
            vec![Route::ranked(
                RANK,
                Method::Get,
                "/<path..>",
                Server(assets),
            )]
        }
    }
}
