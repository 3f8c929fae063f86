//! The textbook table loop: longest match on a minimal DFA, one load for each byte.

use std::collections::HashMap;
use std::ops::Range;

use anyhow::Result;
use regex_automata::dfa::{Automaton, dense};
use regex_automata::util::{primitives::StateID, start};
use regex_automata::{Anchored, MatchKind};
use rules::Rules;

use crate::Scan;
use crate::consumer::Consumer;

const TRAP: usize = 0;
const START: usize = 1;

/// What a state does with a lexeme that ends in it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Verdict {
    Reject,
    Skip,
    Token(u16),
}

/// A transition table with a column for each byte.
pub struct Textbook {
    rows: Vec<[u16; 256]>,
    verdicts: Vec<Verdict>,
}

impl Textbook {
    /// Builds the table with regex-automata, so that it owes nothing to lexloom.
    pub fn new(rules: &Rules) -> Result<Self> {
        let (regexes, kinds): (Vec<_>, Vec<_>) = rules
            .with_catch_all()
            .map(|rule| (rule.regex, rule.kind))
            .unzip();

        let config = dense::Config::new()
            .match_kind(MatchKind::All)
            .start_kind(regex_automata::dfa::StartKind::Anchored);
        let dfa = dense::Builder::new()
            .configure(config)
            .build_many(&regexes)?;

        Ok(Self::copy(&dfa, &kinds)?.minimal())
    }

    /// The spans of all lexemes, skipped ones too.
    pub fn lexemes(&self, text: &str) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;

        std::iter::from_fn(move || {
            let start = end;
            end = self.longest_match(text.as_bytes(), start).1;

            (start < end).then_some(start..end)
        })
    }

    #[inline(always)]
    fn longest_match(&self, text: &[u8], start: usize) -> (Verdict, usize) {
        let mut longest = (Verdict::Reject, start);
        let mut state = START;

        for (end, &byte) in (start + 1..).zip(&text[start..]) {
            state = usize::from(self.rows[state][usize::from(byte)]);

            if state == TRAP {
                break;
            }
            if self.verdicts[state] != Verdict::Reject {
                longest = (self.verdicts[state], end);
            }
        }

        longest
    }

    fn copy(dfa: &impl Automaton, kinds: &[Option<u16>]) -> Result<Self> {
        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes))?;
        let mut states = vec![StateID::ZERO, start];
        let mut numbers: HashMap<_, u16> = states.iter().copied().zip(0..).collect();
        let mut rows = Vec::new();

        while let Some(&state) = states.get(rows.len()) {
            rows.push(std::array::from_fn(|byte| {
                let target = dfa.next_state(state, byte as u8);

                *numbers.entry(target).or_insert_with(|| {
                    states.push(target);
                    u16::try_from(states.len() - 1).expect("a list has a few thousand states")
                })
            }));
        }

        let verdicts = states.iter().map(|&state| verdict(dfa, state, kinds));
        let verdicts = verdicts.collect();

        Ok(Self { rows, verdicts })
    }

    /// Moore's algorithm. Blocks are numbered by their first states, so the trap and the
    /// start keep their numbers.
    fn minimal(self) -> Self {
        let mut blocks = vec![0; self.rows.len()];

        loop {
            let mut numbers = HashMap::new();
            let (mut rows, mut verdicts) = (Vec::new(), Vec::new());
            let mut refined = Vec::new();

            for (row, &verdict) in self.rows.iter().zip(&self.verdicts) {
                let row = row.map(|target| blocks[usize::from(target)]);

                refined.push(*numbers.entry((row, verdict)).or_insert_with(|| {
                    rows.push(row);
                    verdicts.push(verdict);
                    (rows.len() - 1) as u16
                }));
            }

            if refined == blocks {
                return Self { rows, verdicts };
            }
            blocks = refined;
        }
    }
}

fn verdict(dfa: &impl Automaton, state: StateID, kinds: &[Option<u16>]) -> Verdict {
    // regex-automata reports a match one step late.
    let state = dfa.next_eoi_state(state);
    if !dfa.is_match_state(state) {
        return Verdict::Reject;
    }

    let rules = (0..dfa.match_len(state)).map(|index| dfa.match_pattern(state, index));
    let earliest = rules.min().expect("a match state has a pattern");

    kinds[earliest.as_usize()].map_or(Verdict::Skip, Verdict::Token)
}

impl Scan for Textbook {
    #[inline(never)]
    fn scan<C: Consumer>(&self, text: &str) -> C {
        let mut consumer = C::default();
        let mut start = 0;

        while start < text.len() {
            let (verdict, end) = self.longest_match(text.as_bytes(), start);

            if let Verdict::Token(kind) = verdict {
                consumer.take(kind, start..end);
            }
            start = end;
        }

        consumer
    }
}
