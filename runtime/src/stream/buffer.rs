//! The part of a stream's input that is still needed.

use alloc::vec::Vec;

use crate::text::Text;
use crate::{Location, Source};

#[derive(Debug)]
pub(super) struct Buffer {
    /// Longer than `filled`, so that the room for reading is zeroed only once.
    bytes: Vec<u8>,
    filled: usize,
    start: usize,
    /// Where the text ended when it was last checked.
    checked_to: usize,
    /// The location of the first byte.
    pub(super) origin: Location,
    pub(super) is_final: bool,
}

impl Buffer {
    pub(super) fn starting_at(start: usize) -> Self {
        Buffer {
            bytes: Vec::new(),
            filled: 0,
            start,
            checked_to: start,
            origin: Location::START,
            is_final: false,
        }
    }

    pub(super) fn text(&self) -> Text<'_> {
        Text {
            bytes: &self.bytes[..self.filled],
            start: self.start,
            is_final: self.is_final,
        }
    }

    /// The text, and as much of it as is valid.
    ///
    /// Checking it all at once is much faster than checking each slice. It is left undone unless
    /// half of it is new, so that a long token which arrives in pieces is not checked each time.
    pub(super) fn checked_text<S: Source + ?Sized>(&mut self) -> (Text<'_>, &S) {
        let end = self.start + self.filled;
        let is_worthwhile = (end - self.checked_to) * 2 >= self.filled;
        if !is_worthwhile {
            return (self.text(), S::empty());
        }

        self.checked_to = end;
        (self.text(), S::prefix_of(self.text().bytes))
    }

    /// Drops what comes before `offset`, unless that would move more bytes than it frees.
    ///
    /// Returns how many bytes were dropped, if any.
    pub(super) fn drop_before(&mut self, offset: usize, ends_lines_at_cr: bool) -> Option<usize> {
        // A character stays whole, so that it is counted as one column.
        let text = self.text();
        let dropped = text.character_start(offset.max(self.start)) - self.start;
        if dropped == 0 || dropped < self.filled - dropped {
            return None;
        }

        self.origin = self.origin.after(text.bytes, dropped, ends_lines_at_cr);
        self.bytes.copy_within(dropped..self.filled, 0);
        self.filled -= dropped;
        self.start += dropped;

        Some(dropped)
    }

    /// Room for `length` more bytes, which count once they are [committed](Self::commit).
    pub(super) fn room(&mut self, length: usize) -> &mut [u8] {
        let end = self.filled + length;
        if self.bytes.len() < end {
            self.bytes.resize(end, 0);
        }

        &mut self.bytes[self.filled..end]
    }

    pub(super) fn commit(&mut self, length: usize) {
        self.filled += length;
    }
}
