//! The memo of a build without an allocator, which remembers the last few dead ends.
//!
//! Without it, each of a thousand unclosed `/*` would be read to the end of the input. There is no
//! room for the points along a failed search, so one point of it is kept, and is stepped along beside
//! later searches. A search that meets it can stop, since it will fare no better.
//!
//! Time can still be quadratic if more searches than are remembered fail over the same text, each in
//! another state.

use super::search::{Point, Search};
use crate::tables::Tables;
use crate::text::Text;

const MOST_DEAD_ENDS: usize = 8;

/// A back-up of no more bytes than this is cheaper to repeat than to remember.
const SHORT_BACK_UP: usize = 16;

/// Most lexers never have anything to remember, and then have only the `None` to write or copy.
#[derive(Debug, Clone, Default)]
pub(super) struct Memo(Option<DeadEnds>);

#[derive(Debug, Clone, Default)]
struct DeadEnds {
    slots: [Option<DeadEnd>; MOST_DEAD_ENDS],
    /// None of them goes further than this.
    furthest_stop: usize,
}

/// A point from which the automaton goes on to `stop` and accepts nothing on the way.
#[derive(Debug, Clone, Copy)]
struct DeadEnd {
    at: Point,
    stop: Point,
}

impl Memo {
    #[inline]
    pub(super) fn horizon(&self) -> usize {
        self.0.as_ref().map_or(0, |known| known.furthest_stop)
    }

    /// Notes that the next search begins at `offset`.
    #[inline]
    pub(super) fn catch_up(&mut self, tables: &Tables, text: &Text<'_>, offset: usize) {
        match &mut self.0 {
            Some(known) if offset < known.furthest_stop => known.move_to(tables, text, offset),
            known => *known = None,
        }
    }

    /// The first offset after `offset` at which something may be known.
    #[inline]
    pub(super) fn next_checkpoint(&self, offset: usize) -> Option<usize> {
        (offset + 1 < self.horizon()).then_some(offset + 1)
    }

    /// Tells, for each point of one search in turn, where that stops if it is known to accept nothing
    /// on the way.
    #[inline]
    pub(super) fn stops<'a>(
        &self,
        tables: &'a Tables,
        text: &'a Text<'a>,
    ) -> impl FnMut(Point) -> Option<Point> + use<'a> {
        // The search may back up, so it is a copy that goes along with it.
        let mut beside = self.0.clone();

        move |point| {
            let known = beside.as_mut()?;
            known.move_to(tables, text, point.offset);

            let met = known.slots.iter().flatten().find(|known| known.at == point);
            met.map(|known| known.stop)
        }
    }

    /// Notes that `search` accepted nothing after its last accepting point.
    ///
    /// It read up to `read_to`, and knew the rest of its way from this memo.
    #[inline]
    pub(super) fn remember(
        &mut self,
        tables: &Tables,
        text: &Text<'_>,
        search: &Search,
        read_to: usize,
    ) {
        if read_to - search.accepted.offset > SHORT_BACK_UP {
            self.0.get_or_insert_default().add(tables, text, search);
        }
    }

    /// A search that ran out of input is not kept, since there are no streams without an allocator.
    pub(super) fn suspend(&mut self, _: Point, _: Search) {}

    pub(super) fn resume(&mut self, _: Point) -> Option<Search> {
        None
    }
}

impl DeadEnds {
    /// Takes a free slot, or else that of the dead end which stops first.
    #[cold]
    fn add(&mut self, tables: &Tables, text: &Text<'_>, search: &Search) {
        let (at, stop) = (search.accepted, search.at);
        let worth = |slot: &&mut Option<DeadEnd>| slot.map(|known| known.stop.offset);

        // The accepting point itself is no dead end.
        if let Some(slot) = self.slots.iter_mut().min_by_key(worth) {
            *slot = DeadEnd { at, stop }.moved_to(tables, text, at.offset + 1);
        }
        self.furthest_stop = self.furthest_stop.max(stop.offset);
    }

    /// Moves all to `offset`, and forgets those that stop before it or run into another.
    #[inline(never)]
    fn move_to(&mut self, tables: &Tables, text: &Text<'_>, offset: usize) {
        for index in 0..MOST_DEAD_ENDS {
            if let Some(known) = self.slots[index] {
                let earlier = &self.slots[..index];
                let is_new = |new: &DeadEnd| earlier.iter().flatten().all(|old| old.at != new.at);

                self.slots[index] = known.moved_to(tables, text, offset).filter(is_new);
            }
        }
    }
}

impl DeadEnd {
    /// The same dead end from `offset` on, unless it has stopped by then.
    fn moved_to(self, tables: &Tables, text: &Text<'_>, offset: usize) -> Option<Self> {
        let mut search = Search::new(self.at);
        let is_reached = offset <= self.stop.offset && search.read(tables, text, offset);

        is_reached.then_some(DeadEnd {
            at: search.at,
            ..self
        })
    }
}
