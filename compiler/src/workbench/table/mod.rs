//! Transition tables as textbooks print them.
//!
//! People type, paste and export tables in many ways, and any character can be a symbol. So a line
//! is first read in each way that it might be meant (`cells`, `head`, `row`). The readings on whose
//! width the lines agree are taken (`layout`), and only then are names looked up (`read`).

mod cells;
mod head;
mod layout;
mod read;
mod row;
mod write;

pub(super) use cells::{Delimiters, Line, lines, without_empty};
pub(super) use head::is_heading;
pub(super) use read::{Table, read};
pub(super) use row::{BRACKETS, strip_marks};
pub use write::TableStyle;
