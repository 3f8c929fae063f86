//! Chooses the states that the lanes run on, numbers them by zone, and drops what is unreachable.

use std::collections::HashMap;

use lexloom_runtime::tables::action::{self, Action};
use lexloom_runtime::tables::{Context, LaneState, Layout, StateId, TRAP, Zones};

use super::machine::{Machine, Node, Role};
use super::runs::retarget;

/// Unicode identifiers take hundreds of states inside characters, most for rare scripts. The lanes
/// get this many, nearest first; a token that needs another is matched plainly.
const INNER_STATES: usize = 320;

/// The inner states that are worth the wide form of the grid.
const FEWEST_INNER_STATES: usize = 64;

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
    let count =
        |test: fn(&Node) -> bool| states.iter().filter(|&&id| test(machine.node(id))).count();
    let is_needed: fn(&Node) -> bool = |node| node.is_opening || node.role == Role::Start;

    let needed = count(is_needed);
    let inner = count(|node| node.is_inner && !node.is_opening).min(INNER_STATES);
    let outer = count(|node| !node.is_inner && !node.is_opening && node.role != Role::Start);

    // The trap and the cold state take a row each.
    let fits_narrow = 2 + needed + outer + inner.min(FEWEST_INNER_STATES) <= Zones::NARROW_STATES;
    let rows = if fits_narrow {
        Zones::NARROW_STATES
    } else {
        Zones::WIDE_STATES
    };
    let Some(room) = rows.checked_sub(2 + needed) else {
        return states.into_iter().map(|id| (Zone::OffLanes, id)).collect();
    };

    let mut outer_room = outer.min(room.saturating_sub(inner.min(FEWEST_INNER_STATES)));
    let mut inner_room = inner.min(room - outer_room);

    let zone_of = |id| {
        let node = machine.node(id);
        if !is_needed(node) {
            let room = if node.is_inner {
                &mut inner_room
            } else {
                &mut outer_room
            };
            match room.checked_sub(1) {
                Some(left) => *room = left,
                None => return (Zone::OffLanes, id),
            }
        }

        // A start state counts as a skip, so that the zone is never empty.
        let is_skip = node.role == Role::Start || lane_action(machine, id) == action::SKIP;
        let zone = match (node.is_opening, is_skip) {
            (true, false) => Zone::Opening,
            (true, true) => Zone::OpeningSkip,
            (false, true) => Zone::Skip,
            (false, false) => Zone::Other,
        };
        (zone, id)
    };
    states.into_iter().map(zone_of).collect()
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
        Some(arm) if arm.context.is_some() => action::RECHECK,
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
