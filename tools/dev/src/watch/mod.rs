//! `fusionc watch`: runs the program again on each save, behind a proxy that reloads the browser.

mod job;
mod proxy;
mod sources;

use std::ffi::OsString;
use std::net::{IpAddr, Ipv4Addr};
use std::process::Command;
use std::time::Duration;

use tokio::sync::watch;

use self::job::Job;
use self::proxy::{Phase, Status};
use self::sources::Sources;
use crate::cargo::{Arguments, install_wrapper, wants_colour};
use crate::{Error, say, web};

const LOOPBACK: IpAddr = IpAddr::V4(Ipv4Addr::LOCALHOST);
const USUAL_PORT: u16 = 4000;
const USUAL_APP_PORT: u16 = 3000;
const BETWEEN_CONNECTS: Duration = Duration::from_millis(40);

/// What to run, and where.
pub struct Options {
    /// The arguments of cargo. Without a subcommand, they are those of `run`.
    pub cargo: Vec<OsString>,
    /// The port for the browser. 0 is any that is free.
    pub port: Option<u16>,
    /// The program's own port, which it gets as `PORT`. 0 is any that is free.
    pub app_port: Option<u16>,
    /// Whether the terminal wants colours.
    pub has_colour: bool,
}

/// Watches until a signal asks it to end, and then ends all that it started.
///
/// # Errors
///
/// If there is no cargo project, a port is taken, or cargo cannot be started.
pub fn run(options: Options) -> Result<(), Error> {
    let mut arguments = Arguments::new(options.cargo.clone());
    let first = arguments.own.first().map(|word| word.to_string_lossy());
    if first.is_none_or(|word| word.starts_with('-')) {
        arguments.own.insert(0, "run".into());
    }
    web::block_on(supervise(&arguments, &options))
}

async fn supervise(arguments: &Arguments, options: &Options) -> Result<(), Error> {
    let mut sources = Sources::watch(arguments.clone())?;
    // Requests go to the program's port, so nothing else may have it.
    let (held, app) = web::listen(LOOPBACK, options.app_port, USUAL_APP_PORT).await?;
    let (listener, address) = web::listen(LOOPBACK, options.port, USUAL_PORT).await?;
    drop(held);
    let (status, receiver) = watch::channel(Status::new());
    tokio::spawn(axum::serve(listener, proxy::router(receiver, app.port())).into_future());
    let mut ending = std::pin::pin!(asked_to_end()?);
    say(format_args!(
        "fusionc: watching; the page will be at http://{address}"
    ));
    loop {
        let command = command(arguments, options, app.port())?;
        let mut job = Job::start(command).map_err(Error::cannot("run cargo"))?;
        let follow = async {
            let serve = async {
                while proxy::connect(app.port()).await.is_err() {
                    tokio::time::sleep(BETWEEN_CONNECTS).await;
                }
                status.send_modify(|status| status.enter(Phase::Serving));
                say(format_args!(
                    "fusionc: open http://{address}, which reloads on each save"
                ));
                std::future::pending().await
            };
            let ended = tokio::select! { ended = job.ended() => ended, never = serve => never };
            say(format_args!(
                "fusionc: {}; waiting for a change",
                ended.summary.to_lowercase()
            ));
            status.send_modify(|status| status.enter(Phase::Ended(ended)));
            std::future::pending().await
        };
        let change = tokio::select! {
            () = &mut ending => None,
            file = sources.changed() => Some(file),
            never = follow => never,
        };
        status.send_modify(|status| status.phase = Phase::Starting);
        job.stop().await;
        match change {
            Some(file) => say(format_args!("fusionc: {file} changed")),
            None => return Ok(()),
        }
    }
}

fn command(arguments: &Arguments, options: &Options, app_port: u16) -> Result<Command, Error> {
    let mut command = arguments.command();
    install_wrapper(&mut command)?;
    command.env("PORT", app_port.to_string());
    if wants_colour(arguments, options.has_colour) {
        command.env("CARGO_TERM_COLOR", "always");
    }
    Ok(command)
}

#[cfg(unix)]
fn asked_to_end() -> Result<impl Future<Output = ()>, Error> {
    use tokio::signal::unix::{SignalKind, signal};
    let listen = |kind| signal(kind).map_err(Error::cannot("listen for signals"));
    let mut interrupt = listen(SignalKind::interrupt())?;
    let mut terminate = listen(SignalKind::terminate())?;
    Ok(async move {
        tokio::select! { _ = interrupt.recv() => {}, _ = terminate.recv() => {} }
    })
}

#[cfg(not(unix))]
fn asked_to_end() -> Result<impl Future<Output = ()>, Error> {
    Ok(async { _ = tokio::signal::ctrl_c().await })
}
