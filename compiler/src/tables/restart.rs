//! Prepares the machine for the lanes, which go from one token to the next without stopping.
//!
//! Every state gets a *restart*: the start state of the token that follows when it has no move.
//! For that the states must tell three more things, so some are copied: that a token has just
//! opened, that a line has just ended, and that a character begins no token. The copies accept the
//! same words, so plain longest-match runs on the same states.

use std::collections::HashMap;

use lexloom_runtime::tables::{ModeChange, ModeId, StateId, TRAP};

use super::machine::{Machine, Node, Role};
use super::quote::ambiguous_quote;

/// The start states of one mode.
struct Starts {
    /// Inside a line and at a line's start.
    exact: [StateId; 2],
    /// The same, for after an error. There a quote is taken to close a string, not to open one.
    doubtful: [StateId; 2],
}

pub(super) fn add_restarts(machine: &mut Machine, is_anchored: bool) {
    let modes = 0..machine.starts.len() as ModeId;
    let starts: Vec<Starts> = modes.map(|mode| add_starts(machine, mode)).collect();
    machine.starts = starts.iter().map(|starts| starts.exact).collect();

    if is_anchored {
        split_on_newline(machine);
    }

    let returns = likely_returns(machine);
    let can_back_up = after_accepting(machine);

    for id in 1..machine.nodes.len() as StateId {
        let node = machine.node(id);
        let arm = machine.accepts(id);

        let mode = match arm.and_then(|arm| arm.change) {
            Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => mode,
            Some(ModeChange::Pop) => returns[usize::from(node.mode)],
            None => node.mode,
        };
        let starts = &starts[usize::from(mode)];
        let line = usize::from(node.is_after_newline);

        machine.nodes[id as usize].restart = match node.role {
            Role::Start => id,
            Role::Unexpected => starts.doubtful[line],
            Role::Ordinary if !can_back_up[id as usize] => starts.doubtful[line],
            Role::Ordinary | Role::Trouble => starts.exact[line],
        };
    }
}

fn add_starts(machine: &mut Machine, mode: ModeId) -> Starts {
    let [unexpected, trouble] = [Role::Unexpected, Role::Trouble].map(|role| {
        machine.add(Node {
            is_opening: true,
            ..Node::new(role, mode)
        })
    });
    let originals = machine.starts[usize::from(mode)];
    let mut openings = HashMap::new();

    let mut add = |original: StateId| {
        let mut moves = machine.moves(original);
        for (byte, target) in moves.iter_mut().enumerate() {
            *target = match *target {
                TRAP if byte < 0x80 => unexpected,
                TRAP => trouble,
                target => *openings.entry(target).or_insert_with(|| {
                    machine.add(Node {
                        is_opening: true,
                        ..*machine.node(target)
                    })
                }),
            };
        }

        let exact = add_start(machine, original, &moves);
        let Some(quote) = ambiguous_quote(machine, original) else {
            return (exact, exact);
        };

        moves[usize::from(quote)] = trouble;
        (exact, add_start(machine, original, &moves))
    };

    let [inside, at_line_start] = originals;
    let inside_starts = add(inside);
    let line_starts = if at_line_start == inside {
        inside_starts
    } else {
        add(at_line_start)
    };

    Starts {
        exact: [inside_starts.0, line_starts.0],
        doubtful: [inside_starts.1, line_starts.1],
    }
}

fn add_start(machine: &mut Machine, original: StateId, moves: &[StateId; 256]) -> StateId {
    let original = *machine.node(original);
    let mut start = Node::new(Role::Start, original.mode);

    start.state.halves = machine.halves.of_moves(moves);
    start.state.accept_at_end = original.state.accept_at_end;
    machine.add(start)
}

/// Redirects every move on `\n` to a copy of its target.
fn split_on_newline(machine: &mut Machine) {
    let mut copies = HashMap::new();
    let mut redirected = HashMap::new();

    // The copies join the end of the list, and are redirected in their turn.
    let mut id = 1;
    while (id as usize) < machine.nodes.len() {
        let target = machine.next(id, b'\n');

        if target != TRAP && !machine.node(target).is_after_newline {
            let ascii = machine.node(id).state.halves[0];
            let ascii = *redirected.entry(ascii).or_insert_with(|| {
                let mut moves = machine.moves(id);

                moves[usize::from(b'\n')] = *copies.entry(target).or_insert_with(|| {
                    machine.add(Node {
                        is_after_newline: true,
                        ..*machine.node(target)
                    })
                });
                machine.halves.of_moves(&moves)[0]
            });

            machine.nodes[id as usize].state.halves[0] = ascii;
        }
        id += 1;
    }
}

/// For each mode, a guess at where `pop` leads: the first other mode that pushes it.
fn likely_returns(machine: &Machine) -> Vec<ModeId> {
    let mut returns = vec![None; machine.starts.len()];

    for (id, node) in (0..).zip(&machine.nodes) {
        if let Some(ModeChange::Push(mode)) = machine.accepts(id).and_then(|arm| arm.change)
            && mode != node.mode
        {
            returns[usize::from(mode)].get_or_insert(node.mode);
        }
    }
    returns.into_iter().map(Option::unwrap_or_default).collect()
}

/// For each state, whether it accepts or can come after one that does.
fn after_accepting(machine: &Machine) -> Vec<bool> {
    let ids = 0..machine.nodes.len() as StateId;
    let accepting = ids.filter(|&id| machine.node(id).state.accept.is_some());

    let mut is_after = vec![false; machine.nodes.len()];
    for id in machine.reachable(accepting) {
        is_after[id as usize] = true;
    }
    is_after
}
