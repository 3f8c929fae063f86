//! The part of the scanner that is inlined into the caller's loop. It does only what is quick.

use core::marker::PhantomData;
use core::ops::Range;

use super::Scanner;
use crate::tables::action::{self, Action};
use crate::tables::{ModeId, Opening, Shortcut, Tables};
use crate::walk::{self, Forks, Match};

/// Goes on to the next match that is no skip, and gives its action. That may also be
/// [`UNEXPECTED`](action::UNEXPECTED), [`STOP`](action::STOP), or one for [`Scanner::resolve`].
///
/// If `$plain` makes a token of the match, the function around the macro returns `Some(Ok(token))`
/// instead. It is a macro so that each way to a token has a `return` of its own, which the optimiser
/// leads straight to the code that uses the token. The module [`action`] must be in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! scan_quickly {
    ($scanner:expr, $input:expr, |$found:ident| $plain:expr) => {
        loop {
            macro_rules! return_if_plain {
                ($match:ident) => {
                    let $found = &$match;

                    if let Some(token) = $plain {
                        $scanner.accept($match);
                        return Some(Ok(token));
                    }
                };
            }

            // A fork's action is a constant, so its copy of `$plain` needs no branch. One shared copy
            // would make the optimiser branch on the action for the lanes and the table too.
            let mut found = if let Some(found) = $scanner.take_waiting_match() {
                return_if_plain!(found);
                found
            } else {
                let mut found = $scanner.walk($input);

                if found.is_from_fork {
                    return_if_plain!(found);
                    found.is_from_fork = false;
                }
                return_if_plain!(found);
                found
            };

            if found.action >= action::FIRST_RESERVED {
                found = $scanner.settle($input, found);

                match found.action {
                    // Blanks before a token that is cut off are read again too, so that a stream
                    // always stops at the same place, whichever loop got there.
                    action::UNREAD => break action::UNREAD,
                    action::SKIP => {
                        $scanner.span = found.span;
                        continue;
                    }
                    _ => {}
                }
                return_if_plain!(found);
            }

            $scanner.span = found.span;
            break found.action;
        }
    };
}
pub(crate) use scan_quickly;

/// The text at hand, and the rules to read it by.
pub struct Input<'a, F> {
    tables: &'a Tables,
    pub(super) bytes: &'a [u8],
    pub(super) is_utf8: bool,
    forks: PhantomData<F>,
}

impl<'a, F: Forks> Input<'a, F> {
    /// If `is_utf8`, the `bytes` are as much of the text as is valid.
    #[inline(always)]
    pub fn new(tables: &'a Tables, bytes: &'a [u8], is_utf8: bool) -> Self {
        Input {
            tables: F::TABLES.unwrap_or(tables),
            bytes,
            is_utf8,
            forks: PhantomData,
        }
    }

    /// The tables. For a generated lexer they are a constant, even in a function that is not inlined.
    #[inline(always)]
    pub(super) fn tables(&self) -> &'a Tables {
        F::TABLES.unwrap_or(self.tables)
    }

    /// Walks over the token at `start` in `bytes`, whatever its characters. Returns its end and its
    /// action. In a stream, `bytes` may go on past those that are known to be valid.
    #[inline(always)]
    pub(super) fn read_characters(
        &self,
        mode: ModeId,
        bytes: &[u8],
        start: usize,
        is_end: bool,
    ) -> (usize, Action) {
        let read = match self.is_utf8 && bytes.len() <= self.bytes.len() {
            true => walk::read_characters::<F, true>,
            false => walk::read_characters::<F, false>,
        };

        read(self.tables, mode, bytes, start, is_end)
    }
}

impl Scanner {
    /// The next byte, if it is the token that most bytes are by themselves.
    ///
    /// That one's action is a constant, so asking this first gives the caller a tight loop over such
    /// tokens. The input must be whole, and the scanner must not be held.
    #[inline(always)]
    pub fn usual_single<F: Forks>(&self, Input { bytes, .. }: Input<'_, F>) -> Option<Match> {
        let tables = F::TABLES.filter(|tables| tables.summary.usual_single != action::STOP)?;
        let (action, at) = (tables.summary.usual_single, self.span.end);
        let opening = |&byte| tables.opening(self.modes.current(), false, byte);

        if bytes.get(at).map(opening) == Some(Opening::single(action)) {
            return Some(Match::from_fork(at..at + 1, action));
        }

        crate::unlikely();
        None
    }

    /// The next match, if the lanes have it waiting.
    #[inline(always)]
    pub(crate) fn waiting_match(&self) -> Option<Match> {
        self.lanes.waiting_match()
    }

    /// The same, and the lanes go on to the one after.
    #[inline(always)]
    pub fn take_waiting_match(&mut self) -> Option<Match> {
        self.lanes.take_match()
    }

    /// Makes `found` the current match, once its token has been made.
    #[inline(always)]
    pub fn accept(&mut self, found: Match) {
        // The `match` that made the token should become a look-up in a list. Without this barrier the
        // optimiser first merges it with its other copies, and then it stays a jump.
        if !found.is_from_fork {
            core::hint::black_box(());
        }
        self.span = found.span;
    }

    /// What the walk finds next. While the lanes have a block, that is [`UNREAD`](action::UNREAD).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk<F: Forks>(&self, input: Input<'_, F>) -> Match {
        let Input {
            tables,
            bytes,
            is_utf8,
            ..
        } = input;
        let (mode, at) = (self.modes.current(), self.span.end);

        let (Some(bytes), true) = (bytes.get(..self.limit), tables.summary.is_dense) else {
            return Match::new(at..at, action::UNREAD);
        };
        walk::read_token::<F>(tables, mode, bytes, is_utf8, at, &self.ends_at_limit)
    }

    /// Goes on with a match whose action is one of the engine's own, as far as that is quick.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn settle<F: Forks>(&mut self, input: Input<'_, F>, mut found: Match) -> Match {
        let Input { tables, bytes, .. } = input;

        if found.action == action::DECODE {
            let (mode, start) = (self.modes.current(), found.span.start);
            let (end, action) =
                input.read_characters(mode, &bytes[..self.limit], start, self.ends_at_limit);

            found = Match::new(start..end, action);
        }

        match tables.shortcut(found.action) {
            Some(shortcut) => self.take_shortcut(tables, bytes, found.span, shortcut),
            None => found,
        }
    }

    /// Changes the mode and backs up as `shortcut` says, and returns the true match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_shortcut(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        read: Range<usize>,
        shortcut: Shortcut,
    ) -> Match {
        let mut end = read.end;

        if shortcut.excess > 0 {
            let Some(bytes) = bytes.get(..end) else {
                return Match::new(read, action::REREAD);
            };

            end = walk::without_last(tables, bytes, shortcut.excess.into());
            self.lanes.lose_place();
        }

        if let (true, Some(change)) = (tables.summary.has_modes, shortcut.change) {
            if self.modes.apply(change).is_err() {
                return Match::new(read, action::REREAD);
            }
            if self.modes.current() != shortcut.foreseen {
                self.lanes.lose_place();
            }
        }
        Match::new(read.start..end, shortcut.action)
    }
}
