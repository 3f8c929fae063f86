//! The compiler as a library.

use std::error::Error;

use lexloom::compiler::automata::{determinize, minimize, thompson};
use lexloom::compiler::limits::Limits;
use lexloom::compiler::standalone::{generate, Callbacks};
use lexloom::compiler::workbench::{Automaton, Regex, Steps};
use lexloom::compiler::{analysis::analyze, compile, source::SourceFile, syntax::parse_regex};

const RULES: &str = include_str!("../files/settings.loom");

#[test]
fn rules_at_run_time() -> Result<(), Box<dyn Error>> {
    let rules = compile(RULES)?;
    let names = rules
        .lexer("a = 1..2")
        .flatten()
        .map(|token| rules.name(token));

    assert!(names.eq(["Key", "Equals", "Number", "Dots", "Number", "End"]));
    assert!(compile("Name -> missing;").is_err());
    Ok(())
}

#[test]
fn the_stages() -> Result<(), Box<dyn Error>> {
    let limits = Limits::default();
    let nfa = thompson(&[parse_regex("(a|b)*abb")?], &limits)?;
    let analysis = analyze(&SourceFile::new("settings.loom", RULES), &limits)?;

    assert_eq!(minimize(&determinize(&nfa, &limits)?).state_count(), 4);
    assert!(generate(&analysis, Callbacks::Refuse)?.contains("pub enum Token"));
    Ok(())
}

#[test]
fn the_workbench() -> Result<(), Box<dyn Error>> {
    let (limits, mut steps) = (Limits::default(), Steps::on());
    let regex = Regex::new("(a|b)*aa(a|b)*")?;
    let nfa = Automaton::from_pattern(regex.pattern(), &limits, &mut steps)?;
    let language = nfa.complement(&limits, &mut steps)?.language(&limits)?;

    assert_eq!(language.count_words(10, &mut steps)?, "144");
    Ok(())
}
