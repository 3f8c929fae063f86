//! The matches found in one stretch of input, and the scan that finds them.

use alloc::vec::Vec;

use super::grid::{Grid, Row};
use super::trace::{Cost, Guess, trace};
use crate::kernel::{CHUNK, Entry, PADDING, Squeeze, with_set};
use crate::tables::action::Action;
use crate::unlikely;

/// The most bytes that are scanned with no allocation.
pub(super) const WINDOW: usize = 128;

/// The most matches, skips among them, that are kept from a window.
const WINDOW_ENTRIES: usize = 64;

const CACHE_LINE: usize = 64;

/// What the states are padded with.
const OPENS_NOTHING: Row = Row::MAX;

/// What to scan.
pub(super) struct Stretch<'s> {
    pub(super) bytes: &'s [u8],
    /// The input after `bytes`.
    pub(super) following: &'s [u8],
    pub(super) start: Row,
    /// `None` for a single lane.
    pub(super) guess: Option<Guess>,
    /// Whether the input ends with `bytes`.
    pub(super) is_final: bool,
}

/// How a scan went.
pub(super) struct Scanned {
    /// The matches, skips among them, cover this many bytes.
    pub(super) settled: usize,
    pub(super) cost: Cost,
}

/// The matches are in `window` or in `entries`, and the other is empty.
pub(super) struct Block {
    entries: Vec<Entry>,
    window: [Entry; WINDOW_ENTRIES],
    window_len: usize,
    trace: Vec<Row>,
    boundaries: Vec<u32>,
}

impl Default for Block {
    #[inline]
    fn default() -> Self {
        Block {
            entries: Vec::new(),
            window: [Entry::default(); WINDOW_ENTRIES],
            window_len: 0,
            trace: Vec::new(),
            boundaries: Vec::new(),
        }
    }
}

impl Block {
    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<Entry> {
        self.entries
            .get(index)
            .copied()
            .or_else(|| self.in_window(index))
    }

    /// The start, the end and the action of an entry, read so that a long input pays least.
    #[inline(always)]
    pub(super) fn get_match(&self, index: usize) -> Option<(usize, usize, Action)> {
        if let Some(entry) = self.entries.get(index) {
            return Some((entry.start.into(), entry.end.into(), entry.outcome));
        }

        unlikely();
        let entry = self.in_window(index)?;
        Some((entry.start.into(), entry.end.into(), entry.outcome))
    }

    #[inline(always)]
    fn in_window(&self, index: usize) -> Option<Entry> {
        (index < self.window_len).then(|| self.window[index % WINDOW_ENTRIES])
    }

    pub(super) fn entries_mut(&mut self) -> &mut [Entry] {
        match self.window_len {
            0 => &mut self.entries,
            length => &mut self.window[..length],
        }
    }

    pub(super) fn has_allocated(&self) -> bool {
        !self.trace.is_empty()
    }

    pub(super) fn scan(&mut self, grid: &Grid<'_>, stretch: &Stretch<'_>) -> Scanned {
        if stretch.bytes.len() <= WINDOW {
            with_set!(grid.squeezer, |set| self.scan_window(set, grid, stretch))
        } else {
            with_set!(grid.squeezer, |set| self.scan_block(set, grid, stretch))
        }
    }

    #[inline(always)]
    fn scan_window(
        &mut self,
        set: impl Squeeze,
        grid: &Grid<'_>,
        stretch: &Stretch<'_>,
    ) -> Scanned {
        let mut states = [OPENS_NOTHING; WINDOW + PADDING];
        let mut boundaries = [0; WINDOW + PADDING];

        let (length, cost) = stretch.trace(grid, &mut states);
        let found = set.boundaries(grid.cuts, &states, 0..length, &mut boundaries, &[]);
        let count = found.min(WINDOW_ENTRIES + 1);

        self.entries.clear();
        self.window_len = set.entries(grid.cuts, &states, &mut boundaries, count, &mut self.window);
        grid.look_up_actions(set, &mut self.window, self.window_len);

        Scanned {
            settled: Entry::offset_of(boundaries[count - 1]),
            cost,
        }
    }

    #[inline(always)]
    fn scan_block(&mut self, set: impl Squeeze, grid: &Grid<'_>, stretch: &Stretch<'_>) -> Scanned {
        let room = stretch.bytes.len() + PADDING;
        if self.trace.len() < room + CACHE_LINE {
            self.trace.resize(room + CACHE_LINE, 0);
            self.boundaries.resize(room.min(CHUNK) + PADDING, 0);
        }

        // The states after the bytes begin a cache line, so that no store straddles two.
        let skew = self.trace[1..].as_ptr().align_offset(CACHE_LINE) % CACHE_LINE;
        let trace = &mut self.trace[skew..][..room];
        trace[stretch.bytes.len()..].fill(OPENS_NOTHING);

        let (length, cost) = stretch.trace(grid, trace);
        let cuts = grid.cuts;
        let (mut carried, mut kept) = (0, 0);

        // Going by chunks keeps the boundaries in the first-level cache.
        for start in (0..length).step_by(CHUNK) {
            let chunk = start..length.min(start + CHUNK);
            let fresh = &mut self.boundaries[carried..];
            let count = carried + set.boundaries(cuts, trace, chunk, fresh, stretch.following);

            if self.entries.len() < kept + count + PADDING {
                self.entries
                    .resize(kept + count + PADDING, Entry::default());
            }
            let out = &mut self.entries[kept..];
            let found = set.entries(cuts, trace, &mut self.boundaries, count, out);

            grid.look_up_actions(set, out, found);
            kept += found;

            // The last boundary is where the next chunk's first match starts.
            self.boundaries[0] = self.boundaries[count - 1];
            carried = 1;
        }

        self.entries.truncate(kept);
        self.window_len = 0;

        Scanned {
            settled: Entry::offset_of(self.boundaries[0]),
            cost,
        }
    }
}

impl Stretch<'_> {
    /// Fills `states`, which are padded. Returns how many offsets may be boundaries, and the cost.
    #[inline(always)]
    fn trace(&self, grid: &Grid<'_>, states: &mut [Row]) -> (usize, Cost) {
        let length = self.bytes.len();

        states[0] = self.start;
        let cost = trace(grid, self.bytes, states, self.guess);

        // The end of the input ends a match like any opening state, unless a rule asks for it.
        if self.is_final && !grid.tables.accepts_at_end(grid.id(states[length])) {
            states[length + 1] = 0;
        }
        (length + 1, cost)
    }
}
