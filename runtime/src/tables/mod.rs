//! The compiled form of a lexer's rules: data, and nothing that runs it.
//!
//! The heart of it is the minimal DFA over characters, with a row for each state and a cell for each
//! [symbol]. Where a state has no move, its cell holds the first move of the next token, which
//! always leads to an opening state. So the walk stops at such a cell, and the lanes step through it.
//!
//! The tables are read-only, and nothing is filled in at first use. Their layout is private to one
//! version of the runtime; it is visible only so that the compiler can write it.

pub mod action;
#[cfg(feature = "lanes")]
mod closed;
mod numbers;
mod records;
mod summary;
pub mod symbol;

use super::held::Held;
use super::text::is_line_start;
use action::Action;
use symbol::Symbol;

#[cfg(feature = "alloc")]
pub use numbers::pack;
pub(crate) use records::LoopSet;
pub use records::{Arm, Context, ModeChange, ModeId, Opening, Shortcut, Sketch, StateId, Verdict};
pub use summary::{Summary, Zones};

/// The lists that make up the tables. Those of the fast loops hold 16-bit little-endian entries,
/// unless they say otherwise. The rest are packed as tightly as their numbers allow.
#[derive(Debug, Clone, Copy)]
pub enum Column {
    /// The rows of a dense table.
    Cells,
    /// One byte for each of the 256 bytes: its symbol.
    ByteSymbols,
    /// For each mode, an entry for each of the 256 bytes, with a bit for each of sixteen loop sets.
    LoopSets,
    /// Five bytes for each of those sets: the fields of its [`Sketch`].
    Sketches,
    /// For each mode, the [`Opening`] of each of the 256 bytes. With `^` in the rules, each list is
    /// followed by that for a line's start.
    Openings,
    /// For each mode, its start state inside a line and that at a line's start.
    Modes,
    /// The fields of each [`Shortcut`].
    Shortcuts,
    /// For each look-ahead, an action for each symbol.
    LookAheadActions,
    /// The inner nodes of the trie of characters, with the root first.
    Branches,
    /// The leaves of that trie. An entry is one byte, unless the symbols are wide.
    Leaves,
    /// Packed. For each state: its [`Verdict`], the arm that takes the end of the input too, and the
    /// label of the token that is under way. The last two are stored plus one, or as zero.
    States,
    /// Packed. For each list of verdicts, an arm plus one, or zero, for each symbol.
    Verdicts,
    /// Packed. The fields of each [`Arm`].
    Arms,
    /// Packed. The changes of mode that arms refer to.
    Changes,
    /// Packed. Without rows: two start states for each mode.
    Starts,
    /// Packed. Without rows: where each state's runs start and end.
    RunBounds,
    /// Packed. For each run of symbols with the same move: its last symbol, and the target plus one.
    Runs,
    /// Packed. For errors that cover an attempt: 65 bounds, and between them the symbols of the
    /// characters that begin with each byte from `0xC0` on.
    LeadSymbols,
    /// Packed. The kind that each of the [`CAPTURES`](action::CAPTURES) makes, in a run-time lexer.
    CaptureKinds,
    /// Packed. Where each label starts, and where the last ends.
    LabelBounds,
    /// The text of the labels: readable names for errors, and the rules' own messages.
    Labels,
}

/// How many lists make up the tables.
pub const COLUMNS: usize = Column::Labels as usize + 1;

/// The tables of generated code as one byte string, which rustc digests far faster than an array of
/// numbers. It begins a cache line, so that no cell straddles two.
#[derive(Debug)]
#[repr(C, align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// A lexer's automaton, with the meaning of its accepting states.
#[derive(Debug)]
pub struct Tables {
    data: Held<[u8]>,
    /// Where each column starts in `data`, and where the last ends.
    bounds: [u32; COLUMNS + 1],
    pub(crate) summary: Summary,
    #[cfg(feature = "lanes")]
    is_closed: bool,
}

impl Tables {
    /// Tables that are part of the program.
    ///
    /// Data that the compiler did not write gives wrong tokens or a panic, but nothing unsound.
    pub const fn new(data: &'static [u8], bounds: [u32; COLUMNS + 1], summary: Summary) -> Self {
        Tables {
            #[cfg(feature = "lanes")]
            is_closed: closed::is_closed(data, &bounds, &summary),
            data: Held::Static(data),
            bounds,
            summary,
        }
    }

    /// Tables made at run time.
    #[cfg(feature = "alloc")]
    pub fn owning(data: alloc::vec::Vec<u8>, bounds: [u32; COLUMNS + 1], summary: Summary) -> Self {
        Tables {
            #[cfg(feature = "lanes")]
            is_closed: closed::is_closed(&data, &bounds, &summary),
            data: Held::Owned(data.into()),
            bounds,
            summary,
        }
    }

    #[inline(always)]
    pub(crate) fn column(&self, column: Column) -> &[u8] {
        let index = column as usize;

        &self.data[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    /// An entry of one of the columns that the fast loops read.
    #[inline(always)]
    fn entry(&self, column: Column, index: usize) -> usize {
        u16::from_le_bytes(self.column(column).as_chunks().0[index]).into()
    }

    /// A record of one of the packed columns.
    #[inline]
    fn record<const N: usize>(&self, column: Column, index: usize) -> [u32; N] {
        core::array::from_fn(|field| self.number(column, index * N + field))
    }

    #[inline(never)]
    fn number(&self, column: Column, index: usize) -> u32 {
        numbers::get(self.column(column), index)
    }
}

/// The rows of a dense table.
#[derive(Clone, Copy)]
pub(crate) struct Cells<'t> {
    pub(crate) entries: &'t [[u8; 2]],
    pub(crate) row_shift: u32,
}

impl<'t> Cells<'t> {
    /// The cells from the start of the row of `state` on.
    #[inline(always)]
    pub(crate) fn row(self, state: StateId) -> &'t [[u8; 2]] {
        &self.entries[(state as usize) << self.row_shift..]
    }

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

/// One exit for all the loads of a loop, with no argument to keep in a register.
#[cold]
#[inline(never)]
fn outside_the_table() -> ! {
    panic!("the compiler did not write these tables")
}

/// What the fast loops read. These need a dense table.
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
    fn mode_index(&self, mode: ModeId) -> usize {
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

    #[inline(always)]
    pub(crate) fn is_look_ahead(&self, action: Action) -> bool {
        self.summary.looks_ahead && action::LOOK_AHEADS.contains(&action)
    }

    /// What the look-ahead `action` comes to before `next`.
    #[inline(always)]
    pub(crate) fn action_before(&self, action: Action, next: Symbol) -> Action {
        let list = usize::from(action - action::LOOK_AHEADS.start);
        let index = list * self.summary.symbol_count as usize + next;

        self.entry(Column::LookAheadActions, index) as Action
    }
}

/// What careful reading needs, of a dense table or a packed one.
impl Tables {
    #[inline(always)]
    pub(crate) fn start(&self, mode: ModeId, at_line_start: bool) -> StateId {
        let (mode, line) = (usize::from(mode), usize::from(at_line_start));

        if !self.summary.has_modes && !self.summary.is_anchored {
            self.summary.main_start
        } else if self.summary.is_dense {
            self.entry(Column::Modes, mode * 2 + line) as StateId
        } else {
            self.number(Column::Starts, mode * 2 + line)
        }
    }

    /// The state in which the token at `at` in `bytes` begins.
    #[inline(always)]
    pub(crate) fn start_at(&self, mode: ModeId, bytes: &[u8], at: usize) -> StateId {
        self.start(mode, self.starts_line(bytes, at))
    }

    /// The move of a start state, which has one on every symbol.
    #[inline]
    pub(crate) fn first_move(&self, start: StateId, symbol: Symbol) -> StateId {
        match self.summary.is_dense {
            true => self.cell(start, symbol).into(),
            false => self.packed_move(start, symbol).unwrap_or_default(),
        }
    }

    /// The move of any other state.
    #[inline]
    pub(crate) fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        if !self.summary.is_dense {
            return self.packed_move(state, symbol);
        }

        let next = self.cell(state, symbol).into();
        (!self.summary.zones.is_opening(next)).then_some(next)
    }

    fn packed_move(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let [mut low, mut high] = self.record(Column::RunBounds, state as usize);
        let runs = self.column(Column::Runs);

        while low < high {
            let middle = low.midpoint(high);

            if (numbers::get(runs, 2 * middle as usize) as Symbol) < symbol {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        numbers::get(runs, 2 * low as usize + 1).checked_sub(1)
    }

    /// Whether no further input can change what a token that has come to `state` is.
    pub(crate) fn is_final(&self, state: StateId) -> bool {
        self.summary.zones.is_final(state)
            || (self.verdict(state).is_fixed()
                && self.arm_taking_end(state).is_none()
                && (symbol::FIRST_CLASS..self.summary.symbol_count as Symbol)
                    .all(|symbol| self.next(state, symbol).is_none()))
    }

    #[inline]
    fn state_field(&self, state: StateId, field: usize) -> u32 {
        let index = (state / self.summary.id_step) as usize;

        self.number(Column::States, index * 3 + field)
    }

    #[inline]
    pub(crate) fn verdict(&self, state: StateId) -> Verdict {
        Verdict::from_number(self.state_field(state, 0))
    }

    /// The index of the arm that `verdict` accepts with, when `next` follows.
    #[inline]
    pub(crate) fn accepts(&self, verdict: Verdict, next: Symbol) -> Option<u32> {
        match verdict {
            Verdict::Reject => None,
            Verdict::Accept(arm) => Some(arm),
            Verdict::LookAhead(list) => {
                let index = list as usize * self.summary.symbol_count as usize + next;

                self.number(Column::Verdicts, index).checked_sub(1)
            }
        }
    }

    /// The index of the arm that wins in `state` by matching the end of the input too.
    pub(crate) fn arm_taking_end(&self, state: StateId) -> Option<u32> {
        self.state_field(state, 1).checked_sub(1)
    }

    /// The index of the label of the token that `state` is in the middle of.
    pub(crate) fn under_way(&self, state: StateId) -> Option<u32> {
        self.state_field(state, 2).checked_sub(1)
    }

    pub(crate) fn arm(&self, index: u32) -> Arm {
        Arm::from_numbers(self.record(Column::Arms, index as usize))
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn kind_of_captures(&self, action: Action) -> Action {
        self.number(
            Column::CaptureKinds,
            usize::from(action - action::CAPTURES.start),
        ) as Action
    }

    /// What `arm` does to the mode, in order.
    pub(crate) fn changes(&self, arm: &Arm) -> impl Iterator<Item = ModeChange> + '_ {
        (arm.changes.clone()).filter_map(|index| {
            let [sort, mode] = self.record(Column::Changes, index as usize);

            ModeChange::from_fields([sort as u16, mode as u16])
        })
    }

    /// Whether `state` has a move on any character that begins with the byte `lead`.
    pub(crate) fn moves_on_lead(&self, state: StateId, lead: u8) -> bool {
        let number = |index| self.number(Column::LeadSymbols, index) as usize;
        let list = usize::from(lead) % symbol::NODE;

        (number(list)..number(list + 1)).any(|index| self.next(state, number(index)).is_some())
    }

    pub(crate) fn label(&self, index: u32) -> Held<str> {
        let offset = |index| {
            let within = self.number(Column::LabelBounds, index as usize);

            (self.bounds[Column::Labels as usize] + within) as usize
        };
        let range = offset(index)..offset(index + 1);

        match &self.data {
            Held::Static(data) => Held::Static(label_text(&data[range])),
            #[cfg(feature = "alloc")]
            Held::Owned(data) => Held::Owned(label_text(&data[range]).into()),
        }
    }
}

fn label_text(bytes: &[u8]) -> &str {
    core::str::from_utf8(bytes).unwrap_or_default()
}
