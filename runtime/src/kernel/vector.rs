//! The squeezes, written once over the few operations of a [`Vector`].

use core::ops::Range;

use super::squeeze::{Cuts, Entry, OFFSETS, Squeeze, room};
use crate::Engine;

/// How many entries the second squeeze looks at in one go.
pub(super) const ENTRIES: usize = 16;

pub(super) trait Vector: Copy {
    const ENGINE: Engine;

    /// Calls `work` with this instruction set enabled.
    fn enable<R>(self, work: impl FnOnce() -> R) -> R;

    /// A run of offsets, in the form that suits this instruction set.
    type Offsets: Copy;

    fn offsets_from(self, first: u16) -> Self::Offsets;

    /// Writes the boundaries among `offsets` to the front of `out` and counts them, then advances
    /// `offsets` to the next run. `trace` starts with the state before the first offset.
    fn keep_boundaries(
        self,
        cuts: Cuts,
        trace: &[u16; OFFSETS + 1],
        offsets: &mut Self::Offsets,
        out: &mut [u32; OFFSETS],
    ) -> usize;

    /// Of the entries that start at the first `ENTRIES` boundaries, writes those that are not skips
    /// to the front of `out`, and counts them.
    fn keep_entries(
        self,
        cuts: Cuts,
        boundaries: &[u32; ENTRIES + 8],
        out: &mut [Entry; ENTRIES],
    ) -> usize;
}

impl<V: Vector> Squeeze for V {
    const ENGINE: Engine = V::ENGINE;

    fn boundaries(
        self,
        cuts: Cuts,
        trace: &[u16],
        offsets: Range<usize>,
        out: &mut [u32],
    ) -> usize {
        self.enable(
            #[inline(always)]
            move || {
                let first = offsets.start;
                let mut run = self.offsets_from(first as u16);
                let mut rest = &trace[first..=first + offsets.len().next_multiple_of(OFFSETS)];
                let mut count = 0;

                while let Some(states) = rest.first_chunk() {
                    count += self.keep_boundaries(cuts, states, &mut run, room(out, count));
                    rest = &rest[OFFSETS..];
                }
                count
            },
        )
    }

    fn entries(
        self,
        cuts: Cuts,
        _: &[u16],
        boundaries: &mut [u32],
        count: usize,
        out: &mut [Entry],
    ) -> usize {
        let skip = u32::from(cuts.skip_start) << 16;
        *room(boundaries, count) = [skip; ENTRIES];

        self.enable(
            #[inline(always)]
            move || {
                let mut rest = &boundaries[..(count - 1).next_multiple_of(ENTRIES) + 8];
                let mut kept = 0;

                while let Some(boundaries) = rest.first_chunk() {
                    kept += self.keep_entries(cuts, boundaries, room(out, kept));
                    rest = &rest[ENTRIES..];
                }
                kept
            },
        )
    }
}
