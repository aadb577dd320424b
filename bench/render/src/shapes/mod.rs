//! Pages of other shapes, which keep tuning from fitting only the five workloads.

mod admin;
mod branches;
mod form;
mod functions;
mod links;
mod numbers;
mod spreads;
mod styles;
mod text;

/// The other shapes.
pub fn shapes() -> [crate::Page; 10] {
    [
        form::page(),
        numbers::page(),
        text::page("escapes", text::CODE),
        text::page("non-ascii", text::WORLD),
        branches::page(),
        links::page(),
        styles::page(),
        spreads::page(),
        functions::page(),
        admin::page(),
    ]
}
