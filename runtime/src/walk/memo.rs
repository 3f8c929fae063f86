//! Keeps longest-match linear in time.
//!
//! With rules `a` and `a+b`, a run of `a` is read to its end once for every token. The cure is to
//! remember the points from which no accepting state was reached, and to stop on meeting one again
//! (Reps, "Maximal-munch" tokenization in linear time, 1998). Only long back-ups are remembered,
//! and only at checkpoints, so ordinary input pays nothing and a later search overshoots by less than
//! the distance between two checkpoints.
//!
//! Far from the token the checkpoints are sparse, so one unclosed comment in a large input takes
//! little memory. A later search adds finer ones up to the next that it meets, so text is read again
//! at most once for each of the few spacings.

use alloc::vec::Vec;

use super::search::{Point, Search};
use crate::shared::Shared;
use crate::tables::{Recognizer, StateId};
use crate::text::Text;

/// The gaps between checkpoints, finest first. Each is used until the distance from the token reaches
/// the next.
const SPACINGS: [usize; 4] = [32, 2 << 10, 128 << 10, 8 << 20];

const SPACING: usize = SPACINGS[0];

/// Most lexers never have anything to remember, and a clone shares what there is.
#[derive(Debug, Clone, Default)]
pub(super) struct Memo(Option<Shared<Known>>);

#[derive(Debug, Clone, Default)]
struct Known {
    /// The furthest comes first, so those that have been passed drop off the end.
    checkpoints: Vec<Checkpoint>,
    /// No search that is remembered got further than this.
    furthest_stop: usize,
    /// The search that ran out of input, so that a token which arrives in pieces is read once.
    /// It has its start with it, since the lexer may go back over skips or change its mode.
    suspended: Option<(Point, Search)>,
}

#[derive(Debug, Clone)]
struct Checkpoint {
    offset: usize,
    /// The states that are hopeless here, in order, and where the search through each came to a stop.
    stops: Vec<(StateId, Point)>,
}

impl Memo {
    #[inline]
    pub(super) fn horizon(&self) -> usize {
        self.0.as_ref().map_or(0, |known| {
            let suspended = known.suspended.map_or(0, |(_, search)| search.at.offset);

            known.furthest_stop.max(suspended)
        })
    }

    /// The first checkpoint after `offset` at which something may be known.
    #[inline]
    pub(super) fn next_checkpoint(&self, offset: usize) -> Option<usize> {
        let checkpoint = checkpoint_after(offset, SPACING);

        (checkpoint < self.0.as_ref()?.furthest_stop).then_some(checkpoint)
    }

    /// The checkpoints stay where they are, wherever the next search begins.
    pub(super) fn catch_up(&mut self, _: &impl Recognizer, _: &Text<'_>, _: usize) {}

    /// Tells where a search through a point stops, if it is known to accept nothing on the way.
    pub(super) fn stops(
        &self,
        _: &impl Recognizer,
        _: &Text<'_>,
    ) -> impl FnMut(Point) -> Option<Point> {
        |point| self.0.as_ref()?.stop_after(point)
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
        if read_to - search.accepted.offset > SPACING {
            self.known().retrace(dfa, text, search, read_to);
        }
    }

    /// Keeps a search that began at `start` and ran out of input. A short one is not worth keeping.
    pub(super) fn suspend(&mut self, start: Point, search: Search) {
        if search.at.offset - start.offset > SPACING {
            self.known().suspended = Some((start, search));
        }
    }

    /// The suspended search, if it began at `start`. One that was passed is dropped.
    #[inline]
    pub(super) fn resume(&mut self, start: Point) -> Option<Search> {
        let (begun, search) = self.0.as_ref()?.suspended?;

        if begun.offset <= start.offset {
            self.known().suspended = None;
        }
        (begun == start).then_some(search)
    }

    fn known(&mut self) -> &mut Known {
        Shared::make_mut(self.0.get_or_insert_default())
    }
}

impl Known {
    fn index_of(&self, offset: usize) -> Result<usize, usize> {
        (self.checkpoints).binary_search_by(|checkpoint| offset.cmp(&checkpoint.offset))
    }

    fn stop_after(&self, point: Point) -> Option<Point> {
        let stops = &self.checkpoints[self.index_of(point.offset).ok()?].stops;
        let index = stops.binary_search_by_key(&point.state, |&(state, _)| state);

        Some(stops[index.ok()?].1)
    }

    fn add(&mut self, Point { offset, state }: Point, stop: Point) {
        let index = self.index_of(offset).unwrap_or_else(|index| {
            let stops = Vec::new();

            self.checkpoints.insert(index, Checkpoint { offset, stops });
            index
        });

        let stops = &mut self.checkpoints[index].stops;
        if let Err(index) = stops.binary_search_by_key(&state, |&(state, _)| state) {
            stops.insert(index, (state, stop));
        }
    }

    #[cold]
    fn retrace(&mut self, dfa: &impl Recognizer, text: &Text<'_>, search: &Search, read_to: usize) {
        let (from, stop) = (search.accepted, search.at);

        // No later search begins before this one's match ends, give or take a trailing context.
        let is_passed = |checkpoint: &mut Checkpoint| checkpoint.offset + SPACING < from.offset;
        while self.checkpoints.pop_if(is_passed).is_some() {}

        let mut search = Search::new(from);
        loop {
            let distance = search.at.offset - from.offset;
            let spacing = SPACINGS.into_iter().rfind(|&spacing| spacing <= distance);

            let checkpoint = checkpoint_after(search.at.offset, spacing.unwrap_or(SPACING));
            if checkpoint >= read_to {
                break;
            }

            search.read(dfa, text, checkpoint);
            self.add(search.at, stop);
        }

        self.furthest_stop = self.furthest_stop.max(stop.offset);
    }
}

#[inline]
fn checkpoint_after(offset: usize, spacing: usize) -> usize {
    (offset / spacing + 1) * spacing
}
