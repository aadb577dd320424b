//! Renders one page in Fusion many times, for a profiler: `repeat shop 1000`.

use anyhow::{Context, Result, bail};
use bench_render::{Engine, Page, shapes, workloads};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [name, count] = arguments.as_slice() else {
        bail!("Usage: repeat PAGE COUNT");
    };
    let engine = fusion_of(workloads(), name)
        .or_else(|| fusion_of(shapes(), name))
        .with_context(|| format!("no page is called `{name}`"))?;
    for _ in 0..count.parse::<usize>()? {
        std::hint::black_box((engine.render)());
    }
    Ok(())
}

fn fusion_of<const N: usize>(
    pages: impl IntoIterator<Item = Page<N>>,
    name: &str,
) -> Option<Engine> {
    let page = pages.into_iter().find(|page| page.name == name)?;
    page.engines.into_iter().next()
}
