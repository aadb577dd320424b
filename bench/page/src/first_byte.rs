//! When the first and the last byte of a page arrive from axum, over the loopback interface.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use axum::routing::get;
use fusion::{Html, Page, defer, html};
use harness::{Table, duration, ratio, rounds};

use crate::shop::{self, Layout, Product};

const SLOWEST: Duration = Duration::from_millis(200);

async fn after(delay: Duration, products: &[Product]) -> Html {
    tokio::time::sleep(delay).await;
    shop::cards(products)
}

fn page(products: &'static [Product]) -> Page {
    fusion::page(async move {
        html! {
            <Layout>
                {shop::cards(products)}
                @for share in [4, 1, 2] {
                    {defer(after(SLOWEST / share, products)).fallback(html! { <p>Loading</p> })}
                }
            </Layout>
        }
    })
}

#[tokio::main(flavor = "current_thread")]
async fn serve(listener: TcpListener) -> std::io::Result<()> {
    let products = shop::products(20);
    let app = axum::Router::new()
        .route("/as-ready", get(async move || page(products)))
        .route("/in-order", get(async move || page(products).in_order()))
        .route("/awaited", get(async move || page(products).await));
    listener.set_nonblocking(true)?;
    axum::serve(tokio::net::TcpListener::from_std(listener)?, app).await
}

/// The seconds until the first card, and until the end.
fn fetch(address: SocketAddr, path: &str) -> Result<[f64; 2]> {
    let mut stream = TcpStream::connect(address)?;
    let request = format!("GET {path} HTTP/1.1\r\nHost: {address}\r\nConnection: close\r\n\r\n");
    let start = Instant::now();
    stream.write_all(request.as_bytes())?;
    let (mut response, mut buffer) = (Vec::new(), [0; 1024]);
    // The headers do not count.
    while !String::from_utf8_lossy(&response).contains("<article") {
        let count = stream.read(&mut buffer)?;
        ensure!(count > 0, "{path} has no card");
        response.extend(&buffer[..count]);
    }
    let first = start.elapsed();
    stream.read_to_end(&mut response)?;
    let last = start.elapsed();
    ensure!(
        String::from_utf8_lossy(&response)
            .matches("<article")
            .count()
            == 80,
        "{path} lacks a part"
    );
    Ok([first, last].map(|time| time.as_secs_f64()))
}

pub fn measure() -> Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let address = listener.local_addr()?;
    std::thread::spawn(|| serve(listener));
    let table = Table::new(
        "A page whose three parts take 50, 200 and 100 ms",
        &[
            "delivery",
            "first byte",
            "to the slowest part",
            "last byte",
            "to the slowest part",
        ],
    );
    for (name, path) in [
        ("streamed", "/as-ready"),
        ("in order", "/in-order"),
        ("`page.await`", "/awaited"),
    ] {
        let times = rounds(2.0)
            .map(|_| fetch(address, path))
            .collect::<Result<Vec<_>>>()?;
        let medians = [0, 1].map(|which| {
            let mut times: Vec<f64> = times.iter().map(|pair| pair[which]).collect();
            times.sort_by(f64::total_cmp);
            times[times.len() / 2]
        });
        let cells = |time: f64| [duration(time), ratio(time / SLOWEST.as_secs_f64())];
        table.row(name, medians.into_iter().flat_map(cells));
    }
    Ok(())
}
