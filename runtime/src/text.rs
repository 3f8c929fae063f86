//! The part of the input that is at hand.

use core::ops::Range;

/// How many bytes before a token tell whether it starts a line.
#[cfg(feature = "alloc")]
pub(crate) const CONTEXT: usize = BYTE_ORDER_MARK.len() + 1;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Whether `^` holds at `at` in `bytes`, which begin the input or have enough context.
#[inline(always)]
pub fn is_line_start(bytes: &[u8], at: usize, ends_lines_at_cr: bool) -> bool {
    match &bytes[..at] {
        [] | [.., b'\n'] => true,
        [.., b'\r'] => ends_lines_at_cr && bytes.get(at) != Some(&b'\n'),
        before => before == BYTE_ORDER_MARK,
    }
}

/// A whole input, or the buffered part of a stream. Offsets count from the start of the input.
///
/// A part begins at least [`CONTEXT`] bytes before any token that is yet to be read.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Text<'s> {
    pub(crate) bytes: &'s [u8],
    /// The offset of the first of `bytes`.
    pub(crate) start: usize,
    /// Whether the input ends with `bytes`.
    pub(crate) is_final: bool,
}

impl<'s> Text<'s> {
    #[inline]
    pub(crate) fn whole(bytes: &'s [u8]) -> Self {
        Text {
            bytes,
            start: 0,
            is_final: true,
        }
    }

    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.start + self.bytes.len()
    }

    #[inline]
    pub(crate) fn between(&self, range: Range<usize>) -> &'s [u8] {
        &self.bytes[range.start - self.start..range.end - self.start]
    }

    #[inline]
    pub(crate) fn from(&self, offset: usize) -> &'s [u8] {
        &self.bytes[offset - self.start..]
    }

    /// What stands at `offset`, which is before the end.
    pub(crate) fn unit_at(&self, offset: usize) -> Unit {
        let rest = self.from(offset);
        let length = match rest[0] {
            ..0x80 => return Unit::Character(1),
            0x80..0xE0 => 2,
            0xE0..0xF0 => 3,
            0xF0.. => 4,
        };

        match core::str::from_utf8(&rest[..length.min(rest.len())]) {
            Ok(_) => Unit::Character(length),
            Err(error) if error.error_len().is_none() && !self.is_final => Unit::Incomplete,
            Err(_) => Unit::StrayByte,
        }
    }

    /// The start of the character that `offset` falls in, even if the rest of it has yet to come.
    pub(crate) fn character_start(&self, offset: usize) -> usize {
        let earliest = offset.saturating_sub(3).max(self.start);

        let covers_offset = |&at: &usize| match self.unit_at(at) {
            Unit::Character(length) => at + length > offset,
            Unit::Incomplete => true,
            Unit::StrayByte => false,
        };

        (earliest..offset).find(covers_offset).unwrap_or(offset)
    }
}

/// The least that an error can cover.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    /// A character of this many bytes.
    Character(usize),
    /// A byte that is no part of a UTF-8 character.
    StrayByte,
    /// What may become a character when more input arrives.
    Incomplete,
}

impl Unit {
    /// Its length in bytes, if that is known yet.
    pub(crate) fn length(self) -> Option<usize> {
        match self {
            Unit::Character(length) => Some(length),
            Unit::StrayByte => Some(1),
            Unit::Incomplete => None,
        }
    }
}
