//! What the walk and the lanes read, which only a dense table has.

use super::super::text::is_line_start;
use super::action::{self, Action};
use super::symbol::{self, Symbol};
use super::{Column, LoopSet, ModeId, Opening, Shortcut, Sketch, StateId, Tables};

/// The rows of a dense table.
#[derive(Clone, Copy)]
pub(crate) struct Cells<'t> {
    pub(crate) entries: &'t [[u8; 2]],
    pub(crate) row_shift: u32,
}

impl Cells<'_> {
    #[inline(always)]
    pub(crate) fn get(self, state: StateId, symbol: Symbol) -> u16 {
        match self
            .entries
            .get(((state as usize) << self.row_shift) + symbol)
        {
            Some(&cell) => u16::from_le_bytes(cell),
            None => outside_the_table(),
        }
    }
}

/// Panics for an index outside the table. It takes no argument, so all loads share one call and no
/// register is tied up.
#[cold]
#[inline(never)]
fn outside_the_table() -> ! {
    panic!("the compiler did not write these tables")
}

impl Tables {
    #[inline(always)]
    pub(crate) fn cells(&self) -> Cells<'_> {
        Cells {
            entries: self.column(Column::Cells).as_chunks().0,
            row_shift: self.summary.row_shift,
        }
    }

    #[inline(always)]
    pub(crate) fn cell(&self, state: StateId, symbol: Symbol) -> u16 {
        self.cells().get(state, symbol)
    }

    #[inline(always)]
    pub(crate) fn mode_index(&self, mode: ModeId) -> usize {
        usize::from(if self.summary.has_modes { mode } else { 0 })
    }

    /// A loop set is known by its mode and its bit. With no bit it is empty.
    #[inline(always)]
    pub(crate) fn loop_set(&self, mode: ModeId, bit: u16) -> LoopSet<'_> {
        let lists = self.column(Column::LoopSets).as_chunks().0.as_chunks().0;
        let flags = &lists[self.mode_index(mode)];

        LoopSet { flags, bit }
    }

    /// The sketch of a loop set that is not empty.
    #[inline(always)]
    pub(crate) fn sketch(&self, mode: ModeId, bit: u16) -> Sketch {
        let index = self.mode_index(mode) * 16 + bit.trailing_zeros() as usize;

        match self.column(Column::Sketches).as_chunks().0.get(index) {
            Some(&[first, last, a, b, c]) => Sketch {
                first,
                last,
                but: [a, b, c],
            },
            None => Sketch::EMPTY,
        }
    }

    #[inline(always)]
    pub(crate) fn opening(&self, mode: ModeId, at_line_start: bool, byte: u8) -> Opening {
        let list = (self.mode_index(mode) << u8::from(self.summary.is_anchored))
            + usize::from(at_line_start);

        let lists = self
            .column(Column::Openings)
            .as_chunks::<4>()
            .0
            .as_chunks::<256>()
            .0;

        Opening(u32::from_le_bytes(lists[list][usize::from(byte)]))
    }

    /// Whether a token at `at` in `bytes` starts a line, if any rule cares.
    #[inline(always)]
    pub(crate) fn starts_line(&self, bytes: &[u8], at: usize) -> bool {
        self.summary.is_anchored && is_line_start(bytes, at, self.summary.ends_lines_at_cr)
    }

    #[inline(always)]
    pub(crate) fn shortcut(&self, action: Action) -> Option<Shortcut> {
        if !self.summary.has_shortcuts || !action::SHORTCUTS.contains(&action) {
            return None;
        }

        let first = usize::from(action - action::SHORTCUTS.start) * Shortcut::FIELDS;
        Some(Shortcut::from_fields(|field| {
            self.entry(Column::Shortcuts, first + field) as u16
        }))
    }

    /// The action of a token that ends in `state`, before `next`.
    #[inline(always)]
    pub(crate) fn action_before(&self, state: StateId, next: Symbol) -> Action {
        let action = self.cell(state, symbol::ACTION);

        match self.summary.looks_ahead && action::LOOK_AHEADS.contains(&action) {
            true => self.look_ahead(action, next),
            false => action,
        }
    }

    /// What one of the [`LOOK_AHEADS`](action::LOOK_AHEADS) comes to before `next`.
    #[inline(always)]
    pub(crate) fn look_ahead(&self, action: Action, next: Symbol) -> Action {
        let list = usize::from(action - action::LOOK_AHEADS.start);
        let index = list * self.summary.symbol_count as usize + next;

        self.entry(Column::LookAheadActions, index) as Action
    }
}
