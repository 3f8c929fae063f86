//! Transition tables as textbooks print them: the `.fa` format.

mod cells;
mod head;
mod names;
mod read;
mod row;
mod write;
