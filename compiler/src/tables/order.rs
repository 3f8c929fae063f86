//! Numbers the states by zone, drops those that cannot be reached, and chooses the table's form.

use lexloom_runtime::tables::action::{Action, SKIP};
use lexloom_runtime::tables::{Context, StateId, Summary, Zones};

use super::machine::{Machine, Role};

/// The limit on the shift from a state's id to its row, which keeps a dense table under 8 MB. A
/// larger automaton is packed.
const WIDEST_SHIFT: u32 = 6;

/// In the order of [`Zones`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Zone {
    OpeningFinal,
    OpeningPlain,
    OpeningLooping,
    OpeningSkip,
    InnerSkip,
    InnerLooping,
    InnerFinal,
    InnerPlain,
}

/// A state that the tables hold.
pub(super) struct Row {
    /// Its number in the machine.
    pub(super) node: StateId,
    pub(super) action: Action,
    pub(super) action_at_end: Action,
    pub(super) loop_set: u16,
}

/// The states that the tables need, nearest to the start first.
pub(super) fn needed_states(machine: &Machine) -> Vec<StateId> {
    let starts = machine
        .ids()
        .filter(|&id| machine.node(id).role == Role::Start);
    let contexts = machine.arms.iter().flat_map(|arm| match arm.context {
        Some(Context::Variable { head, tail }) => vec![head, tail],
        _ => Vec::new(),
    });

    // When a token's first character has several bytes, the lanes move from the opening state to
    // its original on the later ones. So those originals are needed too.
    let is_beyond_ascii = machine.symbols.beyond_ascii();
    let first_moves = starts
        .clone()
        .flat_map(|start| machine.node(start).moves.iter());
    let originals = first_moves
        .filter(|&&(symbol, _)| is_beyond_ascii[symbol])
        .map(|&(_, opening)| machine.original(opening));

    machine.reachable(starts.clone().chain(originals).chain(contexts))
}

/// Sorts `rows` by zone, and fills in what `summary` says of their ids.
pub(super) fn arrange(machine: &Machine, rows: &mut [Row], summary: &mut Summary) {
    rows.sort_by_cached_key(|row| zone_of(machine, row));

    // No state gets the largest id, so that the runtime can use it as one that opens no token.
    let step = |shift: u32| summary.symbol_count.div_ceil(1 << shift);
    let fits = |&shift: &u32| rows.len() * step(shift) as usize <= usize::from(u16::MAX);
    let shift = (0..=WIDEST_SHIFT).find(fits);

    let id_step = shift.map_or(1, step);
    let first_of =
        |zone| rows.partition_point(|row| zone_of(machine, row) < zone) as StateId * id_step;

    *summary = Summary {
        zones: Zones {
            opening_plain: first_of(Zone::OpeningPlain),
            opening_looping: first_of(Zone::OpeningLooping),
            opening_skip: first_of(Zone::OpeningSkip),
            inner_skip: first_of(Zone::InnerSkip),
            inner_looping: first_of(Zone::InnerLooping),
            inner_final: first_of(Zone::InnerFinal),
            inner_plain: first_of(Zone::InnerPlain),
        },
        is_dense: shift.is_some(),
        id_step,
        row_shift: shift.unwrap_or(0),
        ..*summary
    };
}

fn zone_of(machine: &Machine, row: &Row) -> Zone {
    let node = machine.node(row.node);

    // Start states are put in the zone of the skips, so that this zone is never empty.
    let zones = if row.action == SKIP || node.role == Role::Start {
        [Zone::OpeningSkip, Zone::InnerSkip]
    } else if row.loop_set != 0 {
        [Zone::OpeningLooping, Zone::InnerLooping]
    } else if node.is_final() {
        [Zone::OpeningFinal, Zone::InnerFinal]
    } else {
        [Zone::OpeningPlain, Zone::InnerPlain]
    };

    zones[usize::from(!node.is_opening)]
}
