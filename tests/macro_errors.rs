//! What rustc shows for mistakes in `lexer!`. Run with `TRYBUILD=overwrite` to rewrite the text.

use std::fs;
use std::path::Path;

#[test]
fn mistakes_are_shown_at_the_users_own_tokens() {
    // The cases are built inside the target folder, so only a path within it is always the same.
    let rules = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("broken.loom");
    fs::write(rules, "real → digit+ . digits\n").unwrap();

    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
#[ignore = "rustc words trait errors anew in most releases"]
fn a_callback_of_the_wrong_type_is_shown_once_and_at_the_callback() {
    trybuild::TestCases::new().compile_fail("tests/ui/wordy/*.rs");
}
