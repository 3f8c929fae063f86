//! The table that the lanes step through: a row for each state and a cell for each byte.
//!
//! It has the restart folded in: where a state has no move, its cell holds the move of the next
//! token's start state, which always leads to an *opening* state. So stepping never branches, and a
//! token ends wherever the next state is an opening one.
//!
//! A state is known here by its [`Row`], which is scaled so that finding a cell takes one address
//! calculation. The grid has room for every `u16` as a row, so no load needs a bounds check. Pages
//! that no state uses are never touched.

use super::step::Stepper;
use super::switch::Switch;
use crate::kernel::{
    Cell, CellWriter, Cuts, Entry, GROUP, NARROW_SHIFT, Squeeze, Squeezer, read_cell,
};
use crate::scanner::walk::{Steps, Walk};
use crate::tables::action::{self, Action};
use crate::tables::{StateId, TRAP, Tables, Zones};

/// A state's number times the stride of its grid.
pub(crate) type Row = u16;

/// A row without its low bits is still unique, and serves as its state's slot in other tables.
const fn slot(row: Row, is_wide: bool) -> usize {
    row as usize >> if is_wide { 3 } else { NARROW_SHIFT }
}

const SLOTS: usize = slot(Row::MAX, true) + 1;

/// How far apart rows are. Neither distance is a power of two, which would crowd the cells for
/// letters into a few sets of the cache.
const fn stride(is_wide: bool) -> Row {
    if is_wide { 9 } else { NARROW_STRIDE }
}

pub(super) const NARROW_STRIDE: Row = 65;

/// How many cells one unit of a row stands for.
const fn scale(is_wide: bool) -> usize {
    if is_wide { 32 } else { 4 }
}

const fn move_cells(is_wide: bool) -> usize {
    Row::MAX as usize * scale(is_wide) + 256
}

/// Where the parts of a grid begin: the action and the state's number of each slot, the switch of
/// each state, and the moves.
const IDS: usize = SLOTS;
const SWITCHES: usize = IDS + SLOTS;
const MOVES: usize = SWITCHES + Zones::WIDE_STATES * Switch::CELLS;

/// The room for a grid and its lock.
pub(crate) const fn grid_cells(zones: Zones) -> usize {
    MOVES + move_cells(zones.is_wide()) + 1
}

#[derive(Clone, Copy)]
pub(crate) struct Grid<'t> {
    pub(super) tables: &'t Tables,
    pub(crate) squeezer: Squeezer,
    /// All the parts before the moves.
    head: &'t [Cell; MOVES],
    moves: &'t [Cell],
    stride: Row,
    cold: Row,
    pub(super) cuts: Cuts,
}

impl<'t> Grid<'t> {
    /// The grid of `tables`, filled in at the first call, unless the rules cannot run on lanes.
    #[inline]
    pub(crate) fn of(tables: &'t Tables, squeezer: Squeezer) -> Option<Self> {
        let zones = tables.summary.zones;
        if zones.cold == TRAP {
            return None;
        }

        let cells = tables.grid.get_or_fill(&|writer| fill(tables, writer))?;
        let (head, moves) = cells.split_first_chunk()?;

        let stride = stride(zones.is_wide());
        let row = |state| state as Row * stride;

        Some(Grid {
            tables,
            squeezer,
            head,
            moves,
            stride,
            cold: row(zones.cold),
            cuts: Cuts {
                opening_end: row(zones.opening_end),
                skip_start: row(zones.skip_start),
                skip_count: row(zones.skip_end - zones.skip_start),
            },
        })
    }

    #[inline]
    pub(crate) fn id(&self, row: Row) -> StateId {
        read_cell(&self.head[IDS + slot(row, self.is_wide())]).into()
    }

    #[inline]
    pub(super) fn row(&self, state: StateId) -> Row {
        state as Row * self.stride
    }

    /// The row of every state but the trap.
    pub(super) fn rows(&self) -> impl Iterator<Item = Row> {
        (self.stride..=self.cold).step_by(self.stride.into())
    }

    #[inline]
    pub(super) fn is_wide(&self) -> bool {
        self.stride == stride(true)
    }

    /// Replaces the last state of the first `count` entries by its action. Done in bulk, this is not
    /// among what a parser waits for after each mispredicted branch.
    #[inline(always)]
    pub(super) fn look_up_actions(&self, set: impl Squeeze, entries: &mut [Entry], count: usize) {
        // Running on into the padding saves a loop over the remainder.
        let groups = &mut entries.as_chunks_mut().0[..count.div_ceil(GROUP)];

        if self.is_wide() {
            look_up::<true>(self.head, groups);
        } else if !set.look_up(self.head, self.cold, groups) {
            look_up::<false>(self.head, groups);
        }
    }

    /// The moves, with their scale fixed at compile time.
    #[inline(always)]
    pub(super) fn moves<const WIDE: bool>(&self) -> Moves<'t, WIDE> {
        Moves(self.moves).checked()
    }

    #[inline]
    pub(super) fn step(&self, row: Row, byte: u8) -> Row {
        let row_start = usize::from(row) * scale(self.is_wide());

        read_cell(&self.moves[row_start + usize::from(byte)])
    }

    #[inline]
    pub(crate) fn first_step(&self, start: StateId, byte: u8) -> StateId {
        self.id(self.step(self.row(start), byte))
    }

    /// What `action` stands for, if it is one that changes the mode.
    #[inline(always)]
    pub(crate) fn switch(&self, action: Action) -> Option<Switch> {
        let switches = self.head[SWITCHES..].as_chunks().0;
        let state = action.wrapping_sub(action::CHANGE_MODE);

        switches.get(usize::from(state)).map(Switch::from_cells)
    }

    /// The start state from which the lanes began `entry`.
    #[inline]
    pub(super) fn start_of(&self, entry: Entry) -> StateId {
        self.tables.restart(self.id(entry.row_before))
    }

    #[inline(always)]
    pub(super) fn within_token<const WIDE: bool>(&self) -> WithinToken<'_, WIDE> {
        WithinToken(self, self.moves())
    }

    /// Takes `walk` along `bytes`. Returns false if it must go on in a state that has no row.
    #[inline]
    pub(crate) fn read(&self, walk: &mut Walk, bytes: &[u8]) -> bool {
        if walk.at.state >= self.id(self.cold) {
            return false;
        }

        let start = walk.at.offset;
        if self.is_wide() {
            walk.read(self.within_token::<true>(), bytes);
        } else {
            walk.read(self.within_token::<false>(), bytes);
        }

        let unread = bytes.get(walk.at.offset - start);
        unread.is_none_or(|&byte| self.step(self.row(walk.at.state), byte) != self.cold)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Moves<'t, const WIDE: bool>(&'t [Cell]);

impl<const WIDE: bool> Stepper for Moves<'_, WIDE> {
    #[inline(always)]
    fn checked(self) -> Self {
        Moves(&self.0[..move_cells(WIDE)])
    }

    #[inline(always)]
    fn one(self, row: Row, byte: u8) -> Row {
        // The byte is added first, so that only the load waits for the row.
        let column = &self.0[usize::from(byte)..];

        read_cell(&column[usize::from(row) * scale(WIDE)])
    }
}

/// The grid without its restarts.
#[derive(Clone, Copy)]
pub(super) struct WithinToken<'g, const WIDE: bool>(&'g Grid<'g>, Moves<'g, WIDE>);

impl<const WIDE: bool> WithinToken<'_, WIDE> {
    #[inline(always)]
    pub(super) fn action(self, row: Row) -> Action {
        read_cell(&self.0.head[slot(row, WIDE)])
    }

    /// The length and the last state of the longest match, or else of the first byte. `None` if
    /// telling takes more than `bytes`, or a state that has no row.
    ///
    /// Unlike a [`Walk`], this is for short tokens: it cannot be resumed, and looks for no loop.
    #[inline(always)]
    pub(super) fn longest_match(self, start: Row, bytes: &[u8]) -> Option<(usize, Row)> {
        let (&first, rest) = bytes.split_first()?;
        let mut row = self.1.one(start, first);
        let mut accepted = (1, row);

        for (read, &byte) in (1..).zip(rest) {
            if self.accepts(row) {
                accepted = (read, row);
            }

            let Some(next) = self.step(row, byte) else {
                return (self.1.one(row, byte) != self.0.cold).then_some(accepted);
            };
            row = next;
        }
        None
    }
}

impl<const WIDE: bool> Steps for WithinToken<'_, WIDE> {
    type State = Row;

    fn state(self, id: StateId) -> Row {
        self.0.row(id)
    }

    fn id(self, row: Row) -> StateId {
        self.0.id(row)
    }

    #[inline(always)]
    fn step(self, row: Row, byte: u8) -> Option<Row> {
        let within = self.0.cuts.opening_end..self.0.cold;

        Some(self.1.one(row, byte)).filter(|next| within.contains(next))
    }

    #[inline(always)]
    fn accepts(self, row: Row) -> bool {
        self.action(row) != action::TROUBLE
    }
}

#[inline(never)] // With vector instructions enabled, the optimiser makes it slower.
fn look_up<const WIDE: bool>(actions: &[Cell; MOVES], groups: &mut [[Entry; GROUP]]) {
    for group in groups {
        for entry in group {
            entry.outcome = read_cell(&actions[slot(entry.outcome, WIDE)]);
        }
    }
}

#[cold]
fn fill(tables: &Tables, cells: CellWriter<'_>) {
    let zones = tables.summary.zones;
    let row = |state: StateId| state.min(zones.cold) as Row * stride(zones.is_wide());

    for state in 1..=zones.cold {
        let slot = slot(row(state), zones.is_wide());
        cells.set(IDS + slot, state as u16);

        let mut action = tables.lane_action(state);
        if action == action::CHANGE_MODE
            && let Some(switch) = Switch::of(tables, state)
        {
            action += state as Action;
            for (at, value) in (SWITCHES + state as usize * Switch::CELLS..).zip(switch.to_cells())
            {
                cells.set(at, value);
            }
        }
        cells.set(slot, action);

        // The state's own moves go over those of the restart.
        let row_start = MOVES + usize::from(row(state)) * scale(zones.is_wide());
        for layer in [tables.restart(state), state] {
            let mut start = row_start;

            for (last, target) in tables.runs(layer) {
                let end = row_start + usize::from(last) + 1;
                if target != TRAP {
                    cells.fill(start..end, row(target));
                }
                start = end;
            }
        }
    }
}
