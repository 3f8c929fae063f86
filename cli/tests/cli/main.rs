//! Runs the `lexloom` program as a user does.

mod check;
mod course;
mod generate;
mod grade;
mod import;
mod jflap;
#[cfg(unix)]
mod manual;
mod pictures;
mod program;
mod scan;
mod textbook;
mod typesetting;
mod usage;
mod workbench;
