//! Lets many rules that end in one Unicode class share the states that decode it.
//!
//! After `"if"` in `"if" / r"\W"` it takes hundreds of states to read one character, and every
//! keyword would need its own, only to remember which it is. But nothing can follow that character,
//! and a space leads to the same state. So all the keywords go to one state that accepts with a
//! *stand-in*: the lexer then reads the match again with a space as its last character.

use crate::automata::{Dfa, DfaState, RuleId, Symbol};

/// A class with fewer ranges than this takes few states.
const FEWEST_RANGES: usize = 16;

/// Sharing makes a rare match slower and a rare message vaguer, so it must spare this many copies.
const FEWEST_COPIES: usize = 8;

/// The stand-ins of one mode.
pub(super) struct StandIns {
    /// They accept as the rules after the mode's own.
    first_rule: usize,
    pub(super) bytes: Vec<u8>,
}

impl StandIns {
    /// `None` if `dfa`, which is over characters and has `rule_count` rules, has little to gain.
    pub(super) fn new(dfa: &Dfa, rule_count: usize) -> Option<Self> {
        let mut is_copy = vec![false; dfa.state_count()];

        for &(symbol, target) in dfa.states().flat_map(|state| dfa.transitions(state)) {
            is_copy[target.index()] |= ends_in_large_class(dfa, symbol, target);
        }

        let copies = is_copy.into_iter().filter(|&is_copy| is_copy).count();
        (copies >= FEWEST_COPIES).then(|| StandIns {
            first_rule: rule_count,
            bytes: Vec::new(),
        })
    }

    /// The target of `state` that has a stand-in, if any has, and the rule that stands in.
    pub(super) fn after(&mut self, dfa: &Dfa, state: DfaState) -> Option<(DfaState, RuleId)> {
        let mut moves = dfa.transitions(state).iter();
        let &(_, target) = moves.find(|&&(symbol, to)| ends_in_large_class(dfa, symbol, to))?;

        let byte = (0..0x80_u8).find(|&byte| dfa.next_on(state, byte) == Some(target))?;
        let index = self.bytes.iter().position(|&known| known == byte);
        let index = index.unwrap_or_else(|| {
            self.bytes.push(byte);
            self.bytes.len() - 1
        });

        Some((target, RuleId::new(self.first_rule + index)))
    }
}

fn ends_in_large_class(dfa: &Dfa, symbol: Symbol, target: DfaState) -> bool {
    dfa.transitions(target).is_empty()
        && dfa.alphabet().chars(symbol).ranges().len() >= FEWEST_RANGES
}
