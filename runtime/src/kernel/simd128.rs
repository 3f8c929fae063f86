//! The kernel's instructions in WebAssembly.

use core::arch::wasm32::*;

use super::narrow::Narrow;
use crate::engine::Engine;

/// It exists only in a build that assumes `simd128`, since a module cannot ask for it while it runs.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Simd128;

impl Simd128 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        Some(Simd128)
    }
}

// SAFETY: A `v128` is any 16 bytes, and `below` counts the bits of one byte.
unsafe impl Narrow for Simd128 {
    const ENGINE: Engine = Engine::Simd128;

    type Bytes = v128;

    /// A swizzle gives zero for an index past 15, so a byte takes from its own sixteen alone.
    #[inline(always)]
    fn look_up_ascii(table: &[v128; 8], mut bytes: v128) -> v128 {
        let mut found = u8x16_splat(0);

        for &sixteen in table {
            found = v128_or(found, u8x16_swizzle(sixteen, bytes));
            bytes = u8x16_sub(bytes, u8x16_splat(16));
        }
        found
    }

    #[inline(always)]
    fn top_bits(bytes: [v128; 4]) -> u64 {
        let last_first = bytes.into_iter().rev();

        last_first.fold(0, |bits, sixteen| {
            bits << 16 | u64::from(u8x16_bitmask(sixteen))
        })
    }

    #[inline(always)]
    fn shuffle(bytes: v128, indices: v128) -> v128 {
        u8x16_swizzle(bytes, indices)
    }

    #[inline(always)]
    fn add(numbers: v128, amount: u16) -> v128 {
        u16x8_add(numbers, u16x8_splat(amount))
    }

    #[inline(always)]
    fn below(numbers: v128, limit: u16) -> (u8, usize) {
        let mask = u16x8_bitmask(u16x8_lt(numbers, u16x8_splat(limit)));

        (mask, mask.count_ones() as usize)
    }

    #[inline(always)]
    fn zip_numbers(first: v128, second: v128) -> [v128; 2] {
        [
            u16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(first, second),
            u16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(first, second),
        ]
    }

    #[inline(always)]
    fn zip_pairs(first: v128, second: v128) -> [v128; 2] {
        [
            u32x4_shuffle::<0, 4, 1, 5>(first, second),
            u32x4_shuffle::<2, 6, 3, 7>(first, second),
        ]
    }
}
