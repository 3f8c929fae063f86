//! Thompson's construction.
//!
//! A pattern is built from a given start state and returns its end state, which the next pattern
//! of a sequence takes as its start. No move of a pattern enters its start or leaves its end, so
//! that sharing is safe. States are numbered as they are met from left to right, as in textbooks.

use std::collections::HashMap;

use super::blame::heaviest;
use super::nfa::{Label, NfaBuilder};
use super::operators::{Operators, STEPS_PER_PART};
use super::{Nfa, NfaState, RuleId};
use crate::limits::{Budget, Limit, LimitError, Limits};
use crate::pattern::{CharSet, Node, Pattern, Table};

/// The most operators that one level of parentheses can nest: a choice, a difference, a sequence, a
/// complement and a repeat.
const OPERATORS_PER_LEVEL: usize = 5;

/// Builds the ε-NFA that accepts each of `patterns` as the rule with its index.
///
/// The start is state 0. With several patterns, it has an ε-move to the start of each.
///
/// # Errors
///
/// If a pattern nests too deeply or an automaton passes `limits`. The error names the rule.
pub fn thompson(patterns: &[Pattern], limits: &Limits) -> Result<Nfa, LimitError> {
    construct(patterns, limits, &mut ())
}

/// Follows the construction as it works.
pub(crate) trait Observer {
    /// Work starts on a pattern, inside the one last entered.
    fn enter(&mut self) {}

    /// An ε-move was added for the pattern last entered.
    fn epsilon(&mut self, _from: NfaState, _to: NfaState) {}

    /// The pattern last entered is built, from `start` to `end`.
    fn leave(&mut self, _pattern: &Pattern, _start: NfaState, _end: NfaState) {}
}

impl Observer for () {}

pub(crate) fn construct(
    patterns: &[Pattern],
    limits: &Limits,
    observer: &mut dyn Observer,
) -> Result<Nfa, LimitError> {
    Ok(construct_counting(patterns, limits, observer)?.0)
}

/// The NFA, and the steps of work that it took.
pub(crate) fn construct_counting(
    patterns: &[Pattern],
    limits: &Limits,
    observer: &mut dyn Observer,
) -> Result<(Nfa, usize), LimitError> {
    let mut operators = Operators::new(Budget::new(limits));
    check_measures(patterns, &operators.budget)?;

    let nfa = Construction::new(&mut operators, observer).run(patterns)?;
    Ok((nfa, operators.budget.spent()))
}

/// Refuses, before anything is built, patterns that are too deep or too large.
fn check_measures(patterns: &[Pattern], budget: &Budget) -> Result<(), LimitError> {
    let nesting = budget.limits.nesting;
    let too_deep = |pattern: &Pattern| pattern.depth() / OPERATORS_PER_LEVEL > nesting;
    if let Some(rule) = patterns.iter().position(too_deep) {
        return Err(LimitError::new(Limit::Nesting, nesting).blaming(Some(RuleId::new(rule))));
    }

    let sizes: Vec<usize> = patterns.iter().map(Pattern::size).collect();
    let starts = if sizes.len() == 1 { 1 } else { sizes.len() + 1 };
    let total = sizes.iter().copied().fold(starts, usize::saturating_add);

    let allowed = budget.allow_nfa_states(total);
    allowed.map_err(|error| error.blaming(heaviest(&sizes)))
}

pub(super) struct Construction<'a> {
    nfa: NfaBuilder,
    operators: &'a mut Operators,
    observer: &'a mut dyn Observer,
    /// The label of each large set, by [`Pattern::identity`], to save hashing it at every use.
    labels: HashMap<usize, Label>,
}

type Built = Result<NfaState, LimitError>;

impl<'a> Construction<'a> {
    pub(super) fn new(operators: &'a mut Operators, observer: &'a mut dyn Observer) -> Self {
        Self {
            nfa: NfaBuilder::with_columns(&[]),
            operators,
            observer,
            labels: HashMap::new(),
        }
    }

    pub(super) fn run(mut self, patterns: &[Pattern]) -> Result<Nfa, LimitError> {
        let shared_start = (patterns.len() != 1).then(|| self.nfa.add_state());
        let mut sizes = Vec::new();

        for (index, pattern) in patterns.iter().enumerate() {
            let rule = RuleId::new(index);
            self.nfa.begin_rule();
            let start = match shared_start {
                Some(shared) => self.after_epsilon(shared),
                None => self.nfa.add_state(),
            };

            let built = self.build(pattern, start);
            let end = built.map_err(|error| error.blaming(Some(rule)))?;
            self.nfa.set_accepts(end, Some(rule));

            sizes.push(self.nfa.state_count() - start.index());
            let allowed = self
                .operators
                .budget
                .allow_nfa_states(self.nfa.state_count());
            allowed.map_err(|error| error.blaming(heaviest(&sizes)))?;
        }

        self.nfa
            .finish(NfaState::new(0), &mut self.operators.budget)
    }

    fn build(&mut self, pattern: &Pattern, start: NfaState) -> Built {
        self.observer.enter();

        let end = match pattern.node() {
            Node::Epsilon => Ok(self.after_epsilon(start)),
            Node::Nothing => Ok(self.nfa.add_state()),
            Node::Set(set) => Ok(self.set(pattern, set, start)),
            Node::Table(table) => Ok(self.table(table, start)),
            Node::Concat(parts) => self.concat(parts, start),
            Node::Choice(alternatives) => self.choice(alternatives, start),
            Node::Repeat { pattern, min, max } => match *max {
                None => self.at_least(pattern, *min, start),
                Some(max) => self.between(pattern, *min, max, start),
            },
            Node::Not(..) | Node::And(..) | Node::Minus(..) | Node::Until(..) => {
                self.splice(pattern, start)
            }
        }?;

        self.observer.leave(pattern, start, end);
        Ok(end)
    }

    fn epsilon(&mut self, from: NfaState, to: NfaState) {
        self.nfa.add_epsilon(from, to);
        self.observer.epsilon(from, to);
    }

    /// A new state, one ε-move from `state`.
    fn after_epsilon(&mut self, state: NfaState) -> NfaState {
        let next = self.nfa.add_state();
        self.epsilon(state, next);
        next
    }

    /// A new state, one ε-move from each of `states`.
    fn join(&mut self, states: &[NfaState]) -> NfaState {
        let end = self.nfa.add_state();
        for &state in states {
            self.epsilon(state, end);
        }
        end
    }

    fn set(&mut self, pattern: &Pattern, set: &CharSet, start: NfaState) -> NfaState {
        let label = if set.ranges().len() <= 2 {
            self.nfa.label(set)
        } else {
            let known = self.labels.entry(pattern.identity());
            *known.or_insert_with(|| self.nfa.label(set))
        };

        let end = self.nfa.add_state();
        self.nfa.add_move(start, label, end);
        end
    }

    fn concat(&mut self, parts: &[Pattern], mut state: NfaState) -> Built {
        for part in parts {
            state = self.build(part, state)?;
        }

        Ok(state)
    }

    fn choice(&mut self, alternatives: &[Pattern], start: NfaState) -> Built {
        let mut ends = Vec::with_capacity(alternatives.len());
        for alternative in alternatives {
            let inner_start = self.after_epsilon(start);
            ends.push(self.build(alternative, inner_start)?);
        }

        Ok(self.join(&ends))
    }

    fn copies(&mut self, pattern: &Pattern, count: u32, mut state: NfaState) -> Built {
        for _ in 0..count {
            state = self.build(pattern, state)?;
        }

        Ok(state)
    }

    fn at_least(&mut self, pattern: &Pattern, min: u32, start: NfaState) -> Built {
        let start = self.copies(pattern, min.saturating_sub(1), start)?;
        let inner_start = self.after_epsilon(start);
        let inner_end = self.build(pattern, inner_start)?;

        self.epsilon(inner_end, inner_start);
        let end = self.after_epsilon(inner_end);
        if min == 0 {
            self.epsilon(start, end);
        }

        Ok(end)
    }

    /// Each optional copy can skip straight to the end, which keeps closures small.
    fn between(&mut self, pattern: &Pattern, min: u32, max: u32, start: NfaState) -> Built {
        let mut state = self.copies(pattern, min, start)?;
        if min == max {
            return Ok(state);
        }

        let mut exits = vec![state];
        for _ in min..max {
            let inner_start = self.after_epsilon(state);
            state = self.build(pattern, inner_start)?;
            exits.push(state);
        }

        Ok(self.join(&exits))
    }

    fn table(&mut self, table: &Table, start: NfaState) -> NfaState {
        let copies: Vec<_> = table.states.iter().map(|_| self.nfa.add_state()).collect();
        let mut accepting = Vec::new();

        for (state, &copy) in table.states.iter().zip(&copies) {
            accepting.extend(state.accepts.then_some(copy));
            for (set, target) in &state.moves {
                let label = self.nfa.label(set);
                self.nfa.add_move(copy, label, copies[*target]);
            }
        }

        self.epsilon(start, copies[0]);
        self.join(&accepting)
    }

    fn splice(&mut self, pattern: &Pattern, start: NfaState) -> Built {
        let dfa = self.operators.resolve(pattern)?;
        let total = self.nfa.state_count() + dfa.state_count();
        self.operators.budget.allow_nfa_states(total)?;
        self.operators
            .budget
            .spend(dfa.transition_count() * STEPS_PER_PART)?;

        let copy_of = self.nfa.add_dfa(&dfa);
        self.epsilon(start, copy_of(dfa.start()));

        let accepting = dfa.states().filter(|&state| dfa.accepts(state).is_some());
        Ok(self.join(&accepting.map(copy_of).collect::<Vec<_>>()))
    }
}
