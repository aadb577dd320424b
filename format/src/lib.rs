//! Formats Fusion source.
