//! Blow-ups are refused, with the rule to blame.

use lexloom_compiler::automata::{RuleId, determinize, minimize, thompson};
use lexloom_compiler::limits::{Limit, Limits};
use lexloom_compiler::pattern::{CharSet, Pattern};
use lexloom_compiler::syntax::parse_regex;
use lexloom_compiler::workbench::{Error, Method};

use crate::{from_regex, quiet};

/// The limit that `culprit` passes between two harmless rules, which must not be blamed.
#[track_caller]
fn limit_passed_by(culprit: Pattern) -> Limit {
    let patterns = [
        parse_regex("[a-z0-9]+").unwrap(),
        culprit,
        Pattern::literal("while"),
    ];
    let limits = Limits::default();
    let error = thompson(&patterns, &limits)
        .and_then(|nfa| determinize(&nfa, &limits))
        .unwrap_err();

    assert_eq!(error.rule(), Some(RuleId::new(1)), "{error}");
    error.limit()
}

fn nested(depth: usize, wrap: impl Fn(Pattern) -> Pattern) -> Pattern {
    (0..depth).fold(Pattern::literal("a"), |inner, _| wrap(inner))
}

#[test]
fn too_many_subsets() {
    let regex = parse_regex("[01]*1[01]{40}").unwrap();

    assert_eq!(limit_passed_by(regex.clone()), Limit::DfaStates);
    assert_eq!(
        limit_passed_by(Pattern::not(regex, CharSet::any())),
        Limit::DfaStates
    );
}

#[test]
fn too_many_copies() {
    let doubled = nested(100, |half| Pattern::concat(vec![half.clone(), half]));
    let counted = nested(4, |inner| Pattern::repeat(inner, u32::MAX, Some(u32::MAX)));

    assert_eq!(limit_passed_by(doubled), Limit::NfaStates);
    assert_eq!(limit_passed_by(counted), Limit::NfaStates);
}

#[test]
fn few_subsets_but_huge_ones() {
    assert_eq!(
        limit_passed_by(parse_regex("(a?){50000}b").unwrap()),
        Limit::Work
    );
}

#[test]
fn few_states_but_a_huge_alphabet() {
    let all_but = |n: u32| Pattern::set(CharSet::single(0x4E00 + 2 * n).complement());
    assert_eq!(
        limit_passed_by(Pattern::concat((0..5000).map(all_but).collect())),
        Limit::Work
    );
}

#[test]
fn too_deep_to_walk_or_to_drop_by_recursion() {
    let deep = nested(200_000, |inner| Pattern::repeat(inner, 0, None));
    assert_eq!(limit_passed_by(deep), Limit::Nesting);
}

#[test]
fn the_deepest_nesting_allowed_fits_on_a_threads_stack() {
    let mut limits = Limits::default();
    limits.nesting = Limits::DEEPEST_NESTING;

    let prefix = |inner| Pattern::concat(vec![Pattern::literal("a"), inner]);
    let deep = nested(limits.nesting / 2, |inner| {
        Pattern::and(prefix(inner), parse_regex("a*").unwrap())
    });
    let dfa = determinize(&thompson(&[deep], &limits).unwrap(), &limits).unwrap();

    assert_eq!(minimize(&dfa).state_count(), limits.nesting / 2 + 2);
}

#[test]
fn products_and_state_elimination_stop() {
    let mut limits = Limits::default();
    limits.dfa_states = 1000;
    limits.nfa_states = 10_000;

    let product = from_regex("(a{97})*").intersect(&from_regex("(a{89})*"), &limits, &mut quiet());
    assert!(matches!(product, Err(Error::Limit(error)) if error.limit() == Limit::DfaStates));

    let dfa = from_regex("[01]*1[01]{7}").minimize(Method::Hopcroft, &limits, &mut quiet());
    let regex = dfa.unwrap().to_regex(&limits, &mut quiet());
    assert!(
        matches!(
            regex,
            Err(Error::RegexTooLarge {
                allowed: 10_000,
                ..
            })
        ),
        "{regex:?}"
    );
}
