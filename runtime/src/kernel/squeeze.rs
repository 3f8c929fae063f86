//! Turns the state after every byte into a list of matches, in two squeezes.
//!
//! The first keeps the offsets at which a token opens, each with the state before it: a *boundary*.
//! Two neighbouring boundaries make an [`Entry`]. The second squeeze keeps the entries that are not
//! skips. Both are written once here, over the few operations of a [`Vector`].

use core::ops::Range;

use crate::Engine;

/// How many offsets a vector looks at in the first squeeze.
pub(super) const OFFSETS: usize = 16;

/// How many entries a vector looks at in the second squeeze.
pub(super) const ENTRIES: usize = 8;

/// The room that every buffer needs past its contents, since vectors are read and written whole.
pub(crate) const PADDING: usize = 2 * OFFSETS;

/// How many offsets to squeeze at a time.
pub(crate) const CHUNK: usize = 2048;

/// The values that sort rows into zones.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Cuts {
    /// Rows below this open a token.
    pub(crate) opening_end: u16,
    pub(crate) skip_start: u16,
    pub(crate) skip_count: u16,
}

/// A match. On a little-endian machine these are the bytes of its two boundaries.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[repr(C, align(8))]
pub(crate) struct Entry {
    pub(crate) start: u16,
    /// The state in which the match before this one ended.
    pub(crate) row_before: u16,
    pub(crate) end: u16,
    /// The state in which this match ended.
    pub(crate) row: u16,
}

impl Entry {
    /// A boundary has its offset in the low half and the state before it in the high half.
    #[inline]
    pub(crate) fn offset_of(boundary: u32) -> usize {
        usize::from(boundary as u16)
    }
}

pub(super) trait Vector: Copy {
    fn engine(self) -> Engine;

    /// Calls `work` with this instruction set enabled.
    fn enable<R>(self, work: impl FnOnce() -> R) -> R;

    /// Writes the boundaries among the offsets from `first` on to the front of `out`, and counts
    /// them. `trace` starts with the state before `first`.
    fn keep_boundaries(
        self,
        cuts: Cuts,
        trace: &[u16; OFFSETS + 1],
        first: u32,
        out: &mut [u32; OFFSETS],
    ) -> usize;

    /// Of the entries that start at the first `ENTRIES` boundaries, writes those that are not skips
    /// to the front of `out`, and counts them.
    fn keep_entries(
        self,
        cuts: Cuts,
        boundaries: &[u32; 2 * ENTRIES],
        out: &mut [Entry; ENTRIES],
    ) -> usize;
}

/// Writes the boundaries among `offsets` to `out`, and counts them.
///
/// `trace[i]` is the state before offset `i`. Unless the offsets fill whole vectors, `trace` is
/// padded with states that open nothing.
pub(super) fn boundaries<V: Vector>(
    vector: V,
    cuts: Cuts,
    trace: &[u16],
    offsets: Range<usize>,
    out: &mut [u32],
) -> usize {
    vector.enable(
        #[inline(always)]
        move || {
            let mut count = 0;
            let mut first = offsets.start;
            let mut rest = &trace[first..=first + offsets.len().next_multiple_of(OFFSETS)];

            while let Some(states) = rest.first_chunk() {
                count += vector.keep_boundaries(cuts, states, first as u32, room(out, count));
                first += OFFSETS;
                rest = &rest[OFFSETS..];
            }
            count
        },
    )
}

/// Writes the entries between the first `count` boundaries to `out`, without the skips, and counts
/// them.
pub(super) fn entries<V: Vector>(
    vector: V,
    cuts: Cuts,
    boundaries: &mut [u32],
    count: usize,
    out: &mut [Entry],
) -> usize {
    let skip = u32::from(cuts.skip_start) << 16;
    boundaries[count..][..ENTRIES].fill(skip);

    vector.enable(
        #[inline(always)]
        move || {
            let mut kept = 0;
            let mut rest = &boundaries[..(count - 1).next_multiple_of(ENTRIES) + ENTRIES];

            while let Some(boundaries) = rest.first_chunk() {
                kept += vector.keep_entries(cuts, boundaries, room(out, kept));
                rest = &rest[ENTRIES..];
            }
            kept
        },
    )
}

#[inline(always)]
fn room<T, const N: usize>(buffer: &mut [T], start: usize) -> &mut [T; N] {
    let room = buffer
        .get_mut(start..start + N)
        .and_then(<[T]>::first_chunk_mut);

    room.expect("buffers are padded")
}
