//! Pages of other shapes, beside sailfish, which keep tuning from fitting only the five workloads.

mod branches;
mod form;
mod links;
mod numbers;
mod spreads;
mod styles;
mod text;

/// The other shapes.
pub fn shapes() -> [crate::Page<2>; 8] {
    [
        form::page(),
        numbers::page(),
        text::page("escapes", text::CODE),
        text::page("non-ascii", text::WORLD),
        branches::page(),
        links::page(),
        styles::page(),
        spreads::page(),
    ]
}
