//! Decides how far the lanes scan ahead, and when they give way to the walk.
//!
//! The lanes cost something for every byte. They save the walk's mispredicted branches, and the time
//! that it spends decoding or stepping through the table. Each block is judged by that account. After
//! one that paid, the next is longer. After one that did not, the lexer walks for a distance that
//! doubles each time, so the waste stays a small part of the work whatever the input and the
//! callbacks do.

use super::block::Block;
use super::foresight::Foresight;
use super::slow_bytes::SlowBytes;
use super::trace::BLOCK;
use crate::kernel::Entry;

/// The length of the first block, and of the first after a stretch of walking.
const FIRST_BLOCK: usize = 4096;

/// How many times longer a block is than the one before, if that paid.
const GROWTH: usize = 5;

/// How far the lexer walks after the first block that does not pay, and after many.
const SHORTEST_WALK: usize = 2 << 10;
const LONGEST_WALK: usize = 256 << 10;

/// For how many blocks the lanes guess from line breaks before they try the cheaper way again.
const BLOCKS_AT_LINE_BREAKS: u8 = 32;

// Costs and savings are in sixths of a nanosecond. A token saves one for each percent of tokens that
// the processor mispredicts. In source code that is about half of them.
const USUAL_SURPRISE: usize = 50;
const SAVED_WITHOUT_FORKS: usize = 25;
const SAVED_BY_DECODED_BYTE: usize = 18;
const SAVED_BY_STEPPED_BYTE: usize = 8;
const COST_OF_BYTE: usize = 4;
const COST_OF_BYTE_WITHOUT_VECTORS: usize = 8;
const COST_OF_DECODED_BYTE: usize = 6;
const COST_OF_SLOW_STEP: usize = 14;
const COST_OF_INTERRUPTION: usize = 80;

/// The distance from one token to the next in source code, in bytes.
const USUAL_TOKEN: usize = 6;

/// How many interruptions a `bump` counts for.
pub(super) const INTERRUPTIONS_FOR_JUMP: u16 = 4;

/// What earlier blocks saved carries the lanes through a stretch of long comments, but not much further.
const MOST_CREDIT: usize = 3 * BLOCK * COST_OF_BYTE;

/// A block is not given up for its first few interruptions.
const GRACE: usize = 20 * COST_OF_INTERRUPTION;

/// What the two loops are like in this lexer, on this processor.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    cost_of_byte: usize,
    /// What the lanes save on a token that is no surprise.
    least_saved: usize,
}

impl Prices {
    pub(super) fn new(lanes_have_vectors: bool, walk_has_forks: bool) -> Self {
        Prices {
            cost_of_byte: match lanes_have_vectors {
                true => COST_OF_BYTE,
                false => COST_OF_BYTE_WITHOUT_VECTORS,
            },
            least_saved: match walk_has_forks {
                true => 0,
                false => SAVED_WITHOUT_FORKS,
            },
        }
    }

    /// Whether the lanes could have been faster on the `length` bytes that were just walked. That is
    /// true if there were none.
    pub(super) fn could_have_paid(self, length: u16, interruptions: u16) -> bool {
        let saved = usize::from(length) * (self.least_saved + USUAL_SURPRISE) / USUAL_TOKEN;

        length == 0 || saved >= usize::from(length) * self.cost_of_byte + cost_of(interruptions)
    }
}

fn cost_of(interruptions: u16) -> usize {
    usize::from(interruptions) * COST_OF_INTERRUPTION
}

pub(super) struct Pace {
    /// The length of the next block.
    allowance: usize,
    /// How far the lexer walks after the next block that does not pay.
    walk: usize,
    /// For tests: the length of every block, however little the lanes pay.
    pub(super) forced: Option<usize>,
    /// What the blocks so far have saved.
    credit: usize,
    blocks_at_line_breaks: u8,
    /// How many of this block's entries the lexer has passed over in finding its place.
    passed: usize,
    foresight: Foresight,
}

impl Default for Pace {
    fn default() -> Self {
        Pace {
            allowance: FIRST_BLOCK,
            walk: SHORTEST_WALK,
            forced: None,
            credit: 0,
            blocks_at_line_breaks: 0,
            passed: 0,
            foresight: Foresight::default(),
        }
    }
}

impl Pace {
    /// The length of the next block, when `left` bytes are. One block is cheaper than two short ones.
    pub(super) fn next_length(&self, left: usize) -> usize {
        match self.forced {
            Some(length) => length.min(left).min(BLOCK),
            None if left <= BLOCK.min(2 * self.allowance) => left,
            None => self.allowance,
        }
    }

    pub(super) fn guesses_at_line_breaks(&self) -> bool {
        self.blocks_at_line_breaks > 0
    }

    /// Notes that the lexer lost its place, and has gone from the entry `from` to the entry `to`.
    ///
    /// Returns whether the rest of the block is still worth having.
    #[inline]
    pub(super) fn is_worth_rejoining(
        &mut self,
        from: usize,
        to: usize,
        interruptions: u16,
    ) -> bool {
        self.passed += to.saturating_sub(from);

        self.forced.is_some() || cost_of(interruptions) < self.used(to) * USUAL_SURPRISE + GRACE
    }

    /// Judges a block that is done with at the entry `cursor`. Returns how far to walk before the next.
    pub(super) fn judge(
        &mut self,
        prices: Prices,
        block: &Block,
        slow: SlowBytes,
        entries: &[Entry],
        cursor: usize,
        interruptions: u16,
    ) -> usize {
        // Slow repairs are charged only once the lanes guess from line breaks, since switching to
        // that may cure them.
        let slow_steps = match self.guesses_at_line_breaks() {
            true => block.slow_steps,
            false => 0,
        };
        let cost = block.length * prices.cost_of_byte
            + block.decoded * COST_OF_DECODED_BYTE
            + (slow_steps + block.mended) * COST_OF_SLOW_STEP
            + cost_of(interruptions);

        let used = self.used(cursor);
        let percent_used = 100 * (used + 1) / (entries.len() + 1);
        let saved_on_bytes =
            slow.decoded * SAVED_BY_DECODED_BYTE + slow.stepped * SAVED_BY_STEPPED_BYTE;
        let saved = used * (prices.least_saved + self.foresight.surprise(entries))
            + saved_on_bytes * percent_used / 100;

        // A block in which no match ends would only be scanned again.
        self.credit = match block.settled {
            0 => 0,
            _ => (self.credit + saved).saturating_sub(cost).min(MOST_CREDIT),
        };

        self.passed = 0;
        self.blocks_at_line_breaks = match block.slow_steps > block.length / 16 {
            true => BLOCKS_AT_LINE_BREAKS,
            false => self.blocks_at_line_breaks.saturating_sub(1),
        };

        if self.forced.is_some() {
            return usize::from(block.settled == 0);
        }
        if self.credit > 0 {
            self.allowance = BLOCK.min(self.allowance * GROWTH);
            if self.credit > MOST_CREDIT / 6 {
                self.walk = SHORTEST_WALK;
            }
            return 0;
        }

        self.allowance = FIRST_BLOCK;

        let distance = self.walk;
        self.walk = LONGEST_WALK.min(2 * distance);
        distance
    }

    /// How many entries before `cursor` were handed out.
    fn used(&self, cursor: usize) -> usize {
        cursor.saturating_sub(self.passed)
    }
}
