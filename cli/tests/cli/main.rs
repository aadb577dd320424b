//! The commands of `fusionc`, run as a user runs them.

mod assets;
mod audit;
mod bundle;
mod cargo;
mod check;
mod doctests;
mod edits;
mod fmt;
mod highlight;
mod import;
mod lsp;
mod migrate;
mod new;
mod other_macros;
mod processes;
mod proxy;
mod query;
mod rewording;
mod serve;
mod translation;
mod transpile;
mod tutorial;
mod watch;
mod web;
