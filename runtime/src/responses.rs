//! `Html` as a response of the web frameworks: status 200, and `text/html; charset=utf-8`.

#[cfg(feature = "axum")]
impl axum_core::response::IntoResponse for crate::Html {
    fn into_response(self) -> axum_core::response::Response {
        let content_type = http::HeaderValue::from_static("text/html; charset=utf-8");
        let mut response =
            axum_core::response::Response::new(crate::assets::with_link(self.into_body()).into());
        let headers = response.headers_mut();
        headers.insert(http::header::CONTENT_TYPE, content_type);
        response
    }
}

#[cfg(feature = "actix-web")]
impl actix_web::Responder for crate::Html {
    type Body = String;

    fn respond_to(self, request: &actix_web::HttpRequest) -> actix_web::HttpResponse<String> {
        actix_web::web::Html::new(crate::assets::with_link(self.into_body())).respond_to(request)
    }
}

#[cfg(feature = "rocket")]
impl<'r> rocket::response::Responder<'r, 'static> for crate::Html {
    fn respond_to(self, request: &'r rocket::Request<'_>) -> rocket::response::Result<'static> {
        rocket::response::content::RawHtml(crate::assets::with_link(self.into_body()))
            .respond_to(request)
    }
}
