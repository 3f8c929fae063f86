//! The records that the tables hold, and their form as numbers.

use super::action::{self, Action};

/// A state of the byte automaton.
pub type StateId = u32;

/// The state that stands for "no move".
pub const TRAP: StateId = 0;

/// A mode, numbered from `Main` at zero.
pub type ModeId = u16;

/// What a rule does to the mode.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ModeChange {
    /// Remember the current mode and enter this one.
    Push(ModeId),
    /// Return to the mode remembered last.
    Pop,
    /// Replace the current mode.
    Goto(ModeId),
}

/// Where the token ends within a match of `head / tail`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Context {
    /// Every head is this long.
    FixedHead(Length),
    /// Every tail is this long, if the end of the input counts as one.
    FixedTail(Length),
    /// The split is found by running these two automata, given by their start states.
    Variable {
        /// Accepts what may be the token.
        head: StateId,
        /// Accepts what may follow it.
        tail: StateId,
    },
    /// The true arm is that of the same match with this byte in place of its last character.
    StandIn(u8),
}

/// The length of one side of `head / tail`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// In a lexer over bytes.
    Bytes(u32),
    /// In a lexer over text.
    Characters(u32),
}

impl Context {
    /// A tag of three bits that is not zero, and two numbers.
    #[cfg(feature = "alloc")]
    fn to_numbers(self) -> [u32; 3] {
        match self {
            Context::FixedHead(Length::Bytes(count)) => [1, count, 0],
            Context::FixedHead(Length::Characters(count)) => [2, count, 0],
            Context::FixedTail(Length::Bytes(count)) => [3, count, 0],
            Context::FixedTail(Length::Characters(count)) => [4, count, 0],
            Context::Variable { head, tail } => [5, head, tail],
            Context::StandIn(byte) => [6, byte.into(), 0],
        }
    }

    #[inline]
    fn from_numbers(numbers: [u32; 3]) -> Option<Self> {
        Some(match numbers {
            [1, count, _] => Context::FixedHead(Length::Bytes(count)),
            [2, count, _] => Context::FixedHead(Length::Characters(count)),
            [3, count, _] => Context::FixedTail(Length::Bytes(count)),
            [4, count, _] => Context::FixedTail(Length::Characters(count)),
            [5, head, tail] => Context::Variable { head, tail },
            [6, byte, _] => Context::StandIn(byte as u8),
            _ => return None,
        })
    }
}

/// What it means to stop in an accepting state.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Arm {
    /// What is handed out.
    pub action: Action,
    /// What happens to the mode first.
    pub change: Option<ModeChange>,
    /// If the match is an error, the index of the label that is its message.
    pub error: Option<u32>,
    /// The part of the match that is only looked at.
    pub context: Option<Context>,
}

impl Arm {
    // The second number holds the sort of change in its two lowest bits, then these.
    const IS_ERROR: u32 = 1 << 2;
    const CONTEXT_SHIFT: u32 = 3;
    const MODE_SHIFT: u32 = 6;

    #[cfg(feature = "alloc")]
    pub(super) fn to_numbers(self) -> [u32; 4] {
        let change = match self.change {
            None => 0,
            Some(ModeChange::Pop) => 1,
            Some(ModeChange::Push(mode)) => 2 | u32::from(mode) << Self::MODE_SHIFT,
            Some(ModeChange::Goto(mode)) => 3 | u32::from(mode) << Self::MODE_SHIFT,
        };
        let [tag, head, tail] = self.context.map_or([0; 3], Context::to_numbers);
        let flags = change | tag << Self::CONTEXT_SHIFT;

        match self.error {
            Some(label) => [label, flags | Self::IS_ERROR, head, tail],
            None => [self.action.into(), flags, head, tail],
        }
    }

    #[inline]
    pub(super) fn from_numbers([outcome, flags, head, tail]: [u32; 4]) -> Self {
        let mode = (flags >> Self::MODE_SHIFT) as ModeId;
        let error = (flags & Self::IS_ERROR != 0).then_some(outcome);

        Arm {
            action: error.map_or(outcome as Action, |_| action::SKIP),
            error,
            change: match flags & 3 {
                0 => None,
                1 => Some(ModeChange::Pop),
                2 => Some(ModeChange::Push(mode)),
                _ => Some(ModeChange::Goto(mode)),
            },
            context: Context::from_numbers([(flags >> Self::CONTEXT_SHIFT) & 7, head, tail]),
        }
    }
}

/// How the states that the lanes run on are numbered.
///
/// They come first, in an order that lets a vector classify them by comparison alone:
///
/// ```text
/// 0 ......... skip_start ......... opening_end ......... skip_end ......... cold
/// |  opening  |  opening and skip  |        skip         |      others      |
/// ```
///
/// An *opening* state is entered on a token's first byte and on no other. A *skip* state accepts a
/// rule with nothing to do. `cold` stands in for every state after it. It is zero when the rules
/// cannot run on lanes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Zones {
    /// The first skip state.
    pub skip_start: StateId,
    /// The first state that is not an opening one.
    pub opening_end: StateId,
    /// The first state after the skip states.
    pub skip_end: StateId,
    /// The last state of the lanes.
    pub cold: StateId,
}

impl Zones {
    /// The most states for which a step in the lanes needs no shift.
    pub const NARROW_STATES: usize = 1008;

    /// The most states that the lanes can run on.
    pub const WIDE_STATES: usize = 7281;

    /// Whether there are too many states for the faster, narrow form.
    pub const fn is_wide(self) -> bool {
        self.cold as usize >= Self::NARROW_STATES
    }
}
