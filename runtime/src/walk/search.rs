//! Running the automaton along the input while keeping the last point that accepted.

use super::super::tables::{Recognizer, StateId, symbol};
use super::super::text::{Text, Unit};

/// A state, and the offset of the next byte that it reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Point {
    pub offset: usize,
    pub state: StateId,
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
    pub(super) fn read(&mut self, dfa: &impl Recognizer, text: &Text<'_>, until: usize) -> bool {
        let mut verdict = dfa.verdict(self.at.state);

        while self.at.offset < until {
            let (symbol, length) = dfa.first_symbol(text.from(self.at.offset));
            if symbol == symbol::NOT_UTF8 && text.unit_at(self.at.offset) == Unit::Incomplete {
                break;
            }

            self.note(dfa.accepts(verdict, symbol));
            let Some(next) = dfa.next(self.at.state, symbol) else {
                return false;
            };

            if next != self.at.state {
                verdict = dfa.verdict(next);
            }
            self.at = Point {
                offset: self.at.offset + length,
                state: next,
            };
        }
        true
    }
}
