//! The passes from patterns to a minimal DFA, against regex-automata and plain definitions.

use std::collections::BTreeSet;

use lexloom_compiler::automata::{RuleId, determinize, minimize, thompson};
use lexloom_compiler::limits::Limits;
use lexloom_compiler::pattern::{CharSet, Pattern};
use lexloom_compiler::syntax::parse_regex;
use lexloom_compiler::workbench::Method;
use proptest::collection::vec;
use proptest::prelude::*;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::{Definition, all_words, assert_equivalent, from_regex, language, quiet, random};

/// Whether regex-automata finds that `regex` matches all of a word.
pub(crate) fn oracle(regex: &str) -> impl Fn(&str) -> bool + use<> {
    let engine = PikeVM::new(&format!("^(?:{regex})$")).unwrap();
    move |word| engine.is_match(&mut engine.create_cache(), word)
}

fn members(set: &CharSet) -> BTreeSet<u32> {
    set.iter().collect()
}

/// Small sets on both sides of the surrogates.
fn char_set() -> impl Strategy<Value = CharSet> {
    let end = || prop_oneof![0xD7F8..0xD802_u32, 0xDFFE..0xE008_u32];
    vec((end(), end()), 0..4).prop_map(CharSet::from_ranges)
}

proptest! {
    #![proptest_config(random::config(150))]

    #[test]
    fn sets_obey_the_laws_of_sets(left in char_set(), right in char_set()) {
        let (l, r) = (members(&left), members(&right));

        prop_assert_eq!(members(&left.union(&right)), &l | &r);
        prop_assert_eq!(members(&left.intersection(&right)), &l & &r);
        prop_assert_eq!(members(&left.difference(&right)), &l - &r);
        prop_assert!(l.iter().all(|&c| char::from_u32(c).is_some() && left.contains(c)));
        prop_assert_eq!(left.complement().complement(), left);
    }

    #[test]
    fn every_stage_picks_the_earliest_rule_that_matches(regexes in vec(random::regex(), 1..4)) {
        let patterns: Vec<_> = regexes.iter().map(|regex| parse_regex(regex).unwrap()).collect();
        let oracles: Vec<_> = regexes.iter().map(|regex| oracle(regex)).collect();

        let nfa = thompson(&patterns, &Limits::default()).unwrap();
        let dfa = determinize(&nfa, &Limits::default()).unwrap();
        let minimal = minimize(&dfa);

        for word in all_words("abé", 4) {
            let winner = oracles.iter().position(|matches| matches(&word)).map(RuleId::new);
            let found = [nfa.run(word.chars()), dfa.run(word.chars()), minimal.run(word.chars())];
            prop_assert_eq!(found, [winner; 3], "on {:?}", word);
        }
        prop_assert_eq!(minimize(&minimal), minimal);
    }

    #[test]
    fn a_pattern_knows_its_size_before_it_is_built(regex in random::regex()) {
        let pattern = parse_regex(&regex).unwrap();

        prop_assert_eq!(from_regex(&regex).nfa().state_count(), pattern.size() + 1);
        prop_assert_eq!(pattern.is_nullable(), oracle(&regex)(""));
    }

    #[test]
    fn spliced_operators_mean_what_they_say(left in random::regex(), right in random::regex()) {
        let (p, q) = (parse_regex(&left).unwrap(), parse_regex(&right).unwrap());
        let (is_p, is_q) = (oracle(&left), oracle(&right));

        let ends_in_p = oracle(&format!("(?s).*(?:{left})"));
        let is_until_p = |word: &str| {
            ends_in_p(word) && !word.char_indices().any(|(end, _)| ends_in_p(&word[..end]))
        };
        let cases: [(Pattern, Definition); 4] = [
            (Pattern::not(p.clone(), CharSet::any()), &|word| !is_p(word)),
            (Pattern::and(p.clone(), q.clone()), &|word| is_p(word) && is_q(word)),
            (Pattern::minus(p.clone(), q), &|word| is_p(word) && !is_q(word)),
            (Pattern::until(p, CharSet::any()), &is_until_p),
        ];

        for (pattern, matches) in cases {
            prop_assert_eq!(pattern.is_nullable(), matches(""));

            let nfa = thompson(&[pattern], &Limits::default()).unwrap();
            for word in all_words("abé", 3) {
                prop_assert_eq!(nfa.run(word.chars()).is_some(), matches(&word), "on {:?}", word);
            }
        }
    }

    #[test]
    fn the_three_minimisations_agree(
        automaton in prop_oneof![random::nfa(), random::regex().prop_map(|r| from_regex(&r))],
    ) {
        let [hopcroft, rounds, pairs] = [Method::Hopcroft, Method::Rounds, Method::Pairs]
            .map(|method| automaton.minimize(method, &Limits::default(), &mut quiet()).unwrap());

        prop_assert_eq!(hopcroft.to_table(), rounds.to_table());
        prop_assert_eq!(hopcroft.to_table(), pairs.to_table());
        prop_assert_eq!(hopcroft.nfa().state_count(), language(&automaton).minimal_states().max(1));
        assert_equivalent(&automaton, &hopcroft);
    }

    #[test]
    fn no_two_subsets_are_the_same(automaton in random::nfa()) {
        let dfa = automaton.determinize(&Limits::default(), &mut quiet()).unwrap();
        let subsets: Vec<_> = dfa.nfa().states().filter_map(|state| dfa.origin(state)).collect();

        prop_assert!(dfa.is_deterministic());
        prop_assert_eq!(subsets.iter().collect::<BTreeSet<_>>().len(), subsets.len());
        for word in all_words("ab", 5) {
            prop_assert_eq!(dfa.nfa().run(word.chars()), automaton.nfa().run(word.chars()));
        }
    }
}
