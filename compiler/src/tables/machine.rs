//! All the byte automata of a grammar, joined into one set of states.

use lexloom_runtime::tables::action::SKIP;
use lexloom_runtime::tables::{Arm, Context, ModeChange, ModeId, State, StateId, TRAP};

use super::actions::{Actions, label_of, label_of_any};
use super::byte_dfa::ByteDfa;
use super::context::Contexts;
use super::runs::{Halves, retarget};
use super::stand_in::StandIns;
use crate::analysis::{Analysis, blame};
use crate::automata::Dfa;
use crate::diagnostic::Diagnostic;
use crate::grammar::{self, Grammar, Source};
use crate::limits::{Budget, Limit, LimitError};
use crate::pattern::RuleId;

pub(super) struct Machine {
    pub(super) halves: Halves,
    pub(super) nodes: Vec<Node>,
    pub(super) arms: Vec<Arm>,
    /// The label of each arm.
    pub(super) arm_labels: Vec<u32>,
    /// For each mode, the start state inside a line and at a line's start.
    pub(super) starts: Vec<[StateId; 2]>,
}

/// A state, with what the passes over the machine know of it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Node {
    pub(super) state: State,
    pub(super) role: Role,
    pub(super) mode: ModeId,
    /// Whether it stands inside a character.
    pub(super) is_inner: bool,
    /// Whether it is entered on a token's first byte, and on no other.
    pub(super) is_opening: bool,
    /// Whether it is entered on `\n`, and on no other byte. Tracked only for rules with `^`.
    pub(super) is_after_newline: bool,
    /// The state whose moves the lanes take where this one has none.
    pub(super) restart: StateId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Part of a mode's automaton, or of a trailing context's.
    Ordinary,
    /// Has a move on every byte, to an opening state.
    Start,
    /// Entered on an ASCII character that begins no token.
    Unexpected,
    /// Entered where the lanes cannot tell what the token is.
    Trouble,
}

impl Node {
    /// A state with no moves.
    pub(super) fn new(role: Role, mode: ModeId) -> Self {
        Node {
            state: State {
                halves: Halves::NO_MOVES,
                ..State::default()
            },
            role,
            mode,
            is_inner: false,
            is_opening: false,
            is_after_newline: false,
            restart: TRAP,
        }
    }
}

impl Machine {
    pub(super) fn new(analysis: &Analysis, actions: &Actions) -> Result<Self, Diagnostic> {
        let grammar = &analysis.grammar;
        let mut machine = Machine {
            halves: Halves::new(),
            nodes: vec![Node::new(Role::Ordinary, 0)],
            arms: Vec::new(),
            arm_labels: Vec::new(),
            starts: Vec::new(),
        };

        let mut contexts = Contexts::new(grammar.source);
        let mut budget = Budget::for_lexer(&grammar.limits, Limit::Tables);

        for (index, mode) in grammar.modes.iter().enumerate() {
            let first_arm = machine.arms.len();

            for branch in &mode.branches {
                let mut arm = arm(grammar, branch.rule, actions);
                if let Some(context) = &branch.context {
                    arm.context = (contexts.split(context, &mut machine, &mut budget))
                        .map_err(|cause| grammar.over_limit(branch.rule, &cause))?;
                }
                machine.add_arm(arm, label_of(grammar, branch.rule));
            }

            let stages = &analysis.stages[..=index];
            machine
                .add_mode(grammar, &stages[index].minimal, first_arm, &mut budget)
                .map_err(|cause| blame::heaviest_rule(grammar, stages, &cause))?;
        }
        Ok(machine)
    }

    pub(super) fn add(&mut self, node: Node) -> StateId {
        self.nodes.push(node);
        self.nodes.len() as StateId - 1
    }

    pub(super) fn node(&self, id: StateId) -> &Node {
        &self.nodes[id as usize]
    }

    pub(super) fn next(&self, id: StateId, byte: u8) -> StateId {
        self.halves.target(self.node(id).state.halves, byte)
    }

    pub(super) fn moves(&self, id: StateId) -> [StateId; 256] {
        std::array::from_fn(|byte| self.next(id, byte as u8))
    }

    pub(super) fn targets(&self, id: StateId) -> impl Iterator<Item = StateId> {
        self.halves.targets(self.node(id).state.halves)
    }

    /// The arm that accepts in a state.
    pub(super) fn accepts(&self, id: StateId) -> Option<Arm> {
        Some(self.arms[self.node(id).state.accept? as usize])
    }

    /// The states that can be reached from `roots`, breadth first.
    pub(super) fn reachable(&self, roots: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut is_found = vec![false; self.nodes.len()];
        let mut is_new = |&id: &StateId| !std::mem::replace(&mut is_found[id as usize], true);

        let mut found: Vec<StateId> = roots.into_iter().filter(&mut is_new).collect();
        let mut visited = 0;
        while let Some(&id) = found.get(visited) {
            found.extend(self.targets(id).filter(&mut is_new));
            visited += 1;
        }
        found
    }

    /// Adds the states of `dfa`, whose rule 0 is the arm `first_arm`. Returns its start states.
    pub(super) fn append(&mut self, dfa: &ByteDfa, mode: ModeId, first_arm: usize) -> [StateId; 2] {
        let shift = self.nodes.len() as StateId - 1;
        let arm = |rule: RuleId| (first_arm + rule.index()) as u32;

        let first_half = self.halves.lists.len() as u32;
        for runs in &dfa.halves.lists {
            self.halves.push(retarget(runs, |target| target + shift));
        }

        for (id, state) in (0..).zip(&dfa.states).skip(1) {
            self.nodes.push(Node {
                state: State {
                    halves: state.halves.map(|half| first_half + half),
                    accept: state.accept.map(arm),
                    accept_at_end: state.accept_at_end.map(arm),
                    under_way: None,
                },
                is_inner: id >= dfa.first_inner,
                ..Node::new(Role::Ordinary, mode)
            });
        }

        [false, true].map(|at_line_start| dfa.start(at_line_start) + shift)
    }

    fn add_arm(&mut self, arm: Arm, label: u32) {
        self.arms.push(arm);
        self.arm_labels.push(label);
    }

    /// Adds the next mode, whose arms are those from `first_arm` on.
    fn add_mode(
        &mut self,
        grammar: &Grammar,
        dfa: &Dfa,
        first_arm: usize,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        let mut stand_ins = match grammar.source {
            Source::Text => StandIns::new(dfa, self.arms.len() - first_arm),
            Source::Bytes => None,
        };
        let dfa = ByteDfa::within(dfa, grammar.source, stand_ins.as_mut(), budget)?;

        for byte in stand_ins.into_iter().flat_map(|stand_ins| stand_ins.bytes) {
            let arm = Arm {
                action: SKIP,
                change: None,
                error: None,
                context: Some(Context::StandIn(byte)),
            };
            self.add_arm(arm, label_of_any(grammar));
        }

        let starts = self.append(&dfa, self.starts.len() as ModeId, first_arm);
        self.starts.push(starts);
        Ok(())
    }
}

/// The arm of `rules[rule]`, as yet without its context.
fn arm(grammar: &Grammar, rule: usize, actions: &Actions) -> Arm {
    let id = |mode: grammar::ModeId| mode.index() as ModeId;

    let change = grammar.rules[rule].change.map(|change| match change {
        grammar::ModeChange::Push(mode) => ModeChange::Push(id(mode)),
        grammar::ModeChange::Goto(mode) => ModeChange::Goto(id(mode)),
        grammar::ModeChange::Pop => ModeChange::Pop,
    });

    Arm {
        action: actions.of_rule[rule],
        change,
        error: actions.messages[rule],
        context: None,
    }
}
