//! The squeezes with AVX-512, which has an instruction for them.

use core::arch::x86_64::*;

use super::has_feature;
use super::squeeze::{Cuts, ENTRIES, Entry, OFFSETS, Vector};
use crate::Engine;

/// Holding one proves that the processor has AVX-512F and POPCNT.
#[derive(Debug, Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    /// VBMI2 is not used. Asking for it leaves out the first processors with AVX-512, which lower
    /// their clock for it and are better off with AVX2.
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        let suits = has_feature!("avx512f") && has_feature!("avx512vbmi2");

        (suits && has_feature!("popcnt")).then_some(Avx512(()))
    }
}

impl Vector for Avx512 {
    fn engine(self) -> Engine {
        Engine::Avx512
    }

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,popcnt")]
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
        // SAFETY: `self` proves AVX-512F. The loads read 16 of the 17 states from index 0 and 1,
        // and the store writes exactly `out`.
        unsafe {
            let before = _mm512_cvtepu16_epi32(_mm256_loadu_si256(trace.as_ptr().cast()));
            let after = _mm512_cvtepu16_epi32(_mm256_loadu_si256(trace.as_ptr().add(1).cast()));
            let mask = _mm512_cmplt_epu32_mask(after, _mm512_set1_epi32(cuts.opening_end.into()));

            let offsets = _mm512_add_epi32(
                _mm512_set1_epi32(first as i32),
                _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
            );
            let boundaries = _mm512_or_si512(_mm512_slli_epi32::<16>(before), offsets);

            // Merging, not zeroing: on some processors that waits for the register's old value.
            let kept = _mm512_mask_compress_epi32(boundaries, mask, boundaries);
            _mm512_storeu_si512(out.as_mut_ptr().cast(), kept);
            mask.count_ones() as usize
        }
    }

    #[inline(always)]
    fn keep_entries(
        self,
        cuts: Cuts,
        boundaries: &[u32; 2 * ENTRIES],
        out: &mut [Entry; ENTRIES],
    ) -> usize {
        // SAFETY: `self` proves AVX-512F. The load reads exactly `boundaries`, the store writes
        // exactly `out`, and any bits are a valid `Entry`.
        unsafe {
            let entries = _mm512_permutexvar_epi32(
                _mm512_setr_epi32(0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8),
                _mm512_loadu_si512(boundaries.as_ptr().cast()),
            );

            // The row is an entry's top 16 bits, so whole entries compare as their rows do.
            let as_row = |row: u16| _mm512_set1_epi64((u64::from(row) << 48) as i64);
            let past_start = _mm512_sub_epi64(entries, as_row(cuts.skip_start));
            let mask = _mm512_cmpge_epu64_mask(past_start, as_row(cuts.skip_count));

            let kept = _mm512_mask_compress_epi64(entries, mask, entries);
            _mm512_storeu_si512(out.as_mut_ptr().cast(), kept);
            mask.count_ones() as usize
        }
    }
}
