//! An automaton as JSON, in the shape that `page.js` calls a `Machine`.

use lexloom_compiler::automata::NfaState;
use lexloom_compiler::workbench::{Automaton, Kind};
use serde_json::{Value, json};

/// An automaton of more moves than this would make the page too heavy to step through.
const MAX_MOVES: usize = 100_000;

pub(super) fn json(automaton: &Automaton) -> Option<Value> {
    let nfa = automaton.nfa();
    let moves = |id| nfa.transitions(id).count() + nfa.epsilon_moves(id).len();
    if nfa.states().map(moves).sum::<usize>() > MAX_MOVES {
        return None;
    }

    let ranges = automaton.alphabet().ranges().iter();
    let ranges = ranges.map(|&(first, last, symbol)| json!([first, last, symbol.index()]));

    let names = automaton.symbol_names().iter();
    let names = names.map(|(name, character)| json!([name, u32::from(character)]));

    Some(json!({
        "names": names.collect::<Value>(),
        "translates": automaton.kind() != Kind::Acceptor,
        "ranges": ranges.collect::<Value>(),
        "start": nfa.start().index(),
        "states": nfa.states().map(|id| state(automaton, id)).collect::<Value>(),
    }))
}

fn state(automaton: &Automaton, id: NfaState) -> Value {
    let nfa = automaton.nfa();
    let epsilon_moves = nfa
        .epsilon_moves(id)
        .iter()
        .map(|to| json!([to.index(), null]));
    let moves = nfa
        .transitions(id)
        .map(|(symbol, to)| match automaton.move_output(id, symbol) {
            Some(output) => json!([to.index(), symbol.index(), output]),
            None => json!([to.index(), symbol.index()]),
        });

    json!({
        "name": automaton.name(id),
        "accepts": nfa.accepts(id).map(|rule| rule.index()),
        "rule": automaton.accepted_rule(id),
        "output": automaton.state_output(id),
        "moves": epsilon_moves.chain(moves).collect::<Value>(),
    })
}
