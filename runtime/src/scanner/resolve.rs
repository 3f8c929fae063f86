//! All that is too rare or too large for the caller's loop: turning to the lanes and back, reading a
//! token with care, errors, and the end of the input.

use super::{Input, Phase, Scanner};
use crate::engine::Request;
use crate::error::{ErrorKind, Fault};
use crate::tables::action::{self, Action};
use crate::tables::{Arm, Recognizer, Tables, symbol};
use crate::text::Text;
use crate::walk::{Forks, Found, Match, Point};

/// How far the walk may read where a long back-up may be waiting to happen again. Careful reading
/// knows of those, and takes over for a longer token.
const WARY_DISTANCE: usize = 64;

impl Scanner {
    /// As [`Self::resolve`], for a text that is the start of the input.
    ///
    /// `is_final` tells whether it is the whole. If not, a token that more input could change is a
    /// [`STOP`](action::STOP), with an empty span at its start.
    ///
    /// # Errors
    ///
    /// If the span is an error.
    pub fn resolve_in<F: Forks>(
        &mut self,
        taken: Action,
        input: Input<'_, F>,
        is_final: bool,
    ) -> Result<Action, Fault> {
        let text = Text {
            is_final,
            ..Text::whole(input.bytes)
        };

        self.resolve(taken, input, &text)
    }

    /// Goes on where a fast loop gave `taken`, which is [`REREAD`](action::REREAD) or
    /// [`UNREAD`](action::UNREAD).
    ///
    /// Returns the action of a match that is not a skip, [`STOP`](action::STOP), or `UNREAD` if
    /// the lanes now have a match waiting.
    #[inline(never)]
    pub(crate) fn resolve<F: Forks>(
        &mut self,
        taken: Action,
        input: Input<'_, F>,
        text: &Text<'_>,
    ) -> Result<Action, Fault> {
        let outcome = self.find(taken, &input, text);

        self.set_limit(text);
        outcome
    }

    #[inline]
    fn find<F: Forks>(
        &mut self,
        taken: Action,
        input: &Input<'_, F>,
        text: &Text<'_>,
    ) -> Result<Action, Fault> {
        let tables = input.tables();
        let mut needs_care = taken == action::REREAD;
        if needs_care {
            self.steps += self.span.len() as u32;
            self.span.end = self.span.start;
            self.lanes.lose_place();
        }

        while self.phase == Phase::Reading && self.span.end < text.bytes.len() {
            if !needs_care && self.seek_lanes(input, text) {
                return Ok(action::UNREAD);
            }

            let read = (!needs_care).then(|| self.read(input, text));
            let outcome = match read.flatten() {
                Some(action) => Ok(action),
                None => self.read_with_care(tables, text),
            };

            self.lanes.pass_by(&self.span);
            if !matches!(outcome, Ok(action::SKIP)) {
                return outcome;
            }
            needs_care = false;
        }

        self.close(tables, text)
    }

    #[inline]
    fn set_limit(&mut self, text: &Text<'_>) {
        let length = text.bytes.len();
        let limit = self.lanes.walk_limit(text, self.engine);

        self.limit = match self.phase {
            Phase::Reading if self.is_wary(text) => limit.min(self.span.end + WARY_DISTANCE),
            Phase::Reading => limit,
            _ => 0,
        };
        self.ends_at_limit = self.limit == length && text.is_final && self.phase == Phase::Reading;
    }

    /// Whether the next token begins in text that an earlier one has read far into.
    #[inline]
    fn is_wary(&self, text: &Text<'_>) -> bool {
        self.longest.horizon() > text.start + self.span.end
    }

    #[inline]
    fn seek_lanes<F: Forks>(&mut self, input: &Input<'_, F>, text: &Text<'_>) -> bool {
        let request = Request {
            tables: input.tables(),
            text,
            mode: self.modes.current(),
            usual_mode: self.modes.outermost(),
            engine: self.engine,
            has_forks: F::TABLES.is_some(),
            is_utf8: input.is_utf8,
        };

        self.lanes
            .seek(&mut self.span.end, &request, &mut self.steps)
    }

    /// Walks over one match, unless that needs care.
    #[inline]
    fn read<F: Forks>(&mut self, input: &Input<'_, F>, text: &Text<'_>) -> Option<Action> {
        let tables = input.tables();
        if !tables.summary.is_dense || self.is_wary(text) {
            return None;
        }

        let (at, bytes) = (self.span.end, text.bytes);
        let (end, action) = input.read_characters(self.modes.current(), bytes, at, text.is_final);
        self.steps += (end - at) as u32;

        let found = match tables.shortcut(action) {
            Some(shortcut) => self.take_shortcut(tables, bytes, at..end, shortcut),
            None => Match::new(at..end, action),
        };
        if let action::REREAD | action::UNREAD = found.action {
            return None;
        }

        self.span = found.span;
        Some(found.action)
    }

    #[inline(never)]
    fn read_with_care(&mut self, tables: &Tables, text: &Text<'_>) -> Result<Action, Fault> {
        let at = self.span.end;
        let start = Point {
            offset: text.start + at,
            state: tables.start_at(self.modes.current(), text.bytes, at),
        };

        let (end, result) = match self.longest.find(tables, text, start, &mut self.steps) {
            Found::Match { arm, end } => {
                // If an empty match cannot change the mode, its error must take a character.
                let least_error = match (end == start.offset).then(|| text.unit_at(end)) {
                    None => Some(0),
                    Some(unit) => unit.length(),
                };

                match least_error.map(|length| (length, self.change_modes(tables, &arm))) {
                    None => (start.offset, Ok(action::STOP)),
                    Some((_, Ok(()))) => (end, outcome(&arm)),
                    Some((length, Err(fault))) => (end + length, Err(fault)),
                }
            }
            Found::Error { fault, end } => (end, Err(fault)),
            Found::Undecided => (start.offset, Ok(action::STOP)),
        };

        self.span = at..end - text.start;
        result
    }

    /// At the end of the text: empty matches and the rule for `eof`, then the end variant, then nothing.
    fn close(&mut self, tables: &Tables, text: &Text<'_>) -> Result<Action, Fault> {
        self.span.start = self.span.end;

        while self.phase == Phase::Reading && text.is_final {
            self.phase = Phase::Closing;

            let start = tables.start_at(self.modes.current(), text.bytes, self.span.end);
            let taking_end = tables.arm_taking_end(start);
            let Some(arm) = taking_end.or(tables.accepts(tables.verdict(start), symbol::END))
            else {
                break;
            };

            let arm = tables.arm(arm);
            self.change_modes(tables, &arm)?;

            // A token that takes `eof` is the last. After an empty one, the next mode has its turn.
            if taking_end.is_none() || arm.context.is_some() {
                self.phase = Phase::Reading;
            }
            match outcome(&arm)? {
                action::SKIP => {}
                action => return Ok(action),
            }
        }
        if self.phase != Phase::Closing {
            return Ok(action::STOP);
        }

        self.phase = Phase::Finished;
        Ok(tables.summary.end_action)
    }

    fn change_modes(&mut self, tables: &Tables, arm: &Arm) -> Result<(), Fault> {
        for change in tables.changes(arm) {
            self.modes.apply(change)?;
        }
        Ok(())
    }
}

/// What a match of `arm` comes to, once the mode has been changed.
fn outcome(arm: &Arm) -> Result<Action, Fault> {
    match arm.error {
        None => Ok(arm.action),
        label => Err(Fault {
            kind: ErrorKind::Declared,
            label,
        }),
    }
}
