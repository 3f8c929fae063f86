//! The kernel, written once over the few operations of a [`Vector`].

use core::ops::Range;

use super::compact::{Entry, Kernel, OFFSETS, STRIP, Thresholds, room};
use super::prefetch;
use crate::engine::Engine;

/// How many entries the second compaction looks at in one go.
pub(super) const ENTRIES: usize = 16;

pub(crate) trait Vector: Copy {
    const ENGINE: Engine;

    /// See [`Kernel::enable`].
    fn with_features<R>(self, work: impl FnOnce() -> R) -> R;

    /// See [`Kernel::Symbols`].
    type Symbols;

    fn load_symbols(self, ascii: &[u8; 128]) -> Self::Symbols;

    /// See [`Kernel::translate`].
    fn look_up(self, symbols: &Self::Symbols, bytes: &[u8; STRIP], out: &mut [u8; STRIP]) -> u64;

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
    const ENGINE: Engine = V::ENGINE;

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        self.with_features(work)
    }

    type Symbols = V::Symbols;

    #[inline(always)]
    fn symbols(self, ascii: &[u8; 128]) -> V::Symbols {
        self.load_symbols(ascii)
    }

    #[inline(always)]
    fn translate(self, symbols: &V::Symbols, bytes: &[u8; STRIP], out: &mut [u8; STRIP]) -> u64 {
        self.look_up(symbols, bytes, out)
    }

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
