//! A DFA over bytes: a DFA over classes of characters, lowered to UTF-8.

mod runs;
mod utf8;

use std::collections::HashMap;

use crate::automata::{Dfa, DfaState};
use crate::grammar::Source;
use crate::pattern::{END_OF_INPUT, LINE_START, RuleId};
use runs::{HalfId, Halves, Run, StateId, TRAP, push_run};
use utf8::{Edge, Utf8Trie};

/// A DFA that reads bytes.
///
/// State 0 is the trap. State `i + 1` is state `i` of the DFA that it was made from. The rest stand
/// inside a character, and are shared wherever the same bytes lead to the same states.
#[derive(Debug, Clone)]
pub struct ByteDfa {
    halves: Halves,
    states: Vec<ByteState>,
    starts: [StateId; 2],
}

#[derive(Debug, Clone, Copy)]
struct ByteState {
    halves: [HalfId; 2],
    accept: Option<RuleId>,
    accept_at_end: Option<RuleId>,
}

impl ByteDfa {
    /// Lowers `dfa`, whose symbols are classes of characters or of bytes as `source` says.
    pub fn new(dfa: &Dfa, source: Source) -> Self {
        let alphabet = dfa.alphabet();
        let end = alphabet.symbol_of(END_OF_INPUT);

        let trie = Utf8Trie::new(alphabet, source);
        let mut lowering = Lowering::new(dfa, &trie);

        for state in dfa.states() {
            lowering.set_moves(dfa, state);
            let ascii = lowering.half(&trie.ascii);

            let after_end = end.and_then(|end| dfa.next(state, end));
            lowering.dfa.states[id(state) as usize] = ByteState {
                halves: [ascii, lowering.node(trie.root)],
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

fn id(state: DfaState) -> StateId {
    state.index() as StateId + 1
}

/// The index of a symbol, and the state that it leads to.
type Move = (u32, StateId);

/// Turns each state's moves on symbols into moves on bytes, by following the alphabet's trie.
struct Lowering<'t> {
    trie: &'t Utf8Trie,
    dfa: ByteDfa,
    /// The current state's moves, in order.
    moves: Vec<Move>,
    /// The same, by symbol.
    targets: Vec<StateId>,
    /// The result for each node of the trie, given the moves on the symbols below it. States inside
    /// keywords all treat non-ASCII characters alike, so nearly every state finds its moves on
    /// bytes from 0x80 up here.
    lowered: HashMap<(usize, Vec<Move>), HalfId>,
    inner_states: HashMap<HalfId, StateId>,
}

impl<'t> Lowering<'t> {
    fn new(dfa: &Dfa, trie: &'t Utf8Trie) -> Self {
        let line_start = dfa.next_on(dfa.start(), LINE_START);

        Lowering {
            trie,
            dfa: ByteDfa {
                halves: Halves::new(),
                states: vec![ByteState::moving(Halves::NO_MOVES); dfa.state_count() + 1],
                starts: [id(dfa.start()), id(line_start.unwrap_or(dfa.start()))],
            },
            moves: Vec::new(),
            targets: vec![TRAP; dfa.alphabet().len()],
            lowered: HashMap::new(),
            inner_states: HashMap::new(),
        }
    }

    fn set_moves(&mut self, dfa: &Dfa, state: DfaState) {
        for (symbol, _) in self.moves.drain(..) {
            self.targets[symbol as usize] = TRAP;
        }

        for &(symbol, target) in dfa.transitions(state) {
            self.moves.push((symbol.index() as u32, id(target)));
            self.targets[symbol.index()] = id(target);
        }
    }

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

        let key = (index, self.moves_on(&node.symbols));
        if key.1.is_empty() {
            return Halves::NO_MOVES[1];
        }
        if let Some(&half) = self.lowered.get(&key) {
            return half;
        }

        let half = self.half(&node.edges);
        self.lowered.insert(key, half);
        half
    }

    /// The current state's moves on `symbols`. The shorter of the two lists is searched, because
    /// with keywords in a script of thousands of letters, a state has few moves among many symbols.
    fn moves_on(&self, symbols: &[usize]) -> Vec<Move> {
        if self.moves.len() < symbols.len() {
            let is_wanted = |&(symbol, _): &Move| symbols.binary_search(&(symbol as usize)).is_ok();
            return self.moves.iter().copied().filter(is_wanted).collect();
        }

        let moves = symbols
            .iter()
            .map(|&symbol| (symbol as u32, self.targets[symbol]));
        moves.filter(|&(_, target)| target != TRAP).collect()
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
