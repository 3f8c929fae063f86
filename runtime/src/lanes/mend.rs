//! Makes a block's back-ups ahead of time, so that the lexer keeps its place in it.
//!
//! The lanes cannot back up: they begin the next token where the last one ran out of moves. That
//! interrupts the lexer, which is too slow where it happens on every line. So from each such token the
//! block is lexed again, until a token opens just as the lanes had it.

use alloc::vec::Vec;

use super::block::Block;
use super::trace::Row;
use crate::kernel::Entry;
use crate::tables::action::{self, Action};
use crate::tables::{Recognizer, Shortcut, Tables, Verdict, symbol};
use crate::walk::{FURTHEST_BACK_UP, without_last};

/// A block is mended only if a sample of one entry in this many has a back-up. So one with only a few
/// is mostly left as it is, since those cost less than a copy of all its entries.
const SAMPLED: usize = 16;

fn is_unusual(entry: &Entry) -> bool {
    entry.outcome >= action::FIRST_RESERVED
}

fn backs_up(entry: &Entry) -> bool {
    is_unusual(entry) && entry.outcome != action::UNEXPECTED
}

impl Block {
    /// Mends the `entries` of the block, which was scanned from `bytes`, if that is likely to pay.
    #[inline(never)]
    pub(super) fn mend(&mut self, tables: &Tables, bytes: &[u8], entries: &mut Vec<Entry>) {
        self.mended = 0;

        // An entry does not tell in which state its token began, so there must be only one. That
        // also rules out empty matches, which must change the mode.
        let has_one_start = !tables.summary.has_modes && !tables.summary.is_anchored;
        if !has_one_start || !entries.iter().step_by(SAMPLED).any(backs_up) {
            return;
        }

        let scanned = core::mem::replace(entries, core::mem::take(&mut self.spare_entries));
        let mut rest = &scanned[..];
        entries.clear();

        while let Some(index) = rest.iter().position(is_unusual) {
            entries.extend_from_slice(&rest[..index]);

            let agreed_at = self.lex_again(tables, bytes, rest[index], entries);
            let is_replaced = |entry: &&Entry| usize::from(entry.start) < agreed_at;

            rest = &rest[index + rest[index..].iter().take_while(is_replaced).count()..];
        }

        entries.extend_from_slice(rest);
        self.spare_entries = scanned;
    }

    /// Adds the true entries from `first` on. Returns the offset from which the lanes were right.
    fn lex_again(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        first: Entry,
        entries: &mut Vec<Entry>,
    ) -> usize {
        let (mut start, mut stop) = (usize::from(first.start), usize::from(first.end));

        loop {
            let (end, outcome) = self.back_up(tables, bytes, start, stop);
            self.mended += stop - start;

            if outcome != action::SKIP {
                entries.push(Entry::new(start..end, outcome));
            }
            if end < self.settled && self.opens_as(tables, tables.summary.main_start, end) {
                return end;
            }

            let Some(next_stop) = self.step_to_stop(tables, end) else {
                self.settled = end;
                return self.length;
            };
            (start, stop) = (end, next_stop);
        }
    }

    /// Writes the states of the token at `start` to the trace. Returns where it runs out of moves,
    /// if that is in the block.
    fn step_to_stop(&mut self, tables: &Tables, start: usize) -> Option<usize> {
        let (cells, zones) = (tables.cells(), tables.summary.zones);
        let symbols = &self.symbols[start..self.length];
        let mut state = tables.summary.main_start;

        let steps = symbols.iter().zip(&mut self.trace[self.skew + start + 1..]);
        for (length, (&symbol, after)) in steps.enumerate() {
            state = cells.get(state, symbol.into()).into();

            if zones.is_opening(state) && length > 0 {
                return Some(start + length);
            }
            *after = state as Row;
        }
        None
    }

    /// The end and the action of the token that begins at `start` and runs out of moves at `stop`.
    ///
    /// One that needs care stays as it is, and will interrupt the lexer after all.
    fn back_up(&self, tables: &Tables, bytes: &[u8], start: usize, stop: usize) -> (usize, Action) {
        let (mut end, mut action) = (stop, self.action_at(tables, stop));

        if action == action::REREAD {
            end = self.last_accepted(tables, start, stop).unwrap_or(stop);
            action = self.action_at(tables, end);
        }

        match tables.shortcut(action) {
            Some(Shortcut { action, excess, .. }) => {
                (without_last(tables, &bytes[..end], excess.into()), action)
            }
            None if action == action::REREAD => (stop, action),
            None => (end, action),
        }
    }

    #[inline(always)]
    fn action_at(&self, tables: &Tables, end: usize) -> Action {
        tables.action_before(self.trace[self.skew + end].into(), self.symbols[end].into())
    }

    /// Where the token at `start` was last a match, if that is not far before `stop`.
    fn last_accepted(&self, tables: &Tables, start: usize, stop: usize) -> Option<usize> {
        let mut rejecting = None;

        for end in (start + 1..stop + 1).rev().take(FURTHEST_BACK_UP) {
            let (state, next) = (self.trace[self.skew + end].into(), self.symbols[end].into());
            if next == symbol::FILLER || rejecting == Some(state) {
                continue;
            }

            match tables.verdict(state) {
                Verdict::Reject => rejecting = Some(state),
                verdict if tables.accepts(verdict, next).is_some() => return Some(end),
                _ => {}
            }
        }
        None
    }
}
