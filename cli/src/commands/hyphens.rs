//! Lets `run` take words like `-.5`, and `grade` files like `-late.fa`, among their flags.
//!
//! All the flags of those two commands but `-h` start with two hyphens. Any other argument that
//! starts with a hyphen gets a prefix that hides it from clap, and the command takes that off again.

use std::ffi::OsString;

/// No argument can hold this character.
const PREFIX: &str = "\0";

pub(super) fn protect(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_word = |text: &str| {
        let is_flag = text
            .strip_prefix("--")
            .is_some_and(|name| name.is_empty() || name.starts_with(char::is_alphabetic));
        text.starts_with('-') && !is_flag && text != "-h"
    };

    if arguments
        .get(1)
        .is_some_and(|command| command == "run" || command == "grade")
    {
        for index in 2..arguments.len() {
            let text = arguments[index].to_str().filter(|text| is_word(text));
            if let Some(text) = text.filter(|_| arguments[index - 1] != "--alphabet") {
                arguments[index] = format!("{PREFIX}{text}").into();
            }
        }
    }

    arguments
}

/// `argument` as it was typed.
pub(super) fn unprotected(argument: &str) -> &str {
    argument.trim_start_matches(PREFIX)
}
