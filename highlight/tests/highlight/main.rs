//! The tests of highlighting, as one program.

mod any_input;
mod browser;
mod fences;
mod languages;
mod mdbook;
mod options;
mod roles;
mod support;
mod themes;
