//! Turns the state after every byte into a list of matches, in two compactions.
//!
//! The first keeps the offsets at which a token opens, each with the state before it: a *boundary*.
//! Two neighbouring boundaries make an [`Entry`]. The second compaction keeps the entries that are not
//! skips.

use core::ops::Range;

use crate::engine::Engine;

/// How many offsets the first compaction looks at in one go.
pub(super) const OFFSETS: usize = 32;

/// The room that every buffer needs past its contents, since vectors are read and written whole.
pub(crate) const PADDING: usize = OFFSETS + 8;

/// How many offsets to compact at a time.
pub(crate) const CHUNK: usize = 2048;

/// How many bytes are turned into symbols in one go.
pub(crate) const STRIP: usize = 64;

/// The values that sort states into zones.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Thresholds {
    /// States below this open a token.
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
    /// The state in which this match ended, until the lanes put its action here.
    pub(crate) outcome: u16,
}

impl Entry {
    #[inline]
    pub(crate) fn new(span: Range<usize>, outcome: u16) -> Self {
        Entry {
            start: span.start as u16,
            row_before: 0,
            end: span.end as u16,
            outcome,
        }
    }

    /// A boundary has its offset in the low half. Vectors put the state before it in the high half.
    #[inline]
    pub(crate) fn offset_of(boundary: u32) -> usize {
        usize::from(boundary as u16)
    }
}

/// An instruction set, with its way to turn bytes into symbols.
pub(crate) trait InstructionSet: Copy {
    const ENGINE: Engine;

    fn engine(self) -> Engine {
        Self::ENGINE
    }

    /// Calls `work` with this instruction set enabled. The other methods are slow outside it.
    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    /// The symbols of the ASCII characters, in the form that suits [`Self::translate`].
    type Symbols;

    fn symbols(self, ascii: &[u8; 128]) -> Self::Symbols;

    /// Writes the symbol of each ASCII byte to `out`, and zero for any other. Returns a bit for each
    /// of those others, the lowest for the first byte.
    fn translate(self, symbols: &Self::Symbols, bytes: &[u8; STRIP], out: &mut [u8; STRIP]) -> u64;
}

/// An instruction set, with its way to make the two compactions.
pub(crate) trait Kernel: InstructionSet {
    /// Writes the boundaries among `offsets` to `out`, and counts them.
    ///
    /// `trace[i]` is the state before offset `i`. Unless the offsets fill whole runs of
    /// [`OFFSETS`], `trace` is padded with states that open nothing.
    ///
    /// The loads have time to spare here, so the same offsets of `following` are prefetched.
    fn boundaries(
        self,
        thresholds: Thresholds,
        trace: &[u16],
        offsets: Range<usize>,
        out: &mut [u32],
        following: &[u8],
    ) -> usize;

    /// Writes the entries between the first `count` boundaries to `out`, without the skips, and
    /// counts them. `out` has room for them all, rounded up to a multiple of 16.
    fn entries(
        self,
        thresholds: Thresholds,
        trace: &[u16],
        boundaries: &mut [u32],
        count: usize,
        out: &mut [Entry],
    ) -> usize;
}

#[inline(always)]
pub(super) fn room<T, const N: usize>(buffer: &mut [T], start: usize) -> &mut [T; N] {
    // Put this way, the check is one comparison with a value that the loop keeps.
    let last_start = buffer.len().checked_sub(N).expect(PADDED);
    assert!(start <= last_start, "{PADDED}");

    buffer[start..].first_chunk_mut().expect(PADDED)
}

const PADDED: &str = "buffers are padded";
