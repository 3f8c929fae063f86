//! The scanner's dealings with the matches that were scanned ahead. Without lanes there are none.

use core::ops::Range;

use super::{Rules, Scanner};
use crate::tables::action::{self, Action};
use crate::text::Text;

impl Scanner {
    /// The next action among those scanned ahead. The engine's own go to [`Self::resolve`].
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Action {
        let Some(action) = self.show_next() else {
            return action::NOTHING_SCANNED;
        };

        self.advance();
        action
    }

    /// The span and the action of the next match among those scanned ahead.
    #[inline(always)]
    pub(crate) fn next_match(&self) -> Option<(Range<usize>, Action)> {
        #[cfg(feature = "lanes")]
        return self.lookahead.next_match();

        #[cfg(not(feature = "lanes"))]
        return None;
    }

    /// The first half of [`Self::take`]: makes the next match the current one.
    #[inline(always)]
    pub(crate) fn show_next(&mut self) -> Option<Action> {
        let (span, action) = self.next_match()?;

        self.span = span;
        Some(action)
    }

    /// The second half, if the first found a match.
    #[inline(always)]
    pub(crate) fn advance(&mut self) {
        #[cfg(feature = "lanes")]
        {
            self.lookahead.cursor += 1;
        }
    }

    /// Stores again what [`Self::take`] changes, after a call that may have changed it.
    ///
    /// The optimiser then knows those values on every path, so the caller's loop can keep them in
    /// registers. Otherwise each token waits for the stores of the one before.
    #[inline(always)]
    pub(crate) fn restate(&mut self) {
        #[cfg(feature = "lanes")]
        {
            let place = [self.span.start, self.span.end, self.lookahead.cursor];

            [self.span.start, self.span.end, self.lookahead.cursor] =
                place.map(core::hint::black_box);
        }
    }

    /// If `taken` changes the mode, does so and returns the match's true action.
    #[inline(always)]
    #[cfg_attr(not(feature = "lanes"), expect(unused_variables))]
    pub(crate) fn switch_mode(&mut self, taken: Action, rules: &Rules<'_>) -> Option<Action> {
        #[cfg(feature = "lanes")]
        if let Some(switch) = rules.grid.as_ref()?.switch(taken) {
            let action = match self.modes.apply(switch.change) {
                Ok(()) => switch.action,
                Err(kind) => self.fail(kind.into()),
            };

            if self.modes.current() != switch.foreseen {
                self.lose_lookahead();
            }
            return Some(action);
        }

        None
    }

    /// Tries to put the true matches in place of the one just taken, which the lanes got wrong.
    #[inline]
    #[cfg_attr(not(feature = "lanes"), expect(unused_variables))]
    pub(super) fn detour(&mut self, rules: &Rules<'_>, text: &Text<'_>) -> bool {
        #[cfg(feature = "lanes")]
        if let Some(grid) = &rules.grid
            && let Some(reach) = self.lookahead.detour(self.modes.current(), grid, text)
        {
            self.longest.reach = self.longest.reach.max(reach);
            return true;
        }

        false
    }

    /// Notes that the place or the mode is no longer the one that was scanned ahead from.
    #[inline]
    pub(crate) fn lose_lookahead(&mut self) {
        #[cfg(feature = "lanes")]
        self.lookahead.lose(self.span.end);
    }

    /// Drops the matches that were scanned ahead, so that the text may end before they do.
    #[cfg(feature = "rayon")]
    pub(crate) fn forget_lookahead(&mut self) {
        #[cfg(feature = "lanes")]
        core::mem::take(&mut self.lookahead);
    }

    /// Makes the next [`Self::take`] find nothing, so that the lexer gets a word in.
    #[inline]
    pub(crate) fn pause(&mut self) {
        #[cfg(feature = "lanes")]
        self.lookahead.park();
    }

    #[inline]
    pub(crate) fn unpause(&mut self) {
        #[cfg(feature = "lanes")]
        self.lookahead.unpark();
    }
}
