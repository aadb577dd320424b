//! What a `Page` costs, and what it gains.

mod first_byte;
mod overhead;
mod shop;

fn main() -> anyhow::Result<()> {
    if harness::is_wanted("first-byte") {
        first_byte::measure()?;
    }
    overhead::measure()
}
