//! Finding where the token ends in a match of `head / tail`, and where a capture does.

use super::super::tables::symbol::{self, Symbol};
use super::super::tables::{Context, Recognizer, StateId, Tables};

/// The length of the longest head in `matched` whose rest is a tail, or of all if there is no context.
///
/// `takes_end` tells whether the end of the input was matched after those bytes.
pub(super) fn split(
    tables: &Tables,
    context: Option<Context>,
    matched: &[u8],
    takes_end: bool,
) -> usize {
    match context {
        None => matched.len(),
        Some(Context::FixedHead(count)) => {
            let head = characters(tables, matched).take(count as usize);

            head.last().map_or(0, |(_, end)| end)
        }
        Some(Context::FixedTail(count)) => {
            without_last(tables, matched, count as usize - usize::from(takes_end))
        }
        Some(Context::Variable { head, tail }) => {
            let [head, tail] = [head, tail].map(|start| Side { dfa: tables, start });

            Split {
                head,
                tail,
                takes_end,
            }
            .head_length(matched)
        }
    }
}

/// The length of the first part of `rest`, by the context of the arm `cut`, which is for a capture.
pub(crate) fn first_part(tables: &Tables, cut: u32, rest: &[u8], takes_end: bool) -> usize {
    split(tables, tables.arm(cut).context, rest, takes_end)
}

/// The length of `bytes` without their last `count` characters.
#[inline(always)]
pub(crate) fn without_last(tables: &Tables, bytes: &[u8], mut count: usize) -> usize {
    let mut length = bytes.len();

    while count > 0 && length > 0 {
        length -= 1;
        if tables.summary.over_bytes || bytes[length] & 0xC0 != 0x80 {
            count -= 1;
        }
    }
    length
}

/// The symbol and the end of each character.
fn characters<'a>(
    dfa: &'a impl Recognizer,
    bytes: &'a [u8],
) -> impl Iterator<Item = (Symbol, usize)> + 'a {
    let mut at = 0;

    core::iter::from_fn(move || {
        let (symbol, length) = (at < bytes.len()).then(|| dfa.first_symbol(&bytes[at..]))?;

        at += length;
        Some((symbol, at))
    })
}

/// A head and a tail that both vary in length. Their automata must have the same symbols.
pub struct Split<'d, R> {
    /// Accepts what may be the token.
    pub head: Side<'d, R>,
    /// Accepts what may follow it.
    pub tail: Side<'d, R>,
    /// Whether the end of the input was matched too.
    pub takes_end: bool,
}

/// An automaton and its start state.
#[allow(missing_docs)]
pub struct Side<'d, R> {
    pub dfa: &'d R,
    pub start: StateId,
}

impl<R: Recognizer> Side<'_, R> {
    fn step(&self, state: Option<StateId>, symbol: Symbol) -> Option<StateId> {
        self.dfa.next(state?, symbol)
    }

    fn accepts(&self, state: Option<StateId>, takes_end: bool) -> bool {
        let arm = |state| match takes_end {
            true => self.dfa.arm_taking_end(state),
            false => self.dfa.accepts(self.dfa.verdict(state), symbol::END),
        };

        state.and_then(arm).is_some()
    }
}

/// A run of the tail's automaton that began where a head ended.
#[derive(Clone, Copy, Default)]
struct Candidate {
    head_length: usize,
    /// `None` once it has failed.
    state: Option<StateId>,
}

const USUAL_CANDIDATES: usize = 32;

impl<R: Recognizer> Split<'_, R> {
    /// The length of the longest head in `matched` whose rest is a tail.
    pub fn head_length(&self, matched: &[u8]) -> usize {
        let mut candidates = [Candidate::default(); USUAL_CANDIDATES];

        (self.in_one_pass(matched, &mut candidates)).unwrap_or_else(|| self.with_more_room(matched))
    }

    /// Follows all candidates at once, the shortest head first. Two in the same state have the same
    /// future, so only the one with the longer head is kept. Gives up if `candidates` has no room.
    fn in_one_pass(&self, matched: &[u8], candidates: &mut [Candidate]) -> Option<usize> {
        let mut characters = characters(self.head.dfa, matched);
        let (mut head, mut head_length) = (Some(self.head.start), 0);
        let mut count = 0;

        loop {
            if self.head.accepts(head, false) {
                *candidates.get_mut(count)? = Candidate {
                    head_length,
                    state: Some(self.tail.start),
                };
                count += 1;
            }
            count = drop_useless(&mut candidates[..count]);

            // Some split fits, so the last candidate left need not be followed to its end.
            if let (None, [only]) = (head, &candidates[..count]) {
                return Some(only.head_length);
            }
            let Some((symbol, end)) = characters.next() else {
                break;
            };

            for candidate in &mut candidates[..count] {
                candidate.state = self.tail.step(candidate.state, symbol);
            }
            (head, head_length) = (self.head.step(head, symbol), end);
        }

        let mut finished = candidates[..count].iter();
        let longest =
            finished.rfind(|candidate| self.tail.accepts(candidate.state, self.takes_end));

        Some(longest.map_or(0, |candidate| candidate.head_length))
    }

    /// There is a candidate for each of the tail's states at most, so some amount of room is enough.
    #[cfg(feature = "alloc")]
    #[cold]
    fn with_more_room(&self, matched: &[u8]) -> usize {
        let mut room = USUAL_CANDIDATES;

        loop {
            room *= 4;
            if let Some(length) =
                self.in_one_pass(matched, &mut alloc::vec![Candidate::default(); room])
            {
                return length;
            }
        }
    }

    /// Without an allocator the list of candidates cannot grow, so each head is tried in turn. If none
    /// fits, the head is empty.
    #[cfg(not(feature = "alloc"))]
    fn with_more_room(&self, matched: &[u8]) -> usize {
        let Split { head, tail, .. } = self;
        let is_tail = |rest| {
            let step = |state, (symbol, _)| tail.dfa.next(state, symbol);

            tail.accepts(
                characters(tail.dfa, rest).try_fold(tail.start, step),
                self.takes_end,
            )
        };

        let (mut longest, mut state) = (0, Some(head.start));
        for (symbol, end) in characters(head.dfa, matched) {
            state = head.step(state, symbol);

            if head.accepts(state, false) && is_tail(&matched[end..]) {
                longest = end;
            }
        }
        longest
    }
}

/// Moves the candidates that still matter to the front, in order, and counts them.
fn drop_useless(candidates: &mut [Candidate]) -> usize {
    let mut kept = 0;

    for index in 0..candidates.len() {
        let candidate = candidates[index];
        let later = &candidates[index + 1..];

        if candidate.state.is_some() && later.iter().all(|other| other.state != candidate.state) {
            candidates[kept] = candidate;
            kept += 1;
        }
    }
    kept
}
