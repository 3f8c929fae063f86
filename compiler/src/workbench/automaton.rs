//! An automaton whose states have names, which is what every operation here takes and gives.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::spelling::{spell_class, spell_word};
use super::text::brackets::inside;
use super::text::names::{StateIndex, members, write_name};
use super::{Error, SymbolNames};
use crate::automata::{Alphabet, Nfa, NfaState, RuleId, Symbol};
use crate::pattern::CharSet;

/// A finite automaton with named states: an ε-NFA, a DFA, or a Mealy or Moore machine.
///
/// It comes from [`from_pattern`](Self::from_pattern), [`from_table`](Self::from_table),
/// [`from_rules`](Self::from_rules) or a [`Builder`](super::Builder).
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(super) nfa: Nfa,
    /// The name of each state. No two are alike, and none is empty.
    pub(super) names: Vec<String>,
    /// Whether the names are only the numbers that Thompson's construction gave.
    pub(super) numbered: bool,
    /// What each state stands for in the automaton that this one was made from.
    pub(super) origins: BTreeMap<NfaState, String>,
    /// The name of each rule. Empty if the states just accept or not.
    pub(super) rules: Vec<String>,
    pub(super) symbol_names: SymbolNames,
    /// The states that a file does not name: those along an edge labelled with a regex, and the one
    /// that leads to several start states.
    pub(super) implicit: BTreeSet<NfaState>,
    pub(super) kind: Kind,
    pub(super) state_outputs: BTreeMap<NfaState, String>,
    pub(super) move_outputs: BTreeMap<(NfaState, Symbol), String>,
}

/// What an [`Automaton`] does with a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// Accepts or rejects it.
    #[default]
    Acceptor,
    /// Writes an output on each move.
    Mealy,
    /// Writes an output in each state.
    Moore,
}

/// All the moves from one state to another, as one arrow of a picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// Where the arrow starts.
    pub from: NfaState,
    /// Where it ends.
    pub to: NfaState,
    /// What it reads, such as `a, b`, `ε`, `[0-9]` or, in a Mealy machine, `a/0, b/1`.
    pub label: String,
}

impl Automaton {
    /// The states and moves. A DFA is an NFA that happens to have no choices.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// Whether this accepts words or translates them.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The symbols, which are the columns of the table.
    pub fn alphabet(&self) -> &Alphabet {
        self.nfa.alphabet()
    }

    /// The names of the symbols that have several characters.
    pub fn symbol_names(&self) -> &SymbolNames {
        &self.symbol_names
    }

    /// The states in `list`, in its order. It is one name, or several as in `p,q` or `{p, q}`.
    ///
    /// # Errors
    ///
    /// If no state has one of the names.
    pub fn states_named(&self, list: &str) -> Result<Vec<NfaState>, Error> {
        let mut index = StateIndex::default();
        for state in self.nfa.states() {
            index.insert(&write_name(self.name(state)), state);
            index.insert(self.name(state), state);
        }

        if let Some(only) = index.get(list.trim()) {
            return Ok(vec![only]);
        }

        let find = |name: String| index.get(&name).ok_or(Error::UnknownState { name });
        let is_set = inside(list, '{', '}').is_some();
        let set = if is_set {
            list.to_owned()
        } else {
            format!("{{{list}}}")
        };
        members(&set).into_iter().map(find).collect()
    }

    /// Whether `state` was added to spell out a regex on an edge, or to join several start states.
    pub fn is_implicit(&self, state: NfaState) -> bool {
        self.implicit.contains(&state)
    }

    /// The name of `state`, which no other state has.
    pub fn name(&self, state: NfaState) -> &str {
        &self.names[state.index()]
    }

    /// The subset, block or pair of earlier states that `state` stands for, such as `{1,2,4}`.
    pub fn origin(&self, state: NfaState) -> Option<&str> {
        self.origins.get(&state).map(String::as_str)
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: NfaState) -> bool {
        self.nfa.accepts(state).is_some()
    }

    /// The name of the rule that `state` accepts, in an automaton made from rules.
    pub fn accepted_rule(&self, state: NfaState) -> Option<&str> {
        self.rule_name(self.nfa.accepts(state)?)
    }

    /// The name of `rule`, in an automaton made from rules.
    pub fn rule_name(&self, rule: RuleId) -> Option<&str> {
        self.rules.get(rule.index()).map(String::as_str)
    }

    /// What a Moore machine writes in `state`, which may be the empty text.
    pub fn state_output(&self, state: NfaState) -> Option<&str> {
        let output = self.state_outputs.get(&state).map_or("", String::as_str);
        (self.kind == Kind::Moore).then_some(output)
    }

    /// What a Mealy machine writes on leaving `state` by `symbol`, which may be the empty text.
    pub fn move_output(&self, state: NfaState, symbol: Symbol) -> Option<&str> {
        let output = self.move_outputs.get(&(state, symbol));
        (self.kind == Kind::Mealy).then(|| output.map_or("", String::as_str))
    }

    /// Whether any state has an ε-move.
    pub fn has_epsilon_moves(&self) -> bool {
        let mut states = self.nfa.states();
        states.any(|state| !self.nfa.epsilon_moves(state).is_empty())
    }

    /// Whether there are no ε-moves, and no state has two moves on one symbol.
    pub fn is_deterministic(&self) -> bool {
        self.first_choice().is_none()
    }

    /// The arrows of a picture, with parallel moves merged, in the order of their states.
    pub fn edges(&self) -> Vec<Edge> {
        let states = self.nfa.states();
        states.flat_map(|state| self.edges_from(state)).collect()
    }

    fn edges_from(&self, from: NfaState) -> impl Iterator<Item = Edge> {
        let mut classes: BTreeMap<_, Vec<&CharSet>> = BTreeMap::new();
        for (symbol, to) in self.moves(from) {
            let class = classes.entry((to, self.move_output(from, symbol)));
            class.or_default().push(self.alphabet().chars(symbol));
        }

        let mut labels: BTreeMap<NfaState, Vec<String>> = BTreeMap::new();
        for &to in self.nfa.epsilon_moves(from) {
            labels.insert(to, vec!["ε".to_owned()]);
        }
        for ((to, output), classes) in classes {
            let suffix = output.map_or_else(String::new, |o| format!("/{}", spell_word(o)));
            let (names, chars) = self.symbol_names.split(&classes.into_iter().collect());
            let pieces = readable_pieces(&chars)
                .into_iter()
                .map(|piece| spell_class(&piece));
            let spelled = pieces
                .chain(names.into_iter().map(str::to_owned))
                .map(|piece| piece + &suffix);
            labels.entry(to).or_default().extend(spelled);
        }

        labels.into_iter().map(move |(to, parts)| Edge {
            from,
            to,
            label: parts.join(", "),
        })
    }

    /// The moves from `state` that read a symbol, sorted and without repeats.
    pub(super) fn moves(&self, state: NfaState) -> Vec<(Symbol, NfaState)> {
        let mut moves: Vec<_> = self.nfa.transitions(state).collect();
        moves.sort_unstable();
        moves.dedup();
        moves
    }

    /// Where `states` move on each symbol that any of them reads.
    pub(super) fn moves_by_symbol(&self, states: &[NfaState]) -> BTreeMap<Symbol, Vec<NfaState>> {
        let mut targets: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (symbol, target) in states.iter().flat_map(|&state| self.nfa.transitions(state)) {
            targets.entry(symbol).or_default().push(target);
        }

        targets
    }

    pub(super) fn accepting(&self) -> impl Iterator<Item = NfaState> + Clone {
        self.nfa.states().filter(|&state| self.is_accepting(state))
    }

    /// Refuses a Mealy or Moore machine.
    pub(super) fn require_acceptor(&self) -> Result<(), Error> {
        match self.kind {
            Kind::Acceptor => Ok(()),
            Kind::Mealy | Kind::Moore => Err(Error::HasOutput),
        }
    }

    /// The first state with an ε-move or with two moves on one symbol.
    pub(super) fn first_choice(&self) -> Option<NfaState> {
        self.nfa.states().find(|&state| {
            let moves = self.moves(state);
            let has_two = moves.windows(2).any(|pair| pair[0].0 == pair[1].0);

            has_two || !self.nfa.epsilon_moves(state).is_empty()
        })
    }

    /// Writes `states` as a set such as `{p,q}`, in the order of the table. The empty set is `∅`.
    pub(super) fn spell_set(&self, states: impl IntoIterator<Item = NfaState>) -> String {
        let mut states: Vec<NfaState> = states.into_iter().collect();
        states.sort_unstable();
        states.dedup();

        if states.is_empty() {
            return "∅".to_owned();
        }

        let names: Vec<&str> = states.iter().map(|&state| self.name(state)).collect();
        format!("{{{}}}", names.join(","))
    }

    pub(super) fn spell_symbol(&self, symbol: Symbol) -> String {
        self.symbol_names.spell_class(self.alphabet().chars(symbol))
    }

    /// A name that no state has: `wanted`, with as many primes added as that takes.
    pub(super) fn fresh_name(&self, wanted: &str) -> String {
        let taken: HashSet<&str> = self.names.iter().map(String::as_str).collect();
        let mut name = wanted.to_owned();
        while taken.contains(name.as_str()) {
            name.push('\'');
        }

        name
    }
}

/// Splits `set` for the label of an edge: a few characters are listed one by one, and many stay
/// together as a class. A pseudo-character is always listed on its own.
fn readable_pieces(set: &CharSet) -> Vec<CharSet> {
    const MOST_LISTED: usize = 3;

    let class = set.intersection(&CharSet::any());
    if class.len() <= MOST_LISTED {
        return set.iter().map(CharSet::single).collect();
    }

    let pseudo = set.difference(&class);
    let pseudo = pseudo.iter().map(CharSet::single);
    std::iter::once(class).chain(pseudo).collect()
}
