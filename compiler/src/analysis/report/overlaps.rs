//! Finds the rules that match the same text.

use std::collections::BTreeMap;

use crate::analysis::contests;
use crate::automata::Nfa;
use crate::grammar::Grammar;

/// Where very many rules match one text, each is paired with only this many of the earliest.
const MOST_PAIRED: usize = 8;

/// Two rules that both match some text. Rules are indices into [`Grammar::rules`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// The two, in their order in the mode.
    pub rules: [usize; 2],
    /// A shortest text that both match, as a pattern.
    pub text: String,
    /// The rule that takes that text: the first of the two, or one before them both.
    pub winner: usize,
}

pub(super) fn find(grammar: &Grammar, mode: usize, nfa: &Nfa) -> Vec<Overlap> {
    let mut found = BTreeMap::new();

    contests::each(grammar, mode, nfa, |rules, text| {
        for (index, &first) in rules.iter().enumerate().take(MOST_PAIRED) {
            for &second in &rules[index + 1..] {
                found.entry([first, second]).or_insert_with(|| Overlap {
                    rules: [first, second],
                    text: text(),
                    winner: rules[0],
                });
            }
        }
    });

    found.into_values().collect()
}
