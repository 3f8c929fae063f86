//! Runs the `lexloom` program as a user does.

mod check;
mod generate;
mod jflap;
#[cfg(unix)]
mod manual;
mod pictures;
mod program;
mod scan;
mod textbook;
mod usage;
mod workbench;
