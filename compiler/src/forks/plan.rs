//! Chooses the states that become forks.

use lexloom_runtime::tables::action::{Action, REREAD};
use lexloom_runtime::tables::{Column, Sketch, StateId};

use super::names::{self, Name};
use super::ranges;
use super::view::View;
use crate::tables::{Layout, sketch};

/// The most forks that a lexer may have. `next` is inlined, so every call of it gets a copy of them
/// all.
const MOST_FORKS: usize = 64;

/// The code for one sort of name uses up this many of those.
const FORKS_FOR_NAME: usize = 6;

/// How many forks the tokens that open in one state may have.
const MOST_FOR_OPENING: usize = 5;

/// The most ranges of bytes that one fork may test. With more, a step through the table is faster.
pub(super) const MOST_RANGES: usize = 6;

/// A loop set with this many printable characters is taken for the inside of a string or a comment.
pub(super) const FEWEST_FOR_TEXT: usize = 80;

/// A choice by one byte. Each way has the bytes that lead to it, in order.
pub(super) type Ways = Vec<(Vec<u8>, Way)>;

/// What a token does after a byte.
pub(super) enum Way {
    /// It is complete, with this action.
    Token(Action),
    Fork(Fork),
    /// It goes back to the fork for this state, which it has come through.
    Back(StateId),
    Name(Name),
}

/// A state as code.
pub(super) struct Fork {
    pub(super) state: StateId,
    /// The loop set that it passes over first, or zero.
    pub(super) set: u16,
    /// The sketch of that set, if its runs tend to be long.
    pub(super) sketch: Option<Sketch>,
    pub(super) ways: Ways,
    /// The action if the token ends here, and the bytes that have a move but no code, which the table
    /// handles. With `None`, the table handles every byte that is not in `ways`.
    pub(super) ending: Option<(Action, Vec<u8>)>,
}

/// For each mode from `Main` on, until the limit is reached, its ways by a token's first byte.
pub(super) fn modes(layout: &Layout) -> Vec<Ways> {
    let count = layout.column(Column::Modes).len() / 4;
    let (mut modes, mut left) = (Vec::new(), MOST_FORKS);

    while modes.len() < count && left > 0 {
        let view = View::new(layout, modes.len());
        let mut openings = view.openings();

        let mut ways = names::take(&view, &mut openings, left / FORKS_FOR_NAME);
        left -= ways.len() * FORKS_FOR_NAME;

        for (bytes, opening) in openings {
            if let Some(way) = way(&view, &[], opening, left.min(MOST_FOR_OPENING)) {
                left -= way.size();
                ways.push((bytes, way));
            }
        }
        modes.push(ways);
    }
    modes
}

/// The code for a token that has come through `path` to `state`, in at most `allowance` forks.
fn way(view: &View<'_>, path: &[StateId], state: StateId, allowance: usize) -> Option<Way> {
    if path.contains(&state) {
        return Some(Way::Back(state));
    }
    if view.is_final(state) {
        return view.action(state).map(Way::Token);
    }
    let mut allowance = allowance.checked_sub(1)?;

    let (set, members) = view.loop_set(state);
    let leaves = |byte: u8| !members[usize::from(byte)];
    let moves = view.moves(state, leaves);

    let comparisons = moves.iter().map(|(bytes, _)| ranges(bytes).len());
    let is_simple = comparisons.sum::<usize>() <= MOST_RANGES;
    if !is_simple && set == 0 {
        return None;
    }

    let mut for_table = Vec::from_iter(view.longer_moves(state).filter(|&byte| leaves(byte)));
    let (mut ways, path) = (Ways::new(), [path, &[state]].concat());

    // Each move gets an even share of the allowance, and passes on what it does not use.
    for (later, (bytes, target)) in (0..moves.len()).rev().zip(moves) {
        let share = allowance.div_ceil(later + 1);

        match is_simple.then(|| way(view, &path, target, share)).flatten() {
            Some(way) => {
                allowance -= way.size();
                ways.push((bytes, way));
            }
            None => for_table.extend(bytes),
        }
    }
    for_table.sort_unstable();

    let is_worth_telling =
        |&action: &_| action != REREAD && ranges(&for_table).len() <= MOST_RANGES;
    let can_end = byte_count(&ways) + for_table.len() < 256;
    let action = view
        .action(state)
        .filter(|_| can_end)
        .filter(is_worth_telling);
    let is_text = members[0x20..0x7F].iter().filter(|&&is_in| is_in).count() >= FEWEST_FOR_TEXT;

    Some(Way::Fork(Fork {
        state,
        set,
        sketch: (is_text.then(|| sketch(&members))).filter(|&found| found != Sketch::EMPTY),
        ways,
        ending: action.map(|action| (action, for_table)),
    }))
}

/// How many bytes have one of `ways`.
pub(super) fn byte_count(ways: &Ways) -> usize {
    ways.iter().map(|(bytes, _)| bytes.len()).sum()
}

impl Fork {
    /// Whether some way from here goes back to `state`.
    pub(super) fn goes_back_to(&self, state: StateId) -> bool {
        self.ways.iter().any(|(_, way)| match way {
            Way::Back(target) => *target == state,
            Way::Fork(fork) => fork.goes_back_to(state),
            Way::Token(_) | Way::Name(_) => false,
        })
    }
}

impl Way {
    /// How many forks it counts for.
    fn size(&self) -> usize {
        match self {
            Way::Token(_) | Way::Back(_) => 0,
            Way::Fork(fork) => 1 + fork.ways.iter().map(|(_, way)| way.size()).sum::<usize>(),
            Way::Name(_) => FORKS_FOR_NAME,
        }
    }
}
