//! Real servers on the loopback interface, and a client that reads a response as it comes.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpStream};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use fusion::Page;

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(120);
const ADDRESS: (Ipv4Addr, u16) = (Ipv4Addr::LOCALHOST, 0);

type Pages = Arc<dyn Fn(&str) -> Page + Send + Sync>;

/// A web framework.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Framework {
    Axum,
    ActixWeb,
    Rocket,
}

impl Framework {
    /// Each of them.
    pub const ALL: [Self; 3] = [Self::Axum, Self::ActixWeb, Self::Rocket];

    /// Serves `pages(name)` at `/name`, until the process ends.
    pub fn serve(self, pages: impl Fn(&str) -> Page + Send + Sync + 'static) -> SocketAddr {
        let (sender, address) = mpsc::channel();
        let pages: Pages = Arc::new(pages);
        std::thread::spawn(move || match self {
            Self::Axum => on_axum(pages, &sender),
            Self::ActixWeb => actix_web::rt::System::new().block_on(on_actix_web(pages, sender)),
            Self::Rocket => on_rocket(pages, sender),
        });
        address.recv().unwrap()
    }
}

/// Serves `app` until the process ends, and gives its address.
#[must_use]
pub fn serve(app: axum::Router) -> String {
    #[tokio::main(flavor = "current_thread")]
    async fn run(listener: std::net::TcpListener, app: axum::Router) {
        let listener = tokio::net::TcpListener::from_std(listener).unwrap();
        axum::serve(listener, app).await.unwrap();
    }
    let listener = std::net::TcpListener::bind(ADDRESS).unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = listener.local_addr().unwrap().to_string();
    std::thread::spawn(|| run(listener, app));
    address
}

fn on_axum(pages: Pages, address: &mpsc::Sender<SocketAddr>) {
    let handler = async move |name: axum::extract::Path<String>| pages(&name);
    let app = axum::Router::new().route("/{name}", axum::routing::get(handler));
    address.send(serve(app).parse().unwrap()).unwrap();
}

async fn on_actix_web(pages: Pages, address: mpsc::Sender<SocketAddr>) {
    use actix_web::{App, HttpServer, web};

    async fn handler(pages: web::Data<Pages>, name: web::Path<String>) -> Page {
        pages(&name)
    }

    let pages = web::Data::new(pages);
    let app = move || {
        App::new()
            .app_data(pages.clone())
            .route("/{name}", web::get().to(handler))
    };
    let server = HttpServer::new(app)
        .workers(1)
        .disable_signals()
        .client_request_timeout(PATIENCE);
    let server = server.bind(ADDRESS).unwrap();
    address.send(server.addrs()[0]).unwrap();
    server.run().await.unwrap();
}

#[tokio::main(flavor = "current_thread")]
async fn on_rocket(pages: Pages, address: mpsc::Sender<SocketAddr>) {
    use rocket::config::{Config, LogLevel};

    #[rocket::get("/<name>")]
    fn handler(pages: &rocket::State<Pages>, name: &str) -> Page {
        pages(name)
    }

    let mut config = Config {
        address: ADDRESS.0.into(),
        port: ADDRESS.1,
        log_level: LogLevel::Off,
        ..Config::default()
    };
    config.shutdown.ctrlc = false;
    #[cfg(unix)]
    config.shutdown.signals.clear();
    let on_start = rocket::fairing::AdHoc::on_liftoff("announce", move |rocket| {
        address
            .send((rocket.config().address, rocket.config().port).into())
            .unwrap();
        Box::pin(async {})
    });
    let server = rocket::custom(config).attach(on_start).manage(pages);
    server
        .mount("/", rocket::routes![handler])
        .launch()
        .await
        .unwrap();
}

/// One request. To drop it closes the connection.
pub struct Client {
    stream: BufReader<TcpStream>,
    /// The status line and the headers, in lower case.
    pub head: String,
}

impl Client {
    /// Asks for `/name`, and reads the headers.
    #[must_use]
    pub fn get(address: SocketAddr, name: &str) -> Self {
        let mut stream = TcpStream::connect(address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream
            .write_all(format!("GET /{name} HTTP/1.1\r\nHost: {address}\r\n\r\n").as_bytes())
            .unwrap();
        let (mut stream, mut head) = (BufReader::with_capacity(512, stream), String::new());
        while !head.ends_with("\r\n\r\n") {
            assert_ne!(stream.read_line(&mut head).unwrap(), 0, "{head}");
        }
        Self {
            stream,
            head: head.to_ascii_lowercase(),
        }
    }

    fn bytes(&mut self, count: usize) -> Vec<u8> {
        let mut bytes = vec![0; count];
        self.stream.read_exact(&mut bytes).unwrap();
        bytes
    }

    /// The next chunk of a streamed body. The last is empty.
    pub fn chunk(&mut self) -> Vec<u8> {
        let mut line = String::new();
        self.stream.read_line(&mut line).unwrap();
        let chunk = self.bytes(usize::from_str_radix(line.trim(), 16).unwrap());
        assert_eq!(self.bytes(2), b"\r\n");
        chunk
    }

    /// Reads a streamed body until `text` has come.
    #[track_caller]
    pub fn read_until(&mut self, text: &str) -> String {
        let mut body = Vec::new();
        while !String::from_utf8_lossy(&body).contains(text) {
            let chunk = self.chunk();
            assert!(!chunk.is_empty(), "{text} never came");
            body.extend(chunk);
        }
        String::from_utf8_lossy(&body).into_owned()
    }

    /// The rest of the body.
    pub fn rest(&mut self) -> String {
        let length = self
            .head
            .lines()
            .find_map(|line| line.strip_prefix("content-length: "));
        let body = match length.map(|length| length.parse().unwrap()) {
            Some(length) => self.bytes(length),
            None => std::iter::repeat_with(|| self.chunk())
                .take_while(|chunk| !chunk.is_empty())
                .flatten()
                .collect(),
        };
        String::from_utf8(body).unwrap()
    }
}

/// Waits for another thread to make `condition` true.
#[track_caller]
pub fn eventually(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "gave up waiting");
        std::thread::sleep(Duration::from_millis(10));
    }
}
