//! Highlights Rust, HTML, CSS, JavaScript and Fusion as HTML or for a terminal.
