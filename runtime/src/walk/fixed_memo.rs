//! The memo of a build without an allocator, which remembers the last few dead ends.
//!
//! Without it, each of a thousand unclosed `/*` would be read to the end of the input. There is no
//! room for the points along a failed search, so one point of it is kept, and is stepped along beside
//! later searches. A search that meets it can stop, since it will fare no better.
//!
//! Time can still be quadratic if more searches than are remembered fail over the same text, each in
//! another state.

use super::search::{Point, Search};
use crate::tables::{Recognizer, StateId};
use crate::text::Text;

const MOST_DEAD_ENDS: usize = 8;

/// A back-up of no more bytes than this is cheaper to repeat than to remember.
const SHORT_BACK_UP: usize = 16;

/// It is small, and all zeros at first, so that a new lexer or a clone writes it in a few stores.
#[derive(Debug, Clone, Default)]
pub(super) struct Memo {
    /// The offset to which all the dead ends have been stepped.
    offset: usize,
    /// None of them goes further than this.
    furthest_stop: usize,
    slots: [DeadEnd; MOST_DEAD_ENDS],
}

/// A state from which the automaton goes on to a stop and accepts nothing on the way.
#[derive(Debug, Clone, Copy, Default)]
struct DeadEnd {
    state: StateId,
    stop_state: StateId,
    /// Zero in a free slot.
    stop_offset: usize,
}

impl Memo {
    #[inline]
    pub(super) fn horizon(&self) -> usize {
        self.furthest_stop
    }

    /// Notes that the next search begins at `offset`.
    #[inline]
    pub(super) fn catch_up(&mut self, dfa: &impl Recognizer, text: &Text<'_>, offset: usize) {
        if offset < self.furthest_stop {
            self.move_to(dfa, text, offset);
        }
    }

    /// The first offset after `offset` at which something may be known.
    #[inline]
    pub(super) fn next_checkpoint(&self, offset: usize) -> Option<usize> {
        (offset + 1 < self.furthest_stop).then_some(offset + 1)
    }

    /// Returns a function to call on each point of a search, in order. For a known dead end, it gives
    /// where the search would stop.
    #[inline]
    pub(super) fn stops<'a, R: Recognizer>(
        &self,
        dfa: &'a R,
        text: &'a Text<'a>,
    ) -> impl FnMut(Point) -> Option<Point> + use<'a, R> {
        // The search may back up, so it is a copy that goes along with it.
        let mut beside = self.clone();

        move |point| {
            beside.move_to(dfa, text, point.offset);

            let mut slots = beside.slots.iter();
            let met = slots.find(|known| known.is_in(point.state))?;

            (beside.offset == point.offset).then_some(Point {
                offset: met.stop_offset,
                state: met.stop_state,
            })
        }
    }

    /// Notes that `search` accepted nothing after its last accepting point.
    ///
    /// It read up to `read_to`, and knew the rest of its way from this memo.
    #[inline]
    pub(super) fn remember(
        &mut self,
        dfa: &impl Recognizer,
        text: &Text<'_>,
        search: &Search,
        read_to: usize,
    ) {
        if read_to - search.accepted.offset > SHORT_BACK_UP && self.offset < search.at.offset {
            self.add(dfa, text, search.accepted, search.at);
        }
    }

    /// A search that ran out of input is not kept, since there are no streams without an allocator.
    pub(super) fn suspend(&mut self, _: Point, _: Search) {}

    pub(super) fn resume(&mut self, _: Point) -> Option<Search> {
        None
    }

    /// Takes a free slot, or else that of the dead end which stops first.
    #[cold]
    fn add(&mut self, dfa: &impl Recognizer, text: &Text<'_>, accepted: Point, stop: Point) {
        // The accepting point itself is no dead end.
        let from = stepped(dfa, text, accepted, self.offset.max(accepted.offset + 1));

        self.move_to(dfa, text, from.offset);
        self.furthest_stop = self.furthest_stop.max(stop.offset);

        if let Some(slot) = self.slots.iter_mut().min_by_key(|slot| slot.stop_offset) {
            *slot = DeadEnd {
                state: from.state,
                stop_state: stop.state,
                stop_offset: stop.offset,
            };
        }
    }

    /// Steps all on to `offset`, and forgets those that stop before it or run into another.
    #[inline(never)]
    fn move_to(&mut self, dfa: &impl Recognizer, text: &Text<'_>, offset: usize) {
        if offset <= self.offset {
            return;
        }

        for index in 0..MOST_DEAD_ENDS {
            let known = core::mem::take(&mut self.slots[index]);
            if known.stop_offset < offset {
                continue;
            }

            let from = Point {
                offset: self.offset,
                state: known.state,
            };
            let state = stepped(dfa, text, from, offset).state;

            if !self.slots[..index].iter().any(|other| other.is_in(state)) {
                self.slots[index] = DeadEnd { state, ..known };
            }
        }
        self.offset = offset;
    }
}

impl DeadEnd {
    fn is_in(&self, state: StateId) -> bool {
        self.stop_offset > 0 && self.state == state
    }
}

/// Steps from `from` over the characters that begin before `until`, and returns the point reached.
/// Each of those moves must exist.
fn stepped(dfa: &impl Recognizer, text: &Text<'_>, from: Point, until: usize) -> Point {
    let mut search = Search::new(from);

    search.read(dfa, text, until);
    search.at
}
