//! Times each page in each engine.

use anyhow::Result;
use bench_render::{Page, shapes, workloads};
use harness::{Table, Target, duration, is_wanted, race, ratio};

fn main() -> Result<()> {
    let has_lto = std::env::var("BENCH_PROFILE").is_ok_and(|profile| profile == "lto");
    let build = if has_lto {
        "with fat LTO"
    } else {
        "without LTO"
    };

    let columns = [
        "workload",
        "output",
        "Fusion",
        "÷ sailfish",
        "÷ askama",
        "÷ maud",
        "target, beside sailfish",
    ];
    let table = Table::new(&format!("Rendering {build}"), &columns);
    let mut all = Vec::new();
    for page in workloads().into_iter().filter(|page| is_wanted(page.name)) {
        let name = page.name;
        let (cells, shares) = measure(page, 2.0)?;
        table.row(
            name,
            cells
                .into_iter()
                .chain([Target::AtMost(1.3).verdict(&shares[..1])]),
        );
        all.push(shares);
    }
    if all.len() > 1 {
        let mean = |peer: usize| {
            all.iter()
                .map(|shares| shares[peer])
                .product::<f64>()
                .powf(1.0 / all.len() as f64)
        };
        let means = [0, 1, 2].map(mean);
        let cells = [String::new(), String::new()]
            .into_iter()
            .chain(means.map(ratio));
        table.row(
            "geometric mean",
            cells.chain([Target::AtMost(0.9).verdict(&means[..1])]),
        );
    }

    let columns = ["page", "output", "Fusion", "÷ sailfish"];
    let table = Table::new(&format!("Other shapes {build}"), &columns);
    for page in shapes().into_iter().filter(|page| is_wanted(page.name)) {
        table.row(page.name, measure(page, 0.7)?.0);
    }
    Ok(())
}

/// The cells of a page's row, and Fusion's time as a share of each peer's.
fn measure<const N: usize>(page: Page<N>, seconds: f64) -> Result<(Vec<String>, Vec<f64>)> {
    let len = page.checked_len()?;
    let times = race(seconds, page.engines.map(|engine| engine.contestant));
    let shares: Vec<f64> = times[1..].iter().map(|time| times[0] / time).collect();
    let mut cells = vec![format!("{len} B"), duration(times[0])];
    cells.extend(shares.iter().copied().map(ratio));
    Ok((cells, shares))
}
