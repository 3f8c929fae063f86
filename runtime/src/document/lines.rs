//! Between offsets and the lines and columns that editors speak in.

use super::Document;
use crate::line_ends::{count_lines, line_starts};
use crate::location::Mark;
use crate::tables::Tables;
use crate::text::Text;
use crate::{Location, Streamable};

/// What counts as a line break in a chunk.
///
/// Where a lone CR ends a line, a break is counted at its first byte. Then a chunk's count depends
/// only on the text before it, as its tokens do.
#[derive(Clone, Copy)]
pub(super) struct Breaks {
    at_cr: bool,
    /// Whether the byte before the chunk is a CR.
    follows_cr: bool,
}

impl Breaks {
    /// For the chunk that comes after `before`.
    pub(super) fn after(before: &[u8], tables: &Tables) -> Self {
        Breaks {
            at_cr: tables.summary.ends_lines_at_cr,
            follows_cr: false,
        }
        .past(before)
    }

    /// For the chunk after this one, whose text is `text`.
    pub(super) fn past(self, text: &[u8]) -> Self {
        let follows_cr = text.last().map_or(self.follows_cr, |&last| last == b'\r');

        Breaks { follows_cr, ..self }
    }

    pub(super) fn count(self, text: &[u8]) -> usize {
        let own = &text[self.counted_before(text)..];

        count_lines(own, own.len(), self.at_cr)
    }

    /// The offset after each break in `text`, or after its CR if the LF is in the next chunk.
    fn ends(self, text: &[u8]) -> impl Iterator<Item = usize> {
        line_starts(text, text.len(), self.at_cr).skip(self.counted_before(text))
    }

    /// 1 if `text` starts with the LF of a CRLF whose CR ended the chunk before, and else 0.
    fn counted_before(self, text: &[u8]) -> usize {
        usize::from(self.at_cr && self.follows_cr && text.starts_with(b"\n"))
    }
}

impl<T: Streamable> Document<'_, T> {
    /// The line and column of a byte offset, or `None` if it is outside the text.
    ///
    /// The time grows with the length of the line.
    pub fn location_of(&self, offset: usize) -> Option<Location> {
        let (before, chunk) = self.chunks.at_offset(offset);
        let mut line =
            1 + before.newlines + chunk.breaks.count(chunk.text.get(..offset - before.bytes)?);

        // Between CR and LF, the break that has been counted is not over.
        let mut start = self.line_start(line)?;
        if start > offset {
            line -= 1;
            start = self.line_start(line)?;
        }

        // The character that `offset` may fall in must be whole.
        let bytes = self.bytes(start..self.text_len().min(offset + 3));
        let text = Text::whole(&bytes);

        Some(Location {
            line,
            ..Mark::first(&text, Location::START, false).move_to(
                &text,
                Location::START,
                offset - start,
            )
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
        let content = content.or(bytes
            .strip_suffix(b"\r")
            .filter(|_| self.tables.summary.ends_lines_at_cr));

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
        let mut ends = chunk.breaks.ends(&chunk.text);
        let end = before.bytes + ends.nth(newlines - before.newlines - 1)?;

        let is_inside_pair = self.bytes(end - 1..self.text_len().min(end + 1)) == b"\r\n";
        Some(end + usize::from(is_inside_pair))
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
