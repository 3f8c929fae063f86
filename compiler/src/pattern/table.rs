//! A set of words that is known by its automaton, and has no regex.

use super::CharSet;

/// A deterministic automaton that stands in a [`Pattern`](super::Pattern).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// The start is first.
    pub(crate) states: Vec<TableState>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TableState {
    pub(crate) accepts: bool,
    /// The characters of each move, and the index of its target.
    pub(crate) moves: Vec<(CharSet, usize)>,
}
