//! The kernel for vectors of 16 bytes, over the few instructions that NEON and `simd128` differ in.
//!
//! Neither can compress a vector. So a comparison of eight numbers gives a mask, and a table turns
//! that into a shuffle which moves the chosen ones to the front.

use super::compact::{Entry, InstructionSet, OFFSETS, STRIP, Thresholds};
use super::masks::index_table;
use super::vector::{ENTRIES, Vector};
use crate::engine::Engine;

/// An instruction set that the whole build assumes. A *number* is a `u16`, and a *pair* two of them.
///
/// # Safety
///
/// `Bytes` is 16 bytes for which any bits are valid, and the count from `below` is at most eight.
pub(crate) unsafe trait Narrow: Copy {
    const ENGINE: Engine;

    type Bytes: Copy;

    /// The entry of `table` for each byte, or zero for one that is not ASCII.
    fn look_up_ascii(table: &[Self::Bytes; 8], bytes: Self::Bytes) -> Self::Bytes;

    /// The top bit of each byte, the lowest for the first.
    fn top_bits(bytes: [Self::Bytes; 4]) -> u64;

    /// The byte at each of `indices`.
    fn shuffle(bytes: Self::Bytes, indices: Self::Bytes) -> Self::Bytes;

    /// Adds `amount` to each number, wrapping around.
    fn add(numbers: Self::Bytes, amount: u16) -> Self::Bytes;

    /// A bit for each number that is less than `limit`, the lowest for the first; and their count.
    fn below(numbers: Self::Bytes, limit: u16) -> (u8, usize);

    /// The numbers of the two vectors by turns.
    fn zip_numbers(first: Self::Bytes, second: Self::Bytes) -> [Self::Bytes; 2];

    /// The pairs of the two vectors by turns.
    fn zip_pairs(first: Self::Bytes, second: Self::Bytes) -> [Self::Bytes; 2];
}

/// For each mask, the shuffle that moves the numbers of its set bits to the front.
static KEEP: [[u8; 16]; 256] = {
    let set_bits = index_table::<256>(1);
    let mut table = [[0; 16]; 256];
    let mut cell = 0;

    while cell < 256 * 16 {
        let (mask, byte) = (cell / 16, cell % 16);

        table[mask][byte] = (2 * set_bits[mask][byte / 2] as usize + byte % 2) as u8;
        cell += 1;
    }
    table
};

/// The shuffle that puts each boundary's state in both its halves.
const STATES_TWICE: [u8; 16] = [2, 3, 2, 3, 6, 7, 6, 7, 10, 11, 10, 11, 14, 15, 14, 15];

/// Reads vectors from `array`, starting at `index`.
///
/// # Safety
///
/// `T` has no padding, and any bits are a valid `V`.
#[inline(always)]
unsafe fn load<V, T>(array: &[T], index: usize) -> V {
    let source = &array[index..][..size_of::<V>().div_ceil(size_of::<T>())];

    // SAFETY: `source` is long enough, and the caller vouches for the types.
    unsafe { source.as_ptr().cast::<V>().read_unaligned() }
}

impl<N: Narrow> InstructionSet for N {
    const ENGINE: Engine = N::ENGINE;

    type Symbols = [N::Bytes; 8];

    #[inline(always)]
    fn symbols(self, ascii: &[u8; 128]) -> Self::Symbols {
        // SAFETY: Any bits are valid `Bytes`.
        unsafe { load(ascii, 0) }
    }

    #[inline(always)]
    fn translate(self, symbols: &Self::Symbols, bytes: &[u8; STRIP], out: &mut [u8; STRIP]) -> u64 {
        // SAFETY: Any bits are valid `Bytes`.
        let bytes: [N::Bytes; 4] = unsafe { load(bytes, 0) };

        for (sixteen, bytes) in out.as_chunks_mut::<16>().0.iter_mut().zip(bytes) {
            let found = N::look_up_ascii(symbols, bytes);

            // SAFETY: The store writes exactly `sixteen`.
            unsafe {
                sixteen
                    .as_mut_ptr()
                    .cast::<N::Bytes>()
                    .write_unaligned(found)
            };
        }
        N::top_bits(bytes)
    }
}

impl<N: Narrow> Vector for N {
    type Offsets = N::Bytes;

    #[inline(always)]
    fn offsets_from(self, first: u16) -> N::Bytes {
        // SAFETY: Any bits are valid `Bytes`.
        N::add(unsafe { load(&[0_u16, 1, 2, 3, 4, 5, 6, 7], 0) }, first)
    }

    #[inline(always)]
    fn keep_boundaries(
        self,
        thresholds: Thresholds,
        trace: &[u16; OFFSETS + 1],
        offsets: &mut N::Bytes,
        out: &mut [u32; OFFSETS],
    ) -> usize {
        let mut count = 0;

        for index in [0, 8, 16, 24] {
            // SAFETY: Any bits are valid `Bytes`. The store writes eight of the 32 slots from
            // `count`, which is at most 24.
            unsafe {
                let (mask, opened) = N::below(load(trace, index + 1), thresholds.opening_end);
                let keep = load(&KEEP[usize::from(mask)], 0);
                let kept = N::zip_numbers(
                    N::shuffle(*offsets, keep),
                    N::shuffle(load(trace, index), keep),
                );

                out.as_mut_ptr()
                    .add(count)
                    .cast::<[N::Bytes; 2]>()
                    .write_unaligned(kept);
                count += opened;
            }

            *offsets = N::add(*offsets, 8);
        }
        count
    }

    #[inline(always)]
    fn keep_entries(
        self,
        thresholds: Thresholds,
        boundaries: &[u32; ENTRIES + 8],
        out: &mut [Entry; ENTRIES],
    ) -> usize {
        let mut count = 0;

        for index in [0, 4, 8, 12] {
            // SAFETY: Any bits are valid `Bytes`, and a valid `Entry`. The store writes four of
            // the 16 entries from `count`, which is at most 12.
            unsafe {
                let (starts, ends) = (load(boundaries, index), load(boundaries, index + 1));

                // Each state is compared twice, so the mask keeps or drops a boundary whole.
                let states = N::shuffle(ends, load(&STATES_TWICE, 0));
                let past_start = N::add(states, thresholds.skip_start.wrapping_neg());
                let (skips, halves_skipped) = N::below(past_start, thresholds.skip_count);

                let keep = load(&KEEP[usize::from(!skips)], 0);
                let kept = N::zip_pairs(N::shuffle(starts, keep), N::shuffle(ends, keep));

                out.as_mut_ptr()
                    .add(count)
                    .cast::<[N::Bytes; 2]>()
                    .write_unaligned(kept);
                count += 4 - halves_skipped / 2;
            }
        }
        count
    }
}
