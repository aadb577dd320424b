//! Turns Fusion templates into Rust.
