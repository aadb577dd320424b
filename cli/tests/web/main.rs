//! The feature `web` in Chromium, from bundles that `fusionc` has built.

mod bundle;
mod document;
mod islands;
mod morph;
#[path = "../project/mod.rs"]
mod project;
mod site;
#[path = "../support/mod.rs"]
mod support;
mod todomvc;
mod widgets;
