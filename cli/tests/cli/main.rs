//! Runs the `lexloom` program as a user does.

#[cfg(unix)]
mod check;
mod generate;
mod jflap;
mod manual;
mod pictures;
mod program;
mod scan;
mod textbook;
mod usage;
mod workbench;
