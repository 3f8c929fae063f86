//! A DFA over bytes: a DFA over classes of characters, lowered to UTF-8.

use std::collections::HashMap;

use lexloom_runtime::tables::{Run, StateId, TRAP};

use super::runs::{HalfId, Halves, push_run};
use super::utf8::{Edge, Utf8Trie};
use crate::automata::Dfa;
use crate::grammar::Source;
use crate::pattern::{END_OF_INPUT, LINE_START, RuleId};

/// A DFA that reads bytes.
///
/// State 0 is the trap. State `i + 1` is state `i` of the DFA that it was made from. The rest stand
/// inside a character, and are shared wherever the same bytes lead to the same states.
#[derive(Debug, Clone)]
pub struct ByteDfa {
    pub(super) halves: Halves,
    pub(super) states: Vec<ByteState>,
    /// The states from here on stand inside a character.
    pub(super) first_inner: StateId,
    starts: [StateId; 2],
}

#[derive(Debug, Clone, Copy)]
pub(super) struct ByteState {
    pub(super) halves: [HalfId; 2],
    pub(super) accept: Option<RuleId>,
    pub(super) accept_at_end: Option<RuleId>,
}

impl ByteDfa {
    /// Lowers `dfa`, whose symbols are classes of characters or of bytes as `source` says.
    pub fn new(dfa: &Dfa, source: Source) -> Self {
        let id = |state: crate::automata::DfaState| state.index() as StateId + 1;
        let alphabet = dfa.alphabet();
        let end = alphabet.symbol_of(END_OF_INPUT);
        let line_start = dfa.next_on(dfa.start(), LINE_START);

        let trie = Utf8Trie::new(alphabet, source);
        let mut lowering = Lowering {
            trie: &trie,
            dfa: ByteDfa {
                halves: Halves::new(),
                states: vec![ByteState::moving(Halves::NO_MOVES); dfa.state_count() + 1],
                first_inner: dfa.state_count() as StateId + 1,
                starts: [id(dfa.start()), id(line_start.unwrap_or(dfa.start()))],
            },
            targets: vec![TRAP; alphabet.len()],
            lowered: HashMap::new(),
            inner_states: HashMap::new(),
        };

        for state in dfa.states() {
            lowering.targets.fill(TRAP);
            for &(symbol, target) in dfa.transitions(state) {
                lowering.targets[symbol.index()] = id(target);
            }

            let after_end = end.and_then(|end| dfa.next(state, end));
            lowering.dfa.states[id(state) as usize] = ByteState {
                halves: [lowering.half(&trie.ascii), lowering.node(trie.root)],
                accept: dfa.accepts(state),
                accept_at_end: after_end.and_then(|state| dfa.accepts(state)),
            };
        }
        lowering.dfa
    }

    /// The number of states, with the trap.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The state in which a token begins. It differs at a line's start only if a rule has `^`.
    pub fn start(&self, at_line_start: bool) -> u32 {
        self.starts[usize::from(at_line_start)]
    }

    /// The state that `state` moves to on `byte`.
    ///
    /// # Panics
    ///
    /// If there is no such `state`, here and in the methods below.
    pub fn next(&self, state: u32, byte: u8) -> u32 {
        self.halves.target(self.states[state as usize].halves, byte)
    }

    /// The rule that accepts in `state`.
    pub fn accepts(&self, state: u32) -> Option<RuleId> {
        self.states[state as usize].accept
    }

    /// The rule that accepts in `state` by matching the end of the input too.
    pub fn accepts_at_end(&self, state: u32) -> Option<RuleId> {
        self.states[state as usize].accept_at_end
    }

    /// The length of the accepted words, if they all have the same and none takes the end.
    pub(crate) fn fixed_length(&self) -> Option<u32> {
        let mut depths = vec![None; self.states.len()];
        let mut unvisited = vec![(self.start(false), 0)];
        let mut length = None;

        while let Some((id, depth)) = unvisited.pop() {
            match depths[id as usize].replace(depth) {
                Some(known) if known == depth => continue,
                Some(_) => return None,
                None => {}
            }

            let state = &self.states[id as usize];
            let differs = state.accept.is_some() && *length.get_or_insert(depth) != depth;
            if differs || state.accept_at_end.is_some() {
                return None;
            }

            unvisited.extend(
                self.halves
                    .targets(state.halves)
                    .map(|next| (next, depth + 1)),
            );
        }
        length
    }
}

impl ByteState {
    fn moving(halves: [HalfId; 2]) -> Self {
        ByteState {
            halves,
            accept: None,
            accept_at_end: None,
        }
    }
}

/// Lays the moves of one state after another over the alphabet's trie.
struct Lowering<'t> {
    trie: &'t Utf8Trie,
    dfa: ByteDfa,
    /// The current state's move on each symbol.
    targets: Vec<StateId>,
    /// What a node became, given the targets of the symbols below it. The prefixes of keywords all
    /// treat other scripts alike, so nearly every state finds its whole upper half here.
    lowered: HashMap<(usize, Vec<StateId>), HalfId>,
    inner_states: HashMap<HalfId, StateId>,
}

impl Lowering<'_> {
    fn half(&mut self, edges: &[(u8, Edge)]) -> HalfId {
        let mut runs: Vec<Run> = Vec::new();

        for &(last, edge) in edges {
            let target = match edge {
                Edge::Nothing => TRAP,
                Edge::Symbol(symbol) => self.targets[symbol],
                Edge::Node(node) => self.inner_state(node),
            };
            push_run(&mut runs, last, target);
        }
        self.dfa.halves.intern(runs)
    }

    fn node(&mut self, index: usize) -> HalfId {
        let node = &self.trie.nodes[index];
        let targets = node.symbols.iter().map(|&symbol| self.targets[symbol]);

        let key = (index, targets.collect());
        if let Some(&half) = self.lowered.get(&key) {
            return half;
        }

        let half = self.half(&node.edges);
        self.lowered.insert(key, half);
        half
    }

    fn inner_state(&mut self, node: usize) -> StateId {
        let [no_ascii, nothing] = Halves::NO_MOVES;
        let half = self.node(node);
        if half == nothing {
            return TRAP;
        }

        *self.inner_states.entry(half).or_insert_with(|| {
            self.dfa.states.push(ByteState::moving([no_ascii, half]));
            self.dfa.states.len() as StateId - 1
        })
    }
}
