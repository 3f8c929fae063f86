//! What rustc shows for mistakes in `lexer!`. Run with `TRYBUILD=overwrite` to rewrite the text.

#[test]
fn mistakes_are_shown_at_the_users_own_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
