//! The feature `web` in Chromium, from bundles that `fusionc` has built.

mod bundle;
mod document;
mod islands;
mod morph;
mod site;
mod todomvc;
mod widgets;
