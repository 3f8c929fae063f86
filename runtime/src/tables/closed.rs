//! Proves that stepping through a table never leaves it, so that the lanes need not test each step.
//!
//! The proof is made where the tables are: for generated code, while the program is compiled.

#![cfg_attr(feature = "forbid-unsafe", allow(dead_code))]

use super::symbol::{FILLER, NOT_UTF8};
use super::{Column, Summary, Tables};

/// A table in which a state's id is the index of its row's first cell, and every move leads to such
/// an id.
#[derive(Clone, Copy)]
pub(crate) struct Closed<'t> {
    cells: &'t [[u8; 2]],
    width: usize,
}

impl<'t> Closed<'t> {
    /// The cells. A state and a symbol that are both [admitted](Self::admits) add up to the index of
    /// one that holds an admitted state.
    pub(crate) fn cells(self) -> &'t [[u8; 2]] {
        self.cells
    }

    /// Whether all of `states` start a row, and all of `symbols` are columns that hold moves.
    #[inline(always)]
    pub(crate) fn admits(self, states: &[u16], symbols: &[u8]) -> bool {
        // Subtracting one wraps the filler round to 255, so one minimum shows whether any symbol is a
        // column without moves.
        let least = symbols
            .iter()
            .fold(u8::MAX, |least, symbol| least.min(symbol.wrapping_sub(1)));
        let most = symbols.iter().fold(0, |most, &symbol| most.max(symbol));

        usize::from(least) >= NOT_UTF8 - 1
            && usize::from(most) < self.width
            && states
                .iter()
                .all(|&state| starts_row(state, self.width, self.cells.len()))
    }
}

impl Tables {
    /// The cells, if they are closed.
    #[inline]
    pub(crate) fn closed(&self) -> Option<Closed<'_>> {
        self.is_closed.then(|| Closed {
            cells: self.cells().entries,
            width: self.summary.id_step as usize,
        })
    }
}

const fn starts_row(state: u16, width: usize, cell_count: usize) -> bool {
    (state as usize).is_multiple_of(width) && state as usize + width <= cell_count
}

/// Whether the cells in `data` are [`Closed`].
///
/// The interpreter that runs this in the compiler is slow. So it passes over large tables, calls as
/// little as it can, and does not look at a cell that is the same as the one before.
pub(super) const fn is_closed(data: &[u8], bounds: &[u32], summary: &Summary) -> bool {
    const _: () = assert!(Column::Cells as usize == 0 && FILLER == 0);

    let (width, count) = (summary.id_step as usize, bounds[1] as usize / 2);
    if summary.row_shift != 0 || bounds[0] != 0 || width <= NOT_UTF8 || count > 1 << 16 {
        return false;
    }

    let (mut rest, _) = data.split_at(2 * count);
    let (mut column, mut before) = (0, usize::MAX);

    while let [low, high, after @ ..] = rest {
        let state = *low as usize | (*high as usize) << 8;

        if state != before && (column == FILLER || column >= NOT_UTF8) {
            if !starts_row(state as u16, width, count) {
                return false;
            }
            before = state;
        }

        column = (column + 1) % width;
        rest = after;
    }
    true
}
