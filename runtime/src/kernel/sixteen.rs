//! Tests sixteen bytes at once with SSE2. `../sixteen.rs` is its plain twin.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

/// The index of the first of `bytes` that is in none of `ranges`, or that is one of `but`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_outside<const N: usize, const M: usize>(
    bytes: &[u8; 16],
    ranges: [[u8; 2]; N],
    but: [u8; M],
) -> Option<usize> {
    // SAFETY: This file is compiled only into builds that have SSE2. The load reads exactly `bytes`.
    let stops = unsafe {
        let bytes = _mm_loadu_si128(bytes.as_ptr().cast());
        let mut stops = _mm_set1_epi8(-1);

        // SSE2 compares only signed bytes, so each range is moved to start at the least of those.
        for [first, last] in ranges {
            let shift = 0x80_u8.wrapping_sub(first);
            let moved = _mm_add_epi8(bytes, _mm_set1_epi8(shift as i8));
            let is_above = _mm_cmpgt_epi8(moved, _mm_set1_epi8(last.wrapping_add(shift) as i8));

            stops = _mm_and_si128(stops, is_above);
        }
        for other in but {
            stops = _mm_or_si128(stops, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(other as i8)));
        }
        _mm_movemask_epi8(stops)
    };

    (stops != 0).then_some(stops.trailing_zeros() as usize)
}
