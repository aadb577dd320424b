//! Holes in scripts and event handlers.
