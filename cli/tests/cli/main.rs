//! Runs the `lexloom` program as a user does.

#[cfg(unix)]
mod check;
mod manual;
mod program;
mod scan;
mod usage;
