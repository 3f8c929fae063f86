//! Unanchored search, against trying every start afresh.

use std::ops::Range;

use lexloom_compiler::automata::{Dfa, determinize};
use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Regex, Searcher};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{from_regex, random};

fn find(regex: &str, text: &[u8]) -> Vec<Range<usize>> {
    let searcher = Searcher::for_regex(&Regex::new(regex).unwrap(), &Limits::default()).unwrap();
    searcher.find(text).map(|found| found.span).collect()
}

fn find_plainly(
    dfa: &Dfa,
    text: &str,
    (starts_line, ends_line): (bool, bool),
) -> Vec<Range<usize>> {
    let mut spans: Vec<Range<usize>> = Vec::new();

    for (start, _) in text.char_indices() {
        let is_line_start = start == 0 || text[..start].ends_with('\n');
        if spans.last().is_some_and(|last| start < last.end) || (starts_line && !is_line_start) {
            continue;
        }

        let mut state = Some(dfa.start());
        let ends = text[start..]
            .char_indices()
            .filter_map(|(offset, character)| {
                state = dfa.next_on(state?, character);
                dfa.accepts(state?)
                    .map(|_| start + offset + character.len_utf8())
            });
        let is_allowed =
            |&end: &usize| !ends_line || end == text.len() || text[end..].starts_with('\n');
        spans.extend(ends.filter(is_allowed).max().map(|end| start..end));
    }

    spans
}

/// Long runs, so that searches overlap at their checkpoints.
fn text() -> impl Strategy<Value = String> {
    let run = (
        select(vec!["a", "b", "é", "ab", "\n"]),
        prop_oneof![1..3_usize, 1..50_usize],
    );
    vec(run.prop_map(|(piece, count)| piece.repeat(count)), 0..8).prop_map(|runs| runs.concat())
}

proptest! {
    #![proptest_config(random::config(400))]

    #[test]
    fn matches_are_leftmost_and_longest(regex in random::regex(), text in text(), anchors: (bool, bool)) {
        let dfa = determinize(from_regex(&regex).nfa(), &Limits::default()).unwrap();
        let (start, end) = (if anchors.0 { "^" } else { "" }, if anchors.1 { "$" } else { "" });

        let found = find(&format!("{start}{regex}{end}"), text.as_bytes());
        prop_assert_eq!(found, find_plainly(&dfa, &text, anchors));
    }
}

/// Trying every start afresh would take 10¹¹ steps.
#[test]
fn a_long_failure_is_not_repeated() {
    let text = vec![b'a'; 400_000];
    assert!(find("a+b", &text).is_empty());
}

#[test]
fn bytes_that_are_not_utf8_match_nothing() {
    assert_eq!(find(".+", b"a\xFF\xC3\xA9\xC3"), [0..1, 2..4]);
}
