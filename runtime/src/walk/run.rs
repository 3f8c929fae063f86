//! Passing over a run of bytes on which a state stays as it is.
//!
//! Each step through the table waits for the one before, but these tests do not. The first sixteen
//! bytes are tested one by one. A longer run is mostly a string or a comment, which only a few bytes
//! can end, so the rest are tested sixteen at a time.

use super::super::sixteen::first_outside;
use super::super::tables::{ModeId, Tables};

/// Up to this length, a branch on each byte is mostly predicted, and quicker than a search.
const SHORT_RUN: usize = 16;

/// Whether the optimiser can compare sixteen bytes at once, with no test of the processor.
pub(crate) const HAS_VECTORS: bool = cfg!(any(
    target_feature = "sse2",
    target_feature = "neon",
    target_feature = "simd128"
));

/// The offset of the first byte from `at` on that is not in a loop set.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pass_over(
    tables: &Tables,
    mode: ModeId,
    set: u16,
    bytes: &[u8],
    is_utf8: bool,
    mut at: usize,
) -> usize {
    // A set that holds all characters beyond ASCII holds all bytes from 0x80 on. In unchecked input
    // those may not be UTF-8, so there the run stops at them.
    let last = match is_utf8 || tables.summary.over_bytes {
        true => u8::MAX,
        false => 0x7F,
    };
    let members = tables.loop_set(mode, set);
    let stays = |byte: u8| members.contains(byte) && byte <= last;

    let Some(first) = bytes.get(at..).and_then(<[u8]>::first_chunk::<SHORT_RUN>) else {
        return after_short_run(stays, bytes, at);
    };

    for &byte in first {
        if !stays(byte) {
            return at;
        }
        at += 1;
    }

    // Without modes this is the constant 0, so the caller need not load the mode.
    let mode = tables.mode_index(mode) as ModeId;
    at + rest_of_run(tables, mode, set, last, &bytes[at..])
}

/// How many of `bytes` are in a loop set, and no larger than `last`. All states share this code.
#[inline(never)]
fn rest_of_run(tables: &Tables, mode: ModeId, set: u16, last: u8, bytes: &[u8]) -> usize {
    let (members, sketch) = (tables.loop_set(mode, set), tables.sketch(mode, set));
    let stays = |byte| members.contains(byte) & (byte <= last);
    let range = [sketch.first, sketch.last.min(last)];

    if range[0] <= range[1] {
        return after_long_run(stays, [range], sketch.but, bytes, 0);
    }

    // The set has no sketch that a vector could test, so eight bytes are tested for each branch.
    let all_stay = |eight: &&[u8; 8]| eight.iter().fold(true, |all, &byte| all & stays(byte));
    let eights = bytes.as_chunks().0.iter().take_while(all_stay).count();

    after_short_run(stays, bytes, 8 * eights)
}

/// The offset of the first byte from `at` on for which `stays` does not hold.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn after_short_run(stays: impl Fn(u8) -> bool, bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && stays(bytes[at]) {
        at += 1;
    }
    at
}

/// The same, found sixteen bytes at a time. `stays` must hold for each byte that is in `ranges` and
/// not in `but`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn after_long_run<const N: usize, const M: usize>(
    stays: impl Fn(u8) -> bool,
    ranges: [[u8; 2]; N],
    but: [u8; M],
    bytes: &[u8],
    mut at: usize,
) -> usize {
    while let Some(sixteen) = chunk_at(bytes, at).filter(|_| HAS_VECTORS) {
        let Some(index) = first_outside(sixteen, ranges, but) else {
            at += 16;
            continue;
        };

        // `stays` may hold for some other bytes too.
        at += index;
        if !stays(sixteen[index % 16]) {
            return at;
        }
        at += 1;
    }
    after_short_run(stays, bytes, at)
}

#[inline(always)]
pub(super) fn chunk_at(bytes: &[u8], at: usize) -> Option<&[u8; 16]> {
    match bytes.len().checked_sub(16) {
        Some(last) if at <= last => bytes[at..].first_chunk(),
        _ => None,
    }
}
