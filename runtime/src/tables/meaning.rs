//! The moves and the meanings of states, as careful reading needs them of a dense table or a packed one.

use super::super::held::Held;
#[cfg(feature = "alloc")]
use super::action::{self, Action};
use super::symbol::{self, Symbol};
use super::{Arm, Column, ModeChange, ModeId, StateId, Tables, Verdict, numbers};

/// A deterministic automaton, as careful reading sees it.
///
/// The tables are one. The compiler makes another of a DFA, so that its warnings and its workbench
/// read a text with the same code as a lexer.
pub trait Recognizer {
    /// The symbol and the length of the first character of `bytes`, which are not empty. One that is
    /// cut short is [`NOT_UTF8`](symbol::NOT_UTF8).
    fn first_symbol(&self, bytes: &[u8]) -> (Symbol, usize);

    /// The move of `state`, if it has one. In the tables it must not be a start state.
    fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId>;

    /// Whether `state` accepts.
    fn verdict(&self, state: StateId) -> Verdict;

    /// The index of the arm that the look-ahead with this index accepts with, when `next` follows.
    fn arm_before(&self, look_ahead: u32, next: Symbol) -> Option<u32>;

    /// The index of the arm that wins in `state` by matching the end of the input too.
    fn arm_taking_end(&self, state: StateId) -> Option<u32>;

    /// The index of the arm that `verdict` accepts with, when `next` follows.
    #[inline]
    fn accepts(&self, verdict: Verdict, next: Symbol) -> Option<u32> {
        match verdict {
            Verdict::Reject => None,
            Verdict::Accept(arm) => Some(arm),
            Verdict::LookAhead(index) => self.arm_before(index, next),
        }
    }
}

impl Recognizer for Tables {
    #[inline]
    fn first_symbol(&self, bytes: &[u8]) -> (Symbol, usize) {
        match *bytes {
            [byte @ ..0x80, ..] => (self.byte_symbols()[usize::from(byte)].into(), 1),
            _ => self.decode(bytes),
        }
    }

    #[inline]
    fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        if !self.summary.is_dense {
            return self.packed_move(state, symbol);
        }

        let next = self.cell(state, symbol).into();
        (!self.summary.zones.is_opening(next)).then_some(next)
    }

    #[inline]
    fn verdict(&self, state: StateId) -> Verdict {
        Verdict::from_number(self.state_field(state, 0))
    }

    #[inline]
    fn arm_before(&self, look_ahead: u32, next: Symbol) -> Option<u32> {
        let index = look_ahead as usize * self.summary.symbol_count as usize + next;

        self.number(Column::Verdicts, index).checked_sub(1)
    }

    fn arm_taking_end(&self, state: StateId) -> Option<u32> {
        self.state_field(state, 1).checked_sub(1)
    }
}

impl Tables {
    #[inline(never)]
    fn decode(&self, bytes: &[u8]) -> (Symbol, usize) {
        self.trie().symbol_at::<false>(bytes, 0)
    }

    #[inline(always)]
    pub(crate) fn start(&self, mode: ModeId, at_line_start: bool) -> StateId {
        if !self.summary.has_modes && !self.summary.is_anchored {
            return self.summary.main_start;
        }

        let index = usize::from(mode) * 2 + usize::from(at_line_start);
        u32::from_le_bytes(self.column(Column::Starts).as_chunks().0[index])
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
