//! Whole pages.

mod browser;
mod context;
mod head;
mod parts;
mod random;
mod rows;
mod scoped;
mod servers;
mod strays;
