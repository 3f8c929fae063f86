//! One mode of a dense table, read byte by byte as the walk reads it.

use lexloom_runtime::tables::action::{Action, LOOK_AHEADS};
use lexloom_runtime::tables::symbol::{self, NOT_UTF8, Symbol};
use lexloom_runtime::tables::{Column, Opening, StateId};

use crate::tables::Layout;

pub(super) struct View<'l> {
    layout: &'l Layout,
    mode: usize,
    cells: &'l [[u8; 2]],
    byte_symbols: &'l [u8],
}

/// Some bytes, in order, and the state that they lead to.
pub(super) type Move = (Vec<u8>, StateId);

impl<'l> View<'l> {
    pub(super) fn new(layout: &'l Layout, mode: usize) -> Self {
        View {
            layout,
            mode,
            cells: layout.column(Column::Cells).as_chunks().0,
            byte_symbols: layout.column(Column::ByteSymbols),
        }
    }

    /// The opening states of the tokens that begin inside a line and can have a second character.
    pub(super) fn openings(&self) -> Vec<Move> {
        let summary = &self.layout.summary;
        let lists = self.layout.column(Column::Openings).as_chunks().0;
        let list = &lists[(self.mode << u8::from(summary.is_anchored)) * 256..];

        grouped(|byte| {
            let opening = Opening(u32::from_le_bytes(list[usize::from(byte)]));

            Some(opening.state())
                .filter(|&state| opening != Opening::BLANK && !self.is_final(state))
        })
    }

    /// The moves of `state` on the bytes that are a character by themselves, and that `keep` holds for.
    pub(super) fn moves(&self, state: StateId, keep: impl Fn(u8) -> bool) -> Vec<Move> {
        grouped(|byte| self.next(state, byte).filter(|_| keep(byte)))
    }

    /// The move of `state` on `byte`, if that is a character by itself.
    pub(super) fn next(&self, state: StateId, byte: u8) -> Option<StateId> {
        match self.byte_symbols[usize::from(byte)].into() {
            NOT_UTF8 => None,
            symbol => self.next_on(state, symbol),
        }
    }

    /// All bytes that need decoding, if `state` has a move on any character that is not ASCII. Else
    /// none.
    pub(super) fn longer_moves(&self, state: StateId) -> impl Iterator<Item = u8> {
        let mut symbols = self.layout.beyond_ascii.iter();
        let moves = symbols.any(|&symbol| self.next_on(state, symbol).is_some());

        (0x80..=u8::MAX)
            .take_while(move |_| moves)
            .filter(|&byte| Symbol::from(self.byte_symbols[usize::from(byte)]) == NOT_UTF8)
    }

    /// The state that `opening` is a copy of, if the walk does just the same in both. Else `opening`.
    pub(super) fn original(&self, opening: StateId) -> StateId {
        let original = self.cell(opening, symbol::FILLER).into();
        let mut symbols = NOT_UTF8..self.layout.summary.symbol_count as Symbol;

        let is_same = [symbol::ACTION, symbol::END, symbol::LOOP]
            .into_iter()
            .all(|column| self.cell(opening, column) == self.cell(original, column))
            && self.rejects(opening) == self.rejects(original)
            && symbols
                .all(|symbol| self.next_on(opening, symbol) == self.next_on(original, symbol));

        if is_same { original } else { opening }
    }

    pub(super) fn is_final(&self, state: StateId) -> bool {
        self.layout.summary.zones.is_final(state)
    }

    pub(super) fn rejects(&self, state: StateId) -> bool {
        self.layout.rejects[(state / self.layout.summary.id_step) as usize]
    }

    /// The action of a token that ends in `state`, unless it depends on what follows.
    pub(super) fn action(&self, state: StateId) -> Option<Action> {
        Some(self.cell(state, symbol::ACTION)).filter(|action| !LOOK_AHEADS.contains(action))
    }

    /// The bit of the loop set of `state`, or zero, and whether each byte is in that set.
    pub(super) fn loop_set(&self, state: StateId) -> (u16, Vec<bool>) {
        let set = self.cell(state, symbol::LOOP);
        let flags = &self.layout.column(Column::LoopSets).as_chunks().0[self.mode * 256..][..256];
        let members = flags
            .iter()
            .map(|&bits| u16::from_le_bytes(bits) & set != 0);

        (set, members.collect())
    }

    fn next_on(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let next = self.cell(state, symbol).into();

        (!self.layout.summary.zones.is_opening(next)).then_some(next)
    }

    fn cell(&self, state: StateId, symbol: Symbol) -> u16 {
        u16::from_le_bytes(self.cells[((state as usize) << self.layout.summary.row_shift) + symbol])
    }
}

/// All bytes that have a target, by their targets.
fn grouped(target_of: impl Fn(u8) -> Option<StateId>) -> Vec<Move> {
    let mut moves: Vec<Move> = Vec::new();

    for byte in 0..=u8::MAX {
        let Some(target) = target_of(byte) else {
            continue;
        };

        match moves.iter_mut().find(|(_, known)| *known == target) {
            Some((bytes, _)) => bytes.push(byte),
            None => moves.push((vec![byte], target)),
        }
    }
    moves
}
