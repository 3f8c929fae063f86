//! The walk: reads one token from the table, and is the engine that every lexer starts on.
//!
//! It does as little as it can for each character. It keeps no last accepting state, so when it stops
//! in a state that does not tell the token, [`Longest`] reads that token again with care.

mod context;
mod longest;
#[cfg_attr(not(feature = "alloc"), path = "fixed_memo.rs")]
mod memo;
mod search;

use super::tables::action::{self, Action};
use super::tables::{StateId, Tables, symbol};

pub(crate) use context::{first_part, without_last};
pub(crate) use longest::{Found, Longest};
pub(crate) use search::Point;

/// Reads the token at `at`, which is before the end of `bytes`. Returns its end and its action.
///
/// `is_end` tells whether the input ends with `bytes`. If it does not, a token that may go on past
/// them is [`UNREAD`](action::UNREAD).
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_token<const IS_UTF8: bool>(
    tables: &Tables,
    start: StateId,
    bytes: &[u8],
    mut at: usize,
    is_end: bool,
) -> (usize, Action) {
    let zones = &tables.summary.zones;

    let (first, length) = tables.symbol_at::<IS_UTF8>(bytes, at);
    let mut state = StateId::from(tables.cell(start, first));
    at += length;

    if state < zones.opening_plain {
        return (at, tables.cell(state, symbol::ACTION));
    }
    let mut loops = state >= zones.opening_looping;

    loop {
        if loops {
            at = pass_over::<IS_UTF8>(tables, tables.cell(state, symbol::LOOP), bytes, at);
        }

        loop {
            if at >= bytes.len() {
                return match is_end {
                    true => (at, tables.cell(state, symbol::END)),
                    false => (at, action::UNREAD),
                };
            }

            let (symbol, length) = tables.symbol_at::<IS_UTF8>(bytes, at);
            let next = StateId::from(tables.cell(state, symbol));

            if zones.is_opening(next) {
                return (at, action_before(tables, state, symbol));
            }

            state = next;
            at += length;

            // A longer character is a sign of more, which a loop set would not hold.
            if state < zones.inner_plain && (length == 1 || state < zones.inner_looping) {
                break;
            }
        }

        if state >= zones.inner_final {
            return (at, tables.cell(state, symbol::ACTION));
        }
        loops = true;
    }
}

/// The action of a token that ends in `state` because that has no move on `next`.
#[inline(always)]
fn action_before(tables: &Tables, state: StateId, next: symbol::Symbol) -> Action {
    let action = tables.cell(state, symbol::ACTION);

    // The bytes may end inside a character that would have fitted.
    if next == symbol::NOT_UTF8 {
        action::REREAD
    } else if tables.is_look_ahead(action) {
        tables.action_before(action, next)
    } else {
        action
    }
}

/// The offset of the first byte from `at` on that is not in a loop set.
///
/// A state's moves wait for each other, but these loads do not.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn pass_over<const IS_UTF8: bool>(
    tables: &Tables,
    set: u16,
    bytes: &[u8],
    mut at: usize,
) -> usize {
    let (flags, bit) = tables.loop_set(set);

    // A set that has every longer character has all their bytes, which says nothing of stray ones.
    let is_exact = IS_UTF8 || tables.summary.over_bytes;
    let stays = |byte: u8| flags[usize::from(byte)] & bit != 0 && (is_exact || byte.is_ascii());

    while let Some(four) = bytes.get(at..at + 4) {
        for (index, &byte) in four.iter().enumerate() {
            if !stays(byte) {
                return at + index;
            }
        }
        at += 4;
    }

    while at < bytes.len() && stays(bytes[at]) {
        at += 1;
    }
    at
}

/// As [`pass_over`], for blanks, of which there is mostly one or none.
#[inline(always)]
pub(crate) fn pass_over_blanks(tables: &Tables, set: u16, bytes: &[u8], mut at: usize) -> usize {
    let (flags, bit) = tables.loop_set(set);

    while at < bytes.len() && flags[usize::from(bytes[at])] & bit != 0 {
        at += 1;
    }
    at
}
