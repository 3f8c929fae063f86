//! The records that the tables hold, and their form as numbers.

use core::ops::Range;

use super::action::Action;

/// A state of the automaton. In a dense table it is scaled, so that it leads straight to its row.
pub type StateId = u32;

/// A mode, numbered from `Main` at zero.
pub type ModeId = u16;

/// What a rule does to the mode.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// Remember the current mode and enter this one.
    Push(ModeId),
    /// Return to the mode remembered last.
    Pop,
    /// Replace the current mode.
    Goto(ModeId),
}

impl ModeChange {
    /// The sort of change, which is never zero, and its mode.
    pub fn to_fields(self) -> [u16; 2] {
        match self {
            ModeChange::Pop => [1, 0],
            ModeChange::Push(mode) => [2, mode],
            ModeChange::Goto(mode) => [3, mode],
        }
    }

    #[inline(always)]
    pub(super) fn from_fields([sort, mode]: [u16; 2]) -> Option<Self> {
        match sort {
            0 => None,
            1 => Some(ModeChange::Pop),
            2 => Some(ModeChange::Push(mode)),
            _ => Some(ModeChange::Goto(mode)),
        }
    }
}

/// What a token's first byte comes to. One load tells it, where the cells would take three.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Opening(pub u32);

impl Opening {
    /// The byte is skipped, and so is any run of such bytes, however that is cut into tokens.
    ///
    /// The bytes of longer characters have this if all such characters are skipped.
    pub const BLANK: Self = Opening(u32::MAX);

    /// The byte begins a longer character.
    pub const LONGER: Self = Opening::single(super::action::DECODE);

    /// The byte is a whole token. This names the first state of the table, which is a final one.
    pub const fn single(action: Action) -> Self {
        Opening(action as u32)
    }

    /// A move to `state`, which is not final. The `detail` is its loop set.
    pub const fn new(state: u16, detail: u16) -> Self {
        Opening((state as u32) << 16 | detail as u32)
    }

    /// The state that the byte leads to.
    #[inline(always)]
    pub fn state(self) -> StateId {
        self.0 >> 16
    }

    /// The action of a single byte, or else the loop set of the state.
    #[inline(always)]
    pub(crate) fn detail(self) -> u16 {
        self.0 as u16
    }
}

/// The bytes on which a state stays as it is.
#[derive(Clone, Copy)]
pub(crate) struct LoopSet<'t> {
    /// For each byte, one bit for each of a mode's sixteen sets.
    pub(super) flags: &'t [[u8; 2]; 256],
    pub(super) bit: u16,
}

impl LoopSet<'_> {
    #[inline(always)]
    pub(crate) fn contains(self, byte: u8) -> bool {
        u16::from_le_bytes(self.flags[usize::from(byte)]) & self.bit != 0
    }
}

/// Most of a loop set, in a form that a few comparisons can test: a range of bytes, less three.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Sketch {
    pub first: u8,
    pub last: u8,
    pub but: [u8; 3],
}

impl Sketch {
    /// For a set that has no such form.
    pub const EMPTY: Self = Sketch {
        first: 1,
        last: 0,
        but: [0; 3],
    };
}

/// Whether a state accepts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// It does not.
    Reject,
    /// It does, with the [`Arm`] of this index.
    Accept(u32),
    /// That depends on what follows, as the list of verdicts with this index tells.
    LookAhead(u32),
}

impl Verdict {
    /// Whether it is the same whatever follows.
    pub fn is_fixed(self) -> bool {
        !matches!(self, Verdict::LookAhead(_))
    }

    /// Its form in the tables.
    pub fn to_number(self) -> u32 {
        match self {
            Verdict::Reject => 0,
            Verdict::Accept(arm) => 2 * arm + 1,
            Verdict::LookAhead(list) => 2 * list + 2,
        }
    }

    #[inline]
    pub(super) fn from_number(number: u32) -> Self {
        match number {
            0 => Verdict::Reject,
            _ if number % 2 == 1 => Verdict::Accept(number / 2),
            _ => Verdict::LookAhead(number / 2 - 1),
        }
    }
}

/// Where the token ends within a match of `head / tail`. In a lexer over bytes, each byte counts as
/// a character.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Context {
    /// Every head has this many characters.
    FixedHead(u32),
    /// Every tail has this many characters, if the end of the input counts as one.
    FixedTail(u32),
    /// The split is found by running these two automata, given by their start states.
    Variable {
        /// Accepts what may be the token.
        head: StateId,
        /// Accepts what may follow it.
        tail: StateId,
    },
}

/// What it means for a rule to win.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Arm {
    /// What is handed out.
    pub action: Action,
    /// What happens to the mode first, as indices into the list of changes.
    pub changes: Range<u32>,
    /// If the match is an error, the index of the label that is its message.
    pub error: Option<u32>,
    /// The part of the match that is only looked at.
    pub context: Option<Context>,
}

impl Arm {
    /// Its form in the tables.
    pub fn to_numbers(&self) -> [u32; 7] {
        let [sort, head, tail] = match self.context {
            None => [0; 3],
            Some(Context::FixedHead(count)) => [1, count, 0],
            Some(Context::FixedTail(count)) => [2, 0, count],
            Some(Context::Variable { head, tail }) => [3, head, tail],
        };
        let error = self.error.map_or(0, |label| label + 1);
        let Range { start, end } = self.changes;

        [self.action.into(), start, end, error, sort, head, tail]
    }

    pub(super) fn from_numbers([action, start, end, error, sort, head, tail]: [u32; 7]) -> Self {
        Arm {
            action: action as Action,
            changes: start..end,
            error: error.checked_sub(1),
            context: match sort {
                0 => None,
                1 => Some(Context::FixedHead(head)),
                2 => Some(Context::FixedTail(tail)),
                _ => Some(Context::Variable { head, tail }),
            },
        }
    }
}

/// An action together with a change of mode or a fixed back-up, for a token whose last state
/// determines them.
///
/// It lets the fast loops change the mode, and back up by a distance that is always the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Shortcut {
    /// What is handed out.
    pub action: Action,
    /// How many of the characters that were read are no part of the token.
    pub excess: u16,
    /// What happens to the mode first.
    pub change: Option<ModeChange>,
    /// The mode in which the lanes went on after the token.
    pub foreseen: ModeId,
}

impl Shortcut {
    pub(super) const FIELDS: usize = 5;

    /// Its form in the tables.
    pub fn to_fields(self) -> [u16; Self::FIELDS] {
        let [sort, mode] = self.change.map_or([0; 2], ModeChange::to_fields);

        [self.action, self.excess, sort, mode, self.foreseen]
    }

    #[inline(always)]
    pub(super) fn from_fields(field: impl Fn(usize) -> u16) -> Self {
        Shortcut {
            foreseen: field(4),
            action: field(0),
            excess: field(1),
            change: ModeChange::from_fields([field(2), field(3)]),
        }
    }
}
