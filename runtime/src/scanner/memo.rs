//! Keeps longest-match linear in time.
//!
//! With rules `a` and `a+b`, a run of `a` is read to its end once for every token. The cure is to
//! remember the points from which no accepting state was reached, and to stop on meeting one again
//! (Reps, "Maximal-munch" tokenization in linear time, 1998). Only long back-ups are remembered,
//! and only at checkpoints, so ordinary input pays nothing and a later walk overshoots by less than
//! the distance between two checkpoints.
//!
//! Far from the token the checkpoints are sparse, so one unclosed comment in a large input takes
//! little memory. A later walk fills in those before the next that it meets, which reads a stretch
//! once more for each of the few spacings.

use alloc::collections::BTreeMap;

use super::walk::{Point, Walk};
use crate::tables::{TRAP, Tables};
use crate::text::Text;

/// The distances between the checkpoints that are remembered, each until the next one's is reached.
const SPACINGS: [usize; 4] = [32, 2 << 10, 128 << 10, 8 << 20];

const SPACING: usize = SPACINGS[0];

#[derive(Debug)]
pub(super) struct Memo {
    /// For each hopeless point, where the walk through it came to a stop.
    stops: BTreeMap<Point, Point>,
    /// Nothing is known from here on.
    horizon: usize,
}

impl Memo {
    pub(super) const EMPTY: Self = Memo {
        stops: BTreeMap::new(),
        horizon: 0,
    };

    /// A copy of what is known from `offset` on.
    #[inline]
    pub(super) fn beyond(&self, offset: usize) -> Self {
        let ahead = self.stops.range(
            Point {
                offset,
                state: TRAP,
            }..,
        );

        Memo {
            stops: ahead.map(|(&point, &stop)| (point, stop)).collect(),
            horizon: self.horizon,
        }
    }

    /// The first checkpoint after `offset` at which something may be known.
    #[inline]
    pub(super) fn next_checkpoint(&self, offset: usize) -> Option<usize> {
        Some(checkpoint_after(offset, SPACING)).filter(|&checkpoint| checkpoint < self.horizon)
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
            self.retrace(tables, text, walk, read_to);
        }
    }

    #[cold]
    fn retrace(&mut self, tables: &Tables, text: &Text<'_>, walk: &Walk, read_to: usize) {
        let (from, stop) = (walk.accepted, walk.at);

        // No later walk begins before this one's match ends, give or take a trailing context.
        while let Some(first) = self.stops.first_entry()
            && first.key().offset + SPACING < from.offset
        {
            first.remove();
        }

        let mut walk = Walk::new(from);
        loop {
            let distance = walk.at.offset - from.offset;
            let spacing = SPACINGS.into_iter().rfind(|&spacing| spacing <= distance);

            let checkpoint = checkpoint_after(walk.at.offset, spacing.unwrap_or(SPACING));
            if checkpoint >= read_to {
                break;
            }

            walk.read(tables, text.between(walk.at.offset..checkpoint));
            self.stops.insert(walk.at, stop);
        }

        self.horizon = self.horizon.max(stop.offset);
    }
}

#[inline]
fn checkpoint_after(offset: usize, spacing: usize) -> usize {
    (offset / spacing + 1) * spacing
}
