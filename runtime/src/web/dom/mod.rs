//! The DOM library on the live document. The browser parses and matches.

mod document;
mod edit;
mod element;
mod elements;
mod error;
mod insert;
mod selector;

pub use document::{Document, document, on_window};
pub use element::{Element, target};
pub use elements::Elements;
pub use error::Error;
pub use selector::AsSelector;
