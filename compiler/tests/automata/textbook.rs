//! Regexes in the notation of a course, read and written.

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Notation, Regex, Symbols};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{assert_equivalent, from_regex, quiet, random};

#[track_caller]
fn from_textbook(text: &str, alphabet: &str) -> Automaton {
    let (limits, alphabet) = (Limits::default(), Symbols::parse(alphabet).unwrap());
    let regex = Regex::textbook(text, &alphabet, &limits).unwrap_or_else(|error| panic!("{error}"));

    Automaton::from_regex(&regex, &limits, &mut quiet()).unwrap()
}

fn to_textbook(automaton: &Automaton) -> String {
    let regex = automaton.to_regex_in(Notation::Textbook, &Limits::default(), &mut quiet());
    regex.unwrap()
}

proptest! {
    #![proptest_config(random::config(300))]

    #[test]
    fn what_is_written_reads_back(nfa in random::awkward_nfa()) {
        assert_equivalent(&from_textbook(&to_textbook(&nfa), "{}"), &nfa);
    }

    #[test]
    fn any_order_of_elimination_gives_the_same_language(nfa in random::awkward_nfa(), turn in 0..5_usize) {
        let mut order: Vec<_> = nfa.nfa().states().collect();
        let turn = turn % order.len();
        order.rotate_left(turn);

        let regex = nfa.to_regex_by(&order, Notation::Textbook, &Limits::default(), &mut quiet());
        assert_equivalent(&from_textbook(&regex.unwrap(), "{}"), &nfa);
    }

    #[test]
    fn any_text_is_read_or_refused(pieces in vec(select(&[
        "a", "é", "0", "9", "+", "*", "^", "(", ")", "[", "]", "{", "}", ",", ".", "…", "-", "\\", "\\x",
        "\\cup", "$", " ", "<", ">", "²", "Σ", "U",
    ][..]), 0..10)) {
        if let Err(errors) = Regex::textbook(&pieces.concat(), &Symbols::default(), &Limits::default()) {
            prop_assert!(errors.to_string().starts_with("error"));
        }
    }
}

#[test]
fn each_form_means_what_a_course_means() {
    let cases = [
        ("(0+1)*01", "[01]*01"),
        (" ( 0 ∪ 1 ) * 0 | 1 1", "[01]*0|11"),
        ("a·b∘c.d⋅e", "abcde"),
        ("a^*b^+c⁺d∗e^{*}f^{+}", "a*b+c+d*e*f+"),
        ("a^3b²(cd)^{10}", "aaabb(cd){10}"),
        ("(ε+a)(λ+b)+∅c+∅*d", "a?b?|d"),
        ("Σ*1Σ", "[012]*1[012]"),
        ("{0,1}*{ab, c}{ε}+{}", "[01]*(ab|c)"),
        ("{0..9}{a,…,f}[x-z]", "[0-9][a-f][x-z]"),
        ("[a(b+c)]*", "(a[bc])*"),
        (
            r"$(\epsilon \cup a)^\ast \cdot \{b, c\} \cup \emptyset$",
            "a*[bc]",
        ),
        (r"(\++-)1\.\x20", r"[-+]1\. "),
    ];

    for (textbook, regex) in cases {
        assert_equivalent(&from_textbook(textbook, "0,2"), &from_regex(regex));
    }
}

#[test]
fn regexes_are_written_with_the_operators_that_every_book_has() {
    let cases = [
        ("(a|b)*abb", "(a+b)*abb"),
        ("a+b?", "aa*(ε+b)"),
        ("[abc]x{5}", "(a+b+c)xxxxx"),
        ("[0-9a-f]", "{0..9,a..f}"),
        ("()", "ε"),
        (r"[^\s\S]", "∅"),
    ];

    for (regex, textbook) in cases {
        assert_eq!(to_textbook(&from_regex(regex)), textbook);
    }
    for regex in [r"\d+\.[^a]{2,40}", "((abcdefgh)+i)+"] {
        let automaton = from_regex(regex);
        assert_equivalent(&from_textbook(&to_textbook(&automaton), "{}"), &automaton);
    }
}

#[test]
fn a_malformed_regex_gets_its_cause() {
    let (deep, starred) = ("(".repeat(100_000), format!("a{}", "*".repeat(100_000)));
    let cases = [
        ("(ab)+", "one or more is `^+`"),
        ("+a", "must come before this"),
        ("a.", "must come after this"),
        ("(a", "no closing `)`"),
        ("a)", "no opening bracket"),
        ("a^n", "`*`, `+` or a number"),
        ("0^21", "put it in braces"),
        ("a U b", "may be a symbol or the sign for union"),
        ("a ∩ b", "`lexloom combine`"),
        ("{9..0}", "a range goes from"),
        (" ", "the regex is empty"),
        (&deep, "nests more than 250"),
        (&starred, "nests more than 250"),
    ];

    for (text, cause) in cases {
        let errors = Regex::textbook(text, &Symbols::default(), &Limits::default()).unwrap_err();
        assert!(
            errors.iter().any(|error| error.message().contains(cause)),
            "{errors}"
        );
    }
}
