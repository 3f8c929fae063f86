//! Deterministic automata.

use super::rows::Rows;
use super::{Alphabet, RuleId, Symbol};
use crate::id::define_id;
use crate::pattern::LOOK_AHEAD;

define_id! {
    /// A state of a [`Dfa`].
    pub DfaState
}

/// A deterministic finite automaton.
///
/// It is partial: where a textbook would move to the trap state there is no transition. The start
/// is state 0, and every state can be reached from it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    alphabet: Alphabet,
    accepts: Vec<Option<RuleId>>,
    /// Each row is sorted by symbol.
    transitions: Rows<(Symbol, DfaState)>,
}

impl Dfa {
    /// An automaton with no states yet.
    pub(crate) fn new(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            accepts: Vec::new(),
            transitions: Rows::new(),
        }
    }

    /// Adds a transition to the state that the next [`Self::end_state`] will complete.
    #[inline(always)]
    pub(crate) fn push_transition(&mut self, symbol: Symbol, target: DfaState) {
        self.transitions.push((symbol, target));
    }

    pub(crate) fn end_state(&mut self, accepts: Option<RuleId>) {
        self.transitions.end_row();
        self.accepts.push(accepts);
    }

    /// The symbols that this automaton reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The start state.
    pub fn start(&self) -> DfaState {
        DfaState::new(0)
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.transitions.item_count()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl Iterator<Item = DfaState> + Clone + use<> {
        (0..self.state_count()).map(DfaState::new)
    }

    /// The rule that wins in `state`, if it accepts.
    #[inline]
    pub fn accepts(&self, state: DfaState) -> Option<RuleId> {
        self.accepts[state.index()]
    }

    /// The rule that wins in `state` of a mode's minimal DFA, when `next` is the character to come.
    ///
    /// `next` can be [`END_OF_INPUT`](crate::pattern::END_OF_INPUT).
    pub fn accepts_before(&self, state: DfaState, next: u32) -> Option<RuleId> {
        let ahead = self.next_on(state, LOOK_AHEAD);
        let tested = ahead.and_then(|ahead| self.accepts(self.next_on(ahead, next)?));

        tested.into_iter().chain(self.accepts(state)).min()
    }

    /// Whether the rule that wins in `state` depends on the character to come.
    pub fn looks_ahead(&self, state: DfaState) -> bool {
        self.next_on(state, LOOK_AHEAD).is_some()
    }

    /// The transitions from `state`, in the order of their symbols.
    #[inline]
    pub fn transitions(&self, state: DfaState) -> &[(Symbol, DfaState)] {
        self.transitions.row(state.index())
    }

    /// The state that `state` moves to on `symbol`, if any.
    #[inline]
    pub fn next(&self, state: DfaState, symbol: Symbol) -> Option<DfaState> {
        let row = self.transitions(state);
        if row.len() == self.alphabet.len() {
            return Some(row[symbol.index()].1);
        }

        let index = row.binary_search_by_key(&symbol, |entry| entry.0).ok()?;
        Some(row[index].1)
    }

    /// The state that `state` moves to on `character`, if any.
    pub fn next_on(&self, state: DfaState, character: impl Into<u32>) -> Option<DfaState> {
        self.next(state, self.alphabet.symbol_of(character.into())?)
    }

    /// The earliest rule that matches all of `word`.
    pub fn run<C: Into<u32>>(&self, word: impl IntoIterator<Item = C>) -> Option<RuleId> {
        let mut characters = word.into_iter();
        self.accepts(characters.try_fold(self.start(), |state, c| self.next_on(state, c))?)
    }

    /// For each state, the transitions into it as `(symbol, source)`.
    pub(crate) fn predecessors(&self) -> Rows<(Symbol, DfaState)> {
        let reversed = self.states().flat_map(|source| {
            let row = self.transitions(source).iter();
            row.map(move |&(symbol, target)| (target.index(), (symbol, source)))
        });

        Rows::grouped(self.state_count(), reversed)
    }

    /// For each state, whether it can reach an accepting state.
    pub(crate) fn live_states(&self, predecessors: &Rows<(Symbol, DfaState)>) -> Box<[bool]> {
        let mut live: Box<[bool]> = self.accepts.iter().map(Option::is_some).collect();
        let mut pending: Vec<DfaState> = self.states().filter(|s| live[s.index()]).collect();
        let mut unknown = self.state_count() - pending.len();

        while let Some(state) = pending.pop().filter(|_| unknown > 0) {
            for &(_, source) in predecessors.row(state.index()) {
                if !live[source.index()] {
                    live[source.index()] = true;
                    unknown -= 1;
                    pending.push(source);
                }
            }
        }

        live
    }

    /// This automaton with each state accepting what `rule_of` says.
    pub(crate) fn with_accepts(self, rule_of: impl FnMut(DfaState) -> Option<RuleId>) -> Self {
        let accepts = self.states().map(rule_of).collect();
        Self { accepts, ..self }
    }

    /// This automaton made to stop at its first match, so no accepted word extends another.
    pub(crate) fn stopping_at_first_match(&self) -> Self {
        let stop = |state| self.accepts(state).is_some();
        self.quotient(|state| Some(state.index()), stop).0
    }

    /// Merges the states to which `block_of` gives the same number, and drops those to which it
    /// gives none. The transitions from the states that `stop` picks are dropped too.
    ///
    /// Returns the new DFA, numbered breadth-first, and for each of its states one of the old
    /// states.
    pub(crate) fn quotient(
        &self,
        block_of: impl Fn(DfaState) -> Option<usize>,
        stop: impl Fn(DfaState) -> bool,
    ) -> (Self, Vec<DfaState>) {
        let blocks: Box<[Option<usize>]> = self.states().map(block_of).collect();
        let mut quotient = Self::new(self.alphabet.clone());
        let mut members = vec![self.start()];
        let mut numbers = vec![None; self.state_count()].into_boxed_slice();
        if let Some(block) = blocks[self.start().index()] {
            numbers[block] = Some(quotient.start());
        }

        while let Some(&state) = members.get(quotient.state_count()) {
            let row = if stop(state) {
                &[]
            } else {
                self.transitions(state)
            };
            for &(symbol, target) in row {
                let Some(block) = blocks[target.index()] else {
                    continue;
                };

                let number = numbers[block].unwrap_or(DfaState::new(members.len()));
                if number.index() == members.len() {
                    numbers[block] = Some(number);
                    members.push(target);
                }
                quotient.push_transition(symbol, number);
            }
            quotient.end_state(self.accepts(state));
        }

        (quotient, members)
    }
}
