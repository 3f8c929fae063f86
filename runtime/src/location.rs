//! Lines and columns, worked out on demand.

use core::fmt;

use crate::line_ends::{count_lines, line_starts};
use crate::text::Text;

/// Up to this many bytes are quicker to look at one by one than to search.
const FEW: usize = 32;

/// A place in the input. Everything counts from 1, and a line ends with `\n` or `\r\n`.
///
/// Where the rules say `#![line_ends = "any"]`, it also ends with a `\r` alone.
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     enum Token {
///         Bang -> "!";
///         skip any;
///     }
/// }
///
/// let mut lex = Token::lexer("first\né𝄞!");
/// lex.next();
///
/// let place = lex.location();
/// assert_eq!(place.to_string(), "2:3");
/// assert_eq!((place.column, place.utf16_column, place.byte_column), (3, 4, 7));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column in characters. A byte that is not UTF-8 counts as one.
    pub column: usize,
    /// The column in bytes.
    pub byte_column: usize,
    /// The column in UTF-16 units, as the Language Server Protocol counts them.
    pub utf16_column: usize,
}

impl Location {
    /// The location of an input's first byte.
    #[doc(hidden)]
    pub const START: Location = Location::line_start(1);

    const fn line_start(line: usize) -> Self {
        Location {
            line,
            column: 1,
            byte_column: 1,
            utf16_column: 1,
        }
    }

    /// The location after the first `length` bytes of `rest`, which begins here.
    #[doc(hidden)]
    #[must_use]
    pub fn after(self, rest: &[u8], length: usize, ends_lines_at_cr: bool) -> Self {
        let (location, last_line) = match count_lines(rest, length, ends_lines_at_cr) {
            0 => (self, &rest[..length]),
            lines => {
                let start = line_starts(rest, length, ends_lines_at_cr)
                    .next_back()
                    .unwrap_or(0);
                (Self::line_start(self.line + lines), &rest[start..length])
            }
        };
        location.moved_right(last_line.len(), width(last_line))
    }

    #[inline]
    fn moved_right(self, bytes: usize, (characters, units): (usize, usize)) -> Self {
        Location {
            line: self.line,
            column: self.column + characters,
            byte_column: self.byte_column + bytes,
            utf16_column: self.utf16_column + units,
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The length of `bytes` in characters and in UTF-16 units.
fn width(bytes: &[u8]) -> (usize, usize) {
    if bytes.is_ascii() {
        return (bytes.len(), bytes.len());
    }

    let (mut characters, mut pairs) = (0, 0);
    let mut count = |valid: &str, stray: usize| {
        characters += valid.chars().count() + stray;
        pairs += valid.bytes().filter(|&byte| byte >= 0xF0).count();
    };

    match str::from_utf8(bytes) {
        Ok(valid) => count(valid, 0),
        Err(_) => bytes
            .utf8_chunks()
            .for_each(|chunk| count(chunk.valid(), chunk.invalid().len())),
    }
    (characters, characters + pairs)
}

/// An offset that is not inside a character, with its location.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) offset: usize,
    pub(crate) location: Location,
    ends_lines_at_cr: bool,
}

impl Mark {
    /// The first byte of `text`, which is at `origin`.
    pub(crate) const fn first(text: &Text<'_>, origin: Location, ends_lines_at_cr: bool) -> Self {
        Mark {
            offset: text.start,
            location: origin,
            ends_lines_at_cr,
        }
    }

    /// Moves to the character at `offset`, and returns the location of that offset.
    ///
    /// The time grows with the distance, and on the way back also with the length of the line.
    /// `origin` is the location of the first byte of `text`.
    #[inline]
    pub(crate) fn move_to(&mut self, text: &Text<'_>, origin: Location, offset: usize) -> Location {
        // From one token to the next there are mostly a few ASCII characters, all on one line.
        let length = offset.wrapping_sub(self.offset);
        let passed = text
            .from(self.offset)
            .get(..length)
            .filter(|_| length <= FEW);

        if passed.is_some_and(|bytes| bytes.iter().all(|byte| (b' '..0x80).contains(byte))) {
            (self.offset, self.location) =
                (offset, self.location.moved_right(length, (length, length)));
            return self.location;
        }
        self.move_far(text, origin, offset)
    }

    fn move_far(&mut self, text: &Text<'_>, origin: Location, offset: usize) -> Location {
        // The CR that ends a stream's buffer may yet be followed by LF, so the mark stays before it.
        if self.ends_lines_at_cr && offset == text.end() && text.bytes.ends_with(b"\r") {
            return self.move_to(text, origin, offset - 1).after(b"\r", 1, true);
        }

        let start = text.character_start(offset);
        self.location = match start.checked_sub(self.offset) {
            Some(length) => {
                self.location
                    .after(text.from(self.offset), length, self.ends_lines_at_cr)
            }
            None => self.step_back(text, origin, start),
        };
        self.offset = start;

        Location {
            byte_column: self.location.byte_column + (offset - start),
            ..self.location
        }
    }

    fn step_back(&self, text: &Text<'_>, origin: Location, offset: usize) -> Location {
        let passed = text.between(offset..self.offset);
        let lines = count_lines(text.from(offset), passed.len(), self.ends_lines_at_cr);

        if lines == 0 {
            let (characters, units) = width(passed);

            return Location {
                line: self.location.line,
                column: self.location.column - characters,
                byte_column: self.location.byte_column - passed.len(),
                utf16_column: self.location.utf16_column - units,
            };
        }

        let length = offset - text.start;
        let last_start = line_starts(text.bytes, length, self.ends_lines_at_cr).next_back();
        let (location, start) = match last_start {
            Some(start) => (Location::line_start(self.location.line - lines), start),
            None => (origin, 0),
        };
        location.after(&text.bytes[start..], length - start, self.ends_lines_at_cr)
    }
}
