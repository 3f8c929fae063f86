//! Chooses the states that the lanes run on, numbers them by zone, and drops what is unreachable.

use std::collections::HashMap;

use lexloom_runtime::tables::action::{self, Action};
use lexloom_runtime::tables::{Context, LaneState, Layout, StateId, TRAP, Zones};

use super::machine::{Machine, Node, Role};
use super::runs::retarget;

/// Unicode identifiers take hundreds of states inside characters, most for rare scripts. The lanes
/// get this many, nearest first, and as many again of those that serve whole ranges, as in strings
/// and comments. A token that needs another is matched plainly.
const INNER_STATES: usize = 192;

/// The states of each of those two sorts that are worth the wide form of the grid.
const FEWEST_INNER_STATES: usize = 32;

/// The sorts of state, in the order in which they are given rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Sort {
    /// Start and opening states, without which there are no lanes.
    Needed,
    Outer,
    InnerCoarse,
    InnerFine,
}

/// In the order in which the runtime wants them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Zone {
    Opening,
    OpeningSkip,
    Skip,
    Other,
    /// The one state that stands in for all those after it.
    Cold,
    OffLanes,
}

/// The machine in its final order. Labels and the end action are left to the caller.
pub(super) fn lay_out(mut machine: Machine) -> Layout {
    let starts =
        (0..machine.nodes.len() as StateId).filter(|&id| machine.node(id).role == Role::Start);
    let mut order = assign_zones(&machine, machine.reachable(starts));

    let runs_on_lanes = order.iter().any(|&(zone, _)| zone < Zone::Cold);
    if runs_on_lanes {
        order.push((Zone::Cold, add_cold_state(&mut machine)));
    }

    let contexts = machine.arms.iter().flat_map(|arm| match arm.context {
        Some(Context::Variable { head, tail }) => vec![head, tail],
        _ => Vec::new(),
    });
    order.extend(
        machine
            .reachable(contexts)
            .into_iter()
            .map(|id| (Zone::OffLanes, id)),
    );
    order.sort_by_key(|&(zone, _)| zone);

    let first_of = |zone| 1 + order.partition_point(|&(other, _)| other < zone) as StateId;
    let zones = Zones {
        skip_start: first_of(Zone::OpeningSkip),
        opening_end: first_of(Zone::Skip),
        skip_end: first_of(Zone::Other),
        cold: if runs_on_lanes {
            first_of(Zone::Cold)
        } else {
            TRAP
        },
    };

    let ids = order.into_iter().map(|(_, id)| id);
    renumber(
        &machine,
        &[TRAP].into_iter().chain(ids).collect::<Vec<_>>(),
        zones,
    )
}

/// The zone of each of `states`, which are in breadth-first order.
fn assign_zones(machine: &Machine, states: Vec<StateId>) -> Vec<(Zone, StateId)> {
    let sorts: Vec<Sort> = states.iter().map(|&id| sort_of(machine, id)).collect();
    let mut counts = [0; 4];
    for &sort in &sorts {
        counts[sort as usize] += 1;
    }

    let mut rows = share_rows(counts);
    let zone_of = |(id, sort): (StateId, Sort)| {
        let Some(left) = rows[sort as usize].checked_sub(1) else {
            return (Zone::OffLanes, id);
        };
        rows[sort as usize] = left;

        // A start state counts as a skip, so that the zone is never empty.
        let node = machine.node(id);
        let is_skip = node.role == Role::Start || lane_action(machine, id) == action::SKIP;

        match (node.is_opening, is_skip) {
            (true, false) => (Zone::Opening, id),
            (true, true) => (Zone::OpeningSkip, id),
            (false, true) => (Zone::Skip, id),
            (false, false) => (Zone::Other, id),
        }
    };
    states.into_iter().zip(sorts).map(zone_of).collect()
}

fn sort_of(machine: &Machine, id: StateId) -> Sort {
    let node = machine.node(id);
    let upper_runs = &machine.halves.lists[node.state.halves[1] as usize];

    if node.is_opening || node.role == Role::Start {
        Sort::Needed
    } else if !node.is_inner {
        Sort::Outer
    } else if upper_runs.iter().all(|run| run.last & 0xF == 0xF) {
        Sort::InnerCoarse
    } else {
        Sort::InnerFine
    }
}

/// How many states of each sort get a row, given how many there are.
fn share_rows([needed, outer, coarse, fine]: [usize; 4]) -> [usize; 4] {
    // The trap and the cold state take a row each.
    let fixed = 2 + needed;
    let fewest_inner = coarse.min(FEWEST_INNER_STATES) + fine.min(FEWEST_INNER_STATES);

    let rows = if fixed + outer + fewest_inner <= Zones::NARROW_STATES {
        Zones::NARROW_STATES
    } else {
        Zones::WIDE_STATES
    };
    let Some(room) = rows.checked_sub(fixed) else {
        return [0; 4];
    };

    let outer = outer.min(room.saturating_sub(fewest_inner));
    let coarse = coarse.min(INNER_STATES).min(room - outer);
    let fine = fine.min(INNER_STATES).min(room - outer - coarse);

    [needed, outer, coarse, fine]
}

/// The cold state lasts to the end of its character. Then the lanes guess that a token begins.
fn add_cold_state(machine: &mut Machine) -> StateId {
    let id = machine.nodes.len() as StateId;
    let moves = std::array::from_fn(|byte| {
        if (0x80..0xC0).contains(&byte) {
            id
        } else {
            TRAP
        }
    });

    let mut cold = Node::new(Role::Trouble, 0);
    cold.state.halves = machine.halves.of_moves(&moves);
    cold.restart = machine.starts[0][0];
    machine.add(cold)
}

fn lane_action(machine: &Machine, id: StateId) -> Action {
    match machine.accepts(id) {
        Some(arm) if arm.context.is_some() || arm.error.is_some() => action::RECHECK,
        Some(arm) if arm.change.is_some() => action::CHANGE_MODE,
        Some(arm) => arm.action,
        None if machine.node(id).role == Role::Unexpected => action::UNEXPECTED,
        None => action::TROUBLE,
    }
}

/// The layout whose state `i` is the machine's state `order[i]`.
fn renumber(machine: &Machine, order: &[StateId], zones: Zones) -> Layout {
    let mut new_ids = vec![TRAP; machine.nodes.len()];
    for (new, &old) in (0..).zip(order) {
        new_ids[old as usize] = new;
    }
    let new_id = |old: StateId| new_ids[old as usize];

    let mut layout = Layout {
        arms: machine.arms.clone(),
        starts: machine
            .starts
            .iter()
            .map(|starts| starts.map(new_id))
            .collect(),
        zones,
        ..Layout::default()
    };

    let mut new_halves = HashMap::new();
    for &id in order {
        let mut state = machine.node(id).state;

        for half in &mut state.halves {
            *half = *new_halves.entry(*half).or_insert_with_key(|&old| {
                let runs = &machine.halves.lists[old as usize];

                layout.halves.push(retarget(runs, new_id));
                layout.halves.len() as u32 - 1
            });
        }
        layout.states.push(state);
    }

    for &id in &order[..=zones.cold as usize] {
        layout.lane_states.push(LaneState {
            action: lane_action(machine, id),
            restart: new_id(machine.node(id).restart),
        });
    }

    for arm in &mut layout.arms {
        if let Some(Context::Variable { head, tail }) = &mut arm.context {
            (*head, *tail) = (new_id(*head), new_id(*tail));
        }
    }
    layout
}
