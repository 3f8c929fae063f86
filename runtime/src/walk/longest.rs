//! Careful longest-match: one token at a time, backing up to the last accepting state.
//!
//! It knows every case, and serves wherever a fast loop cannot tell the token.

use core::num::Wrapping;

use super::super::error::{ErrorKind, Fault};
use super::super::tables::{Arm, Recognizer, Tables, symbol};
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

/// The longest match from some point, before any trailing context is taken off it.
#[derive(Debug, Clone, Copy)]
pub struct Winner {
    /// The index of its arm.
    pub arm: u32,
    /// The offset after its last byte.
    pub end: usize,
    /// Whether it matched the end of the input too.
    pub takes_end: bool,
}

/// What careful reading keeps from one token to the next. It serves one automaton on one input.
#[derive(Debug, Clone, Default)]
pub struct Longest {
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
        let (read_to, could_move) = self.finish(tables, text, &mut search);
        *steps += (read_to + 1 - read_from) as u32;

        if could_move && !text.is_final && !tables.is_final(search.at.state) {
            self.memo.suspend(start, search);
            return Found::Undecided;
        }
        if let Some(winner) = self.conclude(tables, text, search, read_to, could_move) {
            return matched(tables, text, start.offset, winner);
        }

        let (first, _) = tables.first_symbol(text.from(start.offset));
        match tables.accepts(tables.verdict(start.state), first) {
            Some(arm) => matched(tables, text, start.offset, Winner::new(arm, start.offset)),
            None => error(tables, text, start.offset, search.at),
        }
    }

    /// The longest match from `start` in the whole input `bytes`, and how far they had to be read.
    pub fn winner(
        &mut self,
        dfa: &impl Recognizer,
        bytes: &[u8],
        start: Point,
    ) -> (Option<Winner>, usize) {
        let (text, mut search) = (Text::whole(bytes), Search::new(start));
        let (read_to, could_move) = self.finish(dfa, &text, &mut search);

        (
            self.conclude(dfa, &text, search, read_to, could_move),
            read_to,
        )
    }

    /// Takes `search` as far as it can go. Returns how far it had to read to get there, and whether
    /// it was the text that ran out, and not the moves.
    fn finish(
        &mut self,
        dfa: &impl Recognizer,
        text: &Text<'_>,
        search: &mut Search,
    ) -> (usize, bool) {
        self.memo.catch_up(dfa, text, search.at.offset);
        let mut stop_after = self.memo.stops(dfa, text);

        while let Some(checkpoint) = self.memo.next_checkpoint(search.at.offset) {
            let could_move = search.read(dfa, text, checkpoint.min(text.end()));
            let read_to = search.at.offset;

            if read_to < checkpoint {
                return (read_to, could_move);
            }
            if let Some(stop) = stop_after(search.at) {
                search.at = stop;
                return (read_to, false);
            }
        }

        let could_move = search.read(dfa, text, text.end());
        (search.at.offset, could_move)
    }

    /// The winner of a search that has been finished. The rest of its way goes into the memo.
    fn conclude(
        &mut self,
        dfa: &impl Recognizer,
        text: &Text<'_>,
        mut search: Search,
        read_to: usize,
        could_move: bool,
    ) -> Option<Winner> {
        if could_move {
            if let (Some(arm), true) = (dfa.arm_taking_end(search.at.state), text.is_final) {
                let (end, takes_end) = (text.end(), true);

                return Some(Winner {
                    arm,
                    end,
                    takes_end,
                });
            }
            search.note(dfa.accepts(dfa.verdict(search.at.state), symbol::END));
        }

        self.memo.remember(dfa, text, &search, read_to);
        Some(Winner::new(search.arm?, search.accepted.offset))
    }
}

impl Winner {
    fn new(arm: u32, end: usize) -> Self {
        Winner {
            arm,
            end,
            takes_end: false,
        }
    }
}

/// The search after its first character, unless the rest of that has yet to come.
fn begin(tables: &Tables, text: &Text<'_>, start: Point) -> Option<Search> {
    let (symbol, length) = tables.first_symbol(text.from(start.offset));
    if symbol == symbol::NOT_UTF8 && text.unit_at(start.offset) == Unit::Incomplete {
        return None;
    }

    let first = Point {
        offset: start.offset + length,
        state: tables.first_move(start.state, symbol),
    };

    Some(Search::new(first))
}

fn matched(tables: &Tables, text: &Text<'_>, start: usize, winner: Winner) -> Found {
    let (arm, read) = (tables.arm(winner.arm), text.between(start..winner.end));
    let end = start + context::split(tables, arm.context, read, winner.takes_end);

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
