//! Finding where the token ends in a match of `head / tail`, and where a capture does.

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

            let mut attempts = [Attempt::default(); USUAL_ATTEMPTS];

            (split.in_one_pass(matched, &mut attempts))
                .unwrap_or_else(|| split.with_more_room(matched))
        }
    }
}

/// The length of the first part of `rest`, by the context of the arm `cut`, which is for a capture.
pub(crate) fn first_part(tables: &Tables, cut: u32, rest: &[u8], takes_end: bool) -> usize {
    let context = tables.arm(cut).context;

    context.map_or(rest.len(), |context| {
        split(tables, context, rest, takes_end)
    })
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
        let (symbol, length) = (at < bytes.len()).then(|| tables.symbol_at(bytes, at))?;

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

const USUAL_ATTEMPTS: usize = 32;

impl Split<'_> {
    /// Follows all attempts at once, the shortest head first. Two in the same state have the same
    /// future, so only the one with the longer head is kept. Gives up if `attempts` has no room.
    fn in_one_pass(&self, matched: &[u8], attempts: &mut [Attempt]) -> Option<usize> {
        let mut characters = characters(self.tables, matched);
        let (mut head, mut head_length) = (Some(self.head), 0);
        let mut count = 0;

        loop {
            if self.accepts(head) {
                *attempts.get_mut(count)? = Attempt {
                    head_length,
                    state: Some(self.tail),
                };
                count += 1;
            }
            count = drop_useless(&mut attempts[..count]);

            // Some split fits, so the last attempt left need not be followed to its end.
            if let (None, [only]) = (head, &attempts[..count]) {
                return Some(only.head_length);
            }
            let Some((symbol, end)) = characters.next() else {
                break;
            };

            for attempt in &mut attempts[..count] {
                attempt.state = self.step(attempt.state, symbol);
            }
            (head, head_length) = (self.step(head, symbol), end);
        }

        let mut finished = attempts[..count].iter();
        let longest = finished.rfind(|attempt| self.ends_tail(attempt.state));

        Some(longest.map_or(0, |attempt| attempt.head_length))
    }

    /// There is an attempt for each of the tail's states at most, so some amount of room is enough.
    #[cfg(feature = "alloc")]
    #[cold]
    fn with_more_room(&self, matched: &[u8]) -> usize {
        let mut room = USUAL_ATTEMPTS;

        loop {
            room *= 4;
            if let Some(length) =
                self.in_one_pass(matched, &mut alloc::vec![Attempt::default(); room])
            {
                return length;
            }
        }
    }

    /// Without an allocator the list of attempts cannot grow, so each head is tried in turn. If none
    /// fits, the head is empty.
    #[cfg(not(feature = "alloc"))]
    fn with_more_room(&self, matched: &[u8]) -> usize {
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

    #[cfg(not(feature = "alloc"))]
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
