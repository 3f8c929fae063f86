//! Building a DFA with very many states, against regex-automata's dense builder.

use anyhow::{Result, ensure};
use lexloom::compiler::automata::{Dfa, determinize, minimize, thompson};
use lexloom::compiler::limits::Limits;
use lexloom::compiler::syntax::parse_regex;
use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};

use crate::bench::{Bench, Contender, Work};

const INPUT: &str = "sixteenth-from-end";

/// Its minimal DFA must remember the last 16 symbols.
const REGEX: &str = "[01]*1[01]{15}";

pub fn run(bench: &mut Bench) -> Result<()> {
    if !bench.wants_input(INPUT) {
        return Ok(());
    }

    let states = build_and_minimize()?.state_count();
    ensure!(states == 1 << 16, "the minimal DFA has {states} states");

    let contenders = vec![
        Contender::new("regex-automata", only_build),
        Contender::new("lexloom", build_and_minimize),
    ];
    bench.race(INPUT, Work::Job { rounds: 11 }, contenders)?;

    let heap = allocation_counter::measure(|| drop(build_and_minimize()));
    bench.report(INPUT, "lexloom's heap", heap.bytes_max as f64 / 1e6, "MB");
    Ok(())
}

fn build_and_minimize() -> Result<Dfa> {
    let limits = Limits::default();
    let nfa = thompson(&[parse_regex(REGEX)?], &limits)?;

    Ok(minimize(&determinize(&nfa, &limits)?))
}

/// The same automaton, anchored and not minimised: the peer's minimiser would take minutes.
fn only_build() -> Result<dense::DFA<Vec<u32>>> {
    let config = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .accelerate(false);

    Ok(dense::Builder::new().configure(config).build(REGEX)?)
}
