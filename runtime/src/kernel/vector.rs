//! The compactions, written once over the few operations of a [`Vector`].

use core::ops::Range;

use super::compact::{Entry, InstructionSet, Kernel, OFFSETS, Thresholds, room};
use super::prefetch;

/// How many entries the second compaction looks at in one go.
pub(super) const ENTRIES: usize = 16;

pub(crate) trait Vector: InstructionSet {
    /// A run of offsets, in the form that suits this instruction set.
    type Offsets: Copy;

    fn offsets_from(self, first: u16) -> Self::Offsets;

    /// Writes the boundaries among `offsets` to the front of `out` and counts them, then advances
    /// `offsets` to the next run. `trace` starts with the state before the first offset.
    fn keep_boundaries(
        self,
        thresholds: Thresholds,
        trace: &[u16; OFFSETS + 1],
        offsets: &mut Self::Offsets,
        out: &mut [u32; OFFSETS],
    ) -> usize;

    /// Of the entries that start at the first `ENTRIES` boundaries, writes those that are not skips
    /// to the front of `out`, and counts them.
    fn keep_entries(
        self,
        thresholds: Thresholds,
        boundaries: &[u32; ENTRIES + 8],
        out: &mut [Entry; ENTRIES],
    ) -> usize;
}

impl<V: Vector> Kernel for V {
    #[inline(always)]
    fn boundaries(
        self,
        thresholds: Thresholds,
        trace: &[u16],
        offsets: Range<usize>,
        out: &mut [u32],
        following: &[u8],
    ) -> usize {
        let first = offsets.start;
        let mut run = self.offsets_from(first as u16);
        let mut rest = &trace[first..=first + offsets.len().next_multiple_of(OFFSETS)];
        let (mut count, mut offset) = (0, first);

        while let Some(states) = rest.first_chunk() {
            prefetch(following, offset);
            offset += OFFSETS;

            count += self.keep_boundaries(thresholds, states, &mut run, room(out, count));
            rest = &rest[OFFSETS..];
        }
        count
    }

    #[inline(always)]
    fn entries(
        self,
        thresholds: Thresholds,
        _: &[u16],
        boundaries: &mut [u32],
        count: usize,
        out: &mut [Entry],
    ) -> usize {
        let skip = u32::from(thresholds.skip_start) << 16;
        *room(boundaries, count) = [skip; ENTRIES];

        let mut rest = &boundaries[..(count - 1).next_multiple_of(ENTRIES) + 8];
        let mut kept = 0;

        while let Some(boundaries) = rest.first_chunk() {
            kept += self.keep_entries(thresholds, boundaries, room(out, kept));
            rest = &rest[ENTRIES..];
        }
        kept
    }
}
