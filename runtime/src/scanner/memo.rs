//! Keeps longest-match linear in time.
//!
//! With rules `a` and `a+b`, a run of `a` is read to its end once for every token. The cure is to
//! remember the points from which no accepting state was reached, and to stop on meeting one again
//! (Reps, "Maximal-munch" tokenization in linear time, 1998). Only long back-ups are remembered,
//! and only at checkpoints, so ordinary input pays nothing and a later walk overshoots by less than
//! the distance between two checkpoints.

use alloc::collections::BTreeMap;

use super::walk::{Point, Walk};
use crate::tables::Tables;
use crate::text::Text;

const SPACING: usize = 32;

#[derive(Debug, Clone, Default)]
pub(super) struct Memo {
    /// For each hopeless point, where the walk through it came to a stop.
    stops: BTreeMap<Point, Point>,
    /// Nothing is known from here on.
    horizon: usize,
}

impl Memo {
    /// The first checkpoint after `offset` at which something may be known.
    #[inline]
    pub(super) fn next_checkpoint(&self, offset: usize) -> Option<usize> {
        Some(checkpoint_after(offset)).filter(|&checkpoint| checkpoint < self.horizon)
    }

    /// Where a walk through `point` stops, if it is known to accept nothing on the way.
    pub(super) fn stop_after(&self, point: Point) -> Option<Point> {
        self.stops.get(&point).copied()
    }

    /// Notes that `walk` accepted nothing after its last accepting point.
    ///
    /// It read up to `read_to`, and knew the rest of its way from this memo.
    #[inline]
    pub(super) fn remember(
        &mut self,
        tables: &Tables,
        text: &Text<'_>,
        walk: &Walk,
        read_to: usize,
    ) {
        if read_to - walk.accepted.offset > SPACING {
            self.retrace(tables, text, walk.accepted, walk.at);
        }
    }

    #[cold]
    fn retrace(&mut self, tables: &Tables, text: &Text<'_>, from: Point, stop: Point) {
        // No later walk begins before this one's match ends, give or take a trailing context.
        while let Some(first) = self.stops.first_entry()
            && first.key().offset + SPACING < from.offset
        {
            first.remove();
        }

        let mut walk = Walk::new(from);
        loop {
            let checkpoint = checkpoint_after(walk.at.offset);
            if checkpoint >= stop.offset {
                break;
            }

            walk.read(tables, text.between(walk.at.offset..checkpoint));
            if self.stops.insert(walk.at, stop).is_some() {
                break;
            }
        }

        self.horizon = self.horizon.max(stop.offset);
    }
}

fn checkpoint_after(offset: usize) -> usize {
    (offset / SPACING + 1) * SPACING
}
