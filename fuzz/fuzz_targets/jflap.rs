//! Any text as a JFLAP file: an error, or an automaton that can be written and read back.

#![no_main]

#[path = "../../cli/src/jflap/mod.rs"]
mod jflap;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let automaton = match jflap::read(text) {
        Ok((automaton, _)) => automaton,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    lexloom_fuzz::assert_table_reads_back(&automaton);

    let positions = vec![(0.0, 0.0); automaton.nfa().state_count()];
    if let Ok(written) = jflap::write(&automaton, &positions) {
        match jflap::read(&written) {
            Ok((again, _)) => lexloom_fuzz::assert_alike(&automaton, &again, &written),
            Err(error) => panic!("{error} in\n{written}"),
        }
    }
});
