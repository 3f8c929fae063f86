//! Running the automaton along the input while keeping the last point that accepted.

use super::super::tables::{StateId, Tables, symbol};
use super::super::text::{Text, Unit};

/// A state, and the offset of the next byte that it reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Point {
    pub(crate) offset: usize,
    pub(crate) state: StateId,
}

/// The search for one token, as far as it has come.
#[derive(Debug, Clone, Copy)]
pub(super) struct Search {
    pub(super) at: Point,
    /// The last point before `at` that accepted, or else the first point.
    pub(super) accepted: Point,
    /// The index of the arm that accepted there.
    pub(super) arm: Option<u32>,
}

impl Search {
    pub(super) fn new(at: Point) -> Self {
        Search {
            at,
            accepted: at,
            arm: None,
        }
    }

    /// Notes the arm, if any, that accepts at the point that has been reached.
    #[inline]
    pub(super) fn note(&mut self, arm: Option<u32>) {
        if arm.is_some() {
            (self.accepted, self.arm) = (self.at, arm);
        }
    }

    /// Reads the characters that begin before `until`. Returns false if one of them has no move.
    ///
    /// It also stops before a character of which the rest has yet to come.
    pub(super) fn read(&mut self, tables: &Tables, text: &Text<'_>, until: usize) -> bool {
        let (mut verdict, byte_symbols) = (tables.verdict(self.at.state), tables.byte_symbols());

        while self.at.offset < until {
            let (symbol, length) = match text.from(self.at.offset) {
                &[byte @ ..0x80, ..] => (byte_symbols[usize::from(byte)].into(), 1),
                rest => tables.symbol_at(rest, 0),
            };
            if symbol == symbol::NOT_UTF8 && text.unit_at(self.at.offset) == Unit::Incomplete {
                break;
            }

            self.note(tables.accepts(verdict, symbol));
            let Some(next) = tables.next(self.at.state, symbol) else {
                return false;
            };

            if next != self.at.state {
                verdict = tables.verdict(next);
            }
            self.at = Point {
                offset: self.at.offset + length,
                state: next,
            };
        }
        true
    }
}
