//! What the tests that cross Fusion's crates share.

pub mod cases;
pub mod invariants;

#[cfg(doctest)]
mod docs {
    include!(concat!(env!("OUT_DIR"), "/docs.rs"));
}
