//! Between offsets and the lines and columns that editors speak in.

use super::Document;
use crate::location::{Mark, count_newlines};
use crate::text::Text;
use crate::{Location, Streamable};

impl<T: Streamable> Document<'_, T> {
    /// The line and column of a byte offset, or `None` if it is outside the text.
    ///
    /// The time grows with the length of the line.
    pub fn location_of(&self, offset: usize) -> Option<Location> {
        let (before, chunk) = self.chunks.at_offset(offset);
        let line = 1 + before.newlines + count_newlines(chunk.text.get(..offset - before.bytes)?);

        // The character that `offset` may fall in must be whole.
        let start = self.line_start(line)?;
        let bytes = self.bytes(start..self.text_len().min(offset + 3));
        let text = Text::whole(&bytes);

        Some(Location {
            line,
            ..Mark::first(&text, Location::START).move_to(&text, Location::START, offset - start)
        })
    }

    /// The offset at a line and a column in UTF-16 units, or `None` if there is no such line.
    ///
    /// Both count from 1, as in [`Location`]; the Language Server Protocol counts from 0. As in that
    /// protocol, a column past the end of the line means its end.
    pub fn offset_of(&self, line: usize, utf16_column: usize) -> Option<usize> {
        let start = self.line_start(line)?;
        let bytes = self.bytes(start..self.line_start(line + 1).unwrap_or(self.text_len()));
        let content = bytes.strip_suffix(b"\r\n").or(bytes.strip_suffix(b"\n"));

        let (mut offset, mut column) = (start, 1);
        for (length, units) in widths(content.unwrap_or(&bytes)) {
            column += units;
            if column > utf16_column {
                break;
            }
            offset += length;
        }
        Some(offset)
    }

    fn line_start(&self, line: usize) -> Option<usize> {
        let newlines = line.checked_sub(1)?;
        if newlines == 0 {
            return Some(0);
        }

        let (before, chunk) = self.chunks.find(|size| size.newlines >= newlines);
        let ends = (before.bytes + 1..).zip(&chunk.text);
        let mut starts = ends.filter_map(|(end, &byte)| (byte == b'\n').then_some(end));

        starts.nth(newlines - before.newlines - 1)
    }
}

/// The length of each character, or byte that is not UTF-8, in bytes and in UTF-16 units.
fn widths(bytes: &[u8]) -> impl Iterator<Item = (usize, usize)> {
    bytes.utf8_chunks().flat_map(|chunk| {
        let characters = chunk.valid().chars();
        let stray_bytes = chunk.invalid().iter().map(|_| (1, 1));

        characters
            .map(|character| (character.len_utf8(), character.len_utf16()))
            .chain(stray_bytes)
    })
}
