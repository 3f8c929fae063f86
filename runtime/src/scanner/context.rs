//! Finding where the token ends in a match of `head / tail`.

use crate::tables::{Arm, Context, Length, StateId, TRAP, Tables};

/// The arm that `matched` stands for, and the length of the longest head whose rest is a tail.
///
/// The bytes led from `start` to `arm`. `takes_end` tells whether the end of the input was matched
/// after them.
pub(crate) fn split(
    tables: &Tables,
    start: StateId,
    mut arm: Arm,
    matched: &[u8],
    takes_end: bool,
) -> (Arm, usize) {
    if let Some(Context::StandIn(byte)) = arm.context {
        let last = character_starts(matched).next_back();
        let bytes = matched[..last.unwrap_or(0)].iter().chain([&byte]);
        let state = bytes.fold(start, |state, &byte| tables.next(state, byte));

        arm = tables.arm(state).unwrap_or(arm);
    }

    let length = match arm.context {
        Some(Context::FixedHead(Length::Bytes(count))) => Some(count as usize),
        Some(Context::FixedHead(Length::Characters(count))) => {
            character_starts(matched).nth(count as usize)
        }
        Some(Context::FixedTail(Length::Bytes(count))) => {
            Some(matched.len() + usize::from(takes_end) - count as usize)
        }
        Some(Context::FixedTail(Length::Characters(count))) => {
            let characters = count as usize - usize::from(takes_end);
            character_starts(matched).rev().take(characters).last()
        }
        Some(Context::Variable { head, tail }) => {
            let split = Split {
                tables,
                head,
                tail,
                takes_end,
            };

            (split.in_one_pass(matched)).or_else(|| Some(split.by_trying_each(matched)))
        }
        Some(Context::StandIn(_)) | None => None,
    };

    (arm, length.unwrap_or(matched.len()))
}

fn character_starts(text: &[u8]) -> impl DoubleEndedIterator<Item = usize> {
    (0..text.len()).filter(|&offset| !matches!(text[offset], 0x80..0xC0))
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
    state: StateId,
}

const MOST_ATTEMPTS: usize = 32;

impl Split<'_> {
    /// Follows all attempts at once. Two in the same state have the same future, so only the one
    /// with the longer head is kept. Gives up if they are in too many different states.
    fn in_one_pass(&self, matched: &[u8]) -> Option<usize> {
        // Shortest head first.
        let mut attempts = [Attempt::default(); MOST_ATTEMPTS];
        let mut count = 0;
        let mut head = self.head;

        for (index, &byte) in matched.iter().enumerate() {
            for attempt in &mut attempts[..count] {
                attempt.state = self.tables.next(attempt.state, byte);
            }

            head = self.tables.next(head, byte);
            if self.tables.accepts(head) {
                *attempts.get_mut(count)? = Attempt {
                    head_length: index + 1,
                    state: self.tail,
                };
                count += 1;
            }

            count = drop_useless(&mut attempts[..count]);
        }

        let mut finished = attempts[..count].iter();
        let longest = finished.rfind(|attempt| self.ends_tail(attempt.state))?;

        Some(longest.head_length)
    }

    fn by_trying_each(&self, matched: &[u8]) -> usize {
        let mut longest = matched.len();
        let mut head = self.head;

        for (index, &byte) in matched.iter().enumerate() {
            head = self.tables.next(head, byte);

            if self.tables.accepts(head) && self.is_tail(&matched[index + 1..]) {
                longest = index + 1;
            }
        }
        longest
    }

    fn is_tail(&self, bytes: &[u8]) -> bool {
        let step = |state, &byte| Some(self.tables.next(state, byte)).filter(|&next| next != TRAP);

        bytes
            .iter()
            .try_fold(self.tail, step)
            .is_some_and(|state| self.ends_tail(state))
    }

    fn ends_tail(&self, state: StateId) -> bool {
        if self.takes_end {
            self.tables.arm_at_end(state).is_some()
        } else {
            self.tables.accepts(state)
        }
    }
}

/// Moves the attempts that still matter to the front, in order, and counts them.
fn drop_useless(attempts: &mut [Attempt]) -> usize {
    let mut kept = 0;

    for index in 0..attempts.len() {
        let attempt = attempts[index];
        let later = &attempts[index + 1..];

        if attempt.state != TRAP && later.iter().all(|other| other.state != attempt.state) {
            attempts[kept] = attempt;
            kept += 1;
        }
    }
    kept
}
