//! Finds where the lexer, having a match, reads on for a longer one that may not come.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::cycles::endless;
use crate::analysis::examples::spell;
use crate::automata::paths::Paths;
use crate::automata::{Dfa, DfaState, RuleId, Symbol};
use crate::grammar::{Grammar, Source};
use crate::pattern::{END_OF_INPUT, LOOK_AHEAD};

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
    let rule_of = |branch: RuleId| grammar.modes[mode].branches[branch.index()].rule;
    let is_pending = |state| dfa.accepts(state).is_none();

    let paths = Paths::of_input(dfa);
    let to_match = Ways::new(dfa, |state| some_verdict(dfa, state).is_some());
    let to_failure = Ways::new(dfa, |s| is_pending(s) && can_fail(dfa, s, grammar.source));
    let is_endless = endless(dfa, is_pending);
    let mut found = BTreeMap::new();

    for &state in &paths.order {
        if some_verdict(dfa, state).is_none() {
            continue;
        }

        for (symbol, next) in paths.moves(state) {
            let Some(rule) = dfa
                .accepts_before(state, paths.character(symbol))
                .map(rule_of)
            else {
                continue;
            };
            let goal = to_match
                .goal(next)
                .and_then(|goal| some_verdict(dfa, goal))
                .map(rule_of);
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

/// A branch that wins in `state`, at least before some character.
fn some_verdict(dfa: &Dfa, state: DfaState) -> Option<RuleId> {
    dfa.accepts(state).or_else(|| {
        let &(_, verdict) = dfa.transitions(dfa.next_on(state, LOOK_AHEAD)?).first()?;
        dfa.accepts(verdict)
    })
}

/// Whether some character, or the end of input, has neither a transition from `state` nor a verdict.
fn can_fail(dfa: &Dfa, state: DfaState, source: Source) -> bool {
    let states = [state].into_iter().chain(dfa.next_on(state, LOOK_AHEAD));
    let symbols: BTreeSet<_> = states
        .flat_map(|s| dfa.transitions(s))
        .map(|&(symbol, _)| symbol)
        .collect();

    let classes = symbols
        .into_iter()
        .map(|symbol| dfa.alphabet().chars(symbol));
    let inputs = classes.filter(|class| class.first() <= Some(END_OF_INPUT));
    inputs.map(|class| class.len()).sum::<usize>() <= source.universe().len()
}

/// For each state, a shortest path to one of some goal states, passing only through states that do
/// not accept.
struct Ways {
    goals: Vec<Option<DfaState>>,
    next_steps: Vec<Option<(Symbol, DfaState)>>,
}

impl Ways {
    fn new(dfa: &Dfa, is_goal: impl Fn(DfaState) -> bool) -> Self {
        let mut goals: Vec<_> = dfa.states().map(|s| is_goal(s).then_some(s)).collect();
        let mut next_steps = vec![None; dfa.state_count()];

        let predecessors = dfa.predecessors();
        let mark = dfa.alphabet().symbol_of(LOOK_AHEAD);
        let mut queue: VecDeque<_> = goals.iter().copied().flatten().collect();
        while let Some(state) = queue.pop_front() {
            for &(symbol, source) in predecessors.row(state.index()) {
                let is_silent = dfa
                    .accepts_before(source, dfa.alphabet().chars(symbol).first().unwrap_or(0))
                    .is_none();

                if goals[source.index()].is_none() && is_silent && Some(symbol) != mark {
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
