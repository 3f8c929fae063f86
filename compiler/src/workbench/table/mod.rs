//! Transition tables as textbooks print them: the `.fa` format.
//!
//! People type, paste and export tables in many ways, and any character can be a symbol. So a line
//! is first read in each way that it might be meant (`cells`, `head`, `row`). The readings on whose
//! width the lines agree are taken (`layout`), and only then are names looked up (`read`).

mod cells;
mod head;
mod layout;
mod names;
mod read;
mod row;
mod write;

use super::Error;

fn fault(line: usize, cause: impl Into<String>) -> Error {
    let cause = cause.into();
    Error::Table { line, cause }
}
