//! Runs Fusion against public pages and test suites: `fusion-conformance DATA [SUITE…]`.

mod act;
mod dependencies;
mod formatting;
mod pages;
mod pass_through;
mod score;
mod selectors;
mod tokenizers;
mod warnings;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use fusion_scratch::checkout;
use score::Score;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Takes the data folder, and gives a score for each thing that it checks.
type Suite = fn(&Path) -> Result<Vec<Score>>;

const SUITES: [(&str, Suite); 7] = [
    ("pass-through", pass_through::run),
    ("tokenizers", tokenizers::run),
    ("selectors", selectors::run),
    ("warnings", warnings::run),
    ("act", act::run),
    ("formatting", formatting::run),
    ("pages", pages::run),
];

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let data = arguments
        .next()
        .map(PathBuf::from)
        .filter(|data| data.is_dir());
    let chosen: Vec<String> = arguments.collect();
    let names = SUITES.map(|(name, _)| name);
    let Some(data) = data.filter(|_| chosen.iter().all(|name| names.contains(&name.as_str())))
    else {
        eprintln!(
            "usage: fusion-conformance DATA-FOLDER [{}]…",
            names.join("|")
        );
        return ExitCode::from(2);
    };
    let mut all_hold = true;
    for (name, suite) in SUITES {
        if !chosen.is_empty() && !chosen.iter().any(|chosen| chosen == name) {
            continue;
        }
        match suite(&data) {
            Ok(scores) => {
                for score in scores {
                    print!("{score}");
                    all_hold &= score.holds();
                }
            }
            Err(error) => {
                eprintln!("{name} could not run: {error}");
                all_hold = false;
            }
        }
    }
    if all_hold {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
