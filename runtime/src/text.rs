//! The part of the input that is at hand.

use core::ops::Range;

/// A whole input, or the buffered part of a stream. Offsets count from the start of the input.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Text<'s> {
    pub(crate) bytes: &'s [u8],
    /// The offset of the first of `bytes`.
    pub(crate) start: usize,
    /// Whether the first of `bytes` begins a line.
    pub(crate) begins_line: bool,
    /// Whether the input ends with `bytes`.
    pub(crate) is_final: bool,
}

impl<'s> Text<'s> {
    #[inline]
    pub(crate) fn whole(bytes: &'s [u8]) -> Self {
        Text {
            bytes,
            start: 0,
            begins_line: true,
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

    #[inline]
    pub(crate) fn is_line_start(&self, offset: usize) -> bool {
        match (offset - self.start).checked_sub(1) {
            Some(before) => self.bytes[before] == b'\n',
            None => self.begins_line,
        }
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

        match str::from_utf8(&rest[..length.min(rest.len())]) {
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
