//! Mealy and Moore machines.

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Kind, Method};
use proptest::prelude::*;
use proptest::sample::select;

use crate::{all_words, quiet, random};

fn machine() -> impl Strategy<Value = Automaton> {
    random::machine(select(vec!["0", "1", "0", ""]).prop_map(str::to_owned))
}

/// What the machine writes on `word` after the output of its start, and whether it reads it all.
fn translation(machine: &Automaton, word: &str) -> (String, bool) {
    let first = machine
        .state_output(machine.nfa().start())
        .unwrap_or_default();
    let run = machine.run(word, &mut quiet());

    (
        run.output.unwrap()[first.len()..].to_owned(),
        run.is_accepted,
    )
}

proptest! {
    #![proptest_config(random::config(200))]

    #[test]
    fn converting_and_minimising_keep_the_output(machine in machine()) {
        let limits = &Limits::default();
        let mealy = machine.to_mealy(&mut quiet()).unwrap();
        let moore = mealy.to_moore(limits, &mut quiet()).unwrap();
        let [hopcroft, rounds, pairs] = [Method::Hopcroft, Method::Rounds, Method::Pairs]
            .map(|method| machine.minimize(method, limits, &mut quiet()).unwrap());

        prop_assert_eq!((mealy.kind(), moore.kind()), (Kind::Mealy, Kind::Moore));
        prop_assert_eq!([rounds.to_table(), pairs.to_table()], [hopcroft.to_table(), hopcroft.to_table()]);
        for word in all_words("ab", 5) {
            for other in [&mealy, &moore, &hopcroft] {
                prop_assert_eq!(translation(other, &word), translation(&machine, &word));
            }
        }
        prop_assert_eq!(mealy.distinguish_outputs(&moore, limits), Ok(None));
    }

    #[test]
    fn machines_differ_first_on_the_word_given(a in machine(), b in machine()) {
        let (a, b) = (a.to_mealy(&mut quiet()).unwrap(), b.to_mealy(&mut quiet()).unwrap());
        let first = all_words("ab", 8).into_iter().find(|w| translation(&a, w) != translation(&b, w));

        prop_assert_eq!(a.distinguish_outputs(&b, &Limits::default()), Ok(first));
    }

    #[test]
    fn a_machines_table_reads_back(machine in random::machine(random::awkward_text())) {
        let read = Automaton::from_table(&machine.to_table()).unwrap();

        prop_assert_eq!(read.kind(), machine.kind());
        prop_assert_eq!(read.table_rows(), machine.table_rows());
    }
}

#[test]
fn a_mealy_machine_without_moves_reads_back_as_one() {
    let machine = Automaton::from_table("a\n-> p -/-").unwrap();
    let again = Automaton::from_table(&machine.to_table()).unwrap();

    assert_eq!([machine.kind(), again.kind()], [Kind::Mealy; 2]);
}

#[test]
fn an_output_without_a_move_is_refused() {
    let error = Automaton::from_table("a\n-> p -/x").unwrap_err();

    assert!(
        error
            .to_string()
            .contains("`-/x` has an output, but leads to no state")
    );
}

#[test]
fn a_machine_with_no_accepting_state_compares_as_it_runs() {
    let differs_on = |table| {
        let unmarked = Automaton::from_table("a\n-> p q/0\nq q/1").unwrap();
        let marked = Automaton::from_table(table).unwrap();

        unmarked
            .distinguish_outputs(&marked, &Limits::default())
            .unwrap()
    };

    assert_eq!(differs_on("a\n-> * p q/0\n* q q/1"), None);
    assert_eq!(differs_on("a\n-> p q/0\n* q q/1").as_deref(), Some(""));
    assert_eq!(differs_on("a\n-> * p q/0\nq q/1").as_deref(), Some("a"));
}

#[test]
fn a_machine_whose_accepting_states_are_unreachable_still_rejects() {
    let limits = &Limits::default();

    for table in [
        "a\n* r p/1\n-> p q/0\nq p/0",
        "a\n-> p/0 p\n* q/1 p\n* r/0 q",
    ] {
        let machine = Automaton::from_table(table).unwrap();
        let reduced = [
            machine.without_unreachable(&mut quiet()),
            machine.determinize(limits, &mut quiet()),
            machine.minimize(Method::Hopcroft, limits, &mut quiet()),
            machine.minimize(Method::Pairs, limits, &mut quiet()),
        ];

        for other in reduced {
            let other = Automaton::from_table(&other.unwrap().to_table()).unwrap();

            assert_eq!(translation(&other, "aa"), ("00".to_owned(), false));
            assert_eq!(machine.distinguish_outputs(&other, limits), Ok(None));
        }
    }
}
