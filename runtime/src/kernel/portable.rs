//! The squeezes with no vector instructions, and no branch on the data.
//!
//! Moving a state along with every offset would cost more here than looking it up afterwards, so
//! these boundaries are offsets alone.

use core::ops::Range;

use super::masks::SET_BITS;
use super::prefetch;
use super::squeeze::{Cuts, Entry, OFFSETS, Squeeze, room};
use crate::Engine;

/// How many offsets are compared before their boundaries are written.
const FLAGS: usize = 256;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Portable;

impl Squeeze for Portable {
    const ENGINE: Engine = Engine::Portable;

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn boundaries(
        self,
        cuts: Cuts,
        trace: &[u16],
        offsets: Range<usize>,
        out: &mut [u32],
        following: &[u8],
    ) -> usize {
        let after = &trace[offsets.start + 1..][..offsets.len().next_multiple_of(OFFSETS)];
        let mut first = offsets.start as u32;
        let mut count = 0;

        // In two passes, the first of which the optimiser can vectorise.
        for states in after.chunks(FLAGS) {
            for line in (0..FLAGS).step_by(64) {
                prefetch(following, first as usize + line);
            }

            let mut opens = [0; FLAGS];
            for (opens, &state) in opens.iter_mut().zip(states) {
                *opens = u8::from(state < cuts.opening_end);
            }

            for &eight in opens[..states.len()].as_chunks().0 {
                let eight = u64::from_le_bytes(eight);

                // Each product adds up the eight bytes in its top one: as bits, and as numbers.
                let mask = eight.wrapping_mul(0x0102_0408_1020_4080) >> 56;
                let opened = eight.wrapping_mul(0x0101_0101_0101_0101) >> 56;

                let slots: &mut [u32; 8] = room(out, count);
                for (slot, index) in slots.iter_mut().zip(SET_BITS[mask as usize]) {
                    *slot = first + index;
                }

                count += opened as usize;
                first += 8;
            }
        }
        count
    }

    fn entries(
        self,
        cuts: Cuts,
        trace: &[u16],
        boundaries: &mut [u32],
        count: usize,
        out: &mut [Entry],
    ) -> usize {
        let (mut start, mut row_before) = (boundaries[0] as u16, trace[boundaries[0] as usize]);
        let mut kept = 0;

        for &offset in &boundaries[1..count] {
            let (end, row) = (offset as u16, trace[offset as usize]);

            out[kept] = Entry {
                start,
                row_before,
                end,
                outcome: row,
            };
            kept += usize::from(row.wrapping_sub(cuts.skip_start) >= cuts.skip_count);
            (start, row_before) = (end, row);
        }
        kept
    }
}
