#![no_main]

#[allow(dead_code)]
#[path = "../../src/invariants.rs"]
mod invariants;

libfuzzer_sys::fuzz_target!(|source: &str| invariants::lexer(source));
