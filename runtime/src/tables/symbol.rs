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
    /// A character that is cut short is [`NOT_UTF8`].
    #[inline(never)]
    pub(crate) fn symbol_at(&self, bytes: &[u8], at: usize) -> (Symbol, usize) {
        match self.summary.has_wide_symbols() {
            true => self.trie::<true>().first_symbol(&bytes[at..]),
            false => self.trie::<false>().first_symbol(&bytes[at..]),
        }
    }

    /// `IS_WIDE` must tell whether the symbols are.
    #[inline(always)]
    pub(crate) fn trie<const IS_WIDE: bool>(&self) -> Trie<'_, IS_WIDE> {
        Trie {
            byte_symbols: self.byte_symbols(),
            branches: self.column(Column::Branches).as_chunks().0.as_chunks().0,
            leaves: self.column(Column::Leaves),
        }
    }
}

/// All that it takes to find a character's symbol.
#[derive(Clone, Copy)]
pub(crate) struct Trie<'t, const IS_WIDE: bool> {
    byte_symbols: &'t [u8; 256],
    /// A lexer over bytes has none.
    branches: &'t [[[u8; 2]; NODE]],
    leaves: &'t [u8],
}

impl<const IS_WIDE: bool> Trie<'_, IS_WIDE> {
    /// The symbol and the length of the character that begins `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn first_symbol(self, bytes: &[u8]) -> (Symbol, usize) {
        let lead = bytes[0];

        let Some(root) = self.branches.first().filter(|_| !lead.is_ascii()) else {
            return match IS_WIDE && !lead.is_ascii() {
                true => (self.leaf_entry(usize::from(lead >= 0xC0), lead), 1),
                false => (self.byte_symbols[usize::from(lead)].into(), 1),
            };
        };

        let continues = |byte: u8| byte & 0xC0 == 0x80;
        let entry = |node: &[_; NODE], byte| {
            usize::from(u16::from_le_bytes(node[usize::from(byte) % NODE]))
        };
        let branch = |node: usize, byte| entry(&self.branches[node], byte);
        let first = entry(root, lead);

        let (symbol, length) = match *bytes {
            [0xC0..=0xDF, b, ..] if continues(b) => (self.leaf_entry(first, b), 2),
            [0xE0..=0xEF, b, c, ..] if continues(b) && continues(c) => {
                (self.leaf_entry(branch(first, b), c), 3)
            }
            [0xF0..=0xFF, b, c, d, ..] if continues(b) && continues(c) && continues(d) => {
                (self.leaf_entry(branch(branch(first, b), c), d), 4)
            }
            _ => (NOT_UTF8, 1),
        };

        // The trie knows the overlong forms and the surrogates. As a branch, this test keeps the
        // next character from waiting for this one's symbol.
        if symbol == NOT_UTF8 {
            crate::unlikely();
            return (NOT_UTF8, 1);
        }
        (symbol, length)
    }

    #[inline(always)]
    fn leaf_entry(self, leaf: usize, byte: u8) -> Symbol {
        let index = leaf * NODE + usize::from(byte) % NODE;

        match IS_WIDE {
            true => u16::from_le_bytes(self.leaves.as_chunks().0[index]).into(),
            false => self.leaves[index].into(),
        }
    }
}
