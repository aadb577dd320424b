//! The same pages in each engine. Every engine gets its data at run time, and gives a `String`.

mod chart;
mod shapes;
mod words;
mod workloads;

use std::hint::black_box;

use anyhow::{Result, ensure};
use harness::Contestant;

pub use chart::chart;

/// The names of the engines, in the order that a page has them.
pub const ENGINES: [&str; 4] = ["Fusion", "sailfish", "askama", "maud"];

/// The five workloads, and then the other shapes.
pub fn pages() -> impl Iterator<Item = Page> {
    workloads().into_iter().chain(shapes())
}

/// One page, in Fusion and then in each peer.
pub struct Page {
    /// What the tables and the arguments call it.
    pub name: &'static str,
    /// The most that Fusion should take, as a share of sailfish's time.
    pub target: f64,
    /// One for each of [`ENGINES`].
    pub engines: [Engine; ENGINES.len()],
}

/// A template with its data.
pub struct Engine {
    /// Renders the page.
    pub render: Box<dyn Fn() -> String>,
    /// The same, in a loop with no call through a pointer.
    pub contestant: Contestant<'static>,
}

impl Engine {
    fn new<T>(data: &'static T, template: impl Fn(&'static T) -> String + Copy + 'static) -> Self {
        let render = move || template(black_box(data));
        Self {
            render: Box::new(render),
            contestant: Contestant::new(render),
        }
    }
}

impl Page {
    /// The length of the page, if every engine gives the same one.
    pub fn checked_len(&self) -> Result<usize> {
        let ours = (self.engines[0].render)();
        for peer in &self.engines[1..] {
            let theirs = respelled((peer.render)());
            let same = ours
                .chars()
                .zip(theirs.chars())
                .take_while(|(a, b)| a == b)
                .count();
            let rest = |page: &str| page.chars().skip(same).take(80).collect::<String>();
            ensure!(
                ours == theirs,
                "{} differs:\n{}\n{}",
                self.name,
                rest(&ours),
                rest(&theirs)
            );
        }
        Ok(ours.len())
    }
}

/// A peer's page with Fusion's spelling: askama's references are numeric, and two peers escape `'`.
fn respelled(page: String) -> String {
    let spellings = [
        ("&#34;", "&quot;"),
        ("&#38;", "&amp;"),
        ("&#60;", "&lt;"),
        ("&#62;", "&gt;"),
        ("&#39;", "'"),
        ("&#039;", "'"),
    ];
    spellings
        .iter()
        .fold(page, |page, (from, to)| page.replace(from, to))
}

/// The engines, from a module's functions of their names.
macro_rules! engines {
    ($data:expr) => {
        [
            $crate::Engine::new($data, fusion),
            $crate::Engine::new($data, sailfish),
            $crate::Engine::new($data, askama),
            $crate::Engine::new($data, maud),
        ]
    };
}
use engines;

/// Defines `page`, from a module's `data` and engines.
macro_rules! page {
    ($name:literal, at most $target:literal) => {
        pub fn page() -> $crate::Page {
            let data = &*Box::leak(Box::new(data()));
            $crate::Page {
                name: $name,
                target: $target,
                engines: $crate::engines!(data),
            }
        }
    };
}
use page;

/// Defines the function `$engine`, which renders the file `$path` with a module's `Data` as `data`.
macro_rules! template_file {
    ($engine:ident, $path:tt, $data:ty) => {
        fn $engine(data: &$data) -> String {
            use $engine::Template;

            #[derive(Template)]
            #[template(path = $path)]
            struct File<'a> {
                data: &'a $data,
            }
            File { data }.render().unwrap()
        }
    };
}
use template_file;

pub use shapes::shapes;
pub use workloads::workloads;
