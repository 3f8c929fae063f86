//! The lane engine: scans a block ahead with no branch on the data, and hands out its matches.
//!
//! Every block starts at a token's start, in the true mode. What it found holds until a back-up, a
//! `bump` or an unforeseen change of mode. A detour mends a short back-up. Otherwise the scanner
//! matches plainly, and the lookahead is *in step* again once one of its entries starts at the same
//! offset from the same start state.

mod block;
mod detour;
mod grid;
mod guessing;
mod pairs;
mod step;
mod switch;
mod trace;

use core::ops::Range;

use crate::scanner::Modes;
use crate::tables::StateId;
use crate::tables::action::Action;
use crate::text::Text;
use block::{Block, Stretch, WINDOW};
use guessing::Guessing;
use trace::BLOCK;

pub(crate) use grid::{Grid, grid_cells};
pub(crate) use pairs::{LazyPairs, pair_cells};

/// The cursor while the hot path must not take entries.
const PARKED: usize = usize::MAX;

/// Input this short is scanned window by window rather than allocate.
const SHORT_INPUT: usize = 4 * WINDOW;

/// After this many bytes out of step, the block is given up.
const PATIENCE: usize = 256;

pub(crate) struct Lookahead {
    block: Block,
    /// The next entry, or `PARKED`.
    pub(crate) cursor: usize,
    /// The next entry, while `cursor` is parked.
    parked: usize,
    /// The offset that the entries count from.
    base: usize,
    /// Where the block's last match ends.
    settled: usize,
    /// Where the block ends.
    scanned: usize,
    /// Where the scanner fell out of step, if it has.
    lost_at: Option<usize>,
    /// The size of the next block. It starts small so that the first token is prompt.
    allowance: usize,
    /// It grows slowly once a block has been given up, which keeps the waste linear.
    growth: usize,
    guessing: Guessing,
    pub(crate) steps: u64,
}

impl Default for Lookahead {
    #[inline]
    fn default() -> Self {
        Lookahead {
            block: Block::default(),
            cursor: PARKED,
            parked: 0,
            base: 0,
            settled: 0,
            scanned: 0,
            lost_at: Some(0),
            allowance: WINDOW,
            growth: 64,
            guessing: Guessing::default(),
            steps: 0,
        }
    }
}

impl Lookahead {
    /// The span and the action of the next match, if one is waiting.
    #[inline(always)]
    pub(crate) fn next_match(&self) -> Option<(Range<usize>, Action)> {
        let (start, end, action) = self.block.get_match(self.cursor)?;

        Some((self.base + start..self.base + end, action))
    }

    #[inline]
    pub(crate) fn park(&mut self) {
        if self.cursor != PARKED {
            self.parked = self.cursor;
            self.cursor = PARKED;
        }
    }

    /// Lets the hot path go on, if the entries still hold.
    #[inline]
    pub(crate) fn unpark(&mut self) {
        if self.cursor == PARKED && self.lost_at.is_none() {
            self.cursor = self.parked;
        }
    }

    #[inline]
    pub(crate) fn lose(&mut self, offset: usize) {
        self.park();
        self.lost_at = Some(offset);
    }

    /// Gets an entry ready for the token at `offset`, scanning on and passing over skips as needed.
    ///
    /// Returns false if that token is for plain longest-match to find.
    #[inline]
    pub(crate) fn seek(
        &mut self,
        offset: &mut usize,
        modes: &Modes,
        grid: &Grid<'_>,
        text: &Text<'_>,
    ) -> bool {
        self.park();

        loop {
            if self.lost_at.is_none() && self.block.get(self.parked).is_some() {
                self.cursor = self.parked;
                return true;
            }

            // A token that fills a whole block is not scanned a second time.
            let is_used_up = self.lost_at.is_none() && self.settled > self.base;
            if is_used_up {
                *offset = self.settled;
            }
            if *offset == text.end() {
                self.lose(*offset);
                return false;
            }

            let start = grid
                .tables
                .start(modes.current(), text.is_line_start(*offset));
            if is_used_up || *offset >= self.scanned || self.gives_up(*offset) {
                self.scan(*offset, start, modes, grid, text);
            } else if !self.rejoin(*offset, start, grid) {
                return false;
            }
        }
    }

    fn gives_up(&mut self, offset: usize) -> bool {
        let gives_up = offset > *self.lost_at.get_or_insert(offset) + PATIENCE;

        if gives_up {
            self.allowance = WINDOW;
            self.growth = 2;
        }
        gives_up
    }

    /// Looks for an entry that starts at `offset` from the state `start`.
    #[inline(never)]
    fn rejoin(&mut self, offset: usize, start: StateId, grid: &Grid<'_>) -> bool {
        while let Some(entry) = self.block.get(self.parked) {
            let entry_start = self.base + usize::from(entry.start);

            if entry_start >= offset {
                let agrees = entry_start == offset && grid.start_of(entry) == start;

                if agrees {
                    self.lost_at = None;
                }
                return agrees;
            }
            self.parked += 1;
        }
        false
    }

    #[inline(never)]
    fn scan(
        &mut self,
        offset: usize,
        start: StateId,
        modes: &Modes,
        grid: &Grid<'_>,
        text: &Text<'_>,
    ) {
        let rest = text.from(offset);
        let length = if rest.len() <= SHORT_INPUT && !self.block.has_allocated() {
            rest.len().min(WINDOW)
        } else {
            rest.len().min(self.allowance)
        };

        let guess = grid.tables.start(modes.outermost(), false);
        let stretch = Stretch {
            bytes: &rest[..length],
            following: &rest[length..],
            start: grid.row(start),
            guess: self.guessing.guess(grid.row(guess)),
            is_final: text.is_final && length == rest.len(),
        };
        let scanned = self.block.scan(grid, &stretch);

        self.parked = 0;
        self.lost_at = None;
        self.base = offset;
        self.settled = offset + scanned.settled;
        self.scanned = offset + length;

        self.steps += (scanned.cost.steps + scanned.cost.slow_steps) as u64;
        self.allowance = BLOCK.min(self.allowance * self.growth);
        self.guessing.learn(length, scanned.cost.slow_steps);
    }
}
