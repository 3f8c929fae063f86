//! Runs the `lexloom` program as a user does.

#[cfg(unix)]
mod manual;
mod program;
mod usage;
