//! Tests sixteen bytes at once, in plain code that the optimiser turns into vector instructions.
//!
//! On x86-64 it does that badly, so `kernel/sixteen.rs` stands in for this file there.

/// The index of the first of `bytes` that is in none of `ranges`, or that is one of `but`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_outside<const N: usize, const M: usize>(
    bytes: &[u8; 16],
    ranges: [[u8; 2]; N],
    but: [u8; M],
) -> Option<usize> {
    let mut stops = [0; 16];

    for (stop, &byte) in stops.iter_mut().zip(bytes) {
        let mut is_stop = true;

        for [first, last] in ranges {
            is_stop &= byte.wrapping_sub(first) > last.wrapping_sub(first);
        }
        for other in but {
            is_stop |= byte == other;
        }
        *stop = if is_stop { u8::MAX } else { 0 };
    }

    let stops = u128::from_le_bytes(stops);
    (stops != 0).then_some(stops.trailing_zeros() as usize / 8)
}
