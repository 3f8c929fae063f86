//! The walk reads one token, first with the lexer's [forks] and then from the table. Every lexer
//! starts on it.
//!
//! It does as little as it can for each byte, and is inlined into the caller's loop. On the table it
//! keeps no last accepting state, so when it stops in a state that does not tell the token,
//! [`Longest`] reads that token again with care. It decodes nothing either: a token that depends on
//! what a longer character is goes to [`read_characters`], which is not inlined.

mod context;
mod forks;
mod keywords;
mod longest;
#[cfg_attr(not(feature = "alloc"), path = "fixed_memo.rs")]
mod memo;
mod run;
mod search;

use core::hint::black_box;
use core::ops::Range;

use super::tables::action::{self, Action};
use super::tables::{ModeId, Opening, StateId, Tables, symbol};

use run::pass_over;

pub use context::{Side, Split};
pub(crate) use context::{first_part, without_last};
pub use forks::{FURTHEST_BACK_UP, Forks, Reached, Walk};
pub use keywords::{KEY, Keywords};
pub(crate) use longest::Found;
pub use longest::{Longest, Winner};
#[cfg(feature = "lanes")]
pub(crate) use run::HAS_VECTORS;
pub use search::Point;

/// After decoding this many bytes in one state, the walk tries again to pass over a run. So one
/// accent does not slow down all the rest of a long comment.
const DECODED_AT_ONCE: usize = 48;

/// A match, as far as a fast loop can tell it.
#[derive(Debug, Clone)]
pub struct Match {
    /// Where it lies in the text at hand.
    pub span: Range<usize>,
    /// What to do with it.
    pub action: Action,
    /// Whether a fork told its action, which the optimiser then knows as a constant.
    pub is_from_fork: bool,
}

impl Match {
    #[inline(always)]
    pub(crate) fn new(span: Range<usize>, action: Action) -> Self {
        Match {
            span,
            action,
            is_from_fork: false,
        }
    }

    #[inline(always)]
    pub(crate) fn from_fork(span: Range<usize>, action: Action) -> Self {
        Match {
            is_from_fork: true,
            ..Match::new(span, action)
        }
    }
}

/// Reads the next token from `at` on, after any blanks.
///
/// `is_end` tells whether the input ends with `bytes`, and is a reference so that it takes no
/// register. If more may follow, a token that reaches the end of `bytes` is
/// [`UNREAD`](action::UNREAD). If only blanks are left, the result is [`STOP`](action::STOP) when the
/// input has ended and no rule acts at its end, and `UNREAD` otherwise.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_token<F: Forks>(
    tables: &Tables,
    mode: ModeId,
    bytes: &[u8],
    is_utf8: bool,
    at: usize,
    is_end: &bool,
) -> Match {
    let zones = &tables.summary.zones;

    let Some((start, first, mut opening)) = after_blanks(tables, mode, bytes, is_utf8, at) else {
        return match *is_end && !tables.summary.acts_at_end {
            true => Match::new(bytes.len()..bytes.len(), action::STOP),
            false => Match::new(at..at, action::UNREAD),
        };
    };

    let starts_line = tables.starts_line(bytes, start);
    if starts_line {
        opening = tables.opening(mode, true, first);
    }
    if opening.state() < zones.opening_plain {
        return Match::new(start..start + 1, opening.detail());
    }

    let mut walk = Walk::new(tables, mode, bytes, start);
    let reached = match starts_line {
        true => Reached::Start,
        false => F::follow(first, &mut walk),
    };

    let state = match reached {
        Reached::Token(action) => return Match::from_fork(start..walk.end, action),
        // If the optimiser saw that most names have one constant action, it would branch on that.
        Reached::Name(action) => return Match::new(start..walk.end, black_box(action)),
        Reached::State(state) => state.into(),
        Reached::Start => {
            walk.end = start + 1;

            if opening.state() >= zones.opening_looping {
                walk.end = pass_over(tables, mode, opening.detail(), bytes, is_utf8, walk.end);
            }
            opening.state()
        }
    };

    let action = step_to_end(&mut walk, state, is_utf8, is_end);
    Match::new(start..walk.end, action)
}

/// The offset, the value and the opening of the first byte from `at` on that is not a blank.
#[cfg_attr(not(debug_assertions), inline(always))]
fn after_blanks(
    tables: &Tables,
    mode: ModeId,
    bytes: &[u8],
    is_utf8: bool,
    mut at: usize,
) -> Option<(usize, u8, Opening)> {
    let byte_at = |at: usize| {
        let &byte = bytes.get(at)?;

        // In unchecked input a byte that is not ASCII may be invalid, so it is decoded even if the
        // table calls it a blank.
        match is_utf8 || tables.summary.over_bytes || byte.is_ascii() {
            true => Some((at, byte, tables.opening(mode, false, byte))),
            false => Some((at, byte, Opening::LONGER)),
        }
    };

    // Most tokens have one blank before them or none.
    let mut found = byte_at(at)?;
    if found.2 == Opening::BLANK {
        at += 1;
        found = byte_at(at)?;

        while found.2 == Opening::BLANK {
            at += 1;
            found = byte_at(at)?;
        }
    }
    Some(found)
}

/// Steps through the table from `state` to the token's end, and returns its action.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step_to_end(walk: &mut Walk<'_>, mut state: StateId, is_utf8: bool, is_end: &bool) -> Action {
    let Walk {
        tables,
        mode,
        bytes,
        ..
    } = *walk;
    let zones = &tables.summary.zones;

    loop {
        let Some(byte) = walk.peek() else {
            return action_at_end(tables, state, *is_end);
        };
        let symbol = tables.byte_symbols()[usize::from(byte)].into();
        let next = StateId::from(tables.cell(state, symbol));

        if zones.is_opening(next) {
            return match symbol {
                symbol::NOT_UTF8 => action::DECODE,
                _ => tables.action_before(state, symbol),
            };
        }

        walk.step();
        state = next;
        if state >= zones.inner_plain {
            continue;
        }
        if state >= zones.inner_final {
            return tables.cell(state, symbol::ACTION);
        }

        let set = tables.cell(state, symbol::LOOP);
        walk.end = pass_over(tables, mode, set, bytes, is_utf8, walk.end);
    }
}

/// As [`read_token`], for the token that begins at `start`, whatever its characters.
#[inline(never)]
pub(crate) fn read_characters<F: Forks, const IS_UTF8: bool>(
    tables: &Tables,
    mode: ModeId,
    bytes: &[u8],
    start: usize,
    is_end: bool,
) -> (usize, Action) {
    let tables = F::TABLES.unwrap_or(tables);
    let (zones, trie) = (&tables.summary.zones, tables.trie());

    let (first, length) = trie.symbol_at::<IS_UTF8>(bytes, start);
    let mut state = tables
        .cell(tables.start_at(mode, bytes, start), first)
        .into();
    let mut at = start + length;
    let mut pause = at + DECODED_AT_ONCE;

    // The loop below is fast only while the state stays the same. So go from the opening state to the
    // one that it copies, which is its move on a filler.
    if length > 1 {
        state = tables.cell(state, symbol::FILLER).into();
    }

    'token: while !zones.is_final(state) {
        let set = tables.cell(state, symbol::LOOP);
        if (bytes.get(at)).is_some_and(|&byte| tables.loop_set(mode, set).contains(byte)) {
            at = pass_over(tables, mode, set, bytes, IS_UTF8, at);
        }

        // While the state stays as it is, no character's loads wait for those of the one before.
        let (symbol, length, next) = loop {
            if at >= pause.min(bytes.len()) {
                if at >= bytes.len() {
                    return (at, action_at_end(tables, state, is_end));
                }
                pause = at + DECODED_AT_ONCE;
                continue 'token;
            }

            let (symbol, length) = trie.symbol_at::<IS_UTF8>(bytes, at);
            let next = tables.cell(state, symbol).into();
            if next != state || zones.is_opening(state) {
                break (symbol, length, next);
            }
            at += length;
        };

        if zones.is_opening(next) {
            // The bytes may end inside a character that would have fitted.
            return match symbol {
                symbol::NOT_UTF8 => (at, action::REREAD),
                _ => (at, tables.action_before(state, symbol)),
            };
        }
        (state, at) = (next, at + length);
    }

    (at, tables.cell(state, symbol::ACTION))
}

/// The action of a token that is in `state` when the bytes run out.
#[inline(always)]
fn action_at_end(tables: &Tables, state: StateId, is_end: bool) -> Action {
    match is_end {
        true => tables.cell(state, symbol::END),
        false => action::UNREAD,
    }
}
