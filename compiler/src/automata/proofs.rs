//! Finds the shortest texts that prove a look-ahead, and the texts that `before` takes.
//!
//! A test is given as a minimal DFA. That accepts the whole rest of the input, ended by `eof`, if
//! the test holds there. A text *proves* the test if it leads to a state from which anything that
//! follows is accepted.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::explore::explore;
use super::{Dfa, DfaState, RuleId, Symbol, minimize};
use crate::limits::{Budget, LimitError};
use crate::pattern::{CharSet, END_OF_INPUT, Pattern, Table, TableState};

/// If no proof is longer than this, the proofs are grouped by length, since text of a fixed length
/// is cheap to give back.
const LONGEST_SORTED: usize = 32;

const ACCEPTS: RuleId = RuleId::new(0);

/// Some of the texts that prove a test. The lexer looks at the last symbol of each without reading
/// it.
#[derive(Clone)]
pub(crate) struct Proofs {
    pub(crate) whole: Pattern,
    /// What comes before the last symbol, unless that is always empty.
    pub(crate) read: Option<Pattern>,
}

/// Finds proofs in text made of the characters of `universe`.
pub(crate) struct Prover<'a> {
    pub(crate) universe: CharSet,
    pub(crate) budget: &'a mut Budget,
}

impl Prover<'_> {
    /// All the proofs of `test`.
    pub(crate) fn proofs(&mut self, test: &Dfa) -> Result<Vec<Proofs>, LimitError> {
        let is_proven = self.proven_states(test);
        let undecided = |state: &DfaState| {
            let targets = test.transitions(*state).iter().map(|&(_, target)| target);
            targets.filter(|target| !is_proven[target.index()])
        };

        let mut frontier = BTreeSet::from([test.start()]);
        let mut lengths = 0;
        while !frontier.is_empty() && lengths < LONGEST_SORTED {
            frontier = frontier.iter().flat_map(undecided).collect();
            lengths += 1;
        }

        let mut proofs = Vec::new();
        for read in 0..if frontier.is_empty() { lengths } else { 1 } {
            proofs.extend(self.of_length(test, &is_proven, read)?);
        }
        if !frontier.is_empty() {
            proofs.extend(self.of_any_length(test, &is_proven)?);
        }
        Ok(proofs)
    }

    /// The texts in which `stop` holds nowhere, each with the proofs that it holds at their end.
    ///
    /// Whether `stop` holds inside a text can depend on what follows the text. So the texts are
    /// grouped by the tests that they leave undecided, and a group's proofs must also show that
    /// those tests fail.
    pub(crate) fn before(&mut self, stop: &Dfa) -> Result<Vec<(Pattern, Vec<Proofs>)>, LimitError> {
        let is_proven = self.proven_states(stop);
        let step_all = |states: &[DfaState], symbol| -> Vec<DfaState> {
            let targets = states.iter().filter_map(|&state| stop.next(state, symbol));
            targets.collect::<BTreeSet<_>>().into_iter().collect()
        };
        let has_proven = |states: &[DfaState]| states.iter().any(|s| is_proven[s.index()]);

        let read = |open: &Vec<DfaState>, symbol: Symbol| {
            let open = step_all(&[open, &[stop.start()][..]].concat(), symbol);
            (!has_proven(&open)).then_some(open)
        };
        let (texts, open_tests) =
            explore(stop.alphabet(), Vec::new(), read, |_| None, self.budget)?;

        let mut tests = Vec::new();
        let mut numbers = HashMap::new();
        let mut test_of_state = Vec::new();

        for open in open_tests {
            let step = |(state, open): &(DfaState, Vec<DfaState>), symbol| {
                let next = (stop.next(*state, symbol)?, step_all(open, symbol));
                (!has_proven(&next.1)).then_some(next)
            };
            let accepts = |(state, _): &(DfaState, _)| stop.accepts(*state);
            let start = (stop.start(), open);
            let test = minimize(&explore(stop.alphabet(), start, step, accepts, self.budget)?.0);

            test_of_state.push(*numbers.entry(test).or_insert_with_key(|test| {
                tests.push(test.clone());
                tests.len() - 1
            }));
        }

        let group = |(number, test)| {
            let words = self.words(&texts, |state| test_of_state[state.index()] == number)?;
            Ok((words, self.proofs(test)?))
        };
        tests.iter().enumerate().map(group).collect()
    }

    /// For each state, whether the test holds whatever follows.
    fn proven_states(&self, test: &Dfa) -> Vec<bool> {
        let takes_anything = |state| {
            let loops = test
                .transitions(state)
                .iter()
                .filter(|&&(_, to)| to == state);
            let count: usize = loops
                .map(|&(symbol, _)| test.alphabet().chars(symbol).len())
                .sum();

            count == self.universe.len() && test.next_on(state, END_OF_INPUT).is_some()
        };

        let is_proven = |state| test.accepts(state).is_some() || takes_anything(state);
        test.states().map(is_proven).collect()
    }

    /// The proofs that have `read` characters before their last symbol.
    fn of_length(
        &mut self,
        test: &Dfa,
        is_proven: &[bool],
        read: usize,
    ) -> Result<Option<Proofs>, LimitError> {
        if read == 0 {
            let next = proving(test, is_proven, test.start());
            return Ok((!next.is_empty()).then(|| Proofs {
                whole: Pattern::set(next),
                read: None,
            }));
        }

        let step = |&(state, length): &(DfaState, usize), symbol| {
            let next = test.next(state, symbol).filter(|_| length <= read)?;
            (is_proven[next.index()] == (length == read)).then_some((next, length + 1))
        };
        let accepts = |&(_, length): &(DfaState, usize)| (length > read).then_some(ACCEPTS);
        let (dfa, _) = explore(
            test.alphabet(),
            (test.start(), 0),
            step,
            accepts,
            self.budget,
        )?;

        let (dfa, count) = (minimize(&dfa), read as u32);
        Ok((dfa.transition_count() > 0).then(|| Proofs {
            whole: to_pattern(&dfa),
            read: Some(Pattern::repeat(
                Pattern::set(self.universe.clone()),
                count,
                Some(count),
            )),
        }))
    }

    /// The proofs of two symbols or more, grouped by what their last symbol can be.
    fn of_any_length(&mut self, test: &Dfa, is_proven: &[bool]) -> Result<Vec<Proofs>, LimitError> {
        let step = |state: &Option<DfaState>, symbol| {
            let next = test.next(state.unwrap_or(test.start()), symbol)?;
            (!is_proven[next.index()]).then_some(Some(next))
        };
        let (dfa, states) = explore(test.alphabet(), None, step, |_| None, self.budget)?;

        let endings = states
            .iter()
            .map(|&state| Some(proving(test, is_proven, state?)));
        let endings: Vec<Option<CharSet>> = endings.collect();
        let distinct: BTreeSet<_> = endings.iter().flatten().filter(|e| !e.is_empty()).collect();

        let group = |ending: &CharSet| {
            let read = self.words(&dfa, |state| {
                endings[state.index()].as_ref() == Some(ending)
            })?;
            Ok(Proofs {
                whole: read.then(&Pattern::set(ending.clone())),
                read: Some(read),
            })
        };
        distinct.into_iter().map(group).collect()
    }

    /// The words that lead to the states of `dfa` that are `chosen`.
    fn words(
        &mut self,
        dfa: &Dfa,
        chosen: impl Fn(DfaState) -> bool,
    ) -> Result<Pattern, LimitError> {
        self.budget
            .spend(dfa.transition_count() * super::operators::STEPS_PER_PART)?;
        let dfa = dfa
            .clone()
            .with_accepts(|state| chosen(state).then_some(ACCEPTS));

        Ok(to_pattern(&minimize(&dfa)))
    }
}

/// The characters that prove `test` if they come in `state`.
fn proving(test: &Dfa, is_proven: &[bool], state: DfaState) -> CharSet {
    let moves = test.transitions(state).iter();
    let moves = moves.filter(|(_, target)| is_proven[target.index()]);

    moves
        .map(|&(symbol, _)| test.alphabet().chars(symbol))
        .collect()
}

fn to_pattern(dfa: &Dfa) -> Pattern {
    let state = |state| {
        let mut classes: BTreeMap<usize, Vec<&CharSet>> = BTreeMap::new();
        for &(symbol, target) in dfa.transitions(state) {
            classes
                .entry(target.index())
                .or_default()
                .push(dfa.alphabet().chars(symbol));
        }

        let moves = classes
            .into_iter()
            .map(|(to, sets)| (sets.into_iter().collect(), to));
        TableState {
            accepts: dfa.accepts(state).is_some(),
            moves: moves.collect(),
        }
    };

    Pattern::table(Table {
        states: dfa.states().map(state).collect(),
    })
}
