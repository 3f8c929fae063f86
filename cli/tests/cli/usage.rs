//! What all the commands share.

use crate::program::lexloom;

#[test]
fn bad_usage_ends_with_status_2() {
    lexloom(&[]).assert_refused("Usage:");
    lexloom(&["complete"]).assert_refused("completions");
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            lexloom(&["completions", shell])
                .success()
                .contains("completions")
        );
    }
}
