//! The `lexloom` program.

#![forbid(unsafe_code)]

mod commands;
mod error;
mod input;
mod jflap;
mod limits;
mod output;
mod picture;
mod rules;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match commands::Cli::parse().run() {
        Ok(answer) => answer.into(),
        Err(error) => error.report().into(),
    }
}
