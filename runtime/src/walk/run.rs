//! Passing over a run of bytes on which a state stays as it is.
//!
//! A state's moves wait for each other, but these tests do not. Most runs are names, and end within
//! a few bytes. The long ones are strings and comments, which only a few bytes can end, so those are
//! searched for sixteen bytes at a time.

use super::super::tables::symbol::Symbol;
use super::super::tables::{LoopSet, ModeId, Sketch, StateId, Tables};

/// Up to this length, a branch on each byte is mostly predicted, and quicker than a search.
const SHORT_RUN: usize = 16;

/// Whether the optimiser can compare sixteen bytes at once, with no test of the processor.
const HAS_VECTORS: bool = cfg!(any(
    target_feature = "sse2",
    target_feature = "neon",
    target_feature = "simd128"
));

/// The offset of the first byte from `at` on that is not in a loop set.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pass_over<const IS_UTF8: bool>(
    tables: &Tables,
    mode: ModeId,
    set: u16,
    bytes: &[u8],
    mut at: usize,
) -> usize {
    // A set that has every longer character has all their bytes, which says nothing of stray ones.
    let last = match IS_UTF8 || tables.summary.over_bytes {
        true => u8::MAX,
        false => 0x7F,
    };
    let members = tables.loop_set(mode, set);
    let stays = |byte: u8| members.contains(byte) && byte <= last;

    let Some(first) = bytes.get(at..).and_then(<[u8]>::first_chunk::<SHORT_RUN>) else {
        while at < bytes.len() && stays(bytes[at]) {
            at += 1;
        }
        return at;
    };

    for &byte in first {
        if !stays(byte) {
            return at;
        }
        at += 1;
    }
    at + long_run(
        members,
        tables.sketch(mode, set).up_to(last),
        last,
        &bytes[at..],
    )
}

/// Moves `at` over the characters on which `state` stays as it is. Returns the symbol and the length
/// of the next, unless the bytes run out.
#[inline(always)]
pub(super) fn pass_over_characters(
    tables: &Tables,
    state: StateId,
    bytes: &[u8],
    at: &mut usize,
) -> Option<(Symbol, usize)> {
    // An opening state's move to itself begins the next token. Wide symbols are too rare for a loop.
    if tables.summary.zones.is_opening(state) || tables.summary.has_wide_symbols() {
        return (*at < bytes.len()).then(|| tables.symbol_at(bytes, *at));
    }

    let (row, trie) = (tables.cells().row(state), tables.trie::<false>());
    let mut rest = bytes.get(*at..)?;

    let next = loop {
        if rest.is_empty() {
            break None;
        }

        let (symbol, length) = trie.first_symbol(rest);
        if row.get(symbol) != Some(&(state as u16).to_le_bytes()) {
            break Some((symbol, length));
        }
        rest = &rest[length..];
    };

    *at = bytes.len() - rest.len();
    next
}

/// How many of `bytes` are `members` that are no larger than `last`.
#[inline(never)]
fn long_run(members: LoopSet<'_>, sketch: Sketch, last: u8, bytes: &[u8]) -> usize {
    let mut rest = bytes;

    loop {
        if HAS_VECTORS && !sketch.is_empty() {
            rest = after_sketched(sketch, rest);
        }

        for _ in 0..8 {
            match rest {
                [byte, after @ ..] if members.contains(*byte) && *byte <= last => rest = after,
                _ => return bytes.len() - rest.len(),
            }
        }
    }
}

/// What is left of `bytes` from the first that is not in `sketch`, or when fewer than 16 are.
#[inline(always)]
fn after_sketched(sketch: Sketch, mut bytes: &[u8]) -> &[u8] {
    let (first, span, [a, b, c]) = (sketch.first, sketch.last - sketch.first, sketch.but);

    while let Some((sixteen, after)) = bytes.split_first_chunk::<16>() {
        let mut stops = [0; 16];
        for (stop, &byte) in stops.iter_mut().zip(sixteen) {
            let is_stop =
                (byte.wrapping_sub(first) > span) | (byte == a) | (byte == b) | (byte == c);

            *stop = if is_stop { u8::MAX } else { 0 };
        }

        let stops = u128::from_le_bytes(stops);
        if stops != 0 {
            return &bytes[stops.trailing_zeros() as usize / 8..];
        }
        bytes = after;
    }
    bytes
}
