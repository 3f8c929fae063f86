//! Rules that are huge or hostile are refused by name, on an ordinary stack.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{analyzed, try_analyze, winner};

const MANY: usize = 100_000;

#[track_caller]
fn assert_too_large(rules: &str, culprit: &str, setting: &str) {
    let message = try_analyze(rules).unwrap_err().to_string();

    assert!(
        message.contains(&format!("`{culprit}` is too large")),
        "{message}"
    );
    assert!(message.contains(setting), "{message}");
    assert!(message.len() < 2000, "long lines are cut");
}

/// `let d0 = "a"`, and then `count` definitions, each made from the one before.
fn chain(count: usize, definition: fn(&str) -> String) -> String {
    let mut rules = format!("Top -> d{count}\nlet d0 = \"a\"\n");
    for index in 1..=count {
        let pattern = definition(&format!("d{}", index - 1));
        writeln!(rules, "let d{index} = {pattern}").unwrap();
    }

    rules
}

#[test]
fn deep_nesting_is_refused() {
    for pattern in [
        "(".repeat(MANY),
        format!("{}'a'{}", "(".repeat(MANY), ")".repeat(MANY)),
        "x(".repeat(MANY),
        format!("{}'a'", "~".repeat(MANY)),
        format!("{}'a'", "nocase ".repeat(MANY)),
        format!("'a'{}", "+".repeat(MANY)),
        format!("r\"{}\"", "(".repeat(MANY)),
        format!("r\"{}a{}\"", "(".repeat(MANY), ")".repeat(MANY)),
        format!("r\"a{}\"", "+".repeat(MANY)),
        format!("'a'{}", " & any".repeat(10_000)),
    ] {
        assert_too_large(
            &format!("#![allow(shorthand)] Deep -> {pattern}"),
            "Deep",
            "max_nesting",
        );
    }
}

#[test]
fn nesting_works_up_to_the_limit_which_can_be_raised() {
    let nested = |depth| format!("A -> {}'a'{}", "(".repeat(depth), ")".repeat(depth));

    analyzed(&nested(250));
    analyzed(&format!(
        "A -> {}'a'{}",
        "('a' ".repeat(250),
        ")".repeat(250)
    ));
    assert_too_large(&nested(251), "A", "max_nesting");
    analyzed(&format!("#![max_nesting = 300] {}", nested(300)));
}

#[test]
fn a_long_chain_of_names_is_fine_unless_it_nests() {
    let aliases = analyzed(&chain(20_000, str::to_owned));
    assert_eq!(winner(&aliases, ['a'.into()]), Some("Top"));

    assert_too_large(
        &chain(1000, |before| format!("{before}+")),
        "d251",
        "max_nesting",
    );
}

#[test]
fn doubling_definitions_and_nested_counts_are_refused() {
    let doubled = chain(60, |before| format!("{before} {before}"));
    assert_too_large(&doubled, "Top", "max_nfa_states");

    let in_either_case = chain(60, |before| format!("{before} | nocase {before}"));
    assert_too_large(&in_either_case, "Top", "max_nfa_states");

    assert_too_large("Big -> (('a'{1000}){1000}){1000}", "Big", "max_nfa_states");
    assert_too_large("Big -> r\"a{4294967295}\"", "Big", "max_nfa_states");
}

#[test]
fn a_long_list_of_exceptions_does_not_nest() {
    let exceptions: String = (0..1000).map(|number| format!(" - '{number}'")).collect();
    let analysis = analyzed(&format!("Number -> digit+{exceptions}"));

    assert_eq!(winner(&analysis, "999".chars().map(u32::from)), None);
    assert_eq!(
        winner(&analysis, "1000".chars().map(u32::from)),
        Some("Number")
    );
}

#[test]
fn a_flood_of_errors_is_counted() {
    let rules: String = (0..5000).map(|n| format!("K{n} -> missing{n}\n")).collect();
    let errors = try_analyze(&rules).unwrap_err();

    assert_eq!(errors.iter().count(), 5000);
    assert!(errors.to_string().ends_with("... and 4900 more"));
}

const PIECES: &str = r##"A B b x-y digit any let skip mode use type Error until nocase eof push pop
    -> -> -> → = => ; , ( ) ( ) { } [ ] [a-c] [^é|−] | & - ~ / ^ $ * + ? {2} . \ ' " "a" 'é' "" b"\xFF"
    r"a|b*" r"\b" r#" “a” ‘ # #[ #![ #[error] #[allow( /// /* */ &'s ε ∅ :: < > 0 \u{"##;

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_jumble_of_tokens_is_compiled_or_refused_with_a_place(
        opening in prop::sample::select(&["", "A -> ", "B -> 'b' A -> 'a' "][..]),
        pieces in prop::collection::vec(
            (
                prop::sample::select(PIECES.split_whitespace().collect::<Vec<_>>()),
                prop::sample::select(&[" ", " ", "", "\n"][..]),
            ),
            0..12,
        ),
    ) {
        let jumble: String = pieces.into_iter().flat_map(<[_; 2]>::from).collect();
        let rules = format!("{opening}{jumble}");
        let diagnostics = try_analyze(&rules).map_or_else(|errors| errors, |sound| sound.warnings);

        for span in diagnostics.iter().map(|diagnostic| diagnostic.span().unwrap()) {
            prop_assert!(rules.get(span.start..span.end).is_some());
        }
        prop_assert_eq!(diagnostics.to_string().is_empty(), diagnostics.is_empty());
    }
}
