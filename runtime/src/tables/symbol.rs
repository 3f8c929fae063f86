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

    #[inline(always)]
    pub(crate) fn trie(&self) -> Trie<'_> {
        Trie {
            byte_symbols: self.byte_symbols(),
            nodes: self.column(Column::TrieNodes).as_chunks().0.as_chunks().0,
            leaves: self.column(Column::Leaves),
            is_wide: self.summary.has_wide_symbols(),
        }
    }
}

/// All that it takes to find a character's symbol.
#[derive(Clone, Copy)]
pub(crate) struct Trie<'t> {
    byte_symbols: &'t [u8; 256],
    /// A lexer over bytes has none.
    nodes: &'t [[[u8; 2]; NODE]],
    leaves: &'t [u8],
    pub(crate) is_wide: bool,
}

impl Trie<'_> {
    /// The symbol and the length of the character at `at`. One that is cut short is [`NOT_UTF8`].
    ///
    /// `IS_UTF8` promises that `bytes` are valid, as far as they go.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn symbol_at<const IS_UTF8: bool>(self, bytes: &[u8], at: usize) -> (Symbol, usize) {
        let lead = bytes[at];

        if lead.is_ascii() || self.nodes.is_empty() {
            return match self.is_wide && !lead.is_ascii() {
                true => (self.leaf_entry(usize::from(lead >= 0xC0), lead), 1),
                false => (self.byte_symbols[usize::from(lead)].into(), 1),
            };
        }

        let later = |distance: usize| {
            let byte = bytes.get(at + distance).copied();

            byte.filter(|byte| IS_UTF8 || byte & 0xC0 == 0x80)
        };

        let found = if lead < 0xE0 {
            let second = later(1).filter(|_| IS_UTF8 || lead >= 0xC0);

            second.map(|b| (self.symbol_of([lead, b]), 2))
        } else if lead < 0xF0 {
            (later(2).zip(later(1))).map(|(c, b)| (self.symbol_of([lead, b, c]), 3))
        } else if let (Some(d), Some(c), Some(b)) = (later(3), later(2), later(1)) {
            Some((self.symbol_of([lead, b, c, d]), 4))
        } else {
            None
        };

        // The trie knows the overlong forms and the surrogates. As a branch, this test keeps the
        // next character from waiting for this one's symbol.
        match found {
            Some(found) if IS_UTF8 || found.0 != NOT_UTF8 => found,
            _ => {
                crate::unlikely();
                (NOT_UTF8, 1)
            }
        }
    }

    /// The symbol of a character of several bytes, whose top bits are as UTF-8 has them.
    #[inline(always)]
    pub(crate) fn symbol_of<const N: usize>(self, bytes: [u8; N]) -> Symbol {
        let mut node = 0;

        for &byte in &bytes[..N - 1] {
            node = u16::from_le_bytes(self.nodes[node][usize::from(byte) % NODE]).into();
        }
        self.leaf_entry(node, bytes[N - 1])
    }

    #[inline(always)]
    fn leaf_entry(self, leaf: usize, byte: u8) -> Symbol {
        let index = leaf * NODE + usize::from(byte) % NODE;

        match self.is_wide {
            true => u16::from_le_bytes(self.leaves.as_chunks().0[index]).into(),
            false => self.leaves[index].into(),
        }
    }
}
