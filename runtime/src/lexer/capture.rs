//! How generated code cuts a lexeme into its captures. Offsets count from the lexeme's start.

use core::ops::Range;
use core::str::{FromStr, Utf8Error};

use super::Lexer;
use super::callback::{Outcome, Step};
use super::lexable::Lexable;
use crate::source::sealed::Sealed;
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

/// A capture as a `&str` field of a lexer over bytes.
#[inline(always)]
pub fn captured_text<'s, T: Lexable<'s>>(
    lexer: &Lexer<'s, T>,
    part: Range<usize>,
) -> Step<&'s str, Option<Utf8Error>> {
    str::from_utf8(&lexer.bytes()[part]).into_step()
}

/// Parses a capture as a field.
#[inline(always)]
pub fn parse_captured<'s, T: Lexable<'s>, P: FromStr>(
    lexer: &Lexer<'s, T>,
    part: Range<usize>,
) -> Step<P, Option<P::Err>> {
    match captured(lexer, part).as_text() {
        Some(text) => text.parse::<P>().into_step(),
        None => Step::Error(None),
    }
}
