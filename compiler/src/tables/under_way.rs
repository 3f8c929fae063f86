//! Names the token that each state is in the middle of, so that an error can say what did not end.

use std::collections::VecDeque;

use lexloom_runtime::tables::StateId;

use super::machine::Machine;

/// Gives each state that does not accept the label of the nearest that does, or the earliest rule
/// among the nearest. A rule that is an error is never what was meant, so it does not count.
pub(super) fn label_states(machine: &mut Machine) {
    let mut predecessors: Vec<Vec<StateId>> = vec![Vec::new(); machine.nodes.len()];
    let mut accepting = Vec::new();

    for (id, node) in (0..).zip(&machine.nodes) {
        if let Some(arm) = node.state.accept.or(node.state.accept_at_end)
            && machine.arms[arm as usize].error.is_none()
        {
            accepting.push((arm, id));
        }
        if node.state.accept.is_none() {
            for target in machine.targets(id) {
                predecessors[target as usize].push(id);
            }
        }
    }

    accepting.sort_unstable();
    let label = |(arm, id): (u32, StateId)| (machine.arm_labels[arm as usize], id);
    let mut queue: VecDeque<_> = accepting.into_iter().map(label).collect();

    while let Some((label, id)) = queue.pop_front() {
        for &before in &predecessors[id as usize] {
            let under_way = &mut machine.nodes[before as usize].state.under_way;

            if under_way.is_none() {
                *under_way = Some(label);
                queue.push_back((label, before));
            }
        }
    }
}
