//! How generated code cuts a lexeme into its captures. Offsets count from the lexeme's start.

use core::ops::Range;

use super::Lexer;
use super::lexable::Lexable;
use crate::walk;

/// Where the part that begins at `start` ends, as the context of the arm `cut` tells.
#[inline]
pub fn end_of_part<'s, T: Lexable<'s>>(
    lexer: &Lexer<'s, T>,
    start: usize,
    cut: u32,
    takes_end: bool,
) -> usize {
    start + walk::first_part(lexer.tables, cut, &lexer.bytes()[start..], takes_end)
}

/// A capture as a slice.
#[inline(always)]
pub fn captured<'s, T: Lexable<'s>>(lexer: &Lexer<'s, T>, part: Range<usize>) -> &'s T::Source {
    let start = lexer.scanner.span.start;

    lexer.part(start + part.start..start + part.end)
}
