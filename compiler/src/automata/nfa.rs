//! Nondeterministic automata with ε-moves.

use std::collections::HashMap;

use super::blame::heaviest;
use super::closure::StateSet;
use super::rows::Rows;
use super::{Alphabet, Dfa, DfaState, RuleId, Symbol};
use crate::id::define_id;
use crate::limits::{Budget, LimitError};
use crate::pattern::{CharSet, END_OF_INPUT};

define_id! {
    /// A state of an [`Nfa`].
    pub NfaState
}

define_id! {
    /// A set of characters on a transition. Each distinct set is stored once.
    pub(crate) Label
}

/// A nondeterministic finite automaton with ε-moves.
#[derive(Clone, Debug)]
pub struct Nfa {
    alphabet: Alphabet,
    start: NfaState,
    accepts: Vec<Option<RuleId>>,
    epsilons: Rows<NfaState>,
    moves: Rows<(Label, NfaState)>,
    /// The symbols of each label.
    labels: Rows<Symbol>,
    /// The first state of each rule. A rule's states are consecutive.
    rule_starts: Vec<NfaState>,
}

impl Nfa {
    /// The symbols that this automaton reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The start state.
    pub fn start(&self) -> NfaState {
        self.start
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl Iterator<Item = NfaState> + Clone + use<> {
        (0..self.state_count()).map(NfaState::new)
    }

    /// The rule that `state` accepts, if any.
    #[inline(always)]
    pub fn accepts(&self, state: NfaState) -> Option<RuleId> {
        self.accepts.as_slice()[state.index()]
    }

    /// The states one ε-move from `state`.
    #[inline(always)]
    pub fn epsilon_moves(&self, state: NfaState) -> &[NfaState] {
        self.epsilons.row(state.index())
    }

    /// The moves from `state` that read a symbol.
    pub fn transitions(&self, state: NfaState) -> impl Iterator<Item = (Symbol, NfaState)> + '_ {
        self.moves(state).iter().flat_map(|&(label, target)| {
            let symbols = self.symbols(label).iter();
            symbols.map(move |&symbol| (symbol, target))
        })
    }

    /// The states that `states` reach by ε-moves alone, themselves included, in order.
    pub fn closure(&self, states: &[NfaState]) -> Vec<NfaState> {
        let mut set = StateSet::new(self);
        set.assign(states);
        set.close(self);
        set.sorted()
    }

    /// The earliest rule that matches all of `word`, found by following every choice at once.
    pub fn run<C: Into<u32>>(&self, word: impl IntoIterator<Item = C>) -> Option<RuleId> {
        let mut set = StateSet::new(self);
        set.assign(&[self.start]);
        set.close(self);

        for character in word {
            set.step(self, self.alphabet.symbol_of(character.into())?);
            set.close(self);
        }

        self.winner(set.members())
    }

    /// The earliest rule that one of `states` accepts.
    pub(crate) fn winner(&self, states: &[NfaState]) -> Option<RuleId> {
        states.iter().filter_map(|&state| self.accepts(state)).min()
    }

    #[inline(always)]
    pub(crate) fn moves(&self, state: NfaState) -> &[(Label, NfaState)] {
        self.moves.row(state.index())
    }

    #[inline(always)]
    pub(crate) fn symbols(&self, label: Label) -> &[Symbol] {
        self.labels.row(label.index())
    }

    /// The rule that `state` was built for.
    pub(crate) fn owner(&self, state: NfaState) -> Option<RuleId> {
        owner(&self.rule_starts, state)
    }
}

fn owner(rule_starts: &[NfaState], state: NfaState) -> Option<RuleId> {
    let started = rule_starts.partition_point(|&first| first <= state);
    started.checked_sub(1).map(RuleId::new)
}

/// An [`Nfa`] under construction, whose alphabet is not known until all its labels are.
#[derive(Debug, Default)]
pub(crate) struct NfaBuilder {
    accepts: Vec<Option<RuleId>>,
    epsilons: Vec<(usize, NfaState)>,
    moves: Vec<(usize, (Label, NfaState))>,
    sets: Vec<CharSet>,
    labels: HashMap<CharSet, Label>,
    /// How many of the first `sets` were given in advance, to fix the order of the symbols.
    columns: usize,
    rule_starts: Vec<NfaState>,
}

impl NfaBuilder {
    /// A builder whose alphabet will start with `columns`, whether or not a move reads them.
    pub(crate) fn with_columns(columns: &[CharSet]) -> Self {
        let mut builder = Self::default();
        for column in columns {
            builder.label(column);
        }

        builder.columns = builder.sets.len();
        builder
    }

    pub(crate) fn state_count(&self) -> usize {
        self.accepts.len()
    }

    pub(crate) fn add_state(&mut self) -> NfaState {
        self.accepts.push(None);
        NfaState::new(self.accepts.len() - 1)
    }

    /// Marks the states added from now on as those of the next rule.
    pub(crate) fn begin_rule(&mut self) {
        self.rule_starts.push(NfaState::new(self.state_count()));
    }

    pub(crate) fn set_accepts(&mut self, state: NfaState, rule: Option<RuleId>) {
        self.accepts[state.index()] = rule;
    }

    pub(crate) fn label(&mut self, set: &CharSet) -> Label {
        *self.labels.entry(set.clone()).or_insert_with(|| {
            self.sets.push(set.clone());
            Label::new(self.sets.len() - 1)
        })
    }

    pub(crate) fn add_epsilon(&mut self, from: NfaState, to: NfaState) {
        self.epsilons.push((from.index(), to));
    }

    pub(crate) fn add_move(&mut self, from: NfaState, label: Label, to: NfaState) {
        self.moves.push((from.index(), (label, to)));
    }

    /// Copies in the states and moves of `dfa`, none accepting. Returns where each state went.
    pub(crate) fn add_dfa(&mut self, dfa: &Dfa) -> impl Fn(DfaState) -> NfaState + use<> {
        let offset = self.state_count();
        let copy_of = move |state: DfaState| NfaState::new(offset + state.index());
        let classes = dfa.alphabet().classes().iter();
        let labels: Vec<Label> = classes.map(|class| self.label(class)).collect();

        for state in dfa.states() {
            let from = self.add_state();
            for &(symbol, target) in dfa.transitions(state) {
                self.add_move(from, labels[symbol.index()], copy_of(target));
            }
        }

        copy_of
    }

    pub(crate) fn finish(
        mut self,
        start: NfaState,
        budget: &mut Budget,
    ) -> Result<Nfa, LimitError> {
        // A look-ahead's set can hold both characters and the end of input. The end still needs a
        // symbol of its own.
        if self.sets.iter().any(|set| set.contains(END_OF_INPUT)) {
            self.label(&CharSet::single(END_OF_INPUT));
        }

        let (alphabet, labels) = Alphabet::partition(&self.sets, self.columns, budget)
            .map_err(|error| error.blaming(self.rule_with_most_classes()))?;

        let count = self.state_count();
        Ok(Nfa {
            alphabet,
            start,
            accepts: self.accepts,
            epsilons: Rows::grouped(count, self.epsilons.iter().copied()),
            moves: Rows::grouped(count, self.moves.iter().copied()),
            labels,
            rule_starts: self.rule_starts,
        })
    }

    /// The rule that introduced the most classes, counting each set of several characters for the
    /// first rule that uses it.
    fn rule_with_most_classes(&self) -> Option<RuleId> {
        let mut unseen: Vec<bool> = self.sets.iter().map(|set| set.len() > 1).collect();
        let mut counts = vec![0; self.rule_starts.len()];

        for &(_, (label, target)) in &self.moves {
            if std::mem::take(&mut unseen[label.index()]) {
                counts[owner(&self.rule_starts, target)?.index()] += 1;
            }
        }

        heaviest(&counts)
    }
}
