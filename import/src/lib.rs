//! Turns HTML into Fusion source.
