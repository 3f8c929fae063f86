//! The walk: reads one token from the table, and is the engine that every lexer starts on.
//!
//! It does as little as it can for each byte, and is inlined into the caller's loop. It keeps no last
//! accepting state, so when it stops in a state that does not tell the token, [`Longest`] reads that
//! token again with care. It decodes nothing either: a token that depends on what a longer character
//! is goes to [`read_characters`], of which a program has one copy.

mod context;
mod longest;
#[cfg_attr(not(feature = "alloc"), path = "fixed_memo.rs")]
mod memo;
mod run;
mod search;

use super::tables::action::{self, Action};
use super::tables::{ModeId, Opening, StateId, Tables, symbol};

use run::{pass_over, pass_over_characters};

pub(crate) use context::{first_part, without_last};
pub(crate) use longest::{Found, Longest};
pub(crate) use search::Point;

/// Reads the next token from `at` on, after any blanks. Returns its start, its end and its action.
///
/// `is_end` tells whether the input ends with `bytes`. If it does not, a token that may go on past
/// them is [`UNREAD`](action::UNREAD). So is the lack of a token, with a start past the bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_token<const IS_UTF8: bool>(
    tables: &Tables,
    mode: ModeId,
    bytes: &[u8],
    mut at: usize,
    is_end: bool,
) -> (usize, usize, Action) {
    let zones = &tables.summary.zones;

    let mut opening = loop {
        let Some(&byte) = bytes.get(at) else {
            return (at, at, action::UNREAD);
        };

        match tables.opening(mode, false, byte) {
            Opening::BLANK => at += 1,
            opening => break opening,
        }
    };
    if tables.starts_line(bytes, at) {
        opening = tables.opening(mode, true, bytes[at]);
    }

    let (mut state, mut end) = (opening.state(), at + 1);

    let action = 'token: {
        if state < zones.opening_plain {
            break 'token opening.detail();
        }
        if state >= zones.opening_looping {
            end = pass_over::<IS_UTF8>(tables, mode, opening.detail(), bytes, end);
        }

        loop {
            let Some(&byte) = bytes.get(end) else {
                break 'token action_at_end(tables, state, is_end);
            };
            let symbol = tables.byte_symbols()[usize::from(byte)].into();
            let next = StateId::from(tables.cell(state, symbol));

            if zones.is_opening(next) {
                break 'token match symbol {
                    symbol::NOT_UTF8 => action::DECODE,
                    _ => action_before(tables, state, symbol),
                };
            }

            (state, end) = (next, end + 1);
            if state >= zones.inner_plain {
                continue;
            }
            if state >= zones.inner_final {
                break 'token tables.cell(state, symbol::ACTION);
            }
            end = pass_over::<IS_UTF8>(tables, mode, tables.cell(state, symbol::LOOP), bytes, end);
        }
    };

    (at, end, action)
}

/// As [`read_token`], for the token that begins at `at`, whatever its characters.
#[inline(never)]
pub(crate) fn read_characters(
    tables: &Tables,
    mode: ModeId,
    bytes: &[u8],
    mut at: usize,
    is_end: bool,
) -> (usize, Action) {
    let zones = &tables.summary.zones;

    let (first, length) = tables.symbol_at(bytes, at);
    let mut state = tables.cell(tables.start_at(mode, bytes, at), first).into();
    at += length;

    while !zones.is_final(state) {
        if bytes.get(at).is_some_and(u8::is_ascii) {
            at = pass_over::<false>(tables, mode, tables.cell(state, symbol::LOOP), bytes, at);
        }

        let Some((symbol, length)) = pass_over_characters(tables, state, bytes, &mut at) else {
            return (at, action_at_end(tables, state, is_end));
        };
        let next = tables.cell(state, symbol).into();

        if zones.is_opening(next) {
            // The bytes may end inside a character that would have fitted.
            return match symbol {
                symbol::NOT_UTF8 => (at, action::REREAD),
                _ => (at, action_before(tables, state, symbol)),
            };
        }
        (state, at) = (next, at + length);
    }

    (at, tables.cell(state, symbol::ACTION))
}

/// The action of a token that ends in `state` because that has no move on `next`.
#[inline(always)]
fn action_before(tables: &Tables, state: StateId, next: symbol::Symbol) -> Action {
    let action = tables.cell(state, symbol::ACTION);

    match tables.is_look_ahead(action) {
        true => tables.action_before(action, next),
        false => action,
    }
}

/// The action of a token that is in `state` when the bytes run out.
#[inline(always)]
fn action_at_end(tables: &Tables, state: StateId, is_end: bool) -> Action {
    match is_end {
        true => tables.cell(state, symbol::END),
        false => action::UNREAD,
    }
}
