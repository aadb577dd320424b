//! Refreshes the tables of names that Fusion's warnings use.

fn main() {}
