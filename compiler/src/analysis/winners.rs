//! Finds the branches that win on some input.
//!
//! It is not enough for a branch to accept in some state. A lexer takes the last match that it
//! passes, so the input must also be able to go on from that state without reaching another match.

use crate::automata::{Dfa, DfaState, RuleId};
use crate::grammar::Source;
use crate::pattern::{END_OF_INPUT, LOOK_AHEAD};

/// The branches of a mode's minimal DFA that can win, some more than once.
pub(super) fn winners(dfa: &Dfa, source: Source) -> Vec<RuleId> {
    let characters = characters(dfa, source);
    let states = reading_states(dfa);

    // In most states the input can simply end, which keeps the state's match, so no other character
    // needs to be tried.
    let exits = |state: DfaState| {
        let is_plain = !dfa.looks_ahead(state) && dfa.next_on(state, END_OF_INPUT).is_none();
        let characters = if is_plain {
            &[END_OF_INPUT][..]
        } else {
            &characters
        };

        characters
            .iter()
            .map(move |&c| (dfa.accepts_before(state, c), dfa.next_on(state, c)))
    };

    // For each state, whether a lexer can go on from there without another verdict.
    let mut can_fail = vec![false; dfa.state_count()];
    let mut sources = vec![Vec::new(); dfa.state_count()];
    let mut pending = Vec::new();

    for &state in &states {
        for (_, next) in exits(state).filter(|(verdict, _)| verdict.is_none()) {
            match next {
                Some(next) => sources[next.index()].push(state),
                None => pending.push(state),
            }
        }
    }
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut can_fail[state.index()], true) {
            pending.append(&mut sources[state.index()]);
        }
    }

    let last = states.into_iter().flat_map(exits);
    let last = last.filter(|(_, next)| next.is_none_or(|next| can_fail[next.index()]));
    last.filter_map(|(verdict, _)| verdict).collect()
}

/// One character of each symbol, one that is in none, and the end of input.
fn characters(dfa: &Dfa, source: Source) -> Vec<u32> {
    let classes = dfa.alphabet().classes();
    let others = source.universe().difference(&classes.iter().collect());

    let firsts = classes
        .iter()
        .chain([&others])
        .filter_map(|class| class.first());
    firsts
        .filter(|&first| first < END_OF_INPUT)
        .chain([END_OF_INPUT])
        .collect()
}

/// The states that a lexer can be in.
fn reading_states(dfa: &Dfa) -> Vec<DfaState> {
    let mark = dfa.alphabet().symbol_of(LOOK_AHEAD);
    let mut states = vec![dfa.start()];
    let mut is_found = vec![false; dfa.state_count()];
    is_found[dfa.start().index()] = true;

    let mut visited = 0;
    while let Some(&state) = states.get(visited) {
        for &(symbol, target) in dfa.transitions(state) {
            if Some(symbol) != mark && !std::mem::replace(&mut is_found[target.index()], true) {
                states.push(target);
            }
        }
        visited += 1;
    }
    states
}
