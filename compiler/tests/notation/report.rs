//! Overlaps, back-ups and unbounded context.

use crate::analyzed;

#[test]
fn each_overlapping_pair_has_a_shortest_shared_text_and_its_winner() {
    let analysis = analyzed(r#"Face -> "face"; Hex -> [0-9a-f]{4,}; Name -> letter+; Dot -> ".""#);
    let overlaps = analysis.overlaps(0);
    let overlaps: Vec<_> = overlaps
        .iter()
        .map(|o| (o.rules, &*o.text, o.winner))
        .collect();

    assert_eq!(
        overlaps,
        [
            ([0, 1], r#""face""#, 0),
            ([0, 2], r#""face""#, 0),
            ([1, 2], r#""aaaa""#, 1)
        ]
    );
}

#[test]
fn a_back_up_says_what_was_read_and_whether_that_is_bounded() {
    let analysis = analyzed(r#"Dot -> "."; Dots -> "..."; A -> "a"; Run -> "a"+ "b""#);
    let back_ups = analysis.back_ups(0);
    let back_ups = back_ups.iter();
    let back_ups: Vec<_> = back_ups
        .map(|b| (b.rule, &*b.matched, b.tried, &*b.read, b.unbounded))
        .collect();

    assert_eq!(
        back_ups,
        [
            (0, r#"".""#, 1, r#""..""#, false),
            (2, r#""a""#, 3, r#""aa""#, true)
        ]
    );
}

#[test]
fn reading_on_that_cannot_fail_is_no_back_up() {
    let analysis = analyzed(r#"Slash -> "/"; skip "/*" until ("*/" | eof)"#);

    assert_eq!(analysis.back_ups(0), []);
}

#[test]
fn only_context_of_any_length_is_unbounded() {
    let rules = r#"
        Call -> letter+ / " "* "("
        Lead -> digit+ / "0"{1,9}
        Last -> "x"$
        Short -> "y" / ("z"* & any?)
    "#;

    assert_eq!(analyzed(rules).unbounded_contexts(), [0]);
}
