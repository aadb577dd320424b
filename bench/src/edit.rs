//! The time from a save to the new page under `fusionc watch`, with a build and without one.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread::{self, sleep};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use harness::{Table, Target, cargo, duration, output, ratio, root, scratch, templates};

const TEXT_EDITS: usize = 15;
const RUST_EDITS: usize = 3;
const LIMIT: Duration = Duration::from_millis(100);
/// Lets the watcher finish with one save before the next.
const REST: Duration = Duration::from_millis(200);
const PATIENCE: Duration = Duration::from_secs(600);

/// A name, the extension of the files, how many there are, and how many templates each has.
const CASES: [(&str, &str, usize, usize); 4] = [
    ("one template, .frs", "frs", 1, 1),
    ("200 in ten .frs files", "frs", 10, 20),
    ("200 in one .frs file", "frs", 1, 200),
    ("200 in ten files, html!", "rs", 10, 20),
];

const MANIFEST: &str = r#"
[workspace]

[package]
name = "edited"
edition = "2024"

[dependencies]
fusion = { path = "../../../../runtime" }

[build-dependencies]
fusion-build = { path = "../../../../build" }
"#;

/// Serves `PAGES[0]`. The others are there to be compiled and linked.
const SERVER: &str = r#"
fn main() {
    use std::io::{BufRead, BufReader, Write};
    let user = User { id: 7, name: "R&D".into(), is_admin: true };
    let items = [Item { id: 1, name: "<Tea>".into(), image: "/tea.png".into(), price: 250 }];
    let address = format!("127.0.0.1:{}", std::env::var("PORT").unwrap());
    for mut stream in std::net::TcpListener::bind(address).unwrap().incoming().flatten() {
        let lines = BufReader::new(&stream).lines().map_while(Result::ok);
        lines.take_while(|line| !line.is_empty()).for_each(drop);
        let page = std::hint::black_box(PAGES)[0](&user, &items);
        _ = stream.write_all(format!("HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{page}").as_bytes());
    }
}
"#;

pub fn measure(filter: Option<&str>) -> Result<()> {
    let build = scratch("fusionc")?;
    let arguments = ["build", "--release", "--package", "fusionc", "--target-dir"];
    output(cargo(&root().join("..")).args(arguments).arg(&build))?;
    let columns = [
        "project",
        "text",
        "slowest",
        "under 100 ms",
        "Rust",
        "Rust ÷ text",
        "target",
    ];
    let table = Table::new(
        "From a save to the new page under `fusionc watch`, median",
        &columns,
    );
    for (name, extension, files, templates) in CASES {
        if filter.is_some_and(|filter| !name.contains(filter)) {
            continue;
        }
        let folder = project(extension, files, templates)?;
        let watch = Watch::start(&build.join("release/fusionc"), &folder)?;
        let file = folder.join(format!("src/pages_0.{extension}"));
        let text = watch.times(&file, TEXT_EDITS, "Home", |n| {
            (format!("Home {n}."), format!("Home {n}."))
        })?;
        let rust = watch.times(&file, RUST_EDITS, "items.len()", |n| {
            (format!("items.len() + {n}000"), format!("<b>{n}001</b>"))
        })?;
        let slowest = text[TEXT_EDITS - 1];
        let [text, rust] = [text, rust].map(|times| times[times.len() / 2].as_secs_f64());
        table.row(
            name,
            [
                duration(text),
                duration(slowest.as_secs_f64()),
                (if slowest < LIMIT { "met" } else { "**missed**" }).to_owned(),
                duration(rust),
                ratio(rust / text),
                Target::AtLeast(10.0).verdict(&[rust / text]),
            ],
        );
    }
    Ok(())
}

/// The cases take turns in one folder, so that they share their dependencies.
fn project(extension: &str, files: usize, count: usize) -> Result<PathBuf> {
    let folder = scratch("crates/edited")?;
    _ = fs::remove_dir_all(folder.join("src"));
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("Cargo.toml"), MANIFEST)?;
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    fs::write(
        folder.join("build.rs"),
        "fn main() { fusion_build::build(); }",
    )?;
    let (mut main, mut pages) = (templates::TYPES.to_owned(), String::new());
    for file in 0..files {
        let mut text = "use crate::{Item, User};\n\n".to_owned();
        for number in (file * count..).take(count) {
            pages += &format!("pages_{file}::page_{number}, ");
            text += &match extension {
                "frs" => templates::frs(number),
                _ => templates::fusion_macro(number),
            };
        }
        fs::write(folder.join(format!("src/pages_{file}.{extension}")), text)?;
        main += &match extension {
            "frs" => format!("fusion::frs!(mod pages_{file});\n"),
            _ => format!("mod pages_{file};\n"),
        };
    }
    main += &format!("const PAGES: &[fn(&User, &[Item]) -> fusion::Html] = &[{pages}];\n");
    fs::write(folder.join("src/main.rs"), main + SERVER)?;
    Ok(folder)
}

struct Watch {
    process: Child,
    address: String,
}

impl Watch {
    fn start(fusionc: &Path, folder: &Path) -> Result<Self> {
        let mut command = Command::new(fusionc);
        command.args(["watch", "--port", "0", "--app-port", "0"]);
        command
            .current_dir(folder)
            .env("CARGO_TARGET_DIR", folder.join("target"));
        let mut watch = Self {
            process: command.stderr(Stdio::piped()).spawn()?,
            address: String::new(),
        };
        let stderr = watch.process.stderr.take().context("no pipe")?;
        let (mut lines, mut said) = (BufReader::new(stderr).lines(), String::new());
        while watch.address.is_empty() {
            let line = lines
                .next()
                .with_context(|| format!("watch has ended:\n{said}"))??;
            said = said + &line + "\n";
            ensure!(!line.ends_with("waiting for a change"), "{said}");
            let address = line.strip_prefix("fusionc: open http://");
            watch
                .address
                .extend(address.and_then(|rest| rest.split(',').next()));
        }
        thread::spawn(|| lines.for_each(drop));
        watch.wait_for("Home")?;
        Ok(watch)
    }

    /// Replaces the first `old` in `file`, `count` times. `edit` gives each new text, and what the
    /// page then shows. Gives the times in order of length.
    fn times(
        &self,
        file: &Path,
        count: usize,
        old: &str,
        edit: impl Fn(usize) -> (String, String),
    ) -> Result<Vec<Duration>> {
        let (original, mut times) = (fs::read_to_string(file)?, Vec::new());
        for number in 1..=count {
            let (new, shown) = edit(number);
            let text = original.replacen(old, &new, 1);
            sleep(REST);
            let start = Instant::now();
            fs::write(file, text)?;
            self.wait_for(&shown)?;
            times.push(start.elapsed());
        }
        times.sort();
        Ok(times)
    }

    fn wait_for(&self, text: &str) -> Result<()> {
        let start = Instant::now();
        loop {
            let (mut stream, mut page) = (TcpStream::connect(&self.address)?, String::new());
            stream.write_all(b"GET / HTTP/1.0\r\n\r\n")?;
            stream.read_to_string(&mut page)?;
            if page.contains(text) {
                return Ok(());
            }
            ensure!(start.elapsed() < PATIENCE, "`{text}` is not in:\n{page}");
            sleep(Duration::from_millis(1));
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
