//! The squeezes with AVX2: a comparison gives a mask, and a table turns that into a permutation.

use core::arch::x86_64::*;

use super::has_feature;
use super::squeeze::{Cuts, ENTRIES, Entry, OFFSETS, Vector};
use crate::Engine;

/// Holding one proves that the processor has AVX2 and POPCNT.
#[derive(Debug, Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        (has_feature!("avx2") && has_feature!("popcnt")).then_some(Avx2(()))
    }
}

/// For each mask, the indices of its set bits.
static SET_BITS: [[u8; 8]; 256] = index_table(1);

/// For each mask of four bits, the index of each set bit followed by the index after it.
static NEIGHBOURS: [[u8; 8]; 16] = index_table(2);

const fn index_table<const MASKS: usize>(run: u8) -> [[u8; 8]; MASKS] {
    let mut table = [[0; 8]; MASKS];
    let mut mask = 0;

    while mask < MASKS {
        let (mut bits, mut slot) = (mask, 0);

        while bits != 0 {
            table[mask][slot as usize] = bits.trailing_zeros() as u8 + slot % run;
            slot += 1;
            if slot % run == 0 {
                bits &= bits - 1;
            }
        }
        mask += 1;
    }
    table
}

#[target_feature(enable = "avx2")]
#[inline]
fn permute(values: __m256i, indices: &[u8; 8]) -> __m256i {
    let indices = _mm_cvtsi64_si128(i64::from_le_bytes(*indices));

    _mm256_permutevar8x32_epi32(values, _mm256_cvtepu8_epi32(indices))
}

#[target_feature(enable = "avx2")]
#[inline]
fn mask_of(comparison: __m256i) -> usize {
    usize::from(_mm256_movemask_ps(_mm256_castsi256_ps(comparison)) as u8)
}

impl Vector for Avx2 {
    fn engine(self) -> Engine {
        Engine::Avx2
    }

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }

        // SAFETY: `self` proves that the processor has these features.
        unsafe { enabled(work) }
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

        for half in [0, 8] {
            // SAFETY: `self` proves AVX2. The loads read eight of the 17 states from index 9 at the
            // latest. The store writes eight of the 16 slots from `count`, which is at most 8.
            unsafe {
                let load = |index| _mm_loadu_si128(trace.as_ptr().add(index).cast());
                let before = _mm256_cvtepu16_epi32(load(half));
                let after = _mm256_cvtepu16_epi32(load(half + 1));

                let opening_end = _mm256_set1_epi32(cuts.opening_end.into());
                let mask = mask_of(_mm256_cmpgt_epi32(opening_end, after));

                let offsets = _mm256_add_epi32(
                    _mm256_set1_epi32(first as i32),
                    _mm256_add_epi32(
                        _mm256_set1_epi32(half as i32),
                        _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
                    ),
                );
                let boundaries = _mm256_or_si256(_mm256_slli_epi32::<16>(before), offsets);

                let kept = permute(boundaries, &SET_BITS[mask]);
                _mm256_storeu_si256(out.as_mut_ptr().add(count).cast(), kept);
                count += mask.count_ones() as usize;
            }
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
        // SAFETY: `self` proves AVX2. The loads read eight of the 16 boundaries from index 4 at the
        // latest. The stores write four of the eight entries from `count`, which is at most 4, and
        // any bits are a valid `Entry`.
        unsafe {
            let load = |index| _mm256_loadu_si256(boundaries.as_ptr().add(index).cast());

            let rows = _mm256_srli_epi32::<16>(load(1));
            let past_start = _mm256_sub_epi16(rows, _mm256_set1_epi32(cuts.skip_start.into()));
            let skips = _mm256_cmpgt_epi32(_mm256_set1_epi32(cuts.skip_count.into()), past_start);
            let mask = !mask_of(skips);

            let mut count = 0;
            for half in [0, 4] {
                let mask = mask >> half & 0xF;
                let kept = permute(load(half), &NEIGHBOURS[mask]);

                _mm256_storeu_si256(out.as_mut_ptr().add(count).cast(), kept);
                count += mask.count_ones() as usize;
            }
            count
        }
    }
}
