//! Lexers for Rust, HTML, CSS and JavaScript that follow the transitions between them.
