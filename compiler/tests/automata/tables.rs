//! The table format: what is written reads back, and what people save is read alike or refused.

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Error};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{assert_equivalent, from_regex, quiet, random};

const PLAIN: &str = "       0        1   ε
->  q0  {q0,q1}  q0  -
    q1  -        q2  -
 *  q2  -        -   q0
";

#[track_caller]
fn read(table: &str) -> Automaton {
    Automaton::from_table(table).unwrap_or_else(|error| panic!("{error}\n{table}"))
}

proptest! {
    #![proptest_config(random::config(500))]

    #[test]
    fn any_names_and_symbols_read_back(nfa in random::awkward_nfa()) {
        let dfa = nfa.determinize(&Limits::default(), &mut quiet()).unwrap();

        for automaton in [nfa, dfa] {
            let table = automaton.to_table();
            prop_assert_eq!(read(&table).table_rows(), automaton.table_rows(), "\n{}", table);
        }
    }

    #[test]
    fn any_text_is_read_or_refused(lines in vec(vec(random::awkward_text(), 0..4), 0..4)) {
        let lines: Vec<String> = lines.iter().map(|cells| cells.join(" ")).collect();

        match Automaton::from_table(&lines.join("\n")) {
            Ok(automaton) => prop_assert_eq!(read(&automaton.to_table()).table_rows(), automaton.table_rows()),
            Err(error) => prop_assert!(matches!(error, Error::Table { line: 1.., .. }), "{}", error),
        }
    }
}

#[test]
fn large_classes_read_back_and_stay_short() {
    let automaton = from_regex(r"[\p{XID_Start}_]\p{XID_Continue}*|if|\d+|\s|.");

    assert_equivalent(&automaton, &read(&automaton.to_table()));
    assert!(
        automaton.table_rows()[0]
            .iter()
            .all(|cell| cell.len() < 100)
    );
}

#[test]
fn tables_as_people_save_them() {
    let variants = [
        format!("\u{FEFF}{}", PLAIN.replace('\n', "\r\n")),
        PLAIN.replace('\n', "\r"),
        PLAIN.trim_end().to_owned(),
        PLAIN.replace(' ', "\u{A0}"),
        PLAIN.replace("->", "→").replace('-', "−").replace('*', "∗"),
        PLAIN.replace("q0", "q₀").replace("q1 ", "q₁ "),
        PLAIN.replace('ε', "ϵ").replace(" -", " Ø"),
        PLAIN.replace('ε', "Λ").replace(" -", " {}"),
        PLAIN.replace("{q0,q1}", "{ q1, q0 }").replace("q2  -\n", "{q2} ∅ # on to q2\n"),
        PLAIN.replace("->  ", "->").replace("*  ", "*"),
        format!("*Words that end in 01*\n**state**{}", PLAIN.replace("q1 ", "**q1** ").replace(" 0", " `0`")),
        format!("Table 1\n{PLAIN}"),
        format!("Exercise 2.3, part b: words that end in 01\n\nNext state\nδ{PLAIN}"),
        format!("Present state{PLAIN}"),
        format!("M\n{PLAIN}"),
        format!("An NFA over 0 1 ε\nState{PLAIN}"),
        PLAIN.replace("->", "\u{F0AE}").replace('ε', "𝜀").replace(" -", " Φ"),
        "\t0\t1\tε\n->q0\t{q0,q1}\tq0\t\nq1\t\tq2\t\n*q2\t\t\tq0".to_owned(),
        ",,0,1,ε\n->,q0,\"{q0,q1}\",q0,\n,q1,,q2,\n,,,,\n*,q2,,,q0".to_owned(),
        "\"state\";\"0\";\"1\";\"ε\"\n\"-> q0\";\"q0,q1\";\"q0\";\"\"\nq1;;q2;\n* q2;;;q0".to_owned(),
        "| δ | 0 | 1 | ε |\n|--|:-:|--|--|\n| → q0 | q0, q1 | q0 | |\n| q1 | | q2 | |\n| \\*q2 | | | q0 |".to_owned(),
    ];

    for variant in variants {
        assert_eq!(
            read(&variant).to_table(),
            read(PLAIN).to_table(),
            "\n{variant}"
        );
    }
}

#[test]
fn a_head_row_from_a_slide_means_what_it_shows() {
    let one_of = |head: &str| read(&format!("{head}\n-> p q q\n* q - -"));

    assert_equivalent(&one_of("− ∗"), &from_regex("[-*]"));
    assert_equivalent(&one_of("[+−] [0–9]"), &from_regex("[-+0-9]"));
    assert_equivalent(&one_of("letter digit"), &from_regex("[A-Za-z0-9]"));

    let real = one_of(r"'−' \u{2217}");
    assert_equivalent(&real, &from_regex("[−∗]"));
    assert_equivalent(&read(&real.to_table()), &real);
}

#[test]
fn a_cell_belongs_to_the_symbol_above_it() {
    let cases = [
        ("\ta\tb\n-> p\t\tp, q\n* q\t\t", "b+"),
        ("\ta\tb\n-> p\tp, q\t\n* q\t\t", "a+"),
        ("δ || a | b\n-> p || q |\n* q ||  | q", "ab*"),
        (",a,,b\n-> p,q,,\n* q,,,q", "ab*"),
        ("a b\n-> p p,q -\n* q - p, q", "a[ab]*"),
        // These symbols could also label the corner.
        ("| | d | . |\n| -> p | q | |\n| * q | q | |", "d+"),
        (",d,.\n-> p,,q\n* q,,", r"\."),
        (" | d  .\n-> p | q  -\n* q | q  -", "d+"),
        ("\td\t.\n-> p\t\tq\n* q\t\t", r"\."),
        ("\tQ\ta\n-> p\t\tq\n* q\t-", "a"),
        ("\t\tδ\ta\n->*\tp\t\tp", "a*"),
        (",/,*\n-> p,q,\n* q,,", "/"),
    ];

    for (table, regex) in cases {
        assert_equivalent(&read(table), &from_regex(regex));
    }
}

#[test]
fn a_column_may_list_its_symbols() {
    let tables = [
        "| | a, b | c |\n| -> p | q | - |\n| * q | - | q |",
        "a,  b | c\n-> p | q | -\n* q | - | q",
        "a, b   c\n-> p q -\n* q - q",
        "δ\ta, b\tc\n-> p\tq\t\n* q\t\tq",
        "δ | a, b, c\n-> p | q, q, -\n* q | -, -, q",
    ];

    for table in tables {
        assert_equivalent(&read(table), &from_regex("[ab]c*"));
    }
}

#[test]
fn a_first_row_may_be_named_like_a_corner() {
    assert_equivalent(&read("a\n* δ B\n-> B δ"), &from_regex("a(aa)*"));
    assert_equivalent(&read("a\nq0\t∅\n->* q1\tq1"), &from_regex("a*"));
    assert_eq!(read("a\nstate B\n-> B B").nfa().state_count(), 2);
}

#[test]
fn separators_and_brackets_can_be_bare_symbols() {
    for symbols in ["( ) ,", "[ ] |", "{ } ;", "* + -", "a # \"", "q d δ"] {
        let automaton = read(&format!("{symbols}\n-> p q - -\nq - r -\n* r - - r"));
        let word = symbols.replace(' ', "");

        assert!(automaton.run(&word, &mut quiet()).is_accepted, "{symbols}");
    }
}

#[test]
fn a_cell_that_spells_a_rows_name_is_that_row() {
    let automaton = read("a b\n-> {p} {q, p} ∅\n* {p,q} {p,q} -\n* ∅ - -");

    assert!(automaton.is_deterministic());
    assert_equivalent(&automaton, &from_regex("a+|b"));
}

#[test]
fn a_malformed_table_gets_its_line_and_cause() {
    let cases = [
        ("", "line 1: the table is empty"),
        ("# title\na b", "line 2: no rows of states"),
        ("a b\n-> p p x", "line 2: unknown state `x`"),
        ("a b\n-> p p {p,x}", "line 2: unknown state `x`"),
        (
            "a b\n-> p p p\n\nq p",
            "line 4: row `q` has 1 cell, but the head row names 2",
        ),
        ("a b\n-> p p", "line 2: row `p` has 1 cell"),
        ("| | a | b |\n| -> p | p |", "line 2: row `p` has 1 cell"),
        ("a b\n-> p p p p", "line 2: row `p` has 3 cells"),
        ("a b\n-> p p,q\nq p p", "line 2: row `p` has 1 cell"),
        ("| | a | b |\n| -> p | p,p |", "line 2: row `p` has 1 cell"),
        (",a,b\n-> p,,p,p", "line 2: row `p` has 3 cells"),
        ("δ a\n-> p p\nq p p\nr p", "write several states as `{p,q}`"),
        ("State a\n-> p p p", "write several states as `{p,q}`"),
        ("δ | a\n-> p | p/0, p/1", "`p/0, p/1` is a choice of moves"),
        ("a\n-> p {p/0,p/1}", "`{p/0,p/1}` is a choice of moves"),
        ("a b\np p p", "line 2: no start state"),
        ("a\n-> p q/0\n-> q p/1", "line 3: a second start state"),
        (
            "a\n-> q1 q1\nq₁ q1",
            "line 3: state `q₁` already has a row, on line 2",
        ),
        ("a a\n-> p p p", "line 1: the head row names `a` twice"),
        ("Title\na b{c\n-> p p p", "line 2: `b{c` is not a symbol"),
        ("a output\n-> p p 0", "Moore machine `state/output`"),
        ("# a\n-> p p p", "write `[#]`"),
        (
            "a b\n-> p {p,q p",
            "line 2: row `p` has a `{` with no closing",
        ),
        (
            "coin push kick\n-> p p p p\nq p p",
            "line 3: row `q` has 2 cells",
        ),
        (
            "-> 0 1 0\n* 1 1 0",
            "line 1: the head row, which names the symbols, is missing",
        ),
        ("a b\n-> p p/0 p", "line 2: cell `p` has no output"),
        ("a\n-> p/0 q\nq p", "line 3: row `q` has no output"),
        ("a\n-> p/0 p/1", "line 2: `p/1` has an output"),
        (
            "a\n-> p/0 q\nq/1 {p,q}",
            "line 3: a machine with output must be deterministic",
        ),
    ];

    for (table, expected) in cases {
        let message = Automaton::from_table(table).expect_err(table).to_string();
        assert!(message.contains(expected), "{table}\n{message}");
    }
}
