//! State, widgets and DOM updates behind Fusion in the browser.
//!
//! A widget renders to a string. Rust compares that with the last one, and the scripts in `js/` parse
//! and morph only what has changed. Outside a browser, a widget renders once and keeps nothing.
//!
//! This crate is a part of `fusion`, and has no stable interface of its own.

#[cfg(any(
    test,
    all(
        small_allocator,
        target_arch = "wasm32",
        target_os = "unknown",
        not(target_feature = "atomics")
    )
))]
#[allow(unsafe_code)]
mod allocator;
mod arena;
pub mod browser;
mod context;
pub mod handler;
mod hooks;
mod kept;
mod lookup;
mod marker;
mod outline;
pub mod root;
mod start;
mod state;
pub mod widget;

pub use hooks::{listen, load, on_leave, rows, spawn};
pub use marker::Marker;
pub use outline::with_key;
pub use start::connect;
pub use state::State;
pub use {js_sys, wasm_bindgen, web_sys};
