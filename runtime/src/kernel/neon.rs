//! The kernel's instructions on aarch64.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::narrow::Narrow;
use crate::engine::Engine;

/// It exists only in a build that assumes NEON.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Neon;

impl Neon {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        Some(Neon)
    }
}

// NEON cannot gather a bit from each lane. So each lane keeps a weight or nothing, and they are summed.

// SAFETY: Any 16 bytes are a vector.
const BYTE_WEIGHTS: uint8x16_t = unsafe { transmute([[1_u8, 2, 4, 8, 16, 32, 64, 128]; 2]) };

/// Their sum has the mask in its low byte, and the count in its high one.
// SAFETY: Any 16 bytes are a vector.
const NUMBER_WEIGHTS: uint16x8_t =
    unsafe { transmute([0x101_u16, 0x102, 0x104, 0x108, 0x110, 0x120, 0x140, 0x180]) };

// SAFETY: A `uint8x16_t` is any 16 bytes, and `below` adds one to its count for each of eight lanes.
unsafe impl Narrow for Neon {
    const ENGINE: Engine = Engine::Neon;

    type Bytes = uint8x16_t;

    /// An index past a table of 64 gives zero in the first look-up, and changes nothing in the second.
    #[inline(always)]
    fn look_up_ascii(&[a, b, c, d, e, f, g, h]: &[uint8x16_t; 8], bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: The build has NEON.
        unsafe {
            let low = vqtbl4q_u8(uint8x16x4_t(a, b, c, d), bytes);
            vqtbx4q_u8(
                low,
                uint8x16x4_t(e, f, g, h),
                vsubq_u8(bytes, vdupq_n_u8(64)),
            )
        }
    }

    #[inline(always)]
    fn top_bits([a, b, c, d]: [uint8x16_t; 4]) -> u64 {
        // SAFETY: The build has NEON.
        unsafe {
            let weigh = |bytes| vandq_u8(vcltzq_s8(vreinterpretq_s8_u8(bytes)), BYTE_WEIGHTS);
            let fours = vpaddq_u8(vpaddq_u8(weigh(a), weigh(b)), vpaddq_u8(weigh(c), weigh(d)));

            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
        }
    }

    #[inline(always)]
    fn shuffle(bytes: uint8x16_t, indices: uint8x16_t) -> uint8x16_t {
        // SAFETY: The build has NEON.
        unsafe { vqtbl1q_u8(bytes, indices) }
    }

    #[inline(always)]
    fn add(numbers: uint8x16_t, amount: u16) -> uint8x16_t {
        // SAFETY: The build has NEON.
        unsafe {
            vreinterpretq_u8_u16(vaddq_u16(
                vreinterpretq_u16_u8(numbers),
                vdupq_n_u16(amount),
            ))
        }
    }

    #[inline(always)]
    fn below(numbers: uint8x16_t, limit: u16) -> (u8, usize) {
        // SAFETY: The build has NEON.
        let sum = unsafe {
            let is_below = vcltq_u16(vreinterpretq_u16_u8(numbers), vdupq_n_u16(limit));
            vaddvq_u16(vandq_u16(is_below, NUMBER_WEIGHTS))
        };

        (sum as u8, usize::from(sum >> 8))
    }

    #[inline(always)]
    fn zip_numbers(first: uint8x16_t, second: uint8x16_t) -> [uint8x16_t; 2] {
        // SAFETY: The build has NEON.
        unsafe {
            let zipped = vzipq_u16(vreinterpretq_u16_u8(first), vreinterpretq_u16_u8(second));
            [
                vreinterpretq_u8_u16(zipped.0),
                vreinterpretq_u8_u16(zipped.1),
            ]
        }
    }

    #[inline(always)]
    fn zip_pairs(first: uint8x16_t, second: uint8x16_t) -> [uint8x16_t; 2] {
        // SAFETY: The build has NEON.
        unsafe {
            let zipped = vzipq_u32(vreinterpretq_u32_u8(first), vreinterpretq_u32_u8(second));
            [
                vreinterpretq_u8_u32(zipped.0),
                vreinterpretq_u8_u32(zipped.1),
            ]
        }
    }
}
