//! Random regexes and automata, from a fixed seed.

use lexloom_compiler::automata::NfaState;
use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::{Automaton, Builder, Kind};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::RngSeed;

pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::with_cases(cases)
    }
}

/// A regex about `a`, `b` and `é`.
pub(crate) fn regex() -> impl Strategy<Value = String> {
    let leaves = ["a", "b", "a", "b", "é", "[ab]", "[^a]", "()", "[a&&b]"];
    let repeats = ["*", "+", "?", "{2}", "{2,}", "{0,2}", "{1,3}"];

    select(leaves.to_vec())
        .prop_map(str::to_owned)
        .prop_recursive(4, 14, 3, move |inner| {
            prop_oneof![
                vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
                vec(inner.clone(), 2..4).prop_map(|parts| format!("({})", parts.join("|"))),
                (inner, select(repeats.to_vec()))
                    .prop_map(|(body, times)| format!("({body}){times}")),
            ]
        })
}

/// An ε-NFA over `a` and `b`.
pub(crate) fn nfa() -> impl Strategy<Value = Automaton> {
    let names = (1..7_usize).prop_map(|count| (0..count).map(|n| format!("q{n}")).collect());
    acceptor(names, Just(vec!['a', 'b']))
}

/// An ε-NFA whose names and symbols all mean something in a table or a regex.
pub(crate) fn awkward_nfa() -> impl Strategy<Value = Automaton> {
    acceptor(vec(awkward_text(), 1..5), awkward_symbols())
}

/// A Mealy or Moore machine, perhaps with moves missing, whose outputs come from `output`.
pub(crate) fn machine(output: impl Strategy<Value = String>) -> impl Strategy<Value = Automaton> {
    let row = vec((proptest::option::weighted(0.9, any::<Index>()), output), 2);

    (select(vec![Kind::Mealy, Kind::Moore]), vec(row, 1..6)).prop_map(|(kind, rows)| {
        let columns = ['a', 'b'].map(CharSet::single);
        let mut builder = Builder::new(kind, &columns);

        for row in &rows {
            let from = builder.add_state("");
            builder.set_state_output(from, &row[0].1);

            for (chars, (to, output)) in columns.iter().zip(row) {
                // A Mealy machine with no move at all could not be told from an acceptor.
                let to = to.map(|to| NfaState::new(to.index(rows.len())));
                if let Some(to) = to.or((from.index() == 0).then_some(from)) {
                    builder.add_move(from, chars, to);
                    builder.set_move_output(from, chars, output);
                }
            }
        }

        builder.finish(NfaState::new(0)).unwrap()
    })
}

pub(crate) fn awkward_text() -> impl Strategy<Value = String> {
    let pieces = [
        "p", "q", "p", "q", "p,q", "{p,q}", "{q,p}", "(p,q)", "{}", " ", "\t", "\n", "\r", ",",
        ";", "|", "#", "-", "--", "->", ">", "→", "*", "∗", "/", "{", "}", "(", "[", "]", "\"",
        "'", "\\", "\\x41", "ε", "λ", "∅", "Ø", "₁", "1", "\u{a0}", "\u{feff}", "\u{2028}", "=",
        ":", "```", "─", "│", "δ",
    ];

    vec(select(pieces.to_vec()), 0..3).prop_map(|pieces| pieces.concat())
}

fn awkward_symbols() -> impl Strategy<Value = Vec<char>> {
    let symbols = " \t\n\r,;|#-=:+*>→/\\{}()[]^&~.$?\"'`εϵλΛδQqd∅a0é\u{a0}\u{feff}\u{301}─│\0";
    subsequence(symbols.chars().collect::<Vec<_>>(), 0..4).prop_shuffle()
}

fn acceptor(
    names: impl Strategy<Value = Vec<String>>,
    symbols: impl Strategy<Value = Vec<char>>,
) -> impl Strategy<Value = Automaton> {
    let moves = vec(any::<(Index, Index, Index)>(), 0..14);

    (names, symbols, moves, any::<(Index, u8)>()).prop_map(
        |(names, symbols, moves, (start, accepting))| {
            let columns: Vec<CharSet> = symbols.into_iter().map(CharSet::single).collect();
            let mut builder = Builder::new(Kind::Acceptor, &columns);
            let states: Vec<NfaState> = names.iter().map(|name| builder.add_state(name)).collect();

            for &state in states
                .iter()
                .filter(|state| accepting >> state.index() & 1 == 1)
            {
                builder.accept(state);
            }
            for (from, label, to) in moves {
                // Each symbol is three times as likely as ε.
                match columns.get(label.index(columns.len() * 3 + 1) / 3) {
                    Some(chars) => builder.add_move(*from.get(&states), chars, *to.get(&states)),
                    None => builder.add_epsilon(*from.get(&states), *to.get(&states)),
                }
            }

            builder.finish(*start.get(&states)).unwrap()
        },
    )
}
