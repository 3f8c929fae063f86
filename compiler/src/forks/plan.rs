//! Chooses the states that become forks.

use lexloom_runtime::tables::action::{Action, REREAD};
use lexloom_runtime::tables::{Column, StateId};

use super::comparisons::Comparisons;
use super::names::{self, Name};
use super::ranges;
use super::view::{Move, View};
use crate::tables::Layout;

/// The most forks that a lexer may have. `next` is inlined, so every call of it gets a copy of them
/// all.
const MOST_FORKS: usize = 64;

/// The code for one sort of name uses up this many of those.
const FORKS_FOR_NAME: usize = 6;

/// The forks are shared out in rounds. Each round has a limit on the forks for one opening state, and
/// a score. Its plan for a state replaces the earlier one only if it scores higher.
///
/// First every operator gets a few, then the strings and comments get what they need, and then numbers
/// and the like.
const ROUNDS: [Round; 3] = [(2, Way::size), (12, Way::texts), (5, Way::size)];

/// Once every mode has had those rounds, what is left goes to the escapes in strings.
const LAST_ROUND: Round = (8, Way::texts_then_escapes);

type Round = (usize, fn(&Way) -> usize);

/// The most ranges of bytes that one fork may test. With more, a step through the table is faster.
pub(super) const MOST_RANGES: usize = 6;

/// A loop set with this many printable characters is taken for the inside of a string or a comment.
pub(super) const FEWEST_FOR_TEXT: usize = 80;

/// A loop on fewer letters is probably a number, such as a hexadecimal one.
const FEWEST_LETTERS: usize = 26;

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
    /// How it passes over its loop set first, if it has one.
    pub(super) run: Option<Run>,
    /// Its action, if a later fork may back up to it. For a look-ahead that is `REREAD`.
    pub(super) accepted: Option<Action>,
    pub(super) ways: Ways,
    /// What happens if the token ends here, and the bytes that have a move but no code, which the table
    /// handles. With `None`, the table handles every byte that is not in `ways`.
    pub(super) ending: Option<(Ending, Vec<u8>)>,
}

/// A loop set, by the way to pass over it.
pub(super) enum Run {
    /// It is decimal digits, or too scattered for a vector. In data, the length of a number is mostly
    /// predicted, and then a branch on each digit is quicker.
    Short(u16),
    /// It is blanks, hexadecimal digits or the like, which are in these ranges.
    Uneven(u16, Vec<[u8; 2]>),
    /// It is a word, most of whose bytes are in these ranges.
    Letters(u16, Vec<[u8; 2]>),
    /// It is the inside of a string or a comment.
    Text(u16, Comparisons),
}

/// What happens where a fork has no move on the next byte.
pub(super) enum Ending {
    Token(Action),
    BackUp,
}

/// For each mode from `Main` on, until the limit is reached, its ways by a token's first byte.
pub(super) fn modes(layout: &Layout) -> Vec<Ways> {
    let count = match layout.summary.is_dense {
        true => layout.column(Column::Starts).len() / size_of::<[StateId; 2]>(),
        false => 0,
    };
    let (mut plans, mut left) = (Vec::new(), MOST_FORKS);

    while plans.len() < count && left > 0 {
        let mut plan = Plan::new(View::new(layout, plans.len()), &mut left);

        for round in ROUNDS {
            plan.share_out(round, &mut left);
        }
        plans.push(plan);
    }

    for plan in &mut plans {
        plan.share_out(LAST_ROUND, &mut left);
    }
    plans.into_iter().map(Plan::into_ways).collect()
}

/// The ways of one mode, while they are being chosen.
struct Plan<'l> {
    view: View<'l>,
    names: Ways,
    /// Each first move that begins no name, with its best way so far.
    others: Vec<(Move, Option<Way>)>,
}

impl<'l> Plan<'l> {
    /// Plans the names, which use up some of the forks that are `left`.
    fn new(view: View<'l>, left: &mut usize) -> Self {
        let mut openings = view.openings();
        let names = names::take(&view, &mut openings, *left / FORKS_FOR_NAME);
        *left -= names.len() * FORKS_FOR_NAME;

        let unplanned = |(bytes, opening): Move| ((bytes, view.original(opening)), None);
        let others = Vec::from_iter(openings.into_iter().map(unplanned));

        Plan {
            view,
            names,
            others,
        }
    }

    fn share_out(&mut self, (most, worth): Round, left: &mut usize) {
        for ((_, state), best) in &mut self.others {
            *left += best.as_ref().map_or(0, Way::size);

            let other = way(&self.view, &[], *state, most.min(*left));
            if other.as_ref().map(worth) > best.as_ref().map(worth) {
                *best = other;
            }
            *left -= best.as_ref().map_or(0, Way::size);
        }
    }

    fn into_ways(mut self) -> Ways {
        let others = self.others.into_iter();

        self.names
            .extend(others.filter_map(|((bytes, _), way)| Some((bytes, way?))));
        self.names
    }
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

    // Moves back to a state on the path, such as the end of an escape, do not count against the
    // limit, since they return to a fast loop.
    let onward = moves.iter().filter(|(_, target)| !path.contains(target));
    let comparisons = onward.map(|(bytes, _)| ranges(bytes).len());
    let is_simple = comparisons.sum::<usize>() <= MOST_RANGES;

    // If there are too many moves to test, only one on letters gets code. It is likely to be the
    // usual one.
    let gets_code = |bytes: &[u8]| is_simple || are_letters(bytes);
    if set == 0 && !is_simple && !moves.iter().any(|(bytes, _)| gets_code(bytes)) {
        return None;
    }

    let may_back_up = moves.iter().any(|&(_, target)| view.rejects(target));
    let mut for_table = Vec::from_iter(view.longer_moves(state).filter(|&byte| leaves(byte)));
    let (mut ways, path) = (Ways::new(), [path, &[state]].concat());

    // Each move gets an even share of the allowance, and passes on what it does not use.
    for (later, (bytes, target)) in (0..moves.len()).rev().zip(moves) {
        let share = allowance.div_ceil(later + 1);

        match gets_code(&bytes)
            .then(|| way(view, &path, target, share))
            .flatten()
        {
            Some(way) => {
                allowance -= way.size();
                ways.push((bytes, way));
            }
            None => for_table.extend(bytes),
        }
    }
    for_table.sort_unstable();

    let can_end = byte_count(&ways) + for_table.len() < 256;
    let is_worth_telling = can_end && ranges(&for_table).len() <= MOST_RANGES;
    let ending = ending(view, &path, state).filter(|_| is_worth_telling);

    Some(Way::Fork(Fork {
        state,
        run: (set != 0).then(|| run(set, &members)),
        accepted: (may_back_up && !view.rejects(state))
            .then(|| view.action(state).unwrap_or(REREAD)),
        ways,
        ending: ending.map(|ending| (ending, for_table)),
    }))
}

/// What becomes of a token that has come through `path` and ends in `state`, if a fork can tell.
fn ending(view: &View<'_>, path: &[StateId], state: StateId) -> Option<Ending> {
    let action_of = |state| view.action(state).filter(|&action| action != REREAD);
    let last_accepting = path.iter().rfind(|&&passed| !view.rejects(passed));

    match last_accepting.and_then(|&accepting| action_of(accepting)) {
        Some(_) if view.rejects(state) => Some(Ending::BackUp),
        _ => action_of(state).map(Ending::Token),
    }
}

fn run(set: u16, members: &[bool]) -> Run {
    let bytes = Vec::from_iter((0..=u8::MAX).filter(|&byte| members[usize::from(byte)]));
    let letters = Vec::from_iter(bytes.iter().copied().filter(u8::is_ascii_alphabetic));
    let printable = bytes.iter().filter(|byte| (0x20..0x7F).contains(*byte));
    let is_decimal = members[usize::from(b'0')] && letters.is_empty();

    match (printable.count() >= FEWEST_FOR_TEXT).then(|| Comparisons::for_text(&bytes)) {
        Some(Some(comparisons)) => Run::Text(set, comparisons),
        _ if are_letters(&bytes) => Run::Letters(set, ranges(&bytes)),
        _ if are_letters(&letters) => Run::Letters(set, ranges(&letters)),
        _ if !is_decimal && ranges(&bytes).len() <= MOST_RANGES => Run::Uneven(set, ranges(&bytes)),
        _ => Run::Short(set),
    }
}

/// Whether `bytes` are like those of a name, and few comparisons can test for them.
pub(super) fn are_letters(bytes: &[u8]) -> bool {
    let letters = bytes.iter().filter(|byte| byte.is_ascii_alphabetic());

    letters.count() >= FEWEST_LETTERS && ranges(bytes).len() <= MOST_RANGES
}

/// How many bytes have one of `ways`.
pub(super) fn byte_count(ways: &Ways) -> usize {
    ways.iter().map(|(bytes, _)| bytes.len()).sum()
}

impl Fork {
    /// How many ways from here go back to `state`.
    pub(super) fn ways_back_to(&self, state: StateId) -> usize {
        let counts = self.ways.iter().map(|(_, way)| match way {
            Way::Back(target) => usize::from(*target == state),
            Way::Fork(fork) => fork.ways_back_to(state),
            Way::Token(_) | Way::Name(_) => 0,
        });

        counts.sum()
    }
}

impl Way {
    /// How many sorts of string or comment it reaches the inside of.
    fn texts(&self) -> usize {
        self.text_sets().count_ones() as usize
    }

    /// A score in which no number of escapes makes up for a sort of string or comment.
    fn texts_then_escapes(&self) -> usize {
        self.texts() << u16::BITS | self.escapes()
    }

    /// How many ways lead back to the inside of a string or a comment.
    fn escapes(&self) -> usize {
        let Way::Fork(fork) = self else {
            return 0;
        };
        let own = match fork.run {
            Some(Run::Text(..)) => fork.ways_back_to(fork.state),
            _ => 0,
        };

        own + fork
            .ways
            .iter()
            .map(|(_, way)| way.escapes())
            .sum::<usize>()
    }

    fn text_sets(&self) -> u16 {
        let Way::Fork(fork) = self else {
            return 0;
        };
        let own = match fork.run {
            Some(Run::Text(set, _)) => set,
            _ => 0,
        };

        (fork.ways.iter()).fold(own, |sets, (_, way)| sets | way.text_sets())
    }

    /// How many forks it counts for.
    fn size(&self) -> usize {
        match self {
            Way::Token(_) | Way::Back(_) => 0,
            Way::Fork(fork) => 1 + fork.ways.iter().map(|(_, way)| way.size()).sum::<usize>(),
            Way::Name(_) => FORKS_FOR_NAME,
        }
    }
}
