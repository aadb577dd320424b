//! The feature `web` in Chromium, from bundles that `fusionc` has built.

mod bundle;
mod document;
mod edits;
mod fields;
mod islands;
mod morph;
mod owners;
pub mod site;
mod todomvc;
mod widgets;
