//! The minimal DFAs of the modes and of the trailing contexts, joined into one table.

use std::collections::VecDeque;

use super::symbols::Symbols;
use crate::analysis::Stages;
use crate::analysis::examples::spell;
use crate::automata::paths::Paths;
use crate::automata::{Dfa, DfaState};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Branch, Grammar, Source};
use crate::pattern::{END_OF_INPUT, LINE_START, Pattern};
use crate::source::Span;

pub(super) struct Automaton {
    pub(super) symbols: Symbols,
    /// The states, with the trap first.
    pub(super) rows: Vec<Row>,
    /// The branches of all modes.
    pub(super) arms: Vec<Arm>,
    /// For each mode, the start state inside a line and at a line's start.
    pub(super) starts: Vec<[usize; 2]>,
}

/// A state. Its rules are indices of arms.
#[derive(Default)]
pub(super) struct Row {
    /// Which automaton it is of, and a shortest text that leads to it.
    pub(super) description: String,
    pub(super) accepts: Option<usize>,
    pub(super) at_end: Option<usize>,
    pub(super) under_way: Option<usize>,
    pub(super) moves: Vec<usize>,
}

pub(super) struct Arm {
    /// The index in [`Grammar::rules`].
    pub(super) rule: usize,
    /// The start states of the head and the tail.
    pub(super) context: Option<[usize; 2]>,
}

impl Automaton {
    pub(super) fn new(grammar: &Grammar, stages: &[Stages]) -> Result<Self, Diagnostic> {
        let branches = grammar.modes.iter().flat_map(|mode| &mode.branches);
        let contexts = branches.clone().map(|branch| context_dfas(grammar, branch));
        let contexts = contexts.collect::<Result<Vec<_>, _>>()?;

        let dfas = stages.iter().map(|stages| &stages.minimal);
        let all = dfas.clone().chain(contexts.iter().flatten().flatten());
        let symbols = Symbols::new(all, grammar.source, &grammar.limits)
            .map_err(|cause| Diagnostic::over_limit(Span::default(), "Main", &cause))?;

        let mut automaton = Self::with_trap(symbols);
        let mut first_arm = 0;

        for (mode, dfa) in grammar.modes.iter().zip(dfas) {
            let starts = automaton.append(dfa, &mode.name, first_arm, grammar.source);

            automaton.starts.push(starts);
            first_arm += mode.branches.len();
        }

        for (branch, dfas) in branches.zip(&contexts) {
            automaton.add_arm(grammar, branch.rule, dfas.as_ref());
        }

        automaton.find_rules_under_way(grammar);
        Ok(automaton)
    }

    fn with_trap(symbols: Symbols) -> Self {
        let trap = Row {
            description: "the trap".to_owned(),
            moves: vec![0; symbols.len()],
            ..Row::default()
        };

        Self {
            symbols,
            rows: vec![trap],
            arms: Vec::new(),
            starts: Vec::new(),
        }
    }

    fn add_arm(&mut self, grammar: &Grammar, rule: usize, context: Option<&[Dfa; 2]>) {
        let arm = self.arms.len();
        let mut append = |side, dfa| {
            let name = format!("the {side} of {}", grammar.rule_name(rule));

            self.append(dfa, &name, arm, grammar.source)[0]
        };

        let context = context.map(|[head, tail]| [append("head", head), append("tail", tail)]);
        self.arms.push(Arm { rule, context });
    }

    /// Adds the states of `dfa`, whose rule 0 is `first_arm`. Returns its start states.
    fn append(&mut self, dfa: &Dfa, name: &str, first_arm: usize, source: Source) -> [usize; 2] {
        let first_row = self.rows.len();
        let row = |state: DfaState| first_row + state.index();
        let arm = |state| dfa.accepts(state).map(|rule| first_arm + rule.index());
        let paths = Paths::new(dfa);

        for state in dfa.states() {
            let text = paths.text_to(state);
            let moves = self
                .symbols
                .members()
                .map(|member| dfa.next_on(state, member));

            self.rows.push(Row {
                description: if text.is_empty() {
                    format!("the start of {name}")
                } else {
                    format!("in {name}, after {}", spell(&text, source))
                },
                accepts: arm(state),
                at_end: dfa.next_on(state, END_OF_INPUT).and_then(arm),
                under_way: None,
                moves: moves.map(|target| target.map_or(0, row)).collect(),
            });
        }

        let line_start = dfa.next_on(dfa.start(), LINE_START);
        [row(dfa.start()), row(line_start.unwrap_or(dfa.start()))]
    }

    /// Searches backwards from the states that accept, the earliest rules first.
    fn find_rules_under_way(&mut self, grammar: &Grammar) {
        let mut sources = vec![Vec::new(); self.rows.len()];
        let mut ends = Vec::new();

        for (id, row) in self.rows.iter().enumerate() {
            ends.extend(row.accepts.or(row.at_end).map(|arm| (arm, id)));

            for &target in row.moves.iter().filter(|_| row.accepts.is_none()) {
                sources[target].push(id);
            }
        }

        ends.retain(|&(arm, _)| grammar.rules[self.arms[arm].rule].error.is_none());
        ends.sort_unstable();
        let mut unvisited = VecDeque::from(ends);

        while let Some((arm, id)) = unvisited.pop_front() {
            for &source in &sources[id] {
                if self.rows[source].under_way.is_none() {
                    self.rows[source].under_way = Some(arm);
                    unvisited.push_back((arm, source));
                }
            }
        }
    }
}

/// The automata of the head and the tail, if `branch` has trailing context.
fn context_dfas(grammar: &Grammar, branch: &Branch) -> Result<Option<[Dfa; 2]>, Diagnostic> {
    let Some(context) = &branch.context else {
        return Ok(None);
    };

    let minimal = |pattern: &Pattern| {
        Stages::new(std::slice::from_ref(pattern), &grammar.limits)
            .map(|stages| stages.minimal)
            .map_err(|cause| grammar.over_limit(branch.rule, &cause))
    };
    Ok(Some([minimal(&context.head)?, minimal(&context.tail)?]))
}
