//! Guessing where the true lexer stops before a cut.
//!
//! A lexer that starts at the wrong place soon falls into step with the true one, at the end of a
//! comment or of a line. One that takes closing quotes for opening ones may never do so, but it
//! meets errors. So a token that follows an error is doubted, and entered one character late.

use crate::scanner::{Modes, Rules, Scanner};
use crate::tables::action::{self, Action};
use crate::tables::{ModeChange, ModeId};
use crate::text::{Text, Unit};

/// Each doubt reads a token again, and the errors may be real.
const MOST_DOUBTS: usize = 8;

pub(super) struct WarmUp<'s> {
    rules: Rules<'s>,
    size: usize,
    /// The place of the true lexer. There is no need to guess what comes before it.
    earliest: usize,
    mode: ModeId,
}

impl<'s> WarmUp<'s> {
    pub(super) fn new(rules: Rules<'s>, truth: &Scanner, size: usize) -> Self {
        WarmUp {
            rules,
            size,
            earliest: truth.span.end,
            mode: truth.modes.outermost(),
        }
    }

    /// A scanner that has read the last part of `text`, and waits for more.
    pub(super) fn run(&self, text: &Text<'_>) -> Scanner {
        let start = text.end().saturating_sub(self.size).max(text.start);
        let start = text.character_start(start).max(self.earliest);

        let mut scanner = self.scanner_at(start);
        let mut doubts = 0;
        let mut error_end = None;

        loop {
            let action = self.next_action(&mut scanner, text);
            let span = scanner.span.clone();
            let is_doubtful = error_end == Some(span.start)
                && span.len() > 1
                && text.unit_at(span.start) == Unit::Character(1);

            match action {
                action::STOP => return scanner,
                action::UNEXPECTED | action::FAULT => error_end = Some(span.end),
                _ if is_doubtful && doubts < MOST_DOUBTS => {
                    scanner = self.scanner_at(span.start + 1);
                    doubts += 1;
                }
                _ => {}
            }
        }
    }

    fn scanner_at(&self, offset: usize) -> Scanner {
        let mut modes = Modes::default();

        // Replacing cannot fail.
        let _ = modes.apply(ModeChange::Goto(self.mode));
        Scanner::at(offset..offset, modes)
    }

    /// The next token, error or stop. No token is made, so none of the user's code runs.
    fn next_action(&self, scanner: &mut Scanner, text: &Text<'_>) -> Action {
        let mut action = action::SKIP;

        loop {
            action = match action {
                action::SKIP => scanner.take(),
                action::UNEXPECTED | action::FAULT | action::STOP => return action,
                ..action::FIRST_RESERVED => return action,
                _ => scanner.resolve(action, &self.rules, text),
            };
        }
    }
}
