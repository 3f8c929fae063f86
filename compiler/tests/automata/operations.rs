//! Closure operations, questions and state elimination, against trying every short word.

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Steps};
use proptest::prelude::*;

use crate::stages::oracle;
use crate::{Definition, all_words, assert_equivalent, from_regex, language, quiet, random};

fn accepts(automaton: &Automaton, word: &str) -> bool {
    automaton.run(word, &mut quiet()).is_accepted
}

fn regex_of(automaton: &Automaton) -> String {
    automaton
        .to_regex(&Limits::default(), &mut quiet())
        .unwrap()
}

fn is_repetition(automaton: &Automaton, word: &str) -> bool {
    let splits_at =
        |end| accepts(automaton, &word[..end]) && is_repetition(automaton, &word[end..]);
    word.is_empty() || (1..=word.len()).any(splits_at)
}

proptest! {
    #![proptest_config(random::config(200))]

    #[test]
    fn operations_mean_what_they_say(a in random::nfa(), b in random::nfa()) {
        let (limits, steps) = (&Limits::default(), &mut Steps::on());
        let is_concat = |w: &str| (0..=w.len()).any(|i| accepts(&a, &w[..i]) && accepts(&b, &w[i..]));

        let cases: [(_, Definition); 11] = [
            (a.complement(limits, steps), &|w| !accepts(&a, w)),
            (a.union(&b, limits, steps), &|w| accepts(&a, w) || accepts(&b, w)),
            (a.intersect(&b, limits, steps), &|w| accepts(&a, w) && accepts(&b, w)),
            (a.difference(&b, limits, steps), &|w| accepts(&a, w) && !accepts(&b, w)),
            (a.concat(&b, steps), &is_concat),
            (a.star(steps), &|w| is_repetition(&a, w)),
            (a.reverse(steps), &|w| accepts(&a, &w.chars().rev().collect::<String>())),
            (a.without_epsilon(limits, steps), &|w| accepts(&a, w)),
            (a.with_trap(limits, steps), &|w| accepts(&a, w)),
            (a.without_trap(steps), &|w| accepts(&a, w)),
            (a.without_unreachable(steps), &|w| accepts(&a, w)),
        ];

        for (index, (result, expected)) in cases.into_iter().enumerate() {
            let result = result.unwrap();
            for word in all_words("ab", 4) {
                prop_assert_eq!(accepts(&result, &word), expected(&word), "{} on {:?}", index, word);
            }
        }
    }

    #[test]
    fn de_morgans_laws_hold(a in random::nfa(), b in random::nfa()) {
        let limits = &Limits::default();
        let not = |x: &Automaton| x.complement(limits, &mut quiet()).unwrap();
        let or = |x: &Automaton, y: &Automaton| x.union(y, limits, &mut quiet()).unwrap();
        let and = |x: &Automaton, y: &Automaton| x.intersect(y, limits, &mut quiet()).unwrap();

        assert_equivalent(&not(&or(&a, &b)), &and(&not(&a), &not(&b)));
        assert_equivalent(&not(&and(&a, &b)), &or(&not(&a), &not(&b)));
    }

    #[test]
    fn answers_agree_with_trying_every_word(automaton in random::nfa()) {
        // With at most 6 states, a shortest word is under 6 long, and a longer one can be pumped.
        let language = language(&automaton);
        let (accepted, rejected): (Vec<_>, Vec<_>) =
            all_words("ab", 7).into_iter().partition(|word| accepts(&automaton, word));
        let count = |length| language.count_words(length, &mut quiet()).unwrap();

        prop_assert_eq!(language.is_empty(), accepted.is_empty());
        prop_assert_eq!(language.shortest(), accepted.first().cloned());
        prop_assert_eq!(language.shortest_rejected().unwrap(), rejected.first().cloned());
        prop_assert_eq!(language.is_universal(), rejected.is_empty());
        prop_assert_eq!(language.is_finite(), (6..12).all(|length| count(length) == "0"));
        prop_assert_eq!(count(7), accepted.iter().filter(|w| w.len() == 7).count().to_string());
        if language.is_finite() {
            prop_assert_eq!(language.longest_length(), accepted.last().map(String::len));
            prop_assert_eq!(&language.first_words(1000).unwrap(), &accepted);
        }
        prop_assert_eq!(language.first_words(accepted.len()).unwrap(), accepted);
    }

    #[test]
    fn a_counterexample_is_the_first_word_that_tells(a in random::nfa(), b in random::nfa()) {
        let words = all_words("ab", 7);
        let differs = words.iter().find(|w| accepts(&a, w) != accepts(&b, w));
        let outside = words.iter().find(|w| accepts(&a, w) && !accepts(&b, w));

        let found = language(&a).distinguish(&language(&b), &mut quiet()).unwrap();
        let found = found.map(|found| (found.word, found.is_in_first));
        prop_assert_eq!(found, differs.map(|word| (word.clone(), accepts(&a, word))));

        let found = language(&a).word_outside(&language(&b), &mut quiet()).unwrap();
        prop_assert_eq!(found.as_ref(), outside);
    }

    #[test]
    fn a_regex_comes_back_with_the_same_language(regex in random::regex()) {
        let back = regex_of(&from_regex(&regex));
        assert_equivalent(&from_regex(&regex), &from_regex(&back));

        let (before, after) = (oracle(&regex), oracle(&back));
        prop_assert!(all_words("abé", 3).iter().all(|word| before(word) == after(word)));
    }

    #[test]
    fn any_automaton_has_a_regex(automaton in prop_oneof![random::nfa(), random::awkward_nfa()]) {
        let regex = regex_of(&automaton);

        prop_assert!(!regex.contains(['\n', '\r']));
        prop_assert_eq!(oracle(&regex)(""), accepts(&automaton, ""));
        assert_equivalent(&automaton, &from_regex(&regex));
    }
}

#[test]
fn regexes_come_back_simplified() {
    let cases = [
        ("[a&&b]", r"[^\s\S]"),
        ("()*", "()"),
        ("aa*", "a+"),
        ("(a*b*)*", "(a|b)*"),
        ("ab(ab)*|()", "(ab)*"),
        ("web|wet", "we(b|t)"),
        ("a|b|c|d", "[a-d]"),
        ("a{0,300}", "a{0,300}"),
        ("a{2000}", "a{2000}"),
        ("[01]*1[01]{12}", "(0|1)*1(0|1){12}"),
        (
            r"\p{XID_Start}\p{XID_Continue}*",
            r"\p{XID_Start}\p{XID_Continue}*",
        ),
    ];

    for (regex, expected) in cases {
        assert_eq!(regex_of(&from_regex(regex)), expected);
    }
}

#[test]
fn counts_are_exact_however_large() {
    let count = language(&from_regex("[0-9]*")).count_words(50, &mut quiet());
    assert_eq!(count.unwrap(), format!("1{}", "0".repeat(50)));
}
