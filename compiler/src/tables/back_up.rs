//! Finds the states from which backing up always goes the same distance to the same rule.
//!
//! In C, `..` is no token, and whoever has read it had read `.` one character before. A fast loop
//! that stops in such a state need not read the token again.

use lexloom_runtime::tables::{StateId, Verdict};

use super::machine::{Machine, Role};

/// A longer back-up is left to careful reading, which keeps the time linear.
const FURTHEST: u16 = 32;

/// What was last accepted before a state.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum BackUp {
    /// This arm, so many characters before.
    Fixed { arm: u32, distance: u16 },
    /// That depends on the way to the state, or nothing was.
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
                (None, Some(BackUp::Fixed { arm, distance })) if distance < FURTHEST => {
                    let distance = distance + 1;
                    BackUp::Fixed { arm, distance }
                }
                (None, Some(_)) => BackUp::Varies,
            };

            // The walk stays in a copy while it passes over its original's loop.
            let stays = machine.original(target) == machine.original(id);

            // The lanes go on from an opening state to its original within a longer character.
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
