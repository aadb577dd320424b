//! `fusionc watch`. new.rs drives it from a browser.
#![cfg(unix)]

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Command;

use fusion_scratch::Project;

use crate::processes::{Server, eventually};

/// A server with no framework. Its child shares the socket, and would keep the port if it lived on.
const SERVER: &str = r#"
use std::io::{BufRead, BufReader, Write};
fusion::frs!(mod page);

fn main() {
    let listener = std::net::TcpListener::bind(("127.0.0.1", std::env::var("PORT").unwrap().parse().unwrap())).unwrap();
    let socket = std::os::fd::OwnedFd::from(listener.try_clone().unwrap());
    std::process::Command::new("sh").args(["-c", "trap '' TERM; sleep 1000"]).stdin(socket).spawn().unwrap();
    println!("own address {}", listener.local_addr().unwrap());
    for mut stream in listener.incoming().flatten() {
        let mut lines = BufReader::new(stream.try_clone().unwrap()).lines().map_while(Result::ok);
        let head: String = lines.by_ref().take_while(|line| !line.is_empty()).collect();
        std::fs::write("visits.log", &head).unwrap();
        let page = page::page();
        let _ = if head.contains("/socket") {
            write!(stream, "HTTP/1.1 101 OK\r\nConnection: upgrade\r\nUpgrade: echo\r\n\r\n").unwrap();
            write!(stream, "echo {}", lines.next().unwrap())
        } else {
            write!(stream, "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\nContent-Length: {}\r\n\r\n{page}", page.len())
        };
    }
}
"#;

/// With the watcher, the program's own address.
fn watched(name: &str) -> (Project, Server, String) {
    let project = Project::new(name);
    project.write("src/main.rs", SERVER).write(
        "src/page.frs",
        "pub fn page() -> fusion::Html {\n    <p>{\"first\"}</p>\n}",
    );
    let watch = Server::start(project.command("fusionc watch --port 0 --app-port 0"));
    let said = watch.says("own address");
    let address = said.trim().rsplit(' ').next().unwrap().to_owned();
    (project, watch, address)
}

fn has_ended(address: &str) -> bool {
    TcpListener::bind(address).is_ok()
}

#[test]
fn an_error_is_shown_and_the_next_good_save_recovers() {
    let (project, mut watch, address) = watched("watched");
    eventually("the page", || watch.get("/").status == 200);
    let page = watch.get("/").body;
    assert!(
        page.starts_with("<p>first</p><script src=\"/.fusionc/reload.js\""),
        "{page}"
    );
    assert_eq!(
        watch.request("GET /", &["HX-Request: true"], "").body,
        "<p>first</p>"
    );

    project.edit("src/page.frs", "\"first\"", "<b>{missing}</b>");
    let version = page.split('"').nth(3).unwrap();
    assert_eq!(watch.get(&format!("/.fusionc/after/{version}")).status, 204);
    let said = watch.says("the build failed");
    assert!(said.contains("--> src/page.frs:2:13"), "{said}");
    // The program's log did not count as a change.
    assert_eq!(said.matches(" changed").count(), 1, "{said}");
    let error = watch.get("/");
    assert_eq!(error.status, 500);
    assert!(
        error.body.contains("2 |     &lt;p&gt;{&lt;b&gt;{missing}"),
        "{}",
        error.body
    );

    // A save in a new folder, and then one by renaming, as many editors do.
    project.write("src/page/part.frs", "pub const TEXT: &str = \"second\";");
    project.write(
        "src/page.frs",
        "mod part;\npub fn page() -> fusion::Html { <p>{part::TEXT}</p> }",
    );
    eventually("the second page", || {
        watch.get("/").body.starts_with("<p>second</p>")
    });
    project.write("src/page/.saved", "pub const TEXT: &str = \"third\";");
    std::fs::rename(
        project.path("src/page/.saved"),
        project.path("src/page/part.frs"),
    )
    .unwrap();
    eventually("the third page", || {
        watch.get("/").body.starts_with("<p>third</p>")
    });

    let id = watch.process.id().to_string();
    Command::new("sh")
        .args(["-c", "kill -s INT $0", &id])
        .status()
        .unwrap();
    assert!(watch.process.wait().unwrap().success());
    eventually("the program and its child to end", || has_ended(&address));
}

#[test]
fn an_upgraded_connection_passes_through_and_a_kill_leaves_nothing() {
    let (_project, watch, address) = watched("killed");
    eventually("the page", || watch.get("/").status == 200);
    let mut socket = TcpStream::connect(&watch.address).unwrap();
    write!(
        socket,
        "GET /socket HTTP/1.1\r\nConnection: upgrade\r\nUpgrade: echo\r\n\r\n"
    )
    .unwrap();
    let mut status = [0; 12];
    socket.read_exact(&mut status).unwrap();
    assert_eq!(&status, b"HTTP/1.1 101");
    writeln!(socket, "hello").unwrap();
    assert!(
        std::io::read_to_string(socket)
            .unwrap()
            .ends_with("\r\n\r\necho hello")
    );

    assert!(!has_ended(&address));
    drop(watch);
    eventually("the program and its child to end", || has_ended(&address));
}

#[test]
fn it_needs_a_project_and_free_ports() {
    fusion_scratch::Sandbox::new()
        .run(&["watch"])
        .exits(2)
        .says("could not find `Cargo.toml`");
    let (project, taken) = (
        Project::new("unstarted"),
        TcpListener::bind("127.0.0.1:0").unwrap(),
    );
    let port = taken.local_addr().unwrap().port();
    project.write("src/main.rs", "");
    let run = project.run(&format!("fusionc watch --port 0 --app-port {port}"));
    run.exits(2)
        .says(&format!("cannot listen on 127.0.0.1:{port}"));
    // The proxy would find this one too. Not every machine has IPv6.
    if let Ok(taken) = TcpListener::bind("[::1]:0") {
        let port = taken.local_addr().unwrap().port();
        let run = project.run(&format!("fusionc watch --port 0 --app-port {port}"));
        run.exits(2)
            .says(&format!(":{port}: Address already in use"));
    }
}

#[test]
fn another_command_has_its_messages_in_the_source_too() {
    let project = Project::new("watched-lints");
    project
        .write("src/lib.rs", "fusion::frs!(pub mod page);")
        .write(
            "src/page.frs",
            "pub fn page(a: &[u8]) -> fusion::Html {\n    <p>{a.len() == 0}</p>\n}",
        );
    let watch = Server::start(
        project.command("fusionc watch --port 0 --app-port 0 -- clippy -- -D warnings"),
    );
    let said = watch.says("waiting for a change");
    assert!(
        said.contains("--> src/page.frs:2:9") && said.contains("the build failed"),
        "{said}"
    );

    // Only the build can tell that this file is an input.
    project.write("words.txt", "one");
    project.edit(
        "src/page.frs",
        "a.len() == 0",
        "a.len()}{include_str!(\"../words.txt\")",
    );
    watch.says("the program has ended");
    project.write("words.txt", "three");
    watch.says("words.txt changed");
}
