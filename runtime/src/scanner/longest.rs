//! Plain longest-match: one token at a time, backing up to the last accepting state.

use super::Rules;
use super::context;
use super::memo::Memo;
use super::walk::{Point, Walk};
use crate::ErrorKind;
use crate::tables::{Arm, StateId, TRAP, Tables};
use crate::text::{Text, Unit};

/// What stands at an offset.
pub(super) enum Found {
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

/// An error without its span.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fault {
    pub(crate) kind: ErrorKind,
    /// The index of the label of the token that was under way, or of a rule's own message.
    pub(crate) label: Option<u32>,
}

impl From<ErrorKind> for Fault {
    fn from(kind: ErrorKind) -> Self {
        Fault { kind, label: None }
    }
}

#[derive(Debug)]
pub(super) struct Longest {
    /// The walk that ran out of input, so that a token which arrives in pieces is read once.
    /// It has its start with it, since the lexer may go back over skips or change its mode.
    pub(super) suspended: Option<(Point, Walk)>,
    memo: Memo,
    /// No walk has looked at this offset or a later one. The end of the input counts as a byte.
    pub(super) reach: usize,
    /// How many bytes were read.
    pub(super) steps: u64,
}

impl Default for Longest {
    #[inline]
    fn default() -> Self {
        const {
            Longest {
                suspended: None,
                memo: Memo::EMPTY,
                reach: 0,
                steps: 0,
            }
        }
    }
}

impl Longest {
    /// A fresh one that still knows of the back-ups from `offset` on.
    #[inline]
    pub(super) fn beyond(&self, offset: usize) -> Self {
        Longest {
            memo: self.memo.beyond(offset),
            reach: self.reach,
            ..Self::default()
        }
    }

    /// The token that begins at `start`, which is before the end of `text`.
    #[inline]
    pub(super) fn find(&mut self, rules: &Rules<'_>, text: &Text<'_>, start: Point) -> Found {
        let tables = rules.tables;
        let mut walk = self.resume(start).unwrap_or_else(|| {
            Walk::new(Point {
                offset: start.offset + 1,
                state: rules.first_step(start.state, text.from(start.offset)[0]),
            })
        });

        let read_to = self.finish(rules, text, &mut walk);
        self.reach = self.reach.max(walk.at.offset + 1);

        if walk.at.offset == text.end() {
            if !text.is_final && could_go_on(tables, walk.at.state) {
                self.suspended = Some((start, walk));
                return Found::Undecided;
            }
            if let Some(arm) = tables.arm_at_end(walk.at.state) {
                return matched(tables, arm, text, start, text.end(), true);
            }
        }

        self.memo.remember(tables, text, &walk, read_to);

        match tables.arm(walk.accepted.state) {
            Some(arm) => matched(tables, arm, text, start, walk.accepted.offset, false),
            None => self.error(tables, text, start.offset, walk.at),
        }
    }

    /// The suspended walk, if it began at `start`. One that was passed is dropped.
    #[inline]
    fn resume(&mut self, start: Point) -> Option<Walk> {
        let is_due = |(begun, _): &mut (Point, Walk)| begun.offset <= start.offset;
        let (begun, walk) = self.suspended.take_if(is_due)?;

        (begun == start).then_some(walk)
    }

    /// Takes `walk` as far as it can go. Returns how far it had to read to get there.
    #[inline]
    fn finish(&mut self, rules: &Rules<'_>, text: &Text<'_>, walk: &mut Walk) -> usize {
        while let Some(checkpoint) = self.memo.next_checkpoint(walk.at.offset) {
            self.read(rules, walk, text.between(walk.at.offset..checkpoint));

            if walk.at.offset < checkpoint {
                return walk.at.offset;
            }
            if let Some(stop) = self.memo.stop_after(walk.at) {
                walk.at = stop;
                return checkpoint;
            }
        }

        self.read(rules, walk, text.from(walk.at.offset));
        walk.at.offset
    }

    #[inline]
    fn read(&mut self, rules: &Rules<'_>, walk: &mut Walk, bytes: &[u8]) {
        let before = walk.at.offset;

        rules.read(walk, bytes);
        self.steps += (walk.at.offset - before + 1) as u64;
    }

    /// The error at `start`, from where a walk got as far as `stop` and accepted nothing.
    fn error(&mut self, tables: &Tables, text: &Text<'_>, start: usize, stop: Point) -> Found {
        let unit = text.unit_at(start);
        if unit != Unit::Character(1) {
            self.reach = self.reach.max(start + 4);
        }

        let (end, fault) = match unit {
            Unit::Incomplete => return Found::Undecided,
            Unit::StrayByte if tables.summary.over_bytes => {
                (start + 1, broken_off(tables, text, start + 1, stop))
            }
            Unit::StrayByte => (start + 1, ErrorKind::NotUtf8.into()),
            Unit::Character(length) => {
                let end = start + length;
                (end, broken_off(tables, text, end, stop))
            }
        };
        Found::Error { fault, end }
    }
}

fn could_go_on(tables: &Tables, state: StateId) -> bool {
    tables.accepts_at_end(state) || tables.runs(state).any(|(_, target)| target != TRAP)
}

#[inline]
fn matched(
    tables: &Tables,
    arm: Arm,
    text: &Text<'_>,
    start: Point,
    end: usize,
    takes_end: bool,
) -> Found {
    if arm.context.is_none() {
        return Found::Match { arm, end };
    }

    let bytes = text.between(start.offset..end);
    let (arm, length) = context::split(tables, start.state, arm, bytes, takes_end);

    Found::Match {
        arm,
        end: start.offset + length,
    }
}

/// Says what was under way, if the walk got past the first character, which ends at `first_end`.
fn broken_off(tables: &Tables, text: &Text<'_>, first_end: usize, stop: Point) -> Fault {
    let label = tables.under_way(stop.state);
    if label.is_none() || stop.offset < first_end {
        return ErrorKind::Unexpected.into();
    }

    let kind = match text.from(stop.offset) {
        [] | [b'\n' | b'\r', ..] => ErrorKind::Unfinished,
        _ if tables.summary.over_bytes => ErrorKind::Malformed { at: stop.offset },
        _ => {
            // The walk may have stopped inside the character that does not fit.
            let last = text.between(stop.offset.saturating_sub(3).max(first_end)..stop.offset);
            let begun = (1..=last.len()).find(|length| is_cut_short(&last[last.len() - length..]));

            ErrorKind::Malformed {
                at: stop.offset - begun.unwrap_or(0),
            }
        }
    };
    Fault { kind, label }
}

fn is_cut_short(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none())
}
