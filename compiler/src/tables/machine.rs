//! All the automata of a grammar, joined into one set of states over one alphabet.

use std::rc::Rc;

use lexloom_runtime::tables::action::{Action, SKIP};
use lexloom_runtime::tables::symbol::{END, FIRST_CLASS, NOT_UTF8, Symbol};
use lexloom_runtime::tables::{Arm, Context, ModeChange, ModeId, StateId, Verdict};

use super::actions::{Actions, label_of};
use super::context::Contexts;
use super::interner::Interner;
use super::symbols::Symbols;
use crate::analysis::{Analysis, blame};
use crate::automata::{Dfa, DfaState};
use crate::diagnostic::Diagnostic;
use crate::grammar::{self, Grammar};
use crate::limits::{Budget, Limit, LimitError};
use crate::pattern::{END_OF_INPUT, LINE_START, NO_CHARACTER, RuleId};

/// The steps of the budget that a state, and a move, cost over all the later passes.
const STEPS_PER_STATE: usize = 128;
const STEPS_PER_MOVE: usize = 4;

pub(super) struct Machine {
    pub(super) symbols: Symbols,
    pub(super) nodes: Vec<Node>,
    pub(super) arms: Vec<Arm>,
    /// The label of each arm.
    pub(super) arm_labels: Vec<u32>,
    /// The changes of mode that the arms refer to.
    pub(super) changes: Vec<ModeChange>,
    /// For each action with captures, that of its kind.
    pub(super) capture_kinds: Vec<Action>,
    /// For each verdict that looks ahead, the arm that accepts before each symbol.
    pub(super) look_aheads: Interner<Vec<Option<u32>>>,
    /// For each mode, the start state inside a line and at a line's start.
    pub(super) starts: Vec<[StateId; 2]>,
    /// Whether an error is just the text that was read in vain, with no cause to be worked out.
    pub(super) has_bare_errors: bool,
}

/// A state, with what the passes over the machine know of it.
#[derive(Debug, Clone)]
pub(super) struct Node {
    /// Sorted by symbol. Copies of a state share them.
    pub(super) moves: Rc<[(Symbol, StateId)]>,
    pub(super) verdict: Verdict,
    /// The arm that wins here by matching the end of the input too.
    pub(super) taking_end: Option<u32>,
    /// The label of the token that is under way, where none has been accepted.
    pub(super) under_way: Option<u32>,
    pub(super) role: Role,
    pub(super) mode: ModeId,
    /// The state that this is a copy of. It accepts the same words.
    pub(super) original: Option<StateId>,
    /// Whether it is entered on a token's first character, and on no other.
    pub(super) is_opening: bool,
    /// `\n` or `\r`, if the state is entered on that character and no other. This is tracked only
    /// for rules with `^`.
    pub(super) entered_on: Option<u8>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Part of a mode's automaton.
    Ordinary,
    /// Part of the automaton for one side of a trailing context, which the lanes never run.
    Context,
    /// A start state. It has a move on every symbol, and each leads to an opening state.
    Start,
    /// Entered on a character that begins no token.
    Unexpected,
    /// Entered where the walk and the lanes cannot tell what the token is, so that it is read again
    /// with care.
    Unclear,
}

impl Node {
    /// A state with no moves.
    pub(super) fn new(role: Role, mode: ModeId) -> Self {
        Node {
            moves: Rc::new([]),
            verdict: Verdict::Reject,
            taking_end: None,
            under_way: None,
            role,
            mode,
            original: None,
            is_opening: false,
            entered_on: None,
        }
    }

    /// Whether a token that has come here is decided, whatever follows.
    pub(super) fn is_final(&self) -> bool {
        self.moves.is_empty() && self.verdict.is_fixed() && self.taking_end.is_none()
    }

    pub(super) fn next(&self, symbol: Symbol) -> Option<StateId> {
        let index = self
            .moves
            .binary_search_by_key(&symbol, |&(symbol, _)| symbol);

        index.ok().map(|index| self.moves[index].1)
    }
}

impl Machine {
    pub(super) fn new(analysis: &Analysis, actions: &Actions) -> Result<Self, Diagnostic> {
        let grammar = &analysis.grammar;
        let mut budget = Budget::for_lexer(&grammar.limits, Limit::Tables);
        let blame =
            |modes: usize, cause| blame::heaviest_rule(grammar, &analysis.stages[..modes], &cause);
        let all_modes = grammar.modes.len();

        let mut contexts = Contexts::default();
        let (mut arms, mut arm_labels, mut changes) = (Vec::new(), Vec::new(), Vec::new());

        // Each cut of a capture gets an arm, only to hold its context. No state accepts with such
        // an arm.
        actions.captures.check(grammar)?;
        for plan in &actions.captures.plans {
            for cut in &plan.cuts {
                let context = contexts.split(&cut.sides, &mut budget);
                let context = context.map_err(|cause| grammar.over_limit(plan.rule, &cause))?;

                arms.push(Arm {
                    action: SKIP,
                    changes: 0..0,
                    error: None,
                    context,
                });
                arm_labels.push(label_of(grammar, plan.rule));
            }
        }
        let mut first_arm = arms.len();

        for branch in grammar.modes.iter().flat_map(|mode| &mode.branches) {
            let mut arm = arm(grammar, branch.rule, actions, &mut changes);
            arm.action = actions.captures.action(branch).unwrap_or(arm.action);
            if let Some(context) = &branch.context {
                arm.context = (contexts.split(context, &mut budget))
                    .map_err(|cause| grammar.over_limit(branch.rule, &cause))?;
            }

            arms.push(arm);
            arm_labels.push(label_of(grammar, branch.rule));
        }

        let dfas = analysis.stages.iter().map(|stages| &stages.minimal);
        let alphabets = dfas.clone().chain(contexts.dfas()).map(Dfa::alphabet);
        let is_anchored = grammar.modes.iter().any(|mode| mode.anchored);
        let line_ends: &[u8] = if is_anchored { b"\n\r" } else { b"" };

        let mut machine = Machine {
            symbols: Symbols::new(grammar.source, alphabets, line_ends, &mut budget)
                .map_err(|cause| blame(all_modes, cause))?,
            nodes: Vec::new(),
            arms,
            arm_labels,
            changes,
            capture_kinds: (actions.captures.plans.iter())
                .map(|plan| actions.of_rule[plan.rule])
                .collect(),
            look_aheads: Interner::default(),
            starts: Vec::new(),
            has_bare_errors: grammar.errors_cover_attempt && !actions.tell_causes,
        };

        for (index, dfa) in dfas.enumerate() {
            let template = Node::new(Role::Ordinary, index as ModeId);
            let starts = machine.append(dfa, &template, first_arm, &mut budget);

            machine
                .starts
                .push(starts.map_err(|cause| blame(index + 1, cause))?);
            first_arm += grammar.modes[index].branches.len();
        }

        (machine.append_contexts(&contexts, &mut budget))
            .map_err(|cause| blame(all_modes, cause))?;
        Ok(machine)
    }

    pub(super) fn add(&mut self, node: Node) -> StateId {
        self.nodes.push(node);
        self.nodes.len() as StateId - 1
    }

    pub(super) fn node(&self, id: StateId) -> &Node {
        &self.nodes[id as usize]
    }

    pub(super) fn ids(&self) -> std::ops::Range<StateId> {
        0..self.nodes.len() as StateId
    }

    /// The state that `id` is a copy of, or else `id` itself.
    pub(super) fn original(&self, id: StateId) -> StateId {
        self.node(id).original.unwrap_or(id)
    }

    /// The arm that accepts in a state when `next` follows.
    pub(super) fn accepts(&self, node: &Node, next: Symbol) -> Option<u32> {
        match node.verdict {
            Verdict::Reject => None,
            Verdict::Accept(arm) => Some(arm),
            Verdict::LookAhead(list) => self.look_aheads.values()[list as usize][next],
        }
    }

    /// What an arm does to the mode.
    pub(super) fn changes_of(&self, arm: u32) -> &[ModeChange] {
        let range = &self.arms[arm as usize].changes;

        &self.changes[range.start as usize..range.end as usize]
    }

    /// The states that can be reached from `roots`, breadth first.
    pub(super) fn reachable(&self, roots: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut is_found = vec![false; self.nodes.len()];
        let mut found = Vec::new();
        let mut find = |id: StateId, found: &mut Vec<StateId>| {
            if !std::mem::replace(&mut is_found[id as usize], true) {
                found.push(id);
            }
        };

        roots.into_iter().for_each(|id| find(id, &mut found));

        let mut visited = 0;
        while let Some(&id) = found.get(visited) {
            for &(_, target) in &*self.node(id).moves {
                find(target, &mut found);
            }
            visited += 1;
        }
        found
    }

    /// Adds the states of `dfa`, whose rule 0 is the arm `first_arm`. Returns its start states.
    fn append(
        &mut self,
        dfa: &Dfa,
        template: &Node,
        first_arm: usize,
        budget: &mut Budget,
    ) -> Result<[StateId; 2], LimitError> {
        let first = self.nodes.len();
        let id = |state: DfaState| (first + state.index()) as StateId;
        let arm = |rule: RuleId| (first_arm + rule.index()) as u32;

        let parts = self.symbols.parts_of(dfa.alphabet());
        let end = dfa.alphabet().symbol_of(END_OF_INPUT);

        for state in dfa.states() {
            let mut moves = Vec::with_capacity(dfa.transitions(state).len());
            for &(symbol, target) in dfa.transitions(state) {
                for &part in &parts[symbol.index()] {
                    moves.push((part, id(target)));
                }
            }
            moves.sort_unstable();
            budget.spend(STEPS_PER_STATE + moves.len() * STEPS_PER_MOVE)?;

            let verdict = if dfa.looks_ahead(state) {
                budget.spend(self.symbols.count() * STEPS_PER_MOVE)?;

                let arms = (0..self.symbols.count()).map(|symbol| {
                    let next = match symbol {
                        END => END_OF_INPUT,
                        NOT_UTF8 => NO_CHARACTER,
                        FIRST_CLASS.. => self.symbols.first_of(symbol),
                        _ => return None,
                    };
                    dfa.accepts_before(state, next).map(arm)
                });
                Verdict::LookAhead(self.look_aheads.intern(arms.collect()) as u32)
            } else {
                dfa.accepts(state)
                    .map(arm)
                    .map_or(Verdict::Reject, Verdict::Accept)
            };

            let after_end = end.and_then(|end| dfa.next(state, end));
            self.nodes.push(Node {
                moves: moves.into(),
                verdict,
                taking_end: after_end.and_then(|state| dfa.accepts(state)).map(arm),
                ..template.clone()
            });
        }

        let at_line_start = dfa.next_on(dfa.start(), LINE_START);
        Ok([dfa.start(), at_line_start.unwrap_or(dfa.start())].map(id))
    }

    /// Adds the automata of the contexts, and lets the arms know them by their start states.
    fn append_contexts(
        &mut self,
        contexts: &Contexts,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        let mut starts = Vec::new();

        // The runtime asks only whether these states accept, so it does not matter which arm they
        // name.
        for dfa in contexts.dfas() {
            starts.push(self.append(dfa, &Node::new(Role::Context, 0), 0, budget)?[0]);
        }

        for arm in &mut self.arms {
            if let Some(Context::Variable { head, tail }) = &mut arm.context {
                (*head, *tail) = (starts[*head as usize], starts[*tail as usize]);
            }
        }
        Ok(())
    }
}

/// The arm of `rules[rule]`, as yet without its context. Adds its changes of mode to `changes`.
fn arm(grammar: &Grammar, rule: usize, actions: &Actions, changes: &mut Vec<ModeChange>) -> Arm {
    let id = |mode: grammar::ModeId| mode.index() as ModeId;
    let first_change = changes.len() as u32;

    changes.extend(
        grammar.rules[rule]
            .changes
            .iter()
            .map(|&change| match change {
                grammar::ModeChange::Push(mode) => ModeChange::Push(id(mode)),
                grammar::ModeChange::Goto(mode) => ModeChange::Goto(id(mode)),
                grammar::ModeChange::Pop => ModeChange::Pop,
            }),
    );

    Arm {
        action: actions.of_rule[rule],
        changes: first_change..changes.len() as u32,
        error: actions.messages[rule],
        context: None,
    }
}
