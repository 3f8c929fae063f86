//! Finds the tokens that can be taken whole as a name, and the keywords among them.
//!
//! The rules do not say what a name is, but the automaton shows it: a state that loops on letters.
//! If every state on the way there has a move on each of that loop's bytes, then a token always runs
//! to the end of those bytes, whichever states it passes. If those states form no cycle, only a finite
//! number of words end in one of them. The words that mean something else there are the keywords.

use lexloom_runtime::support::KEY;
use lexloom_runtime::tables::StateId;
use lexloom_runtime::tables::action::{Action, DECODE};

use super::hash::{Hashed, Keyword};
use super::plan::{FEWEST_FOR_TEXT, MOST_RANGES, Way, Ways, are_letters};
use super::ranges;
use super::view::{Move, View};

/// How many sorts of name a mode may have, such as those of values and those of types.
const MOST_NAMES: usize = 3;

/// How many words with the same first byte are tried, before they are left to the table.
const MOST_WORDS: usize = 600;

/// How many states a word may pass after its key, before it is left to the table.
const LONGEST_KEYWORD: usize = 64;

/// The bit in which the two cases of a letter differ.
const CASE: u8 = 0x20;

/// One sort of identifier, with its keywords.
pub(super) struct Name {
    /// The ranges of the bytes after the first.
    pub(super) ranges: Vec<[u8; 2]>,
    /// The other ASCII bytes on which a name can go on.
    pub(super) for_table: Vec<u8>,
    /// The state in which the table goes on at one of those. With `None` it reads the name again.
    pub(super) state: Option<StateId>,
    /// Whether it can go on with something that is not ASCII.
    pub(super) decodes: bool,
    pub(super) action: Action,
    pub(super) keywords: Option<Hashed>,
}

/// Makes ways for at most `most` sorts of name, and takes the bytes that begin them out of `openings`.
pub(super) fn take(view: &View<'_>, openings: &mut Vec<Move>, most: usize) -> Ways {
    let mut by_loop: Vec<(StateId, Vec<(u8, StateId)>)> = Vec::new();

    for (bytes, opening) in &*openings {
        let Some(state) = likely_loop(view, *opening) else {
            continue;
        };
        let firsts = bytes.iter().map(|&byte| (byte, *opening));
        let firsts = firsts.filter(|(byte, _)| byte.is_ascii_graphic());

        match by_loop.iter_mut().find(|(known, _)| *known == state) {
            Some((_, known)) => known.extend(firsts),
            None => by_loop.push((state, firsts.collect())),
        }
    }
    by_loop.sort_by_key(|(_, firsts)| std::cmp::Reverse(firsts.len()));

    let ways = by_loop
        .iter()
        .filter_map(|(state, firsts)| Loop::new(view, *state)?.way(firsts));
    let ways: Ways = ways.take(most.min(MOST_NAMES)).collect();

    openings.retain_mut(|(bytes, _)| {
        bytes.retain(|byte| ways.iter().all(|(taken, _)| !taken.contains(byte)));
        !bytes.is_empty()
    });
    ways
}

/// The state that most ASCII bytes lead to from `opening`, if it has a move to itself.
fn likely_loop(view: &View<'_>, opening: StateId) -> Option<StateId> {
    let moves = view.moves(opening, |byte| byte.is_ascii());
    let (bytes, state) = moves.into_iter().max_by_key(|(bytes, _)| bytes.len())?;

    (view.next(state, bytes[0]) == Some(state)).then_some(state)
}

/// The state that a name is in once it can be no keyword.
struct Loop<'v> {
    view: &'v View<'v>,
    state: StateId,
    action: Action,
    /// The ASCII bytes on which it stays, and all the others.
    members: Vec<u8>,
    others: Vec<u8>,
    /// The ASCII bytes on which it moves to another state.
    exits: Vec<u8>,
    decodes: bool,
}

impl<'v> Loop<'v> {
    fn new(view: &'v View<'v>, state: StateId) -> Option<Self> {
        let (members, others): (Vec<u8>, Vec<u8>) =
            (0..0x80).partition(|&byte| view.next(state, byte) == Some(state));
        let moves = |byte: &u8| view.next(state, *byte).is_some();
        let exits: Vec<u8> = others.iter().copied().filter(moves).collect();

        // Names must be printable, so that no byte of one equals the zeros that pad a key.
        let is_name = are_letters(&members)
            && members.len() < FEWEST_FOR_TEXT
            && members.iter().all(u8::is_ascii_graphic)
            && ranges(&exits).len() <= MOST_RANGES;

        is_name.then_some(Loop {
            view,
            state,
            action: view.action(state)?,
            members,
            others,
            exits,
            decodes: goes_beyond_ascii(view, state),
        })
    }

    /// Builds the code for as many of `firsts` as possible, with or without folding case. Each is a
    /// first byte with its opening state.
    fn way(self, firsts: &[(u8, StateId)]) -> Option<(Vec<u8>, Way)> {
        let folded = self.keywords(firsts, CASE);
        let (fold, (mut bytes, keywords)) = match folded.0.len() == firsts.len() {
            true => (CASE, folded),
            false => [(CASE, folded), (0, self.keywords(firsts, 0))]
                .into_iter()
                .max_by_key(|(_, (bytes, _))| bytes.len())?,
        };
        bytes.sort_unstable();

        let is_like_loop = |&(_, opening): &(u8, StateId)| {
            (0..0x80).all(|byte| self.view.next(opening, byte) == self.view.next(self.state, byte))
        };

        let name = Name {
            state: firsts.iter().all(is_like_loop).then_some(self.state),
            ranges: ranges(&self.members),
            for_table: self.exits,
            decodes: self.decodes,
            action: self.action,
            keywords: match keywords.is_empty() {
                true => None,
                false => Some(Hashed::new(&keywords, fold)?),
            },
        };
        (!bytes.is_empty()).then_some((bytes, Way::Name(name)))
    }

    /// Those of `firsts` whose words can be listed when `fold` is set in each byte, and their keywords.
    fn keywords(&self, firsts: &[(u8, StateId)], fold: u8) -> (Vec<u8>, Vec<Keyword>) {
        let (mut bytes, mut keywords) = (Vec::new(), Vec::new());

        for &(first, opening) in firsts {
            let mut twins = firsts
                .iter()
                .filter(|(other, _)| other | fold == first | fold);
            if twins.any(|&(_, other)| other != opening) {
                continue;
            }

            if let Some(found) = self.keywords_after(first | fold, opening, fold) {
                bytes.push(first);
                keywords.extend(found);
            }
        }

        keywords.sort_unstable();
        keywords.dedup();
        (bytes, keywords)
    }

    /// The keywords that begin with `first`. Returns `None` if there are too many words, if some word
    /// lacks a move on a name's byte, or if folding would merge words that differ.
    fn keywords_after(&self, first: u8, opening: StateId, fold: u8) -> Option<Vec<Keyword>> {
        let (mut keywords, mut words) = (Vec::new(), vec![(vec![first], opening)]);

        for _ in 0..MOST_WORDS {
            let Some((word, state)) = words.pop() else {
                return Some(keywords);
            };

            // Longer words are not told apart by their keys, so the table must read them all.
            if word.len() == KEY {
                keywords.push(self.never_stops_early(state).then_some((word, DECODE))?);
                continue;
            }

            let mut targets = [None; 0x80];
            for &byte in &self.members {
                let target = self.view.next(state, byte)?;

                match targets[usize::from(byte | fold)].replace(target) {
                    Some(other) if other != target => return None,
                    None if target != self.state => {
                        words.push(([&word[..], &[byte | fold]].concat(), target));
                    }
                    _ => {}
                }
            }

            let action = self.action_in(state).unwrap_or(DECODE);
            keywords.extend((action != self.action).then_some((word, action)));
        }
        None
    }

    /// Whether a token in `state` is sure to take all the name's bytes that follow. If it stopped
    /// earlier, each of the next tokens would measure the same bytes again, in quadratic time.
    fn never_stops_early(&self, state: StateId) -> bool {
        let mut states = vec![state];

        for index in 0..LONGEST_KEYWORD {
            let Some(&state) = states.get(index) else {
                return true;
            };

            for &byte in &self.members {
                match self.view.next(state, byte) {
                    None => return false,
                    Some(next) if !states.contains(&next) => states.push(next),
                    Some(_) => {}
                }
            }
        }
        false
    }

    /// The action of a word that ends in `state`, unless it can go on where other names cannot.
    fn action_in(&self, state: StateId) -> Option<Action> {
        let mut moves = (self.others.iter()).filter(|&&byte| self.view.next(state, byte).is_some());
        let is_like_others = moves.all(|byte| self.exits.contains(byte))
            && (self.decodes || !goes_beyond_ascii(self.view, state));

        self.view.action(state).filter(|_| is_like_others)
    }
}

fn goes_beyond_ascii(view: &View<'_>, state: StateId) -> bool {
    view.longer_moves(state).next().is_some()
        || (0x80..=u8::MAX).any(|byte| view.next(state, byte).is_some())
}
