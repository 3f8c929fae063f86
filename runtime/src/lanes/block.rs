//! One stretch of input that was scanned ahead, and the scan that finds its matches.

use alloc::vec;
use alloc::vec::Vec;

use super::symbols::translate;
use super::trace::{Guess, Row, trace};
use crate::kernel::{AnyKernel, CHUNK, Entry, Kernel, PADDING, STRIP, Thresholds, with_set};
use crate::tables::{StateId, Tables, action, symbol};

const CACHE_LINE: usize = 64;

/// What the trace is padded with.
const OPENS_NOTHING: Row = Row::MAX;

/// How many entries have their actions looked up in one go.
const GROUP: usize = 8;

/// What to scan.
pub(super) struct Stretch<'s> {
    /// The input from the block's start on, of which the block is the first `length` bytes.
    pub(super) rest: &'s [u8],
    pub(super) length: usize,
    pub(super) start: Row,
    pub(super) guess: Guess,
}

/// The last block that was scanned, in buffers that serve the next one too.
#[derive(Default)]
pub(super) struct Block {
    /// Zero when there is no block.
    pub(super) length: usize,
    /// The matches, skips among them, cover this many bytes. The next may go on past the block.
    pub(super) settled: usize,
    /// How many steps of the repairs had to wait for the one before.
    pub(super) slow_steps: usize,
    /// How many of the bytes are not ASCII.
    pub(super) decoded: usize,
    /// How many bytes were read again, to make back-ups ahead of time.
    pub(super) mended: usize,
    pub(super) symbols: Vec<u8>,
    /// From `skew` on: the state before each byte, and after the last.
    pub(super) trace: Vec<Row>,
    pub(super) skew: usize,
    boundaries: Vec<u32>,
    pub(super) spare_entries: Vec<Entry>,
}

impl Block {
    /// Whether the lanes began a token at `offset` just as a lexer in the state `start` would.
    #[inline]
    pub(super) fn opens_as(&self, tables: &Tables, start: StateId, offset: usize) -> bool {
        let symbol = self.symbols[offset].into();

        symbol != symbol::FILLER && self.trace[self.skew + offset + 1] == tables.cell(start, symbol)
    }

    /// Scans `stretch`, and puts its matches that are not skips in `entries`.
    pub(super) fn scan(
        &mut self,
        kernel: AnyKernel,
        tables: &Tables,
        stretch: &Stretch<'_>,
        entries: &mut Vec<Entry>,
    ) {
        self.make_room(stretch.length);

        let symbols = &mut self.symbols[..stretch.length.next_multiple_of(STRIP)];
        self.decoded = with_set!(kernel, |set| translate(set, tables, stretch.rest, symbols));

        let (bytes, symbols) = (&stretch.rest[..stretch.length], &self.symbols);
        let states = &mut self.trace[self.skew..][..stretch.length + PADDING];
        states[0] = stretch.start;
        self.slow_steps = trace(tables, bytes, symbols, states, stretch.guess);
        states[stretch.length + 1..].fill(OPENS_NOTHING);

        let following = &stretch.rest[stretch.length..];
        with_set!(kernel, |set| self.compact(set, tables, following, entries));
        self.mend(tables, bytes, entries);
    }

    fn make_room(&mut self, length: usize) {
        self.length = length;

        if self.symbols.len() < length + STRIP {
            self.symbols = vec![0; length + STRIP];
            self.trace = vec![0; length + PADDING + CACHE_LINE];
            self.boundaries.resize(length.min(CHUNK) + 2 * PADDING, 0);

            // The states after the bytes begin a cache line, so that no store straddles two.
            self.skew = self.trace[1..].as_ptr().align_offset(CACHE_LINE) % CACHE_LINE;
        }
    }

    /// Finds the matches in the trace. `following` is the input after the block.
    #[inline(always)]
    fn compact(
        &mut self,
        kernel: impl Kernel,
        tables: &Tables,
        following: &[u8],
        entries: &mut Vec<Entry>,
    ) {
        let zones = &tables.summary.zones;
        let thresholds = Thresholds {
            opening_end: zones.inner_skip as Row,
            skip_start: zones.opening_skip as Row,
            skip_count: (zones.inner_looping - zones.opening_skip) as Row,
        };
        let trace = &self.trace[self.skew..];
        let (mut carried, mut kept) = (0, 0);

        // Going by chunks keeps the boundaries in the first-level cache.
        for start in (0..self.length).step_by(CHUNK) {
            let chunk = start..self.length.min(start + CHUNK);
            let fresh = &mut self.boundaries[carried..];
            let count = carried + kernel.boundaries(thresholds, trace, chunk, fresh, following);

            if entries.len() < kept + count + PADDING {
                entries.resize(kept + count + PADDING, Entry::default());
            }
            let out = &mut entries[kept..];
            let found = kernel.entries(thresholds, trace, &mut self.boundaries, count, out);

            look_up_actions(tables, &self.symbols, out, found);
            kept += found;

            // The last boundary is where the next chunk's first match starts.
            self.boundaries[0] = self.boundaries[count - 1];
            carried = 1;
        }

        entries.truncate(kept);
        self.settled = Entry::offset_of(self.boundaries[0]);
    }
}

/// Replaces the last state of the first `count` entries by its action. Doing this for the whole block
/// keeps the load out of `next`, where it would add to each mispredicted branch.
#[inline(never)] // With vector instructions enabled, the optimiser makes it slower.
fn look_up_actions(tables: &Tables, symbols: &[u8], entries: &mut [Entry], count: usize) {
    let cells = tables.cells();

    // Running on into the padding saves a loop over the remainder.
    entries[count..][..GROUP].fill(Entry::default());

    for group in &mut entries.as_chunks_mut::<GROUP>().0[..count.div_ceil(GROUP)] {
        for entry in group {
            entry.outcome = cells.get(entry.outcome.into(), symbol::ACTION);
        }
    }

    if tables.summary.looks_ahead {
        for entry in &mut entries[..count] {
            if action::LOOK_AHEADS.contains(&entry.outcome) {
                let next = symbols[usize::from(entry.end)];

                entry.outcome = tables.look_ahead(entry.outcome, next.into());
            }
        }
    }
}
