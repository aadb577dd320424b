//! Times each page in each engine.

use anyhow::Result;
use bench_render::{Page, chart, shapes, workloads};
use harness::{Table, Target, duration, is_wanted, race, ratio, scratch};

const COLUMNS: [&str; 7] = [
    "page",
    "output",
    "Fusion",
    "÷ sailfish",
    "÷ askama",
    "÷ maud",
    "target, beside sailfish",
];

/// Fusion's time as a share of each peer's.
type Shares = [f64; 3];

fn main() -> Result<()> {
    let has_lto = std::env::var("BENCH_PROFILE").is_ok_and(|profile| profile == "lto");
    let build = if has_lto {
        "with fat LTO"
    } else {
        "without LTO"
    };
    let table = Table::new(&format!("Rendering {build}"), &COLUMNS);
    let first = measure(&table, workloads())?;
    let others = measure(&table, shapes())?;
    if first.len() > 1 {
        mean(&table, "mean of the first five", &first, Some(0.8));
    }
    if !first.is_empty() && !others.is_empty() {
        let all = [first, others].concat();
        mean(&table, "**mean of all**", &all, None);
        let file = scratch("charts")?.join(if has_lto {
            "render-lto.svg"
        } else {
            "render.svg"
        });
        std::fs::write(&file, chart(&all).as_str())?;
        println!("\nThe chart is in {}.", file.display());
    }
    Ok(())
}

/// Prints a row for each of `pages` that the arguments ask for.
fn measure(
    table: &Table,
    pages: impl IntoIterator<Item = Page>,
) -> Result<Vec<(&'static str, Shares)>> {
    let mut all = Vec::new();
    for page in pages.into_iter().filter(|page| is_wanted(page.name)) {
        let len = page.checked_len()?;
        let [ours, peers @ ..] = race(1.5, page.engines.map(|engine| engine.contestant));
        let shares = peers.map(|time| ours / time);
        let cells = [format!("{len} B"), duration(ours)];
        row(table, page.name, cells, shares, Some(page.target));
        all.push((page.name, shares));
    }
    Ok(all)
}

/// Prints the geometric means.
fn mean(table: &Table, name: &str, all: &[(&str, Shares)], target: Option<f64>) {
    let means = [0, 1, 2].map(|peer| {
        let product: f64 = all.iter().map(|(_, shares)| shares[peer]).product();
        product.powf(1.0 / all.len() as f64)
    });
    row(table, name, Default::default(), means, target);
}

fn row(table: &Table, name: &str, first: [String; 2], shares: Shares, target: Option<f64>) {
    let verdict = target.map(|most| Target::AtMost(most).verdict(&shares[..1]));
    let cells = first.into_iter().chain(shares.map(ratio));
    table.row(name, cells.chain([verdict.unwrap_or_default()]));
}
