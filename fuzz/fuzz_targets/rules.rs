//! Any bytes as a file of rules and as the body of `lexer!`: diagnostics or a lexer, never a panic.

#![no_main]

use lexloom::Engine;
use lexloom_compiler::analysis::analyze;
use lexloom_compiler::diagnostic::Diagnostics;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::tables::Tables;
use proc_macro2::TokenStream;

/// Low, so that rules which would reach the usual limits are refused at once.
const LIMITS: &str = "#![max_states = 300] #![max_nfa_states = 3000]";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(errors) = compile(bytes) {
        assert!(!errors.to_string().is_empty());
    }
});

fn compile(bytes: &[u8]) -> Result<(), Diagnostics> {
    let file = SourceFile::decode("fuzz.loom", bytes)?;
    if file.text().contains("_states") {
        return Ok(());
    }
    expand(file.text());

    let mut limits = Limits::default();
    (limits.dfa_states, limits.nfa_states) = (300, 3000);

    let analysis = analyze(&file, &limits)?;
    analysis.warnings.to_string();
    analysis.unbounded_contexts();
    for mode in 0..analysis.stages.len() {
        analysis.overlaps(mode);
        analysis.back_ups(mode);
    }

    // The rules' own text holds their literals, so it makes a fair input.
    let lexer = Tables::new(&analysis)?.into_lexer();
    let items = |engine| lexer.lexer_bytes(bytes).with_engine(engine).spanned();
    assert!(items(Engine::Plain).eq(items(Engine::Portable)));

    Ok(())
}

fn expand(rules: &str) {
    // Unbalanced rules never reach a macro.
    if rules.parse::<TokenStream>().is_ok()
        && let Ok(input) = format!("enum Token<'s> {{ {LIMITS} {rules}\n}}").parse()
    {
        lexloom_compiler::expand(input, |_| 1);
    }
}
