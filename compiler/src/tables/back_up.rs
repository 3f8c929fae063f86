//! Finds the states from which backing up always goes the same distance to the same rule.
//!
//! In C, for example, `..` is not a token, and a lexer that has read it always matched `.` one
//! character earlier. So the walk or the lanes can stop in that state and give the token without
//! reading it again.

use lexloom_runtime::support::FURTHEST_BACK_UP;
use lexloom_runtime::tables::{StateId, Verdict};

use super::machine::{Machine, Role};

/// What was last accepted before a state.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum BackUp {
    /// The same arm always accepted, this many characters earlier.
    Fixed { arm: u32, distance: u16 },
    /// The last match depends on the path to the state, or there was none.
    Varies,
}

/// The back-up of each state, or `None` for one that always accepts or cannot be reached.
pub(super) fn back_ups(machine: &Machine) -> Vec<Option<BackUp>> {
    let mut back_ups = vec![None; machine.nodes.len()];
    let mut changed: Vec<StateId> = machine.reachable(machine.starts.iter().flatten().copied());
    changed.reverse();
    let is_beyond_ascii = machine.symbols.beyond_ascii();

    for &start in machine.starts.iter().flatten() {
        back_ups[start as usize] = Some(BackUp::Varies);
    }

    while let Some(id) = changed.pop() {
        let node = machine.node(id);

        for &(symbol, target) in &*node.moves {
            if let Verdict::Accept(_) = machine.node(target).verdict {
                continue;
            }

            let found = match (machine.accepts(node, symbol), back_ups[id as usize]) {
                (Some(arm), _) => BackUp::Fixed { arm, distance: 1 },
                (None, None) => continue,
                (None, Some(BackUp::Fixed { arm, distance }))
                    if usize::from(distance) < FURTHEST_BACK_UP =>
                {
                    let distance = distance + 1;
                    BackUp::Fixed { arm, distance }
                }
                (None, Some(_)) => BackUp::Varies,
            };

            // When a copy loops to its original, the walk passes over the run without leaving the
            // copy. So the copy must hold this back-up too.
            let stays = machine.original(target) == machine.original(id);

            // If a token's first character has several bytes, the lanes move from the opening state
            // to its original on the later ones. So the original must hold this back-up too.
            let is_longer = node.role == Role::Start && is_beyond_ascii[symbol];
            let others = [
                stays.then_some(id),
                is_longer.then(|| machine.original(target)),
            ];

            for state in others.into_iter().flatten().chain([target]) {
                let known = &mut back_ups[state as usize];
                let joined = match *known {
                    Some(other) if other != found => BackUp::Varies,
                    _ => found,
                };

                if known.replace(joined) != Some(joined) {
                    changed.push(state);
                }
            }
        }
    }
    back_ups
}
