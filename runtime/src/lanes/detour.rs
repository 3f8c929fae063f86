//! Mends the entries around a short back-up or a trailing context.
//!
//! The lanes went wrong from one token's start until they happened on a true token's start again.
//! That is mostly a few bytes. The tokens in between are matched in one go, and written over
//! entries that are used up, so that the caller's loop takes them like any others.

use super::Lookahead;
use super::grid::{Grid, Row};
use crate::kernel::Entry;
use crate::scanner::context;
use crate::tables::ModeId;
use crate::tables::action::{self, Action};
use crate::text::Text;

/// A detour looks no further than this many bytes, which keeps time linear with no memo.
const LONGEST: usize = 64;

/// The most matches of one detour, skips among them.
const MOST_MATCHES: usize = 12;

impl Lookahead {
    /// Replaces the entry that was taken last, and those that it led astray, by the true matches.
    ///
    /// Returns an offset from which on nothing was read. If the way back is long or takes more than
    /// plain tokens, it returns `None` and changes nothing.
    #[inline]
    pub(crate) fn detour(
        &mut self,
        mode: ModeId,
        grid: &Grid<'_>,
        text: &Text<'_>,
    ) -> Option<usize> {
        if grid.is_wide() {
            self.detour_on::<true>(mode, grid, text)
        } else {
            self.detour_on::<false>(mode, grid, text)
        }
    }

    #[inline(never)]
    fn detour_on<const WIDE: bool>(
        &mut self,
        mode: ModeId,
        grid: &Grid<'_>,
        text: &Text<'_>,
    ) -> Option<usize> {
        let mut next = self.cursor;
        let entries = self.block.entries_mut();
        let mut offset = usize::from(entries.get(next.checked_sub(1)?)?.start);

        let limit = self.scanned.min(self.base + offset + LONGEST);
        let mut rest = text.between(self.base + offset..limit);

        let starts =
            [false, true].map(|at_line_start| grid.row(grid.tables.start(mode, at_line_start)));
        let mut start = starts[usize::from(text.is_line_start(self.base + offset))];

        let mut found = [Entry::default(); MOST_MATCHES];
        let mut count = 0;

        for _ in 0..MOST_MATCHES {
            let (length, action) = match_one::<WIDE>(grid, start, rest)?;
            let lexeme = rest.split_off(..length)?;
            self.steps += length as u64;

            found[count] = Entry {
                start: offset as u16,
                row_before: start,
                end: (offset + length) as u16,
                outcome: action,
            };
            count += usize::from(action != action::SKIP);
            offset += length;

            // Most rules have one start, and then the next match need not wait for this byte.
            if starts[0] != starts[1] {
                start = starts[usize::from(lexeme.ends_with(b"\n"))];
            }

            while usize::from(entries.get(next)?.start) < offset {
                next += 1;
            }

            let entry = entries[next];
            if usize::from(entry.start) == offset && grid.start_of(entry) == grid.id(start) {
                self.cursor = next.checked_sub(count)?;
                entries[self.cursor..next].copy_from_slice(&found[..count]);

                return Some(limit);
            }
        }
        None
    }
}

/// The length and the action of the first match in `bytes`, if handing it out is all it takes.
#[inline(always)]
fn match_one<const WIDE: bool>(
    grid: &Grid<'_>,
    start: Row,
    bytes: &[u8],
) -> Option<(usize, Action)> {
    let within = grid.within_token::<WIDE>();
    let (length, row) = within.longest_match(start, bytes)?;

    match within.action(row) {
        action @ (..action::FIRST_RESERVED | action::SKIP | action::UNEXPECTED) => {
            Some((length, action))
        }
        action::RECHECK => {
            let arm = grid.tables.arm(grid.id(row))?;
            let (arm, length) =
                context::split(grid.tables, grid.id(start), arm, &bytes[..length], false);

            (arm.change.is_none() && arm.error.is_none()).then_some((length, arm.action))
        }
        _ => None,
    }
}
