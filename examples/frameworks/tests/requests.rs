//! Each framework, through a real request.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

fn answers_with_html(framework: &str) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_frameworks"));
    let mut server = command
        .arg(framework)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(server.stdout.take().unwrap()).lines();
    let url = lines.next().and_then(Result::ok).unwrap_or_default();
    let get = |url: String| -> Result<_, ureq::Error> {
        let config = ureq::get(url)
            .config()
            .proxy(None)
            .http_status_as_error(false);
        let (head, mut body) = config.build().call()?.into_parts();
        Ok((head, body.read_to_string()?))
    };
    let answers = [
        url.clone() + "%20%3C%C3%A9",
        url.replace("hello/you", "gone"),
    ]
    .map(get);
    server.kill().unwrap();
    server.wait().unwrap();

    let expected = [(200, "<h1>Hello, you &lt;é!</h1>"), (410, "<h1>Gone</h1>")];
    for (answer, expected) in answers.into_iter().zip(expected) {
        let (head, body) = answer.unwrap();
        assert_eq!((head.status.as_u16(), body.as_str()), expected);
        assert_eq!(head.headers["content-type"], "text/html; charset=utf-8");
    }
}

#[test]
fn axum() {
    answers_with_html("axum");
}

#[test]
fn actix_web() {
    answers_with_html("actix-web");
}

#[test]
fn rocket() {
    answers_with_html("rocket");
}
