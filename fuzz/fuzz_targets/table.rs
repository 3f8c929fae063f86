//! Any bytes as a `.fa` table: an error, or an automaton whose own table reads back the same.

#![no_main]

use lexloom_compiler::source::SourceFile;
use lexloom_compiler::workbench::Automaton;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(file) = SourceFile::decode("fuzz.fa", bytes) else {
        return;
    };

    match Automaton::from_table(file.text()) {
        Err(error) => assert!(!error.to_string().is_empty()),
        Ok(automaton) => lexloom_fuzz::assert_table_reads_back(&automaton),
    }
});
