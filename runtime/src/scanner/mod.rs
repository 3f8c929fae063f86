//! Turns input into actions, one match at a time, knowing nothing of the user's types.
//!
//! Most matches are taken from those that the lanes scanned ahead. Whatever the lanes cannot vouch
//! for goes to plain longest-match, until one of its tokens begins where one of theirs does.

mod ahead;
pub(crate) mod context;
mod longest;
#[cfg_attr(not(feature = "alloc"), path = "no_memo.rs")]
mod memo;
mod modes;
mod rules;
pub(crate) mod walk;

use core::ops::Range;

#[cfg(feature = "lanes")]
use crate::lanes::Lookahead;
use crate::tables::action::{self, Action};
use crate::tables::{Arm, ModeChange, StateId, Tables};
use crate::text::Text;
use crate::{Error, ErrorKind};
use longest::{Fault, Found, Longest};
use walk::Point;

pub(crate) use modes::{Modes, Undo};
pub(crate) use rules::Rules;

/// How far the end of the input has been dealt with.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    #[default]
    Reading,
    /// A rule for `eof` has had its turn.
    Closing,
    Finished,
}

/// A lexer's place in its input. It borrows nothing, so a stream can keep it between buffers.
#[derive(Default)]
pub(crate) struct Scanner {
    /// The current match. The next one is looked for at its end.
    pub(crate) span: Range<usize>,
    pub(crate) phase: Phase,
    pub(crate) modes: Modes,
    fault: Option<Fault>,
    longest: Longest,
    #[cfg(feature = "lanes")]
    lookahead: Lookahead,
}

/// A clone starts with nothing scanned ahead, so cloning to try an alternative is cheap.
impl Clone for Scanner {
    #[inline]
    fn clone(&self) -> Self {
        Scanner {
            phase: self.phase,
            longest: self.longest.beyond(self.span.end),
            ..Self::at(self.span.clone(), self.modes.clone())
        }
    }
}

impl Scanner {
    /// A scanner that has just matched `span`.
    pub(crate) fn at(span: Range<usize>, modes: Modes) -> Self {
        Scanner {
            span,
            modes,
            ..Self::default()
        }
    }

    /// Goes on where [`Self::take`] gave one of the engine's own actions.
    #[inline(never)]
    pub(crate) fn resolve(&mut self, taken: Action, rules: &Rules<'_>, text: &Text<'_>) -> Action {
        if let Some(action) = self.switch_mode(taken, rules) {
            return action;
        }
        if let action::TROUBLE | action::RECHECK = taken {
            if self.detour(rules, text) {
                return self.take();
            }

            self.span.end = self.span.start;
            self.lose_lookahead();
        }

        while self.phase == Phase::Reading {
            #[cfg(feature = "lanes")]
            if let Some(grid) = &rules.grid
                && self.longest.suspended.is_none()
                && self
                    .lookahead
                    .seek(&mut self.span.end, &self.modes, grid, text)
            {
                return self.take();
            }

            if self.span.end == text.end() {
                break;
            }

            match self.match_longest(rules, text) {
                action::SKIP => {}
                action => return action,
            }
        }

        self.close(rules.tables, text)
    }

    #[inline(never)]
    fn match_longest(&mut self, rules: &Rules<'_>, text: &Text<'_>) -> Action {
        let start = Point {
            offset: self.span.end,
            state: self.start_state(rules.tables, text),
        };

        let (end, action) = match self.longest.find(rules, text, start) {
            Found::Match { arm, end } => (end, self.perform(arm)),
            Found::Error { fault, end } => (end, self.fail(fault)),
            Found::Undecided => (start.offset, action::STOP),
        };

        self.span = start.offset..end;
        action
    }

    /// At the end of the text: the rule for `eof`, then the end variant, then nothing.
    fn close(&mut self, tables: &Tables, text: &Text<'_>) -> Action {
        self.span.start = self.span.end;

        if self.phase == Phase::Reading && text.is_final {
            self.phase = Phase::Closing;

            if tables.has_rule_for_end()
                && let Some(action) = self.match_end(tables, text)
            {
                return action;
            }
        }
        if self.phase != Phase::Closing {
            return action::STOP;
        }

        self.phase = Phase::Finished;
        tables.summary.end.unwrap_or(action::STOP)
    }

    #[inline(never)]
    fn match_end(&mut self, tables: &Tables, text: &Text<'_>) -> Option<Action> {
        let arm = tables.arm_at_end(self.start_state(tables, text))?;

        Some(self.perform(arm))
    }

    #[inline]
    fn start_state(&self, tables: &Tables, text: &Text<'_>) -> StateId {
        tables.start(self.modes.current(), text.is_line_start(self.span.end))
    }

    #[inline]
    fn perform(&mut self, arm: Arm) -> Action {
        match arm.change.map(|change| self.modes.apply(change)) {
            Some(Err(kind)) => self.fail(kind.into()),
            _ if arm.error.is_some() => self.fail(Fault {
                kind: ErrorKind::Declared,
                label: arm.error,
            }),
            _ => arm.action,
        }
    }

    fn fail(&mut self, fault: Fault) -> Action {
        self.fault = Some(fault);
        action::FAULT
    }

    /// The error that the last `FAULT` stood for.
    pub(crate) fn error(&self, tables: &Tables) -> Error {
        let fault = self.fault.unwrap_or(ErrorKind::Unexpected.into());

        Error::new(fault.kind, self.span.clone())
            .labelled(fault.label.map(|label| tables.label(label)))
    }

    /// Whether the last `FAULT` was about the input, and not about running out of room.
    pub(crate) fn fault_is_lexical(&self) -> bool {
        self.fault
            .is_some_and(|fault| fault.kind != ErrorKind::OutOfRoom)
    }

    /// Changes the mode from outside the rules.
    pub(crate) fn change_mode(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        let before = self.modes.current();
        self.modes.apply(change)?;

        if self.modes.current() != before {
            self.lose_lookahead();
        }
        Ok(())
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.phase == Phase::Finished
    }

    /// Ends with `span` as the last match, whatever input is left.
    pub(crate) fn give_up(&mut self, span: Range<usize>) {
        self.span = span;
        self.phase = Phase::Finished;
        self.lose_lookahead();
    }

    /// The matches so far depend on no byte from this offset on. The input's end counts as a byte.
    #[cfg(feature = "rayon")]
    pub(crate) fn reach(&self) -> usize {
        self.longest.reach.max(self.span.end + 1)
    }

    /// How many steps were taken.
    pub(crate) fn steps(&self) -> u64 {
        #[cfg(feature = "lanes")]
        return self.longest.steps + self.lookahead.steps;

        #[cfg(not(feature = "lanes"))]
        return self.longest.steps;
    }
}
