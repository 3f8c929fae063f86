//! The kernel with no vector instructions, and no branch on the data.
//!
//! Moving a state along with every offset would cost more here than looking it up afterwards, so
//! these boundaries are offsets alone.

use core::ops::Range;

use super::compact::{Entry, InstructionSet, Kernel, OFFSETS, STRIP, Thresholds, room};
use super::masks::SET_BITS;
use super::prefetch;
use crate::engine::Engine;

/// How many offsets are compared before their boundaries are written.
const FLAGS: usize = 256;

const ONES: u64 = 0x0101_0101_0101_0101;

/// A bit for each of eight bytes that are zero or one, the lowest for the first.
#[inline(always)]
fn low_bits(eight: u64) -> u64 {
    eight.wrapping_mul(0x0102_0408_1020_4080) >> 56
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Portable;

impl InstructionSet for Portable {
    const ENGINE: Engine = Engine::Portable;

    /// With zero for the other bytes, so that no look-up needs a test.
    type Symbols = [u8; 256];

    #[inline(always)]
    fn symbols(self, ascii: &[u8; 128]) -> [u8; 256] {
        let mut symbols = [0; 256];

        symbols[..128].copy_from_slice(ascii);
        symbols
    }

    #[inline(always)]
    fn translate(self, symbols: &[u8; 256], bytes: &[u8; STRIP], out: &mut [u8; STRIP]) -> u64 {
        for (eight, out) in bytes.as_chunks::<8>().0.iter().zip(out.as_chunks_mut().0) {
            *out = eight.map(|byte| symbols[usize::from(byte)]);
        }
        if bytes.is_ascii() {
            return 0;
        }

        let eights = bytes.as_chunks().0.iter().rev();
        eights.fold(0, |others, &eight| {
            others << 8 | low_bits(u64::from_le_bytes(eight) >> 7 & ONES)
        })
    }
}

impl Kernel for Portable {
    fn boundaries(
        self,
        thresholds: Thresholds,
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
                *opens = u8::from(state < thresholds.opening_end);
            }

            for &eight in opens[..states.len()].as_chunks().0 {
                let eight = u64::from_le_bytes(eight);

                // The product adds up the eight bytes in its top one.
                let (mask, opened) = (low_bits(eight), eight.wrapping_mul(ONES) >> 56);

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
        thresholds: Thresholds,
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
            kept += usize::from(row.wrapping_sub(thresholds.skip_start) >= thresholds.skip_count);
            (start, row_before) = (end, row);
        }
        kept
    }
}
