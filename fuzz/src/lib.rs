//! Checks that the targets for tables and JFLAP files share.

use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::workbench::{Automaton, Steps};

/// What `show` prints as a table must read back as one, so that commands pipe.
pub fn assert_table_reads_back(automaton: &Automaton) {
    let table = automaton.to_table();

    match Automaton::from_table(SourceFile::new("printed.fa", &table).text()) {
        Ok(again) => assert_alike(automaton, &again, &table),
        Err(error) => panic!("{error} in\n{table}"),
    }
}

/// `again` was read from `written`, and must be of the same kind and size and language.
pub fn assert_alike(automaton: &Automaton, again: &Automaton, written: &str) {
    let outline = |automaton: &Automaton| (automaton.kind(), automaton.nfa().state_count());
    assert_eq!(outline(automaton), outline(again), "in\n{written}");

    let mut limits = Limits::default();
    limits.dfa_states = 300;

    if let (Ok(before), Ok(after)) = (automaton.language(&limits), again.language(&limits)) {
        let difference = before.distinguish(&after, &mut Steps::off());

        assert!(
            !matches!(difference, Ok(Some(_))),
            "{difference:?} in\n{written}"
        );
    }
}
