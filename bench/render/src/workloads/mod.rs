//! The five workloads.

mod article;
mod big_table;
mod fortunes;
mod shop;
mod teams;

/// The five workloads.
pub fn workloads() -> [crate::Page; 5] {
    [
        big_table::page(),
        teams::page(),
        fortunes::page(),
        article::page(),
        shop::page(),
    ]
}
