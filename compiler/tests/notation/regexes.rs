//! Regex strings mean what the `regex` crate takes them to mean.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::{analyzed, winner};

const LEAVES: &str = r"a B k é . \d \D [a-c] [^a] [^B-K] [a-k&&[^b]] [a-c--B] [a-c~~b-k] [[:^upper:]]
    [\D--a] \p{Greek} \P{Greek} [.] \n \x41";

fn regex(flags: &'static [&str]) -> impl Strategy<Value = String> {
    let leaves: Vec<_> = LEAVES.split_whitespace().map(String::from).collect();

    select(leaves).prop_recursive(3, 8, 2, move |inner| {
        let pair = (inner.clone(), inner.clone(), select(flags));
        let operator = select(&["*", "+", "?", "{2}", "{1,2}"][..]);

        prop_oneof![
            pair.clone()
                .prop_map(|(a, b, flag)| format!("({a}{flag}{b})")),
            pair.prop_map(|(a, b, flag)| format!("({flag}{a}|{b})")),
            (inner, operator).prop_map(|(a, operator)| format!("(?:{a}){operator}")),
        ]
    })
}

/// Checks that `pattern` takes just those of `words` that `regex` matches whole.
fn assert_same(pattern: &str, regex: &str, words: &[String]) {
    let analysis = analyzed(&format!("A -> '<' {pattern}"));
    let oracle = PikeVM::new(&format!("^(?:{regex})$")).unwrap();
    let mut cache = oracle.create_cache();

    for word in words {
        let taken = winner(&analysis, format!("<{word}").chars().map(u32::from)).is_some();
        assert_eq!(
            taken,
            oracle.is_match(&mut cache, word),
            "{pattern} on {word:?}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn flags_and_classes_agree_with_the_regex_crate(
        regex in regex(&["", "(?i)", "(?-i)", "(?s)"]),
        words in prop::collection::vec("[aAbBkK\u{212A}éÉλ1.\n]{0,3}", 100),
    ) {
        assert_same(&format!("r\"{regex}\""), &regex, &words);
    }

    #[test]
    fn nocase_agrees_with_the_flag_where_ascii_folds_to_ascii(
        regex in regex(&[""]),
        words in prop::collection::vec("[aAbBkKéÉλΛ1.\n]{0,3}", 100),
    ) {
        assert_same(&format!("nocase r\"{regex}\""), &format!("(?i){regex}"), &words);
    }
}
