//! The columns of the table, and how a character finds its own.
//!
//! An ASCII character, or any byte in a lexer over bytes, finds its symbol in a list of 256. A longer
//! character goes through a trie with one level for each of its bytes. Every node has 64 entries,
//! for the low six bits of a byte, and equal nodes are stored once.

use super::{Column, Tables};

/// A class of characters that no rule tells apart, or one of the constants of this module.
pub type Symbol = usize;

/// What the lanes read in place of each byte of a character but its first.
pub const FILLER: Symbol = 0;

/// This column holds no move, but the state's [action](super::action).
pub const ACTION: Symbol = 1;

/// This column holds the state's action at the end of the input.
pub const END: Symbol = 2;

/// This column holds the state's loop set: the bytes on which it stays as it is.
pub const LOOP: Symbol = 3;

/// A byte that is no part of a UTF-8 character.
pub const NOT_UTF8: Symbol = 4;

/// The classes of characters are numbered from here, those with ASCII in them first.
pub const FIRST_CLASS: Symbol = 5;

/// The number of entries in a node of the trie.
pub const NODE: usize = 64;

impl Tables {
    /// The symbol of each byte that is a character by itself.
    #[inline(always)]
    pub(crate) fn byte_symbols(&self) -> &[u8; 256] {
        self.column(Column::ByteSymbols)
            .first_chunk()
            .unwrap_or(&[0; 256])
    }

    /// The symbol and the length of the character at `at`, which is before the end of `bytes`.
    ///
    /// A character that is cut short is [`NOT_UTF8`]. If `IS_UTF8`, there is no other such fault.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn symbol_at<const IS_UTF8: bool>(
        &self,
        bytes: &[u8],
        at: usize,
    ) -> (Symbol, usize) {
        let byte = bytes[at];

        if byte.is_ascii() || (self.summary.over_bytes && !self.summary.has_wide_symbols()) {
            (self.byte_symbols()[usize::from(byte)].into(), 1)
        } else {
            self.trie().decode::<IS_UTF8>(&bytes[at..])
        }
    }

    #[inline(always)]
    pub(crate) fn trie(&self) -> Trie<'_> {
        Trie {
            branches: self.column(Column::Branches).as_chunks().0,
            leaves: self.column(Column::Leaves),
            over_bytes: self.summary.over_bytes,
            is_wide: self.summary.has_wide_symbols(),
        }
    }
}

/// The symbols of the characters that are not ASCII.
#[derive(Clone, Copy)]
pub(crate) struct Trie<'t> {
    branches: &'t [[u8; 2]],
    leaves: &'t [u8],
    over_bytes: bool,
    is_wide: bool,
}

impl Trie<'_> {
    /// As [`Tables::symbol_at`], for the character that begins `bytes` and is not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode<const IS_UTF8: bool>(self, bytes: &[u8]) -> (Symbol, usize) {
        let continues = |byte: u8| IS_UTF8 || byte & 0xC0 == 0x80;
        let branch = |node, byte| u16::from_le_bytes(self.branches[entry_index(node, byte)]).into();

        let (leaf, last, length) = match *bytes {
            // A lexer over bytes has two leaves, for the upper half of the bytes.
            [a, ..] if self.over_bytes => (usize::from(a >= 0xC0), a, 1),
            [a @ ..0xE0, b, ..] if (IS_UTF8 || a >= 0xC0) && continues(b) => (branch(0, a), b, 2),
            [a @ 0xE0..0xF0, b, c, ..] if continues(b) && continues(c) => {
                (branch(branch(0, a), b), c, 3)
            }
            [a @ 0xF0..=0xFF, b, c, d, ..] if continues(b) && continues(c) && continues(d) => {
                (branch(branch(branch(0, a), b), c), d, 4)
            }
            _ => return (NOT_UTF8, 1),
        };

        let index = entry_index(leaf, last);
        let symbol = match self.is_wide {
            true => u16::from_le_bytes(self.leaves.as_chunks().0[index]).into(),
            false => self.leaves[index].into(),
        };

        // The trie knows the overlong forms and the surrogates.
        if !IS_UTF8 && symbol == NOT_UTF8 {
            return (NOT_UTF8, 1);
        }
        (symbol, length)
    }
}

#[inline(always)]
fn entry_index(node: usize, byte: u8) -> usize {
    node * NODE + usize::from(byte) % NODE
}
