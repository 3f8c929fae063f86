//! Chooses how the lanes guess, from what the repairs of the last blocks cost.

use super::grid::Row;
use super::trace::{BLOCK, Guess};

/// For how many blocks a dearer way is kept before the cheaper one is tried again.
const STAY: u8 = 32;

#[derive(Default)]
pub(super) struct Guessing {
    blocks_at_line_breaks: u8,
    blocks_in_one_lane: u8,
}

impl Guessing {
    /// The guess for the next block, given the state in which most tokens begin.
    #[inline]
    pub(super) fn guess(&self, start: Row) -> Option<Guess> {
        match (self.blocks_in_one_lane, self.blocks_at_line_breaks) {
            (1.., _) => None,
            (0, 1..) => Some(Guess::AtLineBreak(start)),
            (0, 0) => Some(Guess::AtSeam(start)),
        }
    }

    /// Notes that a block of `length` bytes took `slow_steps` to repair.
    #[inline]
    pub(super) fn learn(&mut self, length: usize, slow_steps: usize) {
        if length <= BLOCK / 4 {
            return;
        }

        if self.blocks_in_one_lane > 0 {
            self.blocks_in_one_lane -= 1;
        } else if self.blocks_at_line_breaks > 0 && slow_steps > length * 3 / 4 {
            self.blocks_in_one_lane = STAY;
        } else if slow_steps > length / 16 {
            self.blocks_at_line_breaks = STAY;
        } else {
            self.blocks_at_line_breaks = self.blocks_at_line_breaks.saturating_sub(1);
        }
    }
}
