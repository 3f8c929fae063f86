//! Guessing where the true lexer stops before a cut.
//!
//! A lexer that starts at the wrong place soon falls into step with the true one, at the end of a
//! comment or of a line. One that takes closing quotes for opening ones may never do so, but it
//! meets errors. So a token that follows an error is doubted, and entered one character late.

use crate::engine::Engine;
use crate::scanner::{Input, Scanner, scan_quickly};
use crate::tables::action;
use crate::tables::{ModeChange, ModeId, Tables};
use crate::text::{Text, Unit};

/// The most tokens that a warm-up reads again after errors. There is a limit because the errors may
/// be real.
const MOST_DOUBTS: usize = 8;

pub(super) struct WarmUp<'s> {
    tables: &'s Tables,
    size: usize,
    /// The place of the true lexer. There is no need to guess what comes before it.
    earliest: usize,
    mode: ModeId,
    engine: Option<Engine>,
}

impl<'s> WarmUp<'s> {
    pub(super) fn new(tables: &'s Tables, truth: &Scanner, size: usize) -> Self {
        WarmUp {
            tables,
            size,
            earliest: truth.span.end,
            mode: truth.modes.outermost(),
            engine: truth.engine,
        }
    }

    /// A scanner that has read the last part of `text`, and waits for more.
    pub(super) fn run(&self, text: &Text<'_>) -> Scanner {
        let start = text.end().saturating_sub(self.size).max(text.start);
        let start = (text.character_start(start) - text.start).max(self.earliest);

        let mut scanner = self.scanner_at(start);
        let mut doubts = 0;
        let mut error_end = None;

        loop {
            let item = self.next(&mut scanner, text);
            let span = scanner.span.clone();
            let is_doubtful = error_end == Some(span.start)
                && span.len() > 1
                && text.unit_at(text.start + span.start) == Unit::Character(1);

            match item {
                None => return scanner,
                Some(Err(())) => error_end = Some(span.end),
                _ if is_doubtful && doubts < MOST_DOUBTS => {
                    scanner = self.scanner_at(span.start + 1);
                    doubts += 1;
                }
                _ => {}
            }
        }
    }

    fn scanner_at(&self, offset: usize) -> Scanner {
        let mut scanner = Scanner::at(offset..offset);
        scanner.engine = self.engine;

        // Replacing cannot fail.
        let _ = scanner.change_mode(ModeChange::Goto(self.mode));
        scanner
    }

    /// Reads on as a lexer would, and tells only whether it found a token or an error.
    fn next(&self, scanner: &mut Scanner, text: &Text<'_>) -> Option<Result<(), ()>> {
        let input = || Input::<()>::new(self.tables, text.bytes, false);

        loop {
            let outcome = match scan_quickly!(scanner, input(), |_found| None) {
                taken @ (action::REREAD | action::UNREAD) => scanner.resolve(taken, input(), text),
                action => Ok(action),
            };

            match outcome {
                Ok(action::UNREAD) => {}
                Ok(action::STOP) => return None,
                Ok(action::UNEXPECTED) | Err(_) => return Some(Err(())),
                Ok(_) => return Some(Ok(())),
            }
        }
    }
}
