//! Making an automaton state by state.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{Automaton, Error, Kind, SymbolNames, Symbols};
use crate::automata::nfa::NfaBuilder;
use crate::automata::{NfaState, RuleId, thompson};
use crate::limits::{Budget, Limits};
use crate::pattern::{CharSet, Pattern};

/// The work of adding one move.
pub(super) const STEPS_PER_MOVE: usize = 8;

/// An [`Automaton`] under construction.
///
/// ```
/// use lexloom_compiler::pattern::CharSet;
/// use lexloom_compiler::workbench::{Builder, Kind};
///
/// let mut builder = Builder::new(Kind::Acceptor, &[]);
/// let (even, odd) = (builder.add_state("even"), builder.add_state("odd"));
/// builder.add_move(even, &CharSet::single('a'), odd);
/// builder.add_move(odd, &CharSet::single('a'), even);
/// builder.accept(odd);
///
/// assert!(builder.finish(even)?.nfa().run("aaa".chars()).is_some());
/// # Ok::<(), lexloom_compiler::workbench::Error>(())
/// ```
#[derive(Debug)]
pub struct Builder {
    nfa: NfaBuilder,
    kind: Kind,
    names: Vec<String>,
    /// How many times each name has been passed to `add_state`, so that a repeat can get a suffix.
    uses: HashMap<String, usize>,
    numbered: bool,
    origins: BTreeMap<NfaState, String>,
    rules: Vec<String>,
    symbol_names: SymbolNames,
    implicit: BTreeSet<NfaState>,
    state_outputs: BTreeMap<NfaState, String>,
    move_outputs: Vec<(NfaState, CharSet, String)>,
}

impl Builder {
    /// Starts an automaton. Its symbols are `columns` in order, then whatever else a move reads.
    ///
    /// Sets that overlap are split into disjoint symbols.
    pub fn new(kind: Kind, columns: &[CharSet]) -> Self {
        Self {
            nfa: NfaBuilder::with_columns(columns),
            kind,
            names: Vec::new(),
            uses: HashMap::new(),
            numbered: false,
            origins: BTreeMap::new(),
            rules: Vec::new(),
            symbol_names: SymbolNames::default(),
            implicit: BTreeSet::new(),
            state_outputs: BTreeMap::new(),
            move_outputs: Vec::new(),
        }
    }

    /// Adds a state. An empty name becomes `q` and a number; a taken one gets a suffix.
    pub fn add_state(&mut self, name: &str) -> NfaState {
        let mut name = match name {
            "" => format!("q{}", self.names.len()),
            _ => name.to_owned(),
        };

        loop {
            let uses = self.uses.entry(name.clone()).or_default();
            *uses += 1;
            match *uses {
                1 => break,
                2 => name.push('\''),
                uses => name = format!("{name}'{uses}"),
            }
        }

        self.names.push(name);
        self.nfa.add_state()
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: NfaState) {
        self.accept_rule(state, Some(RuleId::new(0)));
    }

    /// Adds a move that reads nothing.
    pub fn add_epsilon(&mut self, from: NfaState, to: NfaState) {
        self.nfa.add_epsilon(from, to);
    }

    /// Adds a move that reads any one of `chars`.
    pub fn add_move(&mut self, from: NfaState, chars: &CharSet, to: NfaState) {
        let label = self.nfa.label(chars);
        self.nfa.add_move(from, label, to);
    }

    /// Sets what a Moore machine writes in `state`.
    pub fn set_state_output(&mut self, state: NfaState, output: &str) {
        self.state_outputs.insert(state, output.to_owned());
    }

    /// Sets what a Mealy machine writes on leaving `state` by one of `chars`.
    pub fn set_move_output(&mut self, state: NfaState, chars: &CharSet, output: &str) {
        self.nfa.label(chars);
        self.move_outputs
            .push((state, chars.clone(), output.to_owned()));
    }

    /// The automaton that starts in `start`.
    ///
    /// # Errors
    ///
    /// If a Mealy or Moore machine is not deterministic, or the sets overlap in very many ways.
    ///
    /// # Panics
    ///
    /// If a state given to this builder did not come from it.
    pub fn finish(self, start: NfaState) -> Result<Automaton, Error> {
        assert!(start.index() < self.names.len(), "no such start state");

        let mut automaton = Automaton {
            nfa: self
                .nfa
                .finish(start, &mut Budget::new(&Limits::default()))?,
            names: self.names,
            numbered: self.numbered,
            origins: self.origins,
            rules: self.rules,
            symbol_names: self.symbol_names,
            implicit: self.implicit,
            kind: self.kind,
            state_outputs: self.state_outputs,
            move_outputs: BTreeMap::new(),
        };

        let mut choice = None;
        for (state, chars, output) in self.move_outputs {
            for symbol in automaton.nfa.alphabet().symbols_within(&chars) {
                let earlier = automaton
                    .move_outputs
                    .insert((state, symbol), output.clone());
                if earlier.is_some_and(|earlier| earlier != output) {
                    choice = Some(state);
                }
            }
        }

        if self.kind != Kind::Acceptor
            && let Some(state) = choice.or_else(|| automaton.first_choice())
        {
            let state = automaton.name(state).to_owned();
            return Err(Error::Nondeterministic { state });
        }

        Ok(automaton)
    }

    /// Starts an automaton of the same kind as `source`, with its rules, over `columns`.
    pub(super) fn like(source: &Automaton, columns: &[CharSet]) -> Self {
        Self {
            numbered: source.numbered,
            rules: source.rules.clone(),
            ..Self::new(source.kind, columns).naming(&source.symbol_names)
        }
    }

    /// Starts an automaton over `symbols`.
    pub(super) fn over(kind: Kind, symbols: &Symbols) -> Self {
        Self::new(kind, &symbols.columns).naming(&symbols.names)
    }

    pub(super) fn naming(mut self, names: &SymbolNames) -> Self {
        self.symbol_names.clone_from(names);
        self
    }

    /// Adds a way from `from` to `to` for each word of `pattern`, through Thompson's NFA for it.
    pub(super) fn add_path(
        &mut self,
        from: NfaState,
        pattern: &Pattern,
        to: NfaState,
        limits: &Limits,
    ) -> Result<(), Error> {
        Budget::new(limits).allow_nfa_states(self.names.len().saturating_add(pattern.size()))?;
        let path = thompson(std::slice::from_ref(pattern), limits)?;

        // No move enters the start of Thompson's NFA or leaves its end, so they can be `from` and
        // `to`.
        let mut copy = |state| match path.accepts(state) {
            _ if state == path.start() => from,
            Some(_) => to,
            None => self.add_implicit_state(&format!(
                "{}.{}",
                self.names[from.index()],
                self.implicit.len() + 1
            )),
        };
        let copies: Vec<NfaState> = path.states().map(&mut copy).collect();

        for (state, &source) in path.states().zip(&copies) {
            for target in path.epsilon_moves(state) {
                self.add_epsilon(source, copies[target.index()]);
            }
            for (symbol, target) in path.transitions(state) {
                self.add_move(
                    source,
                    path.alphabet().chars(symbol),
                    copies[target.index()],
                );
            }
        }

        Ok(())
    }

    /// The only one of `starts`, or else a new state with an ε-move to each.
    pub(super) fn join_starts(&mut self, starts: &[NfaState]) -> NfaState {
        if let [only] = starts {
            return *only;
        }

        let start = self.add_implicit_state("start");
        starts.iter().for_each(|&to| self.add_epsilon(start, to));
        start
    }

    fn add_implicit_state(&mut self, name: &str) -> NfaState {
        let state = self.add_state(name);
        self.implicit.insert(state);
        state
    }

    pub(super) fn accept_rule(&mut self, state: NfaState, rule: Option<RuleId>) {
        self.nfa.set_accepts(state, rule);
    }

    pub(super) fn set_origin(&mut self, state: NfaState, origin: String) {
        self.origins.insert(state, origin);
    }

    /// Adds a state with the name, rule and output that `state` has in `source`.
    pub(super) fn copy_state(&mut self, source: &Automaton, state: NfaState) -> NfaState {
        let copy = self.add_state(source.name(state));
        self.accept_rule(copy, source.nfa.accepts(state));

        if source.is_implicit(state) {
            self.implicit.insert(copy);
        }
        if let Some(origin) = source.origin(state) {
            self.set_origin(copy, origin.to_owned());
        }
        if let Some(output) = source.state_output(state) {
            self.set_state_output(copy, output);
        }

        copy
    }

    /// Adds a move on `chars`, with the output if there is one.
    pub(super) fn add_move_writing(
        &mut self,
        from: NfaState,
        chars: &CharSet,
        to: NfaState,
        output: Option<&str>,
    ) {
        self.add_move(from, chars, to);
        if let Some(output) = output {
            self.set_move_output(from, chars, output);
        }
    }

    /// Copies the moves that leave `state`. `copy_of` gives the copy of each state, and a move is
    /// left out if either of its ends has none.
    pub(super) fn copy_moves(
        &mut self,
        source: &Automaton,
        state: NfaState,
        copy_of: impl Fn(NfaState) -> Option<NfaState>,
    ) {
        let Some(from) = copy_of(state) else {
            return;
        };

        for to in source
            .nfa
            .epsilon_moves(state)
            .iter()
            .filter_map(|&to| copy_of(to))
        {
            self.add_epsilon(from, to);
        }
        for (symbol, target) in source.nfa.transitions(state) {
            if let Some(to) = copy_of(target) {
                let chars = source.alphabet().chars(symbol);
                self.add_move_writing(from, chars, to, source.move_output(state, symbol));
            }
        }
    }

    /// Copies all of `source`. Returns where each of its states went.
    pub(super) fn copy(&mut self, source: &Automaton) -> impl Fn(NfaState) -> NfaState + use<> {
        let offset = self.names.len();
        let copy_of = move |state: NfaState| NfaState::new(offset + state.index());

        for state in source.nfa.states() {
            self.copy_state(source, state);
            self.copy_moves(source, state, |state| Some(copy_of(state)));
        }

        copy_of
    }
}
