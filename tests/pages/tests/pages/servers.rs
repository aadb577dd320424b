//! Pages as responses of each framework.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::sync::mpsc;

use fusion::{Html, defer, html, page};
use fusion_page_tests::{Client, Framework, Witness, eventually, gate};

#[test]
fn the_shell_arrives_before_the_part_exists() {
    for framework in Framework::ALL {
        let (sender, gates) = mpsc::channel();
        let address = framework.serve(move |_| {
            let (gate, part) = gate(|| html! { <b>late</b> });
            sender.send(gate).unwrap();
            page(async {
                tokio::task::yield_now().await;
                html! { <body>{defer(part).fallback("soon")}</body> }
            })
        });
        let mut client = Client::get(address, "page");
        for line in [
            "http/1.1 200 ok",
            "content-type: text/html; charset=utf-8",
            "x-accel-buffering: no",
        ] {
            assert!(
                client.head.lines().any(|sent| sent == line),
                "{framework:?}: {}",
                client.head
            );
        }
        client.read_until("soon");
        gates.recv().unwrap().open();
        let rest = client.rest();
        assert!(
            rest.contains("<b>late</b>") && rest.ends_with("</body>"),
            "{framework:?}: {rest}"
        );
    }
}

#[test]
fn a_page_that_waits_for_nothing_has_a_length_or_a_status() {
    for framework in Framework::ALL {
        let address = framework.serve(|name| {
            let page = match name {
                "whole" => page(async {
                    html! { <p>{"é"}</p> }
                }),
                "failed" => page(async { Err::<Html, _>("secret") }),
                _ => page(async {
                    html! { <p/> }
                })
                .fragment(name),
            };
            page.on_error(|_| {})
        });
        let mut whole = Client::get(address, "whole");
        assert!(
            whole.head.contains("content-length: 9\r\n"),
            "{framework:?}: {}",
            whole.head
        );
        assert_eq!(whole.rest(), "<p>é</p>");
        let mut failed = Client::get(address, "failed");
        assert!(failed.head.starts_with("http/1.1 500") && !failed.rest().contains("secret"));
        assert!(
            Client::get(address, "cart")
                .head
                .starts_with("http/1.1 404")
        );
    }
}

#[test]
fn when_the_client_leaves_the_work_is_dropped() {
    let visits = Framework::ALL.map(|framework| {
        let witness = Witness::default();
        let held = witness.clone();
        let address = framework.serve(move |name| {
            let held = held.clone();
            let page = page(async {
                html! { <p>start{defer(gate(move || held.events()).1)}</p> }
            });
            if name == "in-order" {
                page.in_order()
            } else {
                page
            }
        });
        let mut clients = ["as-ready", "in-order"].map(|name| Client::get(address, name));
        clients
            .iter_mut()
            .for_each(|client| _ = client.read_until("start"));
        assert_eq!(witness.holders(), 3, "{framework:?}");
        witness
    });
    for witness in visits {
        eventually(|| witness.holders() == 1);
    }
}

#[test]
fn a_shell_that_waits_and_then_fails_is_reported_and_sends_no_page() {
    for framework in Framework::ALL {
        let reports = Witness::default();
        let counter = reports.clone();
        let address = framework.serve(move |_| {
            let counter = counter.clone();
            let shell = async {
                tokio::task::yield_now().await;
                Err::<Html, _>("secret")
            };
            page(shell).on_error(move |_| counter.note())
        });
        let mut stream = TcpStream::connect(address).unwrap();
        stream
            .write_all(b"GET /page HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
            .unwrap();
        let mut response = String::new();
        _ = stream.read_to_string(&mut response);
        let is_ended = response.ends_with("\r\n\r\n0\r\n\r\n");
        assert_eq!(
            is_ended,
            matches!(framework, Framework::Rocket),
            "{framework:?}: {response}"
        );
        assert!(!response.contains("secret"));
        assert_eq!(reports.events(), 1);
    }
}
