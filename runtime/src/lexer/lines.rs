//! Asking a lexer for lines and columns.

use super::Lexer;
use super::lexable::Lexable;
use crate::Location;
use crate::location::Mark;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The line and column at which the last token starts.
    ///
    /// Lines are counted only when asked for, and clones share what has been counted.
    pub fn location(&mut self) -> Location {
        self.locate(self.span().start)
    }

    /// The line and column of a byte offset, or `None` if it is outside the [source](Self::source).
    pub fn location_of(&mut self, offset: usize) -> Option<Location> {
        let text = self.text();
        let location = self.locate(offset.clamp(text.start, text.end()));

        (text.start..=text.end())
            .contains(&offset)
            .then_some(location)
    }

    fn locate(&mut self, offset: usize) -> Location {
        if let Some(window) = self.window() {
            window.note_look_beyond();
        }

        let text = self.text();
        self.locator.locate(&text, self.first_mark(), offset)
    }

    /// The location of the first byte of the text at hand.
    pub(crate) fn origin(&self) -> Location {
        self.window()
            .map_or(Location::START, |window| window.origin)
    }

    /// That byte with its location.
    pub(crate) fn first_mark(&self) -> Mark {
        Mark::first(
            &self.text(),
            self.origin(),
            self.tables.summary.ends_lines_at_cr,
        )
    }
}
