//! Finds where rules that have no errors overlap, back up, or take more than linear time.

mod back_ups;
mod cycles;
mod overlaps;

use std::collections::BTreeSet;

pub use back_ups::BackUp;
pub use overlaps::Overlap;

use super::{Analysis, Stages};
use crate::pattern::{Node, Pattern};

impl Analysis {
    /// The pairs of rules of a mode that match some same text, in the order of the rules.
    ///
    /// # Panics
    ///
    /// If `mode` is not an index into the grammar's modes.
    pub fn overlaps(&self, mode: usize) -> Vec<Overlap> {
        overlaps::find(&self.grammar, mode, &self.stages[mode].nfa)
    }

    /// The places where the lexer of a mode reads past a match in vain, in the order of the rules.
    ///
    /// # Panics
    ///
    /// If `mode` is not an index into the grammar's modes.
    pub fn back_ups(&self, mode: usize) -> Vec<BackUp> {
        back_ups::find(&self.grammar, mode, &self.stages[mode].minimal)
    }

    /// The rules whose trailing context can be any length.
    ///
    /// Context is read again for the next token, so only these can make lexing slower than linear.
    pub fn unbounded_contexts(&self) -> Vec<usize> {
        let branches = self.grammar.modes.iter().flat_map(|mode| &mode.branches);
        let tails =
            branches.filter_map(|branch| Some((branch.rule, &branch.context.as_ref()?.tail)));

        let unbounded = tails.filter(|(_, tail)| has_loop(tail) && self.is_infinite(tail));
        let rules: BTreeSet<usize> = unbounded.map(|(rule, _)| rule).collect();
        rules.into_iter().collect()
    }

    fn is_infinite(&self, pattern: &Pattern) -> bool {
        let alone = Stages::new(std::slice::from_ref(pattern), &self.grammar.limits);

        alone.map_or(true, |alone| cycles::endless(&alone.minimal, |_| true)[0])
    }
}

/// Whether `pattern` has an operator that can read without end. One that has none needs no DFA.
fn has_loop(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Repeat { max: None, .. } | Node::Not(..) | Node::Until(..) | Node::Table(_) => true,
        node => node.operands().any(has_loop),
    }
}
