//! Whole pages.

mod browser;
mod client_code;
mod clients;
mod context;
mod hangs;
mod head;
mod kept;
mod parts;
mod random;
mod requests;
mod rows;
mod scoped;
mod scripts;
mod servers;
mod shortcuts;
mod strays;
