//! What rustc prints for mistakes in macros.

#[test]
fn messages_are_as_pinned() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
