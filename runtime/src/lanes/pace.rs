//! Decides how far the lanes scan ahead, and when they give way to the walk.
//!
//! The lanes cost something for every byte, and save the walk's mispredicted branches at every token.
//! Each block is judged by that account. After one that paid, the next is longer. After one that did
//! not, the lexer walks for a distance that doubles each time, so the waste stays a small part of the
//! work whatever the input and the callbacks do.

use super::block::Block;
use super::trace::BLOCK;

/// The length of the first block, and of the first after a stretch of walking.
const FIRST_BLOCK: usize = 2048;

/// How many times longer a block is than the one before, if that paid.
const GROWTH: usize = 9;

const SHORTEST_WALK: usize = 1024;
const LONGEST_WALK: usize = 256 << 10;

/// For how many blocks the lanes guess from line breaks before they try the cheaper way again.
const BLOCKS_AT_LINE_BREAKS: u8 = 32;

// The account, in about a third of a nanosecond.
const SAVED_BY_TOKEN: usize = 28;
const COST_OF_BYTE: usize = 1;
const COST_OF_SLOW_STEP: usize = 6;
const COST_OF_INTERRUPTION: usize = 70;

/// A block is not given up for its first few interruptions.
const GRACE: usize = 8 * COST_OF_INTERRUPTION;

pub(super) struct Pace {
    /// The length of the next block.
    pub(super) allowance: usize,
    /// How far the lexer walks after the next block that does not pay.
    walk: usize,
    blocks_at_line_breaks: u8,
    /// How often the lexer has had to find its place in this block again.
    interruptions: usize,
    /// How many of this block's entries it has passed over in doing so.
    passed: usize,
}

impl Pace {
    pub(super) fn new() -> Self {
        Pace {
            allowance: FIRST_BLOCK,
            walk: SHORTEST_WALK,
            blocks_at_line_breaks: 0,
            interruptions: 0,
            passed: 0,
        }
    }

    pub(super) fn guesses_at_line_breaks(&self) -> bool {
        self.blocks_at_line_breaks > 0
    }

    /// Notes that the lexer lost its place, and has gone from the entry `from` to the entry `to`.
    ///
    /// Returns whether the rest of the block is still worth having.
    #[inline]
    pub(super) fn note_interruption(&mut self, from: usize, to: usize) -> bool {
        self.interruptions += 1;
        self.passed += to.saturating_sub(from);

        self.interruptions * COST_OF_INTERRUPTION < self.saved(to) + GRACE
    }

    /// Judges a block that is done with at the entry `cursor`. Returns how far to walk before the next.
    pub(super) fn judge(&mut self, block: &Block, cursor: usize) -> usize {
        // Costly repairs are forgiven once, since there is a better way to guess.
        let slow_steps = match self.guesses_at_line_breaks() {
            true => block.slow_steps,
            false => 0,
        };
        let cost = block.length * COST_OF_BYTE
            + slow_steps * COST_OF_SLOW_STEP
            + self.interruptions * COST_OF_INTERRUPTION;
        let has_paid = self.saved(cursor) > cost;

        (self.interruptions, self.passed) = (0, 0);
        self.blocks_at_line_breaks = match block.slow_steps > block.length / 16 {
            true => BLOCKS_AT_LINE_BREAKS,
            false => self.blocks_at_line_breaks.saturating_sub(1),
        };

        if has_paid {
            self.allowance = BLOCK.min(self.allowance * GROWTH);
            self.walk = SHORTEST_WALK.max(self.walk / 2);
            return 0;
        }

        self.allowance = FIRST_BLOCK;
        self.walk = LONGEST_WALK.min(self.walk * 2);
        self.walk / 2
    }

    fn saved(&self, cursor: usize) -> usize {
        cursor.saturating_sub(self.passed) * SAVED_BY_TOKEN
    }
}
