//! Tokens and highlighted HTML.
