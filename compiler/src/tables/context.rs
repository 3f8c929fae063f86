//! Chooses how a match of `head / tail` is split. That needs automata only if both sides vary in
//! length. A tail of one character can mostly become a look-ahead, which needs no split at all.

use std::collections::HashMap;

use lexloom_runtime::tables::{Arm, Context, StateId, Verdict};

use super::interner::Interner;
use super::machine::{Machine, Role};
use crate::analysis::Stages;
use crate::automata::Dfa;
use crate::grammar;
use crate::limits::{Budget, LimitError};
use crate::pattern::Pattern;

/// The automata of the heads and tails.
#[derive(Default)]
pub(super) struct Contexts {
    /// By [`Pattern::identity`], which spares building the DFA again.
    of_pattern: HashMap<usize, usize>,
    dfas: Interner<Dfa>,
}

impl Contexts {
    /// How to split a match, unless the tail is always empty.
    ///
    /// A head and a tail that vary are given by their indices among the [automata](Self::dfas).
    pub(super) fn split(
        &mut self,
        grammar::Context { head, tail }: &grammar::Context,
        budget: &mut Budget,
    ) -> Result<Option<Context>, LimitError> {
        Ok(match (head.fixed_length(), tail.fixed_length()) {
            (_, Some(0)) => None,
            (_, Some(count)) => Some(Context::FixedTail(count)),
            (Some(count), None) => Some(Context::FixedHead(count)),
            (None, None) => Some(Context::Variable {
                head: self.index_of(head, budget)? as StateId,
                tail: self.index_of(tail, budget)? as StateId,
            }),
        })
    }

    pub(super) fn dfas(&self) -> &[Dfa] {
        self.dfas.values()
    }

    fn index_of(&mut self, pattern: &Pattern, budget: &mut Budget) -> Result<usize, LimitError> {
        if let Some(&index) = self.of_pattern.get(&pattern.identity()) {
            return Ok(index);
        }

        let (stages, cost) = Stages::with_cost(std::slice::from_ref(pattern), &budget.limits)?;
        budget.spend(cost)?;

        let index = self.dfas.intern(stages.minimal);
        self.of_pattern.insert(pattern.identity(), index);
        Ok(index)
    }
}

/// Turns a trailing context of one character into a look-ahead, wherever no longer match is
/// possible after that character. The walk and the lanes then stop right at the token's end, with
/// nothing to give back.
pub(super) fn fold_single_characters(machine: &mut Machine) {
    let mut bare_arms = HashMap::new();
    let mut folded = vec![None; machine.nodes.len()];

    for (node, folded) in machine.nodes.iter().zip(&mut folded) {
        if let Verdict::Accept(arm) = node.verdict
            && node.role == Role::Ordinary
            && node.is_final()
            && machine.arms[arm as usize].context == Some(Context::FixedTail(1))
        {
            *folded = Some(*bare_arms.entry(arm).or_insert_with(|| {
                machine.arm_labels.push(machine.arm_labels[arm as usize]);
                machine.arms.push(Arm {
                    context: None,
                    ..machine.arms[arm as usize].clone()
                });
                machine.arms.len() as u32 - 1
            }));
        }
    }
    if bare_arms.is_empty() {
        return;
    }

    for id in machine.ids() {
        let node = machine.node(id);
        let moves = node.moves.iter().copied();
        let (gone, kept): (Vec<_>, Vec<_>) =
            moves.partition(|&(_, to)| folded[to as usize].is_some());
        if gone.is_empty() {
            continue;
        }

        let symbols = 0..machine.symbols.count();
        let mut arms: Vec<_> = symbols.map(|next| machine.accepts(node, next)).collect();
        for (symbol, target) in gone {
            arms[symbol] = folded[target as usize];
        }

        let node = &mut machine.nodes[id as usize];
        node.verdict = Verdict::LookAhead(machine.look_aheads.intern(arms) as u32);
        node.moves = kept.into();
    }
}
