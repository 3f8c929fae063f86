//! The few numbers that describe a lexer's tables.
//!
//! Generated code has them as constants, so the optimiser leaves out whatever the rules do not use.

use super::StateId;
use super::action::Action;

/// The shape of the tables, and which features of the notation the rules use.
#[derive(Debug, Clone, Copy, Default)]
pub struct Summary {
    /// How the states are ordered.
    pub zones: Zones,
    /// The number of symbols, those of [`symbol`](super::symbol) included.
    pub symbol_count: u32,
    /// Whether each state has a row of cells. If not, its moves are packed as runs of symbols.
    pub is_dense: bool,
    /// The ids of neighbouring states differ by this much.
    pub id_step: u32,
    /// A state's id, shifted left by this much, is the index of its row's first cell.
    pub row_shift: u32,
    /// The start state of `Main`, inside a line.
    pub main_start: StateId,
    /// What is handed out once after all else, or else [`STOP`](super::action::STOP).
    pub end_action: Action,
    /// The action that most characters have as tokens by themselves, as they may in a lexer for the
    /// inside of strings, or else [`STOP`](super::action::STOP).
    pub usual_single: Action,
    /// Whether the rules match bytes, and so do not ask for UTF-8.
    pub over_bytes: bool,
    /// Whether there is a mode besides `Main`, or a rule that changes the mode.
    pub has_modes: bool,
    /// Whether any rule has `^`.
    pub is_anchored: bool,
    /// Whether any action is one of the [`SHORTCUTS`](super::action::SHORTCUTS).
    pub has_shortcuts: bool,
    /// Whether any action is one of the [`LOOK_AHEADS`](super::action::LOOK_AHEADS).
    pub looks_ahead: bool,
    /// Whether anything is handed out or changed when only the end of the input is left.
    pub acts_at_end: bool,
    /// Whether a lone CR ends a line.
    pub ends_lines_at_cr: bool,
    /// Whether an error covers all that was read before the match failed, not just one character.
    pub errors_cover_attempt: bool,
}

impl Summary {
    /// Whether a symbol takes two bytes.
    #[inline]
    pub const fn has_wide_symbols(&self) -> bool {
        self.symbol_count > 256
    }

    /// Whether the lanes can run on these tables.
    #[inline]
    pub const fn suits_lanes(&self) -> bool {
        self.is_dense && !self.has_wide_symbols()
    }
}

/// The first state of each zone. The states are ordered so that a comparison classifies them:
///
/// ```text
/// |              opening              |
/// | final | plain | looping |  skip   |  skip   | looping | final | plain |
/// ```
///
/// An *opening* state is entered on a token's first character and on no other. A *final* state has
/// no move, a *looping* one has moves to itself, and a *skip* state accepts a rule with nothing to
/// do. The walk treats skip states as looping.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Zones {
    pub opening_plain: StateId,
    pub opening_looping: StateId,
    pub opening_skip: StateId,
    pub inner_skip: StateId,
    pub inner_looping: StateId,
    pub inner_final: StateId,
    pub inner_plain: StateId,
}

impl Zones {
    /// Whether `state` is entered on a token's first character.
    #[inline(always)]
    pub const fn is_opening(&self, state: StateId) -> bool {
        state < self.inner_skip
    }

    /// Whether `state` is in one of the final zones.
    #[inline]
    pub const fn is_final(&self, state: StateId) -> bool {
        state < self.opening_plain || (self.inner_final <= state && state < self.inner_plain)
    }
}
