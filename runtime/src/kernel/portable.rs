//! The squeezes in scalar code with no branch on the data: the twin of the vector paths.

use super::squeeze::{Cuts, ENTRIES, Entry, OFFSETS, Vector};
use crate::Engine;

#[derive(Debug, Clone, Copy)]
pub(super) struct Portable;

impl Vector for Portable {
    fn engine(self) -> Engine {
        Engine::Portable
    }

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn keep_boundaries(
        self,
        cuts: Cuts,
        trace: &[u16; OFFSETS + 1],
        first: u32,
        out: &mut [u32; OFFSETS],
    ) -> usize {
        let mut count = 0;

        for index in 0..OFFSETS {
            out[count] = u32::from(trace[index]) << 16 | (first + index as u32);
            count += usize::from(trace[index + 1] < cuts.opening_end);
        }
        count
    }

    #[inline(always)]
    fn keep_entries(
        self,
        cuts: Cuts,
        boundaries: &[u32; 2 * ENTRIES],
        out: &mut [Entry; ENTRIES],
    ) -> usize {
        let mut count = 0;

        for index in 0..ENTRIES {
            let (before, after) = (boundaries[index], boundaries[index + 1]);
            let row = (after >> 16) as u16;

            out[count] = Entry {
                start: before as u16,
                row_before: (before >> 16) as u16,
                end: after as u16,
                row,
            };
            count += usize::from(row.wrapping_sub(cuts.skip_start) >= cuts.skip_count);
        }
        count
    }
}
