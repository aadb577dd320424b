//! Lexers for Rust, HTML, CSS and JavaScript, and the mode stack that moves between them.
//!
//! Lexing never fails, and the tokens cover every byte of the source. The lexer also decides
//! where each element, hole and body ends, even in broken input, so that the parser always sees
//! balanced tokens.
//!
//! This crate is a part of `fusion`, and has no stable interface of its own.

pub mod brackets;
mod css;
mod format_spec;
mod generated;
mod html;
mod imports;
mod javascript;
mod lexer;
mod markup;
mod modes;
mod raw_text;
mod rust;
mod scan;
mod scope;
mod token;
mod words;
mod xml_root;

pub use format_spec::format_spec;
pub use html::reference_end;
pub use imports::Import;
pub use lexer::{Entry, Lexer, Purpose};
pub use modes::TokenSink;
pub use raw_text::{raw_text_end, script_has_holes};
pub use rust::macros::{MacroBody, calls_of, macro_bodies};
pub use rust::markup_start::macro_body_end;
pub use rust::owners::{Dependencies, MacroOwners, Owner, fusion_macros, fusion_urls};
pub use rust::tokens::RustTokens;
pub use scan::{indent_end, line_end};
pub use scope::{Scope, TagKind, is_component, slot_name};
pub use token::{ExhaustiveKind, Token, TokenKind};
pub use words::{RustWords, unraw};
pub use xml_root::{is_xml_part, is_xml_root};
