//! What is worth knowing about sound rules: where they overlap, back up or cost more than linear time.

mod back_ups;
mod cycles;
mod overlaps;

pub use back_ups::BackUp;
pub use overlaps::Overlap;

use super::{Analysis, Stages};
use crate::grammar::Context;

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
        let is_unbounded = |Context { tail, .. }: &Context| {
            let alone = Stages::new(std::slice::from_ref(tail), &self.grammar.limits);
            alone.map_or(true, |alone| cycles::endless(&alone.minimal, |_| true)[0])
        };

        let branches = self.grammar.modes.iter().flat_map(|mode| &mode.branches);
        let mut branches: Vec<_> = branches.collect();
        branches.retain(|branch| branch.context.is_some());
        branches.sort_by_key(|branch| branch.rule);
        branches.dedup_by_key(|branch| branch.rule);

        branches.retain(|branch| branch.context.as_ref().is_some_and(is_unbounded));
        branches.iter().map(|branch| branch.rule).collect()
    }
}
