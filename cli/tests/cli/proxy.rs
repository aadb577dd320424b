//! What the proxy of `fusionc watch` does to requests and answers.
#![cfg(unix)]

use std::io::{Read, Write};
use std::net::TcpStream;

use fusion_scratch::Project;

use crate::processes::Server;

/// Answers `/echo` with the request's head, and with the headers that follow `X-Add:` there.
/// `/slow` stops halfway until `/go` is asked for, and `/broken` panics halfway.
const SERVER: &str = r#"
use std::io::{BufRead, BufReader, Write};
static GO: std::sync::Barrier = std::sync::Barrier::new(2);

fn main() {
    let port = std::env::var("PORT").unwrap();
    for mut stream in std::net::TcpListener::bind(format!("127.0.0.1:{port}")).unwrap().incoming().flatten() {
        let port = port.clone();
        std::thread::spawn(move || {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
            let Some(path) = head.first().and_then(|line| line.split(' ').nth(1)) else { return };
            let added = head.iter().filter_map(|line| line.strip_prefix("x-add: "));
            let added: String = added.map(|line| line.replace("PORT", &port) + "\r\n").collect();
            if path == "/caught" {
                _ = std::panic::catch_unwind(|| panic!("on purpose"));
            }
            let status = if matches!(path, "/caught" | "/failed") { 500 } else { 200 };
            write!(stream, "HTTP/1.1 {status} X\r\nContent-Type: text/html\r\nTransfer-Encoding: chunked\r\n{added}\r\n").unwrap();
            let mut send = |text: &str| write!(stream, "{:x}\r\n{text}\r\n", text.len()).unwrap();
            send(&format!("{}<p>half", head.join("\n")));
            match path {
                "/slow" | "/go" => _ = GO.wait(),
                "/broken" => panic!("halfway"),
                _ => {}
            }
            send("</p>");
            send("");
        });
    }
}
"#;
const SCRIPT: &str = "<script src=\"/.fusionc/reload.js\"";

#[test]
fn it_behaves_as_a_proxy_should() {
    let project = Project::new("proxied");
    project.write("src/main.rs", SERVER);
    let watch = Server::start(project.command("fusionc watch --port 0 --app-port 0"));
    watch.says("fusionc: open");
    let echo = |headers: &[&str]| watch.request("GET /echo", headers, "");

    for path in ["GET /", "GET /.fusionc/reload.js"] {
        assert_eq!(
            watch.request(path, &["Host: other.example"], "").status,
            403
        );
        assert_eq!(
            watch.request(path, &["Host: a.localhost:1"], "").status,
            200
        );
    }

    let hops = [
        "Connection: X-Hop",
        "X-Hop: 1",
        "Keep-Alive: 5",
        "TE: gzip",
        "Upgrade: h2c",
    ];
    let added = hops.map(|header| format!("X-Add: {header}"));
    let asked = echo(&[&hops[..], &["X-Kept: 1"]].concat()).body;
    let answered = echo(
        &[
            &added.each_ref().map(String::as_str)[..],
            &["X-Add: X-Kept: 1"],
        ]
        .concat(),
    )
    .head;
    for head in [asked, answered] {
        assert!(head.contains("x-kept"), "{head}");
        for name in ["x-hop", "keep-alive", "\nte:", "upgrade"] {
            assert!(!head.contains(name), "{head}");
        }
    }

    let moved = echo(&[
        "Host: localhost:9",
        "X-Add: Location: http://127.0.0.1:PORT/a",
    ])
    .head;
    assert!(moved.contains("location: http://localhost:9/a"), "{moved}");

    let asset = echo(&["Sec-Fetch-Dest: empty", "X-Add: Cache-Control: max-age=99"]).head;
    assert!(
        asset.contains("cache-control: no-store") && !asset.contains("max-age"),
        "{asset}"
    );

    assert!(
        echo(&["X-Add: Content-Disposition: inline"])
            .body
            .contains(SCRIPT)
    );
    let file = echo(&["X-Add: Content-Disposition: Attachment; filename=a.html"]).body;
    assert!(file.ends_with("<p>half</p>"), "{file}");

    let policy = "content-security-policy: script-src 'nonce-r4nd' 'strict-dynamic'\r";
    let guarded = echo(&[&format!("X-Add: {}", policy.trim())]);
    assert!((guarded.head + "\r").contains(policy));
    assert!(
        guarded.body.ends_with(" nonce=\"r4nd\" async></script>"),
        "{}",
        guarded.body
    );

    // The rest of this page is not sent until its first half has come through.
    let mut slow = TcpStream::connect(&watch.address).unwrap();
    write!(slow, "GET /slow HTTP/1.0\r\n\r\n").unwrap();
    let (mut half, mut byte) = (Vec::new(), [0]);
    while !half.ends_with(b"<p>half") {
        slow.read_exact(&mut byte).unwrap();
        half.extend(byte);
    }
    watch.get("/go");
    let rest = std::io::read_to_string(slow).unwrap();
    assert!(rest.starts_with(&format!("</p>{SCRIPT}")), "{rest}");

    assert!(watch.get("/failed").body.contains("<p>half</p>"));
    let broken = watch.get("/broken").body;
    for part in [
        "<p>half<dialog",
        "panicked at src/main.rs:24:",
        "halfway",
        SCRIPT,
    ] {
        assert!(broken.contains(part), "{broken}");
    }
    // The proxy holds the program's own error page only briefly for the message of a panic.
    crate::processes::eventually("a caught panic", || {
        watch.get("/caught").body.contains("on purpose")
    });
}
