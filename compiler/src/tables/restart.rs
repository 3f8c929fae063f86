//! Prepares the machine for the lanes, which go from one token to the next without stopping.
//!
//! Where a state has no move, the lanes take the move of its *restart*, which is the start state of
//! the next token. For that to work, the state alone must tell that a token has just opened, that a
//! line has just ended, or that a character begins no token. Some states are copied so that it
//! does. A copy accepts the same words as its original, so the walk can run on the same states.

use std::collections::HashMap;

use lexloom_runtime::tables::symbol::{FIRST_CLASS, Symbol};
use lexloom_runtime::tables::{ModeChange, ModeId, StateId, Summary, Verdict};

use super::machine::{Machine, Node, Role};
use super::quote::ambiguous_quote;

/// Tells the restart of each state.
pub(super) struct Restarts {
    /// For each mode, the start states that the lanes use after an error. They are like the mode's
    /// own, but take a quote to close a string and not to open one.
    doubtful: Vec<[StateId; 2]>,
    /// For each mode, a guess at where `pop` leads.
    returns: Vec<ModeId>,
    /// For each state, whether it accepts or can come after one that does.
    pub(super) has_accepted: Vec<bool>,
}

impl Restarts {
    /// Replaces the start states of `machine` by ones with a move on every symbol, and adds the
    /// copies.
    pub(super) fn new(machine: &mut Machine, summary: &Summary) -> Self {
        let modes = 0..machine.starts.len() as ModeId;
        let doubtful = modes
            .map(|mode| add_starts(machine, mode, summary))
            .collect();

        if summary.is_anchored {
            copy_targets_of(machine, b'\n');
        }
        if summary.is_anchored && summary.ends_lines_at_cr {
            copy_targets_of(machine, b'\r');
        }

        Restarts {
            doubtful,
            returns: likely_returns(machine),
            has_accepted: after_accepting(machine),
        }
    }

    /// The mode in which the lanes go on after a token that `node` accepts with `arm`.
    pub(super) fn mode_after(&self, machine: &Machine, node: &Node, arm: Option<u32>) -> ModeId {
        match arm.and_then(|arm| machine.changes_of(arm).last()) {
            Some(&(ModeChange::Push(mode) | ModeChange::Goto(mode))) => mode,
            Some(ModeChange::Pop) => self.returns[usize::from(node.mode)],
            None => node.mode,
        }
    }

    /// The start state of the token that begins with `next`, after one that ends in `id`.
    pub(super) fn of(&self, machine: &Machine, id: StateId, next: Symbol) -> StateId {
        let node = machine.node(id);
        let mode = usize::from(self.mode_after(machine, node, machine.accepts(node, next)));

        let at_line_start = match node.entered_on {
            Some(b'\r') => next != machine.symbols.of_byte[usize::from(b'\n')],
            entered_on => entered_on.is_some(),
        };
        let starts = match node.role != Role::Unclear && !self.has_accepted[id as usize] {
            true => self.doubtful[mode],
            false => machine.starts[mode],
        };

        starts[usize::from(at_line_start)]
    }
}

/// Replaces the start states of `mode` by ones that open a token on every symbol. Returns the start
/// states for use after an error.
fn add_starts(machine: &mut Machine, mode: ModeId, summary: &Summary) -> [StateId; 2] {
    let roles = [Role::Unexpected, Role::Unclear, Role::Ordinary];
    let [unexpected, unclear, empty] = roles.map(|role| machine.add(Node::new(role, mode)));
    let mut openings = HashMap::new();

    let mut add = |machine: &mut Machine, original: StateId| {
        let mut open = |machine: &mut Machine, target| {
            *openings.entry(target).or_insert_with(|| {
                machine.add(Node {
                    is_opening: true,
                    original: Some(target),
                    ..machine.node(target).clone()
                })
            })
        };

        let start = machine.node(original).clone();
        let mut moves = Vec::new();
        for symbol in machine.symbols.readable() {
            // In a lexer over bytes an error still covers a whole UTF-8 character, so at a byte
            // from 0x80 up the table cannot tell its length.
            let is_plain_error = symbol >= FIRST_CLASS
                && (!summary.over_bytes || !machine.symbols.of_byte[0x80..].contains(&symbol));

            let target = match start.next(symbol) {
                Some(target) => target,
                None if symbol >= FIRST_CLASS && machine.accepts(&start, symbol).is_some() => empty,
                None if is_plain_error => unexpected,
                None => unclear,
            };
            moves.push((symbol, open(machine, target)));
        }

        let with_moves = |moves: &[_]| Node {
            moves: moves.into(),
            role: Role::Start,
            ..start.clone()
        };
        let exact = machine.add(with_moves(&moves));

        let Some(quote) = ambiguous_quote(machine, &start) else {
            return [exact, exact];
        };
        let index = quote - machine.symbols.readable().start;
        moves[index].1 = open(machine, unclear);
        [exact, machine.add(with_moves(&moves))]
    };

    let [inside, at_line_start] = machine.starts[usize::from(mode)];
    let inside_starts = add(machine, inside);
    let line_starts = match at_line_start == inside {
        true => inside_starts,
        false => add(machine, at_line_start),
    };

    machine.starts[usize::from(mode)] = [inside_starts[0], line_starts[0]];
    [inside_starts[1], line_starts[1]]
}

/// Redirects every move on `byte`, which has a symbol to itself, to a copy of its target.
fn copy_targets_of(machine: &mut Machine, byte: u8) {
    let symbol = machine.symbols.of_byte[usize::from(byte)];
    let mut copies = HashMap::new();

    // The copies join the end of the list, and are redirected in their turn.
    let mut id = 0;
    while let Some(node) = machine.nodes.get(id) {
        if let Ok(index) = node
            .moves
            .binary_search_by_key(&symbol, |&(symbol, _)| symbol)
            && node.role != Role::Context
            && machine.node(node.moves[index].1).entered_on != Some(byte)
        {
            let mut moves = node.moves.to_vec();
            let target = moves[index].1;

            moves[index].1 = *copies.entry(target).or_insert_with(|| {
                machine.add(Node {
                    entered_on: Some(byte),
                    original: Some(machine.original(target)),
                    ..machine.node(target).clone()
                })
            });
            machine.nodes[id].moves = moves.into();
        }
        id += 1;
    }
}

/// For each mode, the first other mode that pushes it.
fn likely_returns(machine: &Machine) -> Vec<ModeId> {
    let mut returns = vec![None; machine.starts.len()];

    for node in &machine.nodes {
        if let (Verdict::Accept(arm), Role::Ordinary) = (node.verdict, node.role)
            && let [.., ModeChange::Push(mode)] = *machine.changes_of(arm)
            && mode != node.mode
        {
            returns[usize::from(mode)].get_or_insert(node.mode);
        }
    }
    returns.into_iter().map(Option::unwrap_or_default).collect()
}

fn after_accepting(machine: &Machine) -> Vec<bool> {
    let accepting = machine
        .ids()
        .filter(|&id| machine.node(id).verdict != Verdict::Reject);

    let mut is_after = vec![false; machine.nodes.len()];
    for id in machine.reachable(accepting) {
        is_after[id as usize] = true;
    }
    is_after
}
