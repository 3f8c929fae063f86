//! Names the token that each state is in the middle of, so that an error can say what did not end.

use std::collections::VecDeque;

use lexloom_runtime::tables::{StateId, Verdict};

use super::machine::Machine;

/// Labels each state in which a match may fail with the token of the nearest accepting state. Among
/// equally near ones the earliest rule is taken. Rules that are errors do not count, since nobody
/// sets out to write one of those in the input.
pub(super) fn label_states(machine: &mut Machine) {
    let mut predecessors: Vec<Vec<StateId>> = vec![Vec::new(); machine.nodes.len()];
    let mut accepting = Vec::new();

    for (id, node) in (0..).zip(&machine.nodes) {
        let own = match node.verdict {
            Verdict::Reject => None,
            Verdict::Accept(arm) => Some(arm),
            Verdict::LookAhead(list) => machine.look_aheads.values()[list as usize]
                .iter()
                .flatten()
                .copied()
                .min(),
        };

        if let Some(arm) = own.or(node.taking_end)
            && machine.arms[arm as usize].error.is_none()
        {
            accepting.push((arm, id));
        }
        if own.is_none() {
            for &(_, target) in &*node.moves {
                predecessors[target as usize].push(id);
            }
        } else if !node.verdict.is_fixed() {
            predecessors[id as usize].push(id);
        }
    }

    accepting.sort_unstable();
    let label = |(arm, id): (u32, StateId)| (machine.arm_labels[arm as usize], id);
    let mut queue: VecDeque<_> = accepting.into_iter().map(label).collect();

    while let Some((label, id)) = queue.pop_front() {
        for &before in &predecessors[id as usize] {
            let under_way = &mut machine.nodes[before as usize].under_way;

            if under_way.is_none() {
                *under_way = Some(label);
                queue.push_back((label, before));
            }
        }
    }
}
