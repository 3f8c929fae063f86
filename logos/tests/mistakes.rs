//! What rustc shows for mistakes in the derive. Run with `TRYBUILD=overwrite` to rewrite the text.

#[test]
fn mistakes_are_shown_at_their_attributes() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
