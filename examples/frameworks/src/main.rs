//! `cargo run -p frameworks -- axum`, `actix-web` or `rocket`. In each, a handler returns `Html`.

use std::error::Error;
use std::net::{Ipv4Addr, SocketAddr};

use fusion::{Html, html};

/// Port 0 takes any that is free.
const ADDRESS: (Ipv4Addr, u16) = (Ipv4Addr::LOCALHOST, 0);

fn main() -> Result<(), Box<dyn Error>> {
    match std::env::args().nth(1).as_deref() {
        Some("axum") => Ok(on_axum()?),
        Some("actix-web") => Ok(actix_web::rt::System::new().block_on(on_actix_web())?),
        Some("rocket") => rocket::execute(on_rocket()),
        _ => Err("name a framework: axum, actix-web or rocket".into()),
    }
}

fn greeting(name: &str) -> Html {
    html! { <h1>Hello, {name}!</h1> }
}

fn farewell() -> Html {
    html! { <h1>Gone</h1> }
}

fn announce(address: SocketAddr) {
    println!("http://{address}/hello/you");
}

#[tokio::main(flavor = "current_thread")]
async fn on_axum() -> std::io::Result<()> {
    use axum::{Router, extract::Path, http::StatusCode, routing::get};

    async fn hello(Path(name): Path<String>) -> Html {
        greeting(&name)
    }

    let listener = tokio::net::TcpListener::bind(ADDRESS).await?;
    announce(listener.local_addr()?);
    let app = Router::new()
        .route("/hello/{name}", get(hello))
        .route("/gone", get(async || (StatusCode::GONE, farewell())));
    axum::serve(listener, app).await
}

async fn on_actix_web() -> std::io::Result<()> {
    use actix_web::{App, HttpServer, http::StatusCode, web};

    async fn hello(name: web::Path<String>) -> Html {
        greeting(&name)
    }

    let app = || {
        App::new()
            .route("/hello/{name}", web::get().to(hello))
            .route(
                "/gone",
                web::get().to(async || (farewell(), StatusCode::GONE)),
            )
    };
    let server = HttpServer::new(app).bind(ADDRESS)?;
    announce(server.addrs()[0]);
    server.run().await
}

async fn on_rocket() -> Result<(), Box<dyn Error>> {
    use rocket::config::{Config, LogLevel};
    use rocket::fairing::AdHoc;
    use rocket::http::Status;

    #[rocket::get("/hello/<name>")]
    fn hello(name: &str) -> Html {
        greeting(name)
    }

    #[rocket::get("/gone")]
    fn gone() -> (Status, Html) {
        (Status::Gone, farewell())
    }

    let config = Config {
        address: ADDRESS.0.into(),
        port: ADDRESS.1,
        log_level: LogLevel::Off,
        ..Config::default()
    };
    let on_start = AdHoc::on_liftoff("announce", |rocket| {
        announce((rocket.config().address, rocket.config().port).into());
        Box::pin(async {})
    });
    let server = rocket::custom(config).attach(on_start);
    server
        .mount("/", rocket::routes![hello, gone])
        .launch()
        .await?;
    Ok(())
}
