//! The procedural macros of Fusion.
