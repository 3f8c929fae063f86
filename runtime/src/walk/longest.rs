//! Careful longest-match: one token at a time, backing up to the last accepting state.
//!
//! It knows every case, and serves wherever a fast loop cannot tell the token.

use core::num::Wrapping;

use super::super::error::{ErrorKind, Fault};
use super::super::tables::{Arm, Tables, symbol};
use super::super::text::{Text, Unit};
use super::context;
use super::memo::Memo;
use super::search::{Point, Search};

/// What stands at an offset.
pub(crate) enum Found {
    Match {
        arm: Arm,
        end: usize,
    },
    Error {
        fault: Fault,
        end: usize,
    },
    /// More input could change the answer.
    Undecided,
}

/// What careful reading keeps from one token to the next.
#[derive(Debug, Clone, Default)]
pub(crate) struct Longest {
    memo: Memo,
}

impl Longest {
    /// The furthest offset that anything is remembered about. Before it, a token may be one that has
    /// been read far ahead already, so no fast loop may read far.
    #[inline]
    pub(crate) fn horizon(&self) -> usize {
        self.memo.horizon()
    }

    /// The token that begins at `start`, which is before the end of `text`.
    ///
    /// Adds the number of bytes that it reads to `steps`.
    pub(crate) fn find(
        &mut self,
        tables: &Tables,
        text: &Text<'_>,
        start: Point,
        steps: &mut Wrapping<u32>,
    ) -> Found {
        let Some(mut search) = (self.memo.resume(start)).or_else(|| begin(tables, text, start))
        else {
            return Found::Undecided;
        };

        let read_from = search.at.offset;
        self.memo.catch_up(tables, text, read_from);
        let (read_to, could_move) = self.finish(tables, text, &mut search);
        *steps += (read_to + 1 - read_from) as u32;

        let last = search.at.state;
        if could_move && !text.is_final && !tables.is_final(last) {
            self.memo.suspend(start, search);
            return Found::Undecided;
        }
        if could_move {
            if let (Some(arm), true) = (tables.arm_taking_end(last), text.is_final) {
                return matched(tables, text, arm, start.offset..text.end(), true);
            }
            search.note(tables.accepts(tables.verdict(last), symbol::END));
        }

        self.memo.remember(tables, text, &search, read_to);

        if let Some(arm) = search.arm {
            return matched(
                tables,
                text,
                arm,
                start.offset..search.accepted.offset,
                false,
            );
        }

        let (first, _) = tables.symbol_at(text.from(start.offset), 0);
        match tables.accepts(tables.verdict(start.state), first) {
            Some(empty) => matched(tables, text, empty, start.offset..start.offset, false),
            None => error(tables, text, start.offset, search.at),
        }
    }

    /// Takes `search` as far as it can go. Returns how far it had to read to get there, and whether
    /// it was the text that ran out, and not the moves.
    fn finish(&self, tables: &Tables, text: &Text<'_>, search: &mut Search) -> (usize, bool) {
        let mut stop_after = self.memo.stops(tables, text);

        while let Some(checkpoint) = self.memo.next_checkpoint(search.at.offset) {
            let could_move = search.read(tables, text, checkpoint.min(text.end()));
            let read_to = search.at.offset;

            if read_to < checkpoint {
                return (read_to, could_move);
            }
            if let Some(stop) = stop_after(search.at) {
                search.at = stop;
                return (read_to, false);
            }
        }

        let could_move = search.read(tables, text, text.end());
        (search.at.offset, could_move)
    }
}

/// The search after its first character, unless the rest of that has yet to come.
fn begin(tables: &Tables, text: &Text<'_>, start: Point) -> Option<Search> {
    let (symbol, length) = tables.symbol_at(text.from(start.offset), 0);
    if symbol == symbol::NOT_UTF8 && text.unit_at(start.offset) == Unit::Incomplete {
        return None;
    }

    let first = Point {
        offset: start.offset + length,
        state: tables.first_move(start.state, symbol),
    };

    Some(Search::new(first))
}

fn matched(
    tables: &Tables,
    text: &Text<'_>,
    arm: u32,
    read: core::ops::Range<usize>,
    takes_end: bool,
) -> Found {
    let arm = tables.arm(arm);
    let end = match arm.context {
        None => read.end,
        Some(context) => {
            read.start + context::split(tables, context, text.between(read), takes_end)
        }
    };

    Found::Match { arm, end }
}

/// The error for a token that began at `start`, and whose search reached `stop` without a match.
fn error(tables: &Tables, text: &Text<'_>, start: usize, stop: Point) -> Found {
    let summary = &tables.summary;

    let first_end = match text.unit_at(start) {
        _ if summary.over_bytes && summary.errors_cover_attempt => start + 1,
        Unit::Incomplete => return Found::Undecided,
        Unit::StrayByte if summary.over_bytes => start + 1,
        Unit::Character(length) => start + length,
        Unit::StrayByte => {
            return Found::Error {
                fault: ErrorKind::NotUtf8.into(),
                end: start + 1,
            };
        }
    };

    Found::Error {
        fault: broken_off(tables, text, first_end, stop),
        end: match summary.errors_cover_attempt {
            true => attempt_end(tables, text, stop),
            false => first_end,
        },
    }
}

/// Says what was under way, if the search got past the first character, which ends at `first_end`.
fn broken_off(tables: &Tables, text: &Text<'_>, first_end: usize, stop: Point) -> Fault {
    let label = tables.under_way(stop.state);
    if label.is_none() || stop.offset < first_end {
        return ErrorKind::Unexpected.into();
    }

    let kind = match text.from(stop.offset) {
        [] | [b'\n' | b'\r', ..] => ErrorKind::Unfinished,
        _ => ErrorKind::Malformed { at: stop.offset },
    };
    Fault { kind, label }
}

/// Where an automaton over bytes would have failed, rounded up to the end of a character.
fn attempt_end(tables: &Tables, text: &Text<'_>, stop: Point) -> usize {
    let lead = text.from(stop.offset).first().filter(|&&byte| byte >= 0xC0);
    let is_entered = lead.is_some_and(|&lead| tables.moves_on_lead(stop.state, lead));

    match is_entered.then(|| text.unit_at(stop.offset)) {
        Some(Unit::Character(length)) => stop.offset + length,
        _ => stop.offset,
    }
}
