//! The kernel with AVX2: a comparison gives a mask, and a table turns that into a permutation.

use core::arch::x86_64::*;

use super::compact::{Entry, InstructionSet, OFFSETS, STRIP, Thresholds};
use super::masks::{SET_BITS, index_table};
use super::vector::{ENTRIES, Vector};
use crate::engine::Engine;

/// Whether the processor has these x86 features. Without `std`, whether the build assumes them.
macro_rules! has_features {
    ($($name:tt),+) => {{
        #[cfg(feature = "std")]
        let has = $(std::is_x86_feature_detected!($name))&&+;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $name),+));
        has
    }};
}
pub(super) use has_features;

/// Holding one proves that the processor has AVX2 and POPCNT.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        has_features!("avx2", "popcnt").then_some(Avx2(()))
    }
}

/// For each mask of four bits, the index of each set bit followed by the index after it.
static NEIGHBOURS: [[u32; 8]; 16] = index_table(2);

#[target_feature(enable = "avx2")]
#[inline]
fn permute(values: __m256i, indices: &[u32; 8]) -> __m256i {
    // SAFETY: The load reads exactly `indices`.
    let indices = unsafe { _mm256_loadu_si256(indices.as_ptr().cast()) };

    _mm256_permutevar8x32_epi32(values, indices)
}

#[target_feature(enable = "avx2")]
#[inline]
fn mask_of(comparison: __m256i) -> usize {
    usize::from(_mm256_movemask_ps(_mm256_castsi256_ps(comparison)) as u8)
}

impl InstructionSet for Avx2 {
    const ENGINE: Engine = Engine::Avx2;

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }

        // SAFETY: `self` proves that the processor has these features.
        unsafe { enabled(work) }
    }

    /// Each sixteen symbols, XOR the sixteen before them.
    type Symbols = [__m256i; 8];

    #[inline(always)]
    fn symbols(self, ascii: &[u8; 128]) -> [__m256i; 8] {
        // SAFETY: `self` proves AVX2, and each load reads exactly one `sixteen`.
        unsafe {
            let mut before = _mm256_setzero_si256();
            let mut differences = [before; 8];

            for (difference, sixteen) in differences.iter_mut().zip(ascii.as_chunks::<16>().0) {
                let own = _mm256_broadcastsi128_si256(_mm_loadu_si128(sixteen.as_ptr().cast()));

                *difference = _mm256_xor_si256(own, before);
                before = own;
            }
            differences
        }
    }

    /// A shuffle gives zero for a negative index. So a byte collects the differences up to its own
    /// sixteen, which add up to its symbol, and a byte that is not ASCII collects none.
    #[inline(always)]
    fn translate(self, symbols: &[__m256i; 8], bytes: &[u8; STRIP], out: &mut [u8; STRIP]) -> u64 {
        let mut others = 0;

        for half in [0, 32] {
            // SAFETY: `self` proves AVX2. The load and the store cover one half of their array.
            unsafe {
                let mut indices = _mm256_loadu_si256(bytes.as_ptr().add(half).cast());
                let mut found = _mm256_setzero_si256();
                others |= u64::from(_mm256_movemask_epi8(indices) as u32) << half;

                for &differences in symbols {
                    found = _mm256_xor_si256(found, _mm256_shuffle_epi8(differences, indices));
                    indices = _mm256_subs_epi8(indices, _mm256_set1_epi8(16));
                }
                _mm256_storeu_si256(out.as_mut_ptr().add(half).cast(), found);
            }
        }
        others
    }
}

impl Vector for Avx2 {
    type Offsets = __m256i;

    #[inline(always)]
    fn offsets_from(self, first: u16) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let from_zero = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            _mm256_add_epi32(from_zero, _mm256_set1_epi32(first.into()))
        }
    }

    #[inline(always)]
    fn keep_boundaries(
        self,
        thresholds: Thresholds,
        trace: &[u16; OFFSETS + 1],
        offsets: &mut __m256i,
        out: &mut [u32; OFFSETS],
    ) -> usize {
        // SAFETY: `self` proves AVX2. The wide loads read 16 of the 33 states from index 17 at the
        // latest, and the narrow ones eight from index 24. The stores write eight of the 32 slots
        // from `count`, which is at most 24.
        unsafe {
            let opens = |index| {
                let after = _mm256_loadu_si256(trace.as_ptr().add(index).cast());
                let last_opening = _mm256_set1_epi16(thresholds.opening_end.wrapping_sub(1) as i16);

                _mm256_cmpeq_epi16(_mm256_min_epu16(after, last_opening), after)
            };

            // Packing goes by 128-bit halves, so the middle quarters come out swapped.
            let swapped = _mm256_packs_epi16(opens(1), opens(17));
            let mask =
                _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(swapped)) as u32;

            for index in [0, 8, 16, 24] {
                let before =
                    _mm256_cvtepu16_epi32(_mm_loadu_si128(trace.as_ptr().add(index).cast()));
                let boundaries = _mm256_or_si256(_mm256_slli_epi32::<16>(before), *offsets);

                let kept = permute(boundaries, &SET_BITS[(mask >> index & 0xFF) as usize]);
                let count = (mask & ((1 << index) - 1)).count_ones() as usize;
                _mm256_storeu_si256(out.as_mut_ptr().add(count).cast(), kept);

                *offsets = _mm256_add_epi32(*offsets, _mm256_set1_epi32(8));
            }
            mask.count_ones() as usize
        }
    }

    #[inline(always)]
    fn keep_entries(
        self,
        thresholds: Thresholds,
        boundaries: &[u32; ENTRIES + 8],
        out: &mut [Entry; ENTRIES],
    ) -> usize {
        let mut count = 0;

        for first in [0, 8] {
            // SAFETY: `self` proves AVX2. The loads read eight of the 24 boundaries from index 12
            // at the latest. The stores write four of the 16 entries from `count`, which is at most
            // 12, and any bits are a valid `Entry`.
            unsafe {
                let load = |index: usize| {
                    _mm256_loadu_si256(boundaries.as_ptr().add(first + index).cast())
                };
                let splat = |row: u16| _mm256_set1_epi32(row.into());

                let rows = _mm256_srli_epi32::<16>(load(1));
                let past_start = _mm256_sub_epi16(rows, splat(thresholds.skip_start));
                let mask = !mask_of(_mm256_cmpgt_epi32(splat(thresholds.skip_count), past_start));

                for half in [0, 4] {
                    let mask = mask >> half & 0xF;
                    let kept = permute(load(half), &NEIGHBOURS[mask]);

                    _mm256_storeu_si256(out.as_mut_ptr().add(count).cast(), kept);
                    count += mask.count_ones() as usize;
                }
            }
        }
        count
    }
}
