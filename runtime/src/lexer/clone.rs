//! Cloning a lexer, which parsers do to try an alternative, often at every few tokens.

use super::Lexer;
use super::lexable::Lexable;
use super::peek::Peeked;

impl<'s, T> Clone for Lexer<'s, T>
where
    T: Lexable<'s, State: Clone, Error: Clone> + Clone,
{
    // The usual clone is passed to no call, so it is built in the caller's variable and never moved.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        match self.is_simple() {
            true => self.bare_clone(true),
            false => self.clone_all(),
        }
    }
}

impl<'s, T> Lexer<'s, T>
where
    T: Lexable<'s, State: Clone, Error: Clone> + Clone,
{
    /// A clone with no window and nothing pending.
    #[inline(always)]
    fn bare_clone(&self, is_whole: bool) -> Self {
        // The state and the locator come first. If they could panic after the scanner was cloned, it
        // would have to be kept in memory for unwinding.
        let state = self.state.clone();
        let locator = self.locator.for_clone(self.scanner.span.end);

        let mut scanner = self.scanner.clone();
        if is_whole {
            scanner.expect_whole(self.source.as_ref());
        }

        Lexer {
            scanner,
            tables: self.tables,
            source: self.source,
            base: self.base,
            state,
            #[cfg(feature = "alloc")]
            window: None,
            pending: None,
            locator,
            peeked: Peeked::nothing(self.peeked.depth),
        }
    }

    #[cold]
    #[inline(never)]
    fn clone_all(&self) -> Self {
        let mut clone = self.bare_clone(false);

        #[cfg(feature = "alloc")]
        clone.replace_window(self.window().map(|window| window.for_clone().into()));

        clone.pending.clone_from(&self.pending);
        if self.has_peeked() {
            clone.peeked = self.peeked.clone();
        }
        clone
    }
}
