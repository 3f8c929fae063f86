//! Works out the action in each state's row, which tells the walk and the lanes what to do with a
//! token that stops there.

use lexloom_runtime::tables::action::{Action, LOOK_AHEADS, REREAD, SHORTCUTS, UNEXPECTED};
use lexloom_runtime::tables::symbol::{END, NOT_UTF8, Symbol};
use lexloom_runtime::tables::{Context, Shortcut, StateId};

use super::back_up::{BackUp, back_ups};
use super::interner::Interner;
use super::machine::{Machine, Role};
use super::restart::Restarts;

pub(super) struct Outcomes<'m> {
    machine: &'m Machine,
    restarts: &'m Restarts,
    back_ups: Vec<Option<BackUp>>,
    /// The symbols that have a character which is not ASCII.
    beyond_ascii: &'m [Symbol],
    pub(super) shortcuts: Interner<Shortcut>,
    /// For each look-ahead, the action before each symbol.
    pub(super) look_aheads: Interner<Vec<Action>>,
}

impl<'m> Outcomes<'m> {
    pub(super) fn new(
        machine: &'m Machine,
        restarts: &'m Restarts,
        beyond_ascii: &'m [Symbol],
    ) -> Self {
        Outcomes {
            machine,
            restarts,
            back_ups: back_ups(machine),
            beyond_ascii,
            shortcuts: Interner::default(),
            look_aheads: Interner::default(),
        }
    }

    /// The action of a token that stops in `id` before another character.
    pub(super) fn action(&mut self, id: StateId) -> Action {
        let (machine, node) = (self.machine, self.machine.node(id));

        match node.role {
            Role::Unexpected => return UNEXPECTED,
            Role::Context | Role::Start | Role::Unclear => return REREAD,
            Role::Ordinary if node.verdict.is_fixed() => return self.action_before(id, END),
            Role::Ordinary => {}
        }

        let symbols = 0..machine.symbols.count();

        // A token can also end before a symbol that it has a move on, when it backs up to here.
        let can_end = |next| node.next(next).is_none() || machine.accepts(node, next).is_some();
        let actions = symbols.map(|next| match next >= NOT_UTF8 && can_end(next) {
            true => self.action_before(id, next),
            false => REREAD,
        });

        let actions = actions.collect();
        LOOK_AHEADS
            .clone()
            .nth(self.look_aheads.intern(actions))
            .unwrap_or(REREAD)
    }

    /// The action of a token that is in `id` when the input ends.
    pub(super) fn action_at_end(&mut self, id: StateId) -> Action {
        let node = self.machine.node(id);

        match (node.role, node.taking_end) {
            (Role::Ordinary, None) => self.action_before(id, END),
            (Role::Unexpected, _) => UNEXPECTED,
            _ => REREAD,
        }
    }

    /// Whether a token that stops in `id` is an error that ends there, and needs no more care.
    fn is_bare_error(&self, id: StateId) -> bool {
        let node = self.machine.node(id);
        let mut moves = (self.beyond_ascii.iter()).map(|&symbol| node.next(symbol).is_some());

        // If only some longer characters have a move, the error may take in one that has none.
        self.machine.has_bare_errors
            && !self.restarts.has_accepted[id as usize]
            && moves
                .next()
                .is_none_or(|first| moves.all(|other| other == first))
    }

    fn action_before(&mut self, id: StateId, next: Symbol) -> Action {
        let (machine, node) = (self.machine, self.machine.node(id));

        let (index, distance) = match (machine.accepts(node, next), self.back_ups[id as usize]) {
            (Some(arm), _) => (arm, 0),
            (None, Some(BackUp::Fixed { arm, distance })) => (arm, distance),
            (None, _) if self.is_bare_error(id) => return UNEXPECTED,
            (None, _) => return REREAD,
        };

        let arm = &machine.arms[index as usize];
        let excess = match arm.context {
            None => Some(distance),
            Some(Context::FixedTail(count)) => u16::try_from(count + u32::from(distance)).ok(),
            Some(_) => None,
        };

        let (excess, change) = match (excess, machine.changes_of(index), arm.error) {
            (Some(0), [], None) => return arm.action,
            (Some(excess), changes @ ([] | [_]), None) => (excess, changes.first().copied()),
            _ => return REREAD,
        };
        let shortcut = Shortcut {
            action: arm.action,
            excess,
            change,
            foreseen: self.restarts.mode_after(machine, node, Some(index)),
        };

        SHORTCUTS
            .clone()
            .nth(self.shortcuts.intern(shortcut))
            .unwrap_or(REREAD)
    }
}
