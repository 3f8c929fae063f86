//! Estimates how well a processor would have predicted the walk's branches in a block.
//!
//! That is most of what the lanes save. In source code about every other token is a surprise, but in
//! records of data few are, and there the walk is the faster loop.

use crate::kernel::Entry;

/// How many of a block's entries are looked at.
const SAMPLE: usize = 128;

/// A small branch predictor: what came last time after each recent history of tokens.
pub(super) struct Foresight([u8; 256]);

impl Default for Foresight {
    fn default() -> Self {
        Foresight([0; 256])
    }
}

impl Foresight {
    /// The percentage of `entries` that it did not foresee, by their action and whether a skip is before.
    pub(super) fn surprise(&mut self, entries: &[Entry]) -> usize {
        let sample = &entries[..entries.len().min(SAMPLE)];
        let (mut history, mut end, mut misses) = (0_u8, 0, 0);

        for entry in sample {
            let token = (entry.outcome as u8) << 1 | u8::from(entry.start != end);
            let foreseen = core::mem::replace(&mut self.0[usize::from(history)], token);

            misses += usize::from(foreseen != token);
            (history, end) = (history << 2 ^ token, entry.end);
        }
        100 * misses / sample.len().max(1)
    }
}
