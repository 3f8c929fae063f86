//! Minimisation by rounds of k-equivalence.
//!
//! Two states are k-equivalent if no word of at most k symbols tells them apart: that is, if they
//! were equivalent a round before, and so were the states that they move to on each symbol.

use std::collections::HashMap;
use std::hash::Hash;

use super::complete::Complete;
use crate::limits::{Budget, LimitError};
use crate::workbench::Steps;

/// The work of hashing a state's row, besides a step for each cell.
const STEPS_PER_ROW: usize = 8;

/// The block of each state.
pub(super) fn blocks(
    dfa: &Complete,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Vec<usize>, LimitError> {
    steps.section("Minimisation by rounds of k-equivalence");

    let mut blocks = number_alike(dfa.accepts.iter());
    let mut round = 0;

    loop {
        steps.line(|| format!("Round {round}: {}", spell(dfa, &blocks)));
        budget.spend(dfa.len() * (dfa.alphabet.len() + STEPS_PER_ROW))?;

        let signature = |(state, row): (usize, &Vec<usize>)| {
            let targets: Vec<usize> = row.iter().map(|&target| blocks[target]).collect();
            (blocks[state], targets)
        };
        let refined = number_alike(dfa.next.iter().enumerate().map(signature));

        if refined == blocks {
            steps.line(|| format!("Another round splits nothing, so round {round} is final."));
            return Ok(blocks);
        }

        blocks = refined;
        round += 1;
    }
}

/// Gives equal keys one number, in order of first appearance.
fn number_alike<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    };

    keys.map(number).collect()
}

fn spell(dfa: &Complete, blocks: &[usize]) -> String {
    let mut members = vec![Vec::new(); blocks.iter().max().map_or(0, |last| last + 1)];
    for (name, &block) in dfa.names.iter().zip(blocks) {
        members[block].push(name.as_str());
    }

    let sets: Vec<_> = members
        .iter()
        .map(|m| format!("{{{}}}", m.join(",")))
        .collect();
    sets.join(" ")
}
