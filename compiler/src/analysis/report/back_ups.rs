//! Finds where the lexer, having a match, reads on for a longer one that may not come.

use std::collections::{BTreeMap, VecDeque};

use super::cycles::endless;
use crate::analysis::examples::spell;
use crate::automata::paths::Paths;
use crate::automata::{Dfa, DfaState, Symbol};
use crate::grammar::{Grammar, Source};
use crate::pattern::{CharSet, END_OF_INPUT};

/// A match that the lexer may have to return to. Rules are indices into [`Grammar::rules`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BackUp {
    /// The rule that had matched.
    pub rule: usize,
    /// A shortest text that it matched, as a pattern.
    pub matched: String,
    /// The rule that the lexer read on for.
    pub tried: usize,
    /// That text with what was read after it, as a pattern.
    pub read: String,
    /// Whether there is no bound on how far the lexer may read in vain.
    pub unbounded: bool,
}

pub(super) fn find(grammar: &Grammar, mode: usize, dfa: &Dfa) -> Vec<BackUp> {
    let rule_of = |state| Some(grammar.modes[mode].branches[dfa.accepts(state)?.index()].rule);
    let is_pending = |state| dfa.accepts(state).is_none();

    let paths = Paths::new(dfa);
    let to_match = Ways::new(dfa, |state| !is_pending(state));
    let to_failure = Ways::new(dfa, |s| is_pending(s) && can_fail(dfa, s, grammar.source));
    let is_endless = endless(dfa, is_pending);
    let mut found = BTreeMap::new();

    for &state in &paths.order {
        let Some(rule) = rule_of(state) else { continue };

        for (symbol, next) in paths.moves(state) {
            let goal = to_match.goal(next).and_then(rule_of);
            let Some(tried) = goal.filter(|_| to_failure.goal(next).is_some()) else {
                continue;
            };

            let back_up = found.entry((rule, tried)).or_insert_with(|| {
                let matched = paths.text_to(state);
                let onward = [symbol].into_iter().chain(to_failure.symbols(next));
                let read = matched
                    .iter()
                    .copied()
                    .chain(onward.map(|s| paths.character(s)));

                BackUp {
                    rule,
                    matched: spell(&matched, grammar.source),
                    tried,
                    read: spell(&read.collect::<Vec<_>>(), grammar.source),
                    unbounded: false,
                }
            });
            back_up.unbounded |= is_endless[next.index()];
        }
    }

    found.into_values().collect()
}

/// Whether some character, or the end of input, has no transition from `state`.
fn can_fail(dfa: &Dfa, state: DfaState, source: Source) -> bool {
    let universe = match source {
        Source::Text => CharSet::any(),
        Source::Bytes => CharSet::any_byte(),
    };
    let sizes = dfa.transitions(state).iter();
    let sizes = sizes.map(|&(symbol, _)| dfa.alphabet().chars(symbol).len());

    dfa.next_on(state, END_OF_INPUT).is_none() || sizes.sum::<usize>() <= universe.len()
}

/// From each state, a shortest way through states that do not accept to one of some goals.
struct Ways {
    goals: Vec<Option<DfaState>>,
    next_steps: Vec<Option<(Symbol, DfaState)>>,
}

impl Ways {
    fn new(dfa: &Dfa, is_goal: impl Fn(DfaState) -> bool) -> Self {
        let mut goals: Vec<_> = dfa.states().map(|s| is_goal(s).then_some(s)).collect();
        let mut next_steps = vec![None; dfa.state_count()];

        let predecessors = dfa.predecessors();
        let mut queue: VecDeque<_> = goals.iter().copied().flatten().collect();
        while let Some(state) = queue.pop_front() {
            for &(symbol, source) in predecessors.row(state.index()) {
                if goals[source.index()].is_none() && dfa.accepts(source).is_none() {
                    goals[source.index()] = goals[state.index()];
                    next_steps[source.index()] = Some((symbol, state));
                    queue.push_back(source);
                }
            }
        }

        Self { goals, next_steps }
    }

    fn goal(&self, state: DfaState) -> Option<DfaState> {
        self.goals[state.index()]
    }

    fn symbols(&self, state: DfaState) -> impl Iterator<Item = Symbol> {
        let step = |state: DfaState| self.next_steps[state.index()];

        std::iter::successors(step(state), move |&(_, next)| step(next)).map(|(symbol, _)| symbol)
    }
}
