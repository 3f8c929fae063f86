//! The kernel with AVX-512, which has an instruction for each of its jobs.

use core::arch::x86_64::*;

use super::avx2::has_features;
use super::compact::{Entry, InstructionSet, OFFSETS, STRIP, Thresholds};
use super::vector::{ENTRIES, Vector};
use crate::engine::Engine;

/// Holding one proves that the processor has AVX-512 F, BW, VBMI and VBMI2, and POPCNT.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        // VBMI2 implies the others on every processor made, but a hypervisor may say anything.
        let has_all = has_features!("avx512f", "avx512bw", "avx512vbmi", "avx512vbmi2", "popcnt");

        has_all.then_some(Avx512(()))
    }
}

/// 32 numbers that go up from `first` by one, every `spacing` places. With a spacing of two, the
/// places between hold the same number plus 32, which picks from a second vector.
const fn ascending(first: u16, spacing: usize) -> [u16; 32] {
    let mut numbers = [0; 32];
    let mut place = 0;

    while place < 32 {
        numbers[place] = first + (place / spacing + place % spacing * 32) as u16;
        place += 1;
    }
    numbers
}

impl Avx512 {
    #[inline(always)]
    fn load(self, numbers: &[u16; 32]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the load reads exactly `numbers`.
        unsafe { _mm512_loadu_si512(numbers.as_ptr().cast()) }
    }
}

impl InstructionSet for Avx512 {
    const ENGINE: Engine = Engine::Avx512;

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }

        // SAFETY: `self` proves that the processor has these features.
        unsafe { enabled(work) }
    }

    type Symbols = [__m512i; 2];

    #[inline(always)]
    fn symbols(self, ascii: &[u8; 128]) -> [__m512i; 2] {
        let start = ascii.as_ptr();

        // SAFETY: `self` proves AVX-512, and each load reads one half of `ascii`.
        unsafe {
            [
                _mm512_loadu_si512(start.cast()),
                _mm512_loadu_si512(start.add(64).cast()),
            ]
        }
    }

    #[inline(always)]
    fn translate(self, symbols: &[__m512i; 2], bytes: &[u8; STRIP], out: &mut [u8; STRIP]) -> u64 {
        // SAFETY: `self` proves AVX-512. The load reads exactly `bytes`, and the store writes `out`.
        unsafe {
            let bytes = _mm512_loadu_si512(bytes.as_ptr().cast());
            let others = _mm512_movepi8_mask(bytes);
            let found = _mm512_maskz_permutex2var_epi8(!others, symbols[0], bytes, symbols[1]);

            _mm512_storeu_si512(out.as_mut_ptr().cast(), found);
            others
        }
    }
}

impl Vector for Avx512 {
    type Offsets = __m512i;

    #[inline(always)]
    fn offsets_from(self, first: u16) -> __m512i {
        let from_zero = self.load(&const { ascending(0, 1) });

        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_add_epi16(from_zero, _mm512_set1_epi16(first as i16)) }
    }

    #[inline(always)]
    fn keep_boundaries(
        self,
        thresholds: Thresholds,
        trace: &[u16; OFFSETS + 1],
        offsets: &mut __m512i,
        out: &mut [u32; OFFSETS],
    ) -> usize {
        let ([before @ .., _], [_, after @ ..]) = (trace, trace);
        let (before, after) = (self.load(before), self.load(after));
        let interleavings = [const { ascending(0, 2) }, const { ascending(16, 2) }];

        // SAFETY: `self` proves AVX-512. Each store writes exactly one half of `out`.
        unsafe {
            let mask =
                _mm512_cmplt_epu16_mask(after, _mm512_set1_epi16(thresholds.opening_end as i16));

            // The merging form is used because, on some processors, the zeroing form waits for the
            // destination's old value.
            let kept_offsets = _mm512_mask_compress_epi16(*offsets, mask, *offsets);
            let kept_states = _mm512_mask_compress_epi16(before, mask, before);

            for (half, indices) in out.as_chunks_mut::<16>().0.iter_mut().zip(&interleavings) {
                let pairs =
                    _mm512_permutex2var_epi16(kept_offsets, self.load(indices), kept_states);
                _mm512_storeu_si512(half.as_mut_ptr().cast(), pairs);
            }

            *offsets = _mm512_add_epi16(*offsets, _mm512_set1_epi16(OFFSETS as i16));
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

        for half in [0, 8] {
            // SAFETY: `self` proves AVX-512. The load reads 16 of the 24 boundaries from index 8
            // at the latest. The store writes eight of the 16 entries from `count`, which is at
            // most 8, and any bits are a valid `Entry`.
            unsafe {
                let entries = _mm512_permutexvar_epi32(
                    _mm512_setr_epi32(0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8),
                    _mm512_loadu_si512(boundaries.as_ptr().add(half).cast()),
                );

                // The row is an entry's top 16 bits, so whole entries compare as their rows do.
                let as_row = |row: u16| _mm512_set1_epi64((u64::from(row) << 48) as i64);
                let past_start = _mm512_sub_epi64(entries, as_row(thresholds.skip_start));
                let mask = _mm512_cmpge_epu64_mask(past_start, as_row(thresholds.skip_count));

                let kept = _mm512_mask_compress_epi64(entries, mask, entries);
                _mm512_storeu_si512(out.as_mut_ptr().add(count).cast(), kept);
                count += mask.count_ones() as usize;
            }
        }
        count
    }
}
