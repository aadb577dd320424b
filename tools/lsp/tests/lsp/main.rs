//! The server, driven as an editor drives it. `‸` marks the caret.

mod components;
mod editor;
mod markup;
mod protocol;
mod rust;
