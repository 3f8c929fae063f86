//! The `.jff` files of JFLAP: finite automata, and Mealy and Moore machines.

mod read;
mod write;
mod xml;

use std::fmt;

use lexloom_compiler::workbench::Kind;

pub(crate) use read::read;
pub(crate) use write::write;

/// What each kind of machine is called in `<type>`.
const TYPES: [(&str, Kind); 3] = [
    ("fa", Kind::Acceptor),
    ("mealy", Kind::Mealy),
    ("moore", Kind::Moore),
];

/// An error or a warning about a line of the file.
#[derive(Debug)]
pub(crate) struct Remark {
    line: usize,
    message: String,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}
