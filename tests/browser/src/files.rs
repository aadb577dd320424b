//! A server for a folder of a test's own files.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::path::PathBuf;
use std::{fs, thread};

/// Serves `folder` until the process ends, and gives the address. Each of `headers` ends in CRLF.
#[must_use]
pub fn serve(folder: PathBuf, headers: &'static str) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let answer = move |mut stream: TcpStream, folder: PathBuf| {
        let lines = BufReader::new(&stream).lines().map_while(Result::ok);
        let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
        let path = head.first()?.split([' ', '?']).nth(1)?;
        let kind = match path.rsplit('.').next()? {
            "js" => "text/javascript",
            "wasm" => "application/wasm",
            "css" => "text/css",
            _ => "text/html; charset=utf-8",
        };
        let body = fs::read(folder.join(&path[1..])).unwrap_or_default();
        let head = format!(
            "HTTP/1.1 200 OK\r\nContent-Type: {kind}\r\n{headers}Connection: close\r\n\r\n"
        );
        stream.write_all(&[head.as_bytes(), &body].concat()).ok()
    };
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let folder = folder.clone();
            thread::spawn(move || answer(stream, folder));
        }
    });
    address
}
