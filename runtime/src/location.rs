//! Lines and columns, worked out on demand.

use core::fmt;

use crate::text::Text;

/// A place in the input. Everything counts from 1, and a line ends with `\n` or `\r\n`.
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
    pub(crate) const START: Location = Location::line_start(1);

    const fn line_start(line: usize) -> Self {
        Location {
            line,
            column: 1,
            byte_column: 1,
            utf16_column: 1,
        }
    }

    /// The location after `bytes`, which begin here.
    pub(crate) fn after(self, bytes: &[u8]) -> Self {
        let (location, last_line) = match count_newlines(bytes) {
            0 => (self, bytes),
            lines => {
                let last_line = bytes.rsplit(|&byte| byte == b'\n').next();
                (
                    Self::line_start(self.line + lines),
                    last_line.unwrap_or_default(),
                )
            }
        };
        let (characters, units) = width(last_line);

        Location {
            line: location.line,
            column: location.column + characters,
            byte_column: location.byte_column + last_line.len(),
            utf16_column: location.utf16_column + units,
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

pub(crate) fn count_newlines(bytes: &[u8]) -> usize {
    // Sums that fit in a byte are what the optimiser vectorises well.
    let in_chunk = |chunk: &[u8]| {
        chunk
            .iter()
            .map(|&byte| u8::from(byte == b'\n'))
            .sum::<u8>()
    };

    bytes.chunks(192).map(in_chunk).map(usize::from).sum()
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
    location: Location,
}

impl Mark {
    /// The first byte of `text`, which is at `origin`.
    pub(crate) const fn first(text: &Text<'_>, origin: Location) -> Self {
        Mark {
            offset: text.start,
            location: origin,
        }
    }

    /// Moves to the character at `offset`, and returns the location of that offset.
    ///
    /// The time grows with the distance, and on the way back also with the length of the line.
    /// `origin` is the location of the first byte of `text`.
    pub(crate) fn move_to(&mut self, text: &Text<'_>, origin: Location, offset: usize) -> Location {
        let start = text.character_start(offset);

        self.location = if start >= self.offset {
            self.location.after(text.between(self.offset..start))
        } else {
            self.step_back(text, origin, start)
        };
        self.offset = start;

        Location {
            byte_column: self.location.byte_column + (offset - start),
            ..self.location
        }
    }

    fn step_back(&self, text: &Text<'_>, origin: Location, offset: usize) -> Location {
        let passed = text.between(offset..self.offset);
        let lines = count_newlines(passed);

        if lines == 0 {
            let (characters, units) = width(passed);

            return Location {
                line: self.location.line,
                column: self.location.column - characters,
                byte_column: self.location.byte_column - passed.len(),
                utf16_column: self.location.utf16_column - units,
            };
        }

        let before = text.between(text.start..offset);
        match before.iter().rposition(|&byte| byte == b'\n') {
            Some(end) => Location::line_start(self.location.line - lines).after(&before[end + 1..]),
            None => origin.after(before),
        }
    }
}
