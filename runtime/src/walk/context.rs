//! Finding where the token ends in a match of `head / tail`.

use super::super::tables::symbol::{self, Symbol};
use super::super::tables::{Context, StateId, Tables};

/// The length of the longest head in `matched` whose rest is a tail.
///
/// `takes_end` tells whether the end of the input was matched after those bytes.
pub(super) fn split(tables: &Tables, context: Context, matched: &[u8], takes_end: bool) -> usize {
    match context {
        Context::FixedHead(count) => {
            let head = characters(tables, matched).take(count as usize);

            head.last().map_or(0, |(_, end)| end)
        }
        Context::FixedTail(count) => {
            without_last(tables, matched, count as usize - usize::from(takes_end))
        }
        Context::Variable { head, tail } => {
            let split = Split {
                tables,
                head,
                tail,
                takes_end,
            };

            (split.in_one_pass(matched)).unwrap_or_else(|| split.by_trying_each(matched))
        }
    }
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
    tables: &'a Tables,
    bytes: &'a [u8],
) -> impl Iterator<Item = (Symbol, usize)> + 'a {
    let mut at = 0;

    core::iter::from_fn(move || {
        let (symbol, length) = (at < bytes.len()).then(|| tables.symbol_at::<false>(bytes, at))?;

        at += length;
        Some((symbol, at))
    })
}

struct Split<'t> {
    tables: &'t Tables,
    head: StateId,
    tail: StateId,
    takes_end: bool,
}

/// A run of the tail's automaton that began where a head ended.
#[derive(Clone, Copy, Default)]
struct Attempt {
    head_length: usize,
    /// `None` once it has failed.
    state: Option<StateId>,
}

const MOST_ATTEMPTS: usize = 32;

impl Split<'_> {
    /// Follows all attempts at once. Two in the same state have the same future, so only the one
    /// with the longer head is kept. Gives up if they are in too many different states.
    fn in_one_pass(&self, matched: &[u8]) -> Option<usize> {
        // Shortest head first.
        let mut attempts = [Attempt::default(); MOST_ATTEMPTS];
        let mut count = 0;
        let mut head = Some(self.head);

        for (symbol, end) in characters(self.tables, matched) {
            for attempt in &mut attempts[..count] {
                attempt.state = self.step(attempt.state, symbol);
            }

            head = self.step(head, symbol);
            if self.accepts(head) {
                *attempts.get_mut(count)? = Attempt {
                    head_length: end,
                    state: Some(self.tail),
                };
                count += 1;
            }

            count = drop_useless(&mut attempts[..count]);
        }

        let mut finished = attempts[..count].iter();
        let longest = finished.rfind(|attempt| self.ends_tail(attempt.state))?;

        Some(longest.head_length)
    }

    /// The head is empty if no other fits.
    fn by_trying_each(&self, matched: &[u8]) -> usize {
        let mut longest = 0;
        let mut head = Some(self.head);

        for (symbol, end) in characters(self.tables, matched) {
            head = self.step(head, symbol);

            if self.accepts(head) && self.is_tail(&matched[end..]) {
                longest = end;
            }
        }
        longest
    }

    fn is_tail(&self, bytes: &[u8]) -> bool {
        let mut characters = characters(self.tables, bytes);
        let step = |state, (symbol, _)| self.tables.next(state, symbol);

        self.ends_tail(characters.try_fold(self.tail, step))
    }

    fn step(&self, state: Option<StateId>, symbol: Symbol) -> Option<StateId> {
        self.tables.next(state?, symbol)
    }

    fn accepts(&self, state: Option<StateId>) -> bool {
        let arm = |state| self.tables.accepts(self.tables.verdict(state), symbol::END);

        state.and_then(arm).is_some()
    }

    fn ends_tail(&self, state: Option<StateId>) -> bool {
        match self.takes_end {
            true => state.is_some_and(|state| self.tables.arm_taking_end(state).is_some()),
            false => self.accepts(state),
        }
    }
}

/// Moves the attempts that still matter to the front, in order, and counts them.
fn drop_useless(attempts: &mut [Attempt]) -> usize {
    let mut kept = 0;

    for index in 0..attempts.len() {
        let attempt = attempts[index];
        let later = &attempts[index + 1..];

        if attempt.state.is_some() && later.iter().all(|other| other.state != attempt.state) {
            attempts[kept] = attempt;
            kept += 1;
        }
    }
    kept
}
