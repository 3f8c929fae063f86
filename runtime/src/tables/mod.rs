//! The compiled form of a lexer's rules: data, and nothing that runs it.
//!
//! The heart of it is the minimal DFA over characters, with a row for each state and a cell for each
//! [symbol]. Where a state has no move, its cell holds the first move of the next token, which
//! always leads to an opening state. So the walk stops at such a cell, and the lanes step through it.
//!
//! The tables are read-only, and nothing is filled in at first use. Their layout is private to one
//! version of the runtime; it is visible only so that the compiler can write it.

pub mod action;
#[cfg(feature = "lanes")]
mod closed;
mod dense;
mod meaning;
mod numbers;
mod records;
mod summary;
pub mod symbol;

use super::held::Held;

#[cfg(feature = "lanes")]
pub(crate) use dense::Cells;
pub use meaning::Recognizer;
#[cfg(feature = "alloc")]
pub use numbers::pack;
pub(crate) use records::LoopSet;
pub use records::{Arm, Context, ModeChange, ModeId, Opening, Shortcut, Sketch, StateId, Verdict};
pub use summary::{Summary, Zones};

/// The lists that make up the tables. Those of the fast loops hold 16-bit little-endian entries,
/// unless they say otherwise. The rest are packed as tightly as their numbers allow.
#[derive(Debug, Clone, Copy)]
pub enum Column {
    /// The rows of a dense table.
    Cells,
    /// One byte for each of the 256 bytes: its symbol.
    ByteSymbols,
    /// For each mode, an entry for each of the 256 bytes, with a bit for each of sixteen loop sets.
    LoopSets,
    /// Five bytes for each of those sets: the fields of its [`Sketch`].
    Sketches,
    /// For each mode, the [`Opening`] of each of the 256 bytes. With `^` in the rules, each list is
    /// followed by that for a line's start.
    Openings,
    /// For each mode, its start state inside a line and that at a line's start, in four bytes each.
    Starts,
    /// The fields of each [`Shortcut`].
    Shortcuts,
    /// For each look-ahead, an action for each symbol.
    LookAheadActions,
    /// The inner nodes of the trie of characters, with the root first.
    TrieNodes,
    /// The leaves of that trie. An entry is one byte, unless the symbols are wide.
    Leaves,
    /// Packed. For each state: its [`Verdict`], the arm that takes the end of the input too, and the
    /// label of the token that is under way. The last two are stored plus one, or as zero.
    States,
    /// Packed. For each list of verdicts, an arm plus one, or zero, for each symbol.
    Verdicts,
    /// Packed. The fields of each [`Arm`].
    Arms,
    /// Packed. The changes of mode that arms refer to.
    Changes,
    /// Packed. Without rows: where each state's runs start and end.
    RunBounds,
    /// Packed. For each run of symbols with the same move: its last symbol, and the target plus one.
    Runs,
    /// Packed. For errors that cover an attempt: 65 bounds, and between them the symbols of the
    /// characters that begin with each byte from `0xC0` on.
    LeadSymbols,
    /// Packed. The kind that each of the [`CAPTURES`](action::CAPTURES) makes, in a run-time lexer.
    CaptureKinds,
    /// Packed. Where each label starts, and where the last ends.
    LabelBounds,
    /// The text of the labels: readable names for errors, and the rules' own messages.
    Labels,
}

/// How many lists make up the tables.
pub const COLUMNS: usize = Column::Labels as usize + 1;

/// The tables of generated code as one byte string, which rustc digests far faster than an array of
/// numbers. It begins a cache line, so that no cell straddles two.
#[derive(Debug)]
#[repr(C, align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// A lexer's automaton, with the meaning of its accepting states.
#[derive(Debug)]
pub struct Tables {
    data: Held<[u8]>,
    /// Where each column starts in `data`, and where the last ends.
    bounds: [u32; COLUMNS + 1],
    pub(crate) summary: Summary,
    #[cfg(feature = "lanes")]
    is_closed: bool,
}

impl Tables {
    /// Tables that are part of the program.
    ///
    /// Data that the compiler did not write gives wrong tokens or a panic, but nothing unsound.
    pub const fn new(data: &'static [u8], bounds: [u32; COLUMNS + 1], summary: Summary) -> Self {
        Tables {
            #[cfg(feature = "lanes")]
            is_closed: closed::is_closed(data, &bounds, &summary),
            data: Held::Static(data),
            bounds,
            summary,
        }
    }

    /// Tables made at run time.
    #[cfg(feature = "alloc")]
    pub fn owning(data: alloc::vec::Vec<u8>, bounds: [u32; COLUMNS + 1], summary: Summary) -> Self {
        Tables {
            #[cfg(feature = "lanes")]
            is_closed: closed::is_closed(&data, &bounds, &summary),
            data: Held::Owned(data.into()),
            bounds,
            summary,
        }
    }

    #[inline(always)]
    pub(crate) fn column(&self, column: Column) -> &[u8] {
        let index = column as usize;

        &self.data[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    /// An entry of one of the columns that the fast loops read.
    #[inline(always)]
    fn entry(&self, column: Column, index: usize) -> usize {
        u16::from_le_bytes(self.column(column).as_chunks().0[index]).into()
    }

    /// A record of one of the packed columns.
    #[inline]
    fn record<const N: usize>(&self, column: Column, index: usize) -> [u32; N] {
        core::array::from_fn(|field| self.number(column, index * N + field))
    }

    #[inline(never)]
    fn number(&self, column: Column, index: usize) -> u32 {
        numbers::get(self.column(column), index)
    }
}
