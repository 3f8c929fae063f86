//! Shortest texts that show what an automaton does.

use std::fmt::Write;

use crate::automata::{Dfa, DfaState, Symbol};
use crate::grammar::Source;
use crate::pattern::{END_OF_INPUT, LINE_START};

/// The most characters of an example to spell out.
const LONGEST_SHOWN: usize = 40;

/// A shortest way from the start to each state of a DFA.
pub(crate) struct Paths<'a> {
    dfa: &'a Dfa,
    /// The character that stands for each symbol.
    characters: Vec<u32>,
    last_steps: Vec<Option<(DfaState, Symbol)>>,
    /// Every state, nearest first.
    pub(super) order: Vec<DfaState>,
}

impl<'a> Paths<'a> {
    pub(crate) fn new(dfa: &'a Dfa) -> Self {
        let classes = dfa.alphabet().classes().iter();
        let mut paths = Self {
            dfa,
            characters: classes.map(|class| class.example().unwrap_or(0)).collect(),
            last_steps: vec![None; dfa.state_count()],
            order: vec![dfa.start()],
        };

        let mut visited = 0;
        while let Some(&state) = paths.order.get(visited) {
            for (symbol, target) in paths.moves(state) {
                if target != dfa.start() && paths.last_steps[target.index()].is_none() {
                    paths.last_steps[target.index()] = Some((state, symbol));
                    paths.order.push(target);
                }
            }
            visited += 1;
        }

        paths
    }

    /// The character that stands for `symbol` in examples.
    pub(super) fn character(&self, symbol: Symbol) -> u32 {
        self.characters[symbol.index()]
    }

    /// The transitions from `state`, those that make the best examples first.
    pub(super) fn moves(&self, state: DfaState) -> Vec<(Symbol, DfaState)> {
        let mut moves = self.dfa.transitions(state).to_vec();
        moves.sort_by_key(|&(symbol, _)| awkwardness(self.character(symbol)));
        moves
    }

    /// A shortest text that leads to `state`.
    pub(crate) fn text_to(&self, mut state: DfaState) -> Vec<u32> {
        let mut text = Vec::new();
        while let Some((source, symbol)) = self.last_steps[state.index()] {
            text.push(self.character(symbol));
            state = source;
        }

        text.reverse();
        text
    }

    /// A shortest text that is accepted.
    pub(super) fn shortest_match(&self) -> Option<Vec<u32>> {
        let accepts = |state: &&DfaState| self.dfa.accepts(**state).is_some();

        self.order.iter().find(accepts).map(|&s| self.text_to(s))
    }
}

/// Orders characters so that the easiest to read come first.
fn awkwardness(character: u32) -> u8 {
    match char::from_u32(character) {
        Some('a'..='z') => 0,
        Some('A'..='Z' | '0'..='9') => 1,
        Some('!'..='~') => 2,
        Some(' ') => 3,
        Some(_) => 4,
        None => 5,
    }
}

/// `text` as a pattern that matches just it, such as `"if"` or `^"#" eof`.
pub(crate) fn spell(text: &[u32], source: Source) -> String {
    let real = text.iter().filter_map(|&member| char::from_u32(member));
    let mut literal = String::new();

    for c in real.clone().take(LONGEST_SHOWN) {
        match c {
            '\'' => literal.push(c),
            _ if source == Source::Bytes && !c.is_ascii() => {
                let _ = write!(literal, "\\x{:02X}", u32::from(c));
            }
            _ => literal.extend(c.escape_debug()),
        }
    }

    let marker = |present, text| if present { text } else { "" };
    format!(
        "{}{}\"{literal}\"{}{}",
        marker(text.first() == Some(&LINE_START), "^"),
        marker(source == Source::Bytes, "b"),
        marker(real.count() > LONGEST_SHOWN, "…"),
        marker(text.last() == Some(&END_OF_INPUT), " eof"),
    )
}
