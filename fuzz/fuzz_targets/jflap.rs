//! Any text as a JFLAP file: an error, or an automaton that can be written and read back.

#![no_main]

#[path = "../../cli/src/jflap/mod.rs"]
mod jflap;

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Regex, Symbols};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let automaton = match jflap::read(text) {
        Ok((jflap::Contents::Automaton(automaton), _)) => automaton,
        Ok((jflap::Contents::Regex(regex), _)) => {
            return drop(Regex::textbook(
                &regex,
                &Symbols::default(),
                &Limits::default(),
            ));
        }
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    lexloom_fuzz::assert_table_reads_back(&automaton);

    let positions = vec![(0.0, 0.0); automaton.nfa().state_count()];
    if let Ok(written) = jflap::write(&automaton, &positions) {
        match jflap::read(&written) {
            Ok((jflap::Contents::Automaton(again), _)) => {
                lexloom_fuzz::assert_alike(&automaton, &again, &written);
            }
            Ok(_) => panic!("not an automaton:\n{written}"),
            Err(error) => panic!("{error} in\n{written}"),
        }
    }
});
