//! Results as Markdown.

/// A table that prints each row as soon as it is measured.
pub struct Table;

impl Table {
    /// Prints the heading and the names of the columns.
    pub fn new(title: &str, columns: &[&str]) -> Self {
        println!("\n### {title}\n\n| {} |", columns.join(" | "));
        println!("|{}", "---|".repeat(columns.len()));
        Self
    }

    /// Prints a row.
    pub fn row(&self, name: &str, cells: impl IntoIterator<Item = String>) {
        let cells: Vec<String> = cells.into_iter().collect();
        println!("| {name} | {} |", cells.join(" | "));
    }
}

/// The bound that a ratio should keep.
#[derive(Clone, Copy)]
pub enum Target {
    /// The ratio should not be higher.
    AtMost(f64),
    /// The ratio should not be lower.
    AtLeast(f64),
}

impl Target {
    /// The bound, and whether every one of `ratios` keeps it.
    pub fn verdict(self, ratios: &[f64]) -> String {
        let (sign, bound, is_met) = match self {
            Self::AtMost(bound) => ('≤', bound, ratios.iter().all(|&ratio| ratio <= bound)),
            Self::AtLeast(bound) => ('≥', bound, ratios.iter().all(|&ratio| ratio >= bound)),
        };
        let verdict = if is_met { "met" } else { "**missed**" };
        format!("{sign} {bound}×: {verdict}")
    }
}

/// A ratio, such as `0.85×`.
pub fn ratio(value: f64) -> String {
    match value {
        ..0.01 => format!("{value:.4}×"),
        ..10.0 => format!("{value:.2}×"),
        _ => format!("{value:.1}×"),
    }
}

/// A time, in the unit that suits it.
pub fn duration(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..1e-6 => (seconds * 1e9, "ns"),
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    let decimals = usize::from(value < 10.0) + usize::from(value < 100.0);
    format!("{value:.decimals$} {unit}")
}

/// Millions of bytes a second.
pub fn throughput(bytes: usize, seconds: f64) -> String {
    format!("{:.1} MB/s", bytes as f64 / seconds / 1e6)
}
