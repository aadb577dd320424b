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
    let request = ureq::get(url + "%20%3C%C3%A9").config().proxy(None).build();
    let answer = request.call().and_then(|response| {
        let (head, mut body) = response.into_parts();
        Ok((head, body.read_to_string()?))
    });
    server.kill().unwrap();
    server.wait().unwrap();

    let (head, body) = answer.unwrap();
    assert_eq!(head.status, 200);
    assert_eq!(head.headers["content-type"], "text/html; charset=utf-8");
    assert_eq!(body, "<h1>Hello, you &lt;é!</h1>");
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
