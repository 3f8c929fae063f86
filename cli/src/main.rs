//! The `lexloom` program.

#![forbid(unsafe_code)]

mod commands;
mod decode;
mod error;
mod explain;
mod flex;
mod format;
mod grade;
mod input;
mod jflap;
mod json;
mod limits;
mod operand;
mod output;
mod picture;
mod rules;
mod scan;
mod terminal;
mod tex;
mod working;

use std::process::ExitCode;

fn main() -> ExitCode {
    match commands::Cli::from_arguments().run() {
        Ok(answer) => answer.into(),
        Err(error) => error.report().into(),
    }
}
