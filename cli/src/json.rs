//! Automata, trees and working as JSON.

use lexloom_compiler::workbench::{Automaton, Block, Kind, Section, Steps, Tree};
use serde_json::{Value, json};

pub(crate) fn line(value: &Value) -> String {
    format!("{value}\n")
}

pub(crate) fn automaton(automaton: &Automaton, steps: &Steps) -> Value {
    let nfa = automaton.nfa();
    let symbols = alphabet(automaton);

    let state = |state| {
        json!({
            "name": automaton.name(state),
            "accepting": automaton.is_accepting(state),
            "rule": automaton.accepted_rule(state),
            "origin": automaton.origin(state),
            "output": automaton.state_output(state),
        })
    };

    let mut transitions = Vec::new();
    for from in nfa.states() {
        let reading = nfa.transitions(from).map(|(symbol, to)| (Some(symbol), to));
        let unread = nfa.epsilon_moves(from).iter().map(|&to| (None, to));

        transitions.extend(reading.chain(unread).map(|(symbol, to)| {
            json!({
                "from": automaton.name(from),
                "symbol": symbol.map(|symbol| &symbols[symbol.index()]),
                "to": automaton.name(to),
                "output": symbol.and_then(|symbol| automaton.move_output(from, symbol)),
            })
        }));
    }

    let value = json!({
        "kind": kind(automaton),
        "alphabet": symbols,
        "start": automaton.name(nfa.start()),
        "states": nfa.states().map(state).collect::<Value>(),
        "transitions": transitions,
    });
    with_steps(value, steps)
}

/// `object` with the working under `steps`, if there is any.
pub(crate) fn with_steps(mut object: Value, steps: &Steps) -> Value {
    let block = |block: &Block| match block {
        Block::Lines(lines) => json!({ "lines": lines }),
        Block::Table(rows) => json!({ "table": rows }),
    };
    let section = |section: &Section| {
        let blocks: Value = section.blocks.iter().map(block).collect();
        json!({ "heading": section.heading, "blocks": blocks })
    };

    if !steps.sections().is_empty() {
        object["steps"] = steps.sections().iter().map(section).collect();
    }
    object
}

pub(crate) fn tree(node: &Tree) -> Value {
    // `json!` would copy the subtree at every level.
    let mut value = json!({ "label": node.label });
    value["children"] = node.children.iter().map(tree).collect();
    value
}

pub(crate) fn alphabet(automaton: &Automaton) -> Vec<String> {
    automaton
        .alphabet()
        .classes()
        .iter()
        .map(|class| automaton.symbol_names().spell_class(class))
        .collect()
}

pub(crate) fn kind(automaton: &Automaton) -> &'static str {
    match automaton.kind() {
        Kind::Mealy => "mealy",
        Kind::Moore => "moore",
        Kind::Acceptor if automaton.is_deterministic() => "dfa",
        Kind::Acceptor => "nfa",
    }
}
