//! Definitions, and the statements around tables: read as a course means them, or refused.

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Error, Kind, TableStyle};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{assert_equivalent, from_regex, quiet, random};

/// The automaton in `text`, which must give no warning.
#[track_caller]
pub(crate) fn read(text: &str) -> Automaton {
    let read = Automaton::from_text(text, &Limits::default());
    let (automaton, warnings) = read.unwrap_or_else(|error| panic!("{error}\n{text}"));

    assert_eq!(warnings, [], "\n{text}");
    automaton
}

#[track_caller]
fn assert_all_accept(cases: &[(&str, &str)]) {
    for (text, regex) in cases {
        println!("{text}\n");
        assert_equivalent(&read(text), &from_regex(regex));
    }
}

const MOVES: &str = "δ(p, a) = q\nδ(q, b) = p";

proptest! {
    #![proptest_config(random::config(200))]

    #[test]
    fn any_names_and_symbols_read_back_in_every_form(nfa in random::awkward_nfa()) {
        let dfa = nfa.determinize(&Limits::default(), &mut quiet()).unwrap();

        for automaton in [nfa, dfa] {
            let styles = [TableStyle::Csv, TableStyle::Tsv, TableStyle::Markdown];
            let tables = styles.map(|style| automaton.to_table_in(style));

            for text in tables.iter().chain([&automaton.to_definition()]) {
                let again = Automaton::from_table(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
                prop_assert_eq!(again.table_rows(), automaton.table_rows(), "\n{}", text);
            }
        }
    }

    #[test]
    fn a_machine_with_output_reads_back(machine in random::machine(random::awkward_text())) {
        let text = machine.to_definition();
        prop_assert_eq!(read(&text).table_rows(), machine.table_rows(), "\n{}", text);
    }

    #[test]
    fn any_statements_are_read_or_refused(pieces in vec(select(&[
        "δ(", "λ(", "p", "q_0", "a", "ab", ",", ", ", ")", " = ", "=", ":", "{", "}", "(", "[", "]",
        "\n", "\n", "F = ", "Q = ", "Σ = ", "Σ", "M = (Q, Σ, δ, p, F)", "δ(p, a) = q\n", "…", "0", "9",
        "\\", "\\{", "$", "_{", "'", "\"", "->", " -", "*", "+", " is ", "start state", "/", "#", " ", "<", ">",
    ][..]), 0..14)) {
        match Automaton::from_table(&pieces.concat()) {
            Ok(automaton) => {
                let again = Automaton::from_table(&automaton.to_definition()).unwrap();
                prop_assert_eq!(again.nfa().state_count(), automaton.nfa().state_count());
            }
            Err(error) => prop_assert!(matches!(error, Error::Table { line: 1.., .. }), "{}", error),
        }
    }
}

#[test]
fn the_tuple_may_come_in_any_books_order() {
    let heads = [
        "M = (Q, Σ, δ, p, F)\nQ = {q, p}\nΣ = {a, b}\nF = {q}",
        "M = ({q, p}, {a, b}, δ, p, {q})",
        "Let A = ({a, b}, {q, p}, δ, p, {q}), where",
        "N = ⟨{q, p}, {a, b}, p, δ, {q}⟩",
        "M = <{q, p}, {a, b}, p, {q}, δ>",
        "M = (K, Σ, Δ, s, F), where K = {q, p}, Σ = {a, b}, s = p, and F = {q}.",
        "M = (S, I, f, s0, A)\nS = {q, p}; I = {a, b}; s0 = p; A = {q}",
        "M = (Q = {q, p}, Σ = {a, b}, δ, q0 = p, F = {q})",
        "M = ({q,\n      p}, {a, b},\n     δ, p, {q})",
        "Exercise 3: a DFA\nStates: q, p\nAlphabet: a, b\nStart state: p\nFinal states: q\nTransitions:",
        "The start state is p.\nq is the only accepting state.",
        "- **Q** = {q, p}\n- **Start:** p\n- `F = {q}`  # one state\nδ: Q × Σ → Q",
        "1. S = {q, p},\n2. p is the start state, and\n3. F = {q}.",
        "p is the initial state, and q is the final state  // just one",
        "L(M) = {w : w is a(ba)*}\nF = {q}",
    ];

    for head in heads {
        assert_all_accept(&[(&format!("{head}\n{MOVES}"), "a(ba)*")]);
    }
}

#[test]
fn moves_are_written_in_many_ways() {
    assert_all_accept(&[
        ("F={q}\nδ(p,a)=q, δ(q,b)=p", "a(ba)*"),
        ("F = {q}\nδ (p, a) = q    δ (q, b) = p", "a(ba)*"),
        ("F = {q}\ndelta(p, a) -> q\n(q, b) → p", "a(ba)*"),
        ("F = {q}\nδ = {(p, a, q),\n((q, b), p)}", "a(ba)*"),
        ("F = {q}\nδ = { δ(p, a) = q, δ(q, b) = p }", "a(ba)*"),
        ("F = {q}\np -a-> q\nq --b--> p\nq -b-> q", "a(b|ba)*"),
        ("F = {q}\nδ(p, a) = δ(p, b) = q", "a|b"),
        (
            "F = {q}\nδ(p, a) = {p, q}\nδ(p, λ) = {q}\nδ(q, a) = ∅",
            "a*",
        ),
        ("F = {q}\nδ(p, ∈) = q\nδ(q, {a, b}) = q", "[ab]*"),
        (
            "F = {q}\nδ(p, '(') = q\nδ(q, ,) = q\nδ(q, #) = q\nδ(q, $) = q\nδ(q, =) = q",
            r"\([,#$=]*",
        ),
        ("F = {q'}\nδ(q, a) = {q', q''}", "a"),
        (
            "F = {{p, q}}\nδ({p}, a) = {q, p}\nδ({p,q}, a) = {p}",
            "a(aa)*",
        ),
        ("F = {(p, q)}\nδ((p,p), a) = (p,q)", "a"),
        ("Q = {p, q}\nF = Q\nδ(p, a) = q", "a?"),
    ]);
}

#[test]
fn latex_and_subscripts_are_the_plain_text() {
    let plain = read("Q = {q0, q1}\nF = {q1}\nδ(q0, a) = {q0, q1}\nδ(q1, ε) = {q0}");
    let pasted = [
        "Q = {q₀, q₁}\nF = {q₁}\nδ(q₀, a) = {q₀, q_1}\nδ(q1, ϵ) = {q0}",
        "𝑄 = {𝑞₀, 𝑞₁}\n𝐹 = {𝑞₁}\n𝛿(𝑞₀, 𝑎) = {𝑞₀, 𝑞₁}\n𝛿(𝑞₁, 𝜀) = {𝑞₀}",
        r"$M = (Q, \Sigma, \delta, q_0, F)$ where $Q = \{q_0, q_{1}\}$ and $F = \{q_1\}$
          \begin{align*}
          % \delta(q_0, b) &= q_0 \\
          \delta(q_0, \texttt{a}) &= \left\{ q_0,\, q_1 \right\} \\
          \delta(q_1, \varepsilon) &= \{q_0\}
          \end{align*}",
        r"\begin{tabular}{r|cc} & $a$ & $\epsilon$ \\ \hline
          $\to q0$ & $\{q_0, q_1\}$ & $\emptyset$ \\
          $*q1$ & $\emptyset$ & $\{q_0\}$ \\
          \end{tabular}",
    ];

    for text in pasted {
        assert_eq!(read(text).to_table(), plain.to_table(), "\n{text}");
    }
}

#[test]
fn the_start_is_the_one_named_else_q0_else_the_first() {
    let moves = "F = {r}\nδ(p, a) = q0\nδ(q0, b) = r";

    assert_all_accept(&[
        (&format!("start = r\n{moves}"), ""),
        (&format!("q0 = p\n{moves}"), "ab"),
        (moves, "b"),
        (&moves.replace("q0", "q"), "ab"),
        (
            &format!("M = (Q, Σ, δ, q0, F)\n{}", moves.replace("q0", "q")),
            "ab",
        ),
        (&format!("I = {{p, q0}}\n{moves}"), "a?b"),
    ]);
}

#[test]
fn the_subset_construction_begins_with_all_the_start_states() {
    let nfa = read("a\n-> p q\n->* q p");
    let dfa = nfa.determinize(&Limits::default(), &mut quiet()).unwrap();

    assert_eq!(dfa.nfa().state_count(), 1);
    assert_eq!(dfa.origin(dfa.nfa().start()), Some("{p,q}"));
}

#[test]
fn statements_count_above_and_below_a_table() {
    assert_all_accept(&[
        ("a\np q\nq p\nstart: q\nfinal: p", "a(aa)*"),
        (
            "Start state: q\na b\np q -\nq - p\nAccepting states are p and q.",
            "(ba)*b?",
        ),
        ("M = ({p, q}, {a}, δ, q, {p})\nδ:\na\np q\nq p", "a(aa)*"),
        ("F = {q_1}\nδ is given by the table\na\nq0 q1\nq1 -", "a"),
        ("state,a\n->p,q\nq,q\n\"F = {p,q}\",", "a*"),
        ("a b\n-> p q -\n* q - -\nδ(q, b) = p", "a(ba)*"),
        ("a b\n-> p q -\n-> q - r\n* r - -", "a?b"),
        ("a\n-> p q\n<- q -", "a"),
        ("M = (Q, Σ, δ, p, q)\na\np q\nq -", "a"),
        ("a\n-> p q\n((q)) (q)\n* r r", "a+"),
        (
            "# Notes\nSee (a|b)*.\n\n| | a |\n|-|-|\n| → $q_0$ | q_1 |\n| q1 | |\n\nF = {q1}\nThat is all.",
            "a",
        ),
    ]);
}

#[test]
fn a_remark_on_a_marked_table_is_still_a_title() {
    let titles = [
        "M = (Q, Σ, δ, q0, F)",
        "Final states are marked with *",
        "F = {1,2,4}\nS = {0,1}",
        "δ(q, a) = the state in row q",
        "Σ = ASCII",
        "A = {0,1,2}",
    ];

    for title in titles {
        assert_all_accept(&[(&format!("{title}\na\n-> S F\n* F -"), "a")]);
    }
    assert_all_accept(&[
        ("F = G\n-> p q q q\n* q - - -", "[F=G]"),
        ("F = {q}\nQ = <\n-> p q q\nq - -", "[=<]"),
    ]);
}

#[test]
fn labels_may_be_ranges_the_alphabet_or_regexes() {
    let column = |head: &str| format!("{head}\n-> p q -\n* q - q");
    for range in [
        "0,…,9",
        "0, ..., 9",
        "0,1,…,9",
        "{0..9}",
        "0..9",
        "{0, …, 9}",
    ] {
        assert_all_accept(&[
            (&column(&format!("{range}   x")), "[0-9]x*"),
            (&format!("F = {{q}}\nδ(p, {range}) = q"), "[0-9]"),
        ]);
    }

    assert_all_accept(&[
        (&column("a,…,z,A,…,Z  _"), "[a-zA-Z]_*"),
        (&column("a other"), "a[^a]*"),
        (&format!("Σ = {{a, b}}\n{}", column("a Σ")), "a[ab]*"),
        (&column("ab* (a+c)d"), "ab*([ac]d)*"),
        (&column("a* bc"), "a*(bc)*"),
        (
            "Σ = {a,…,c}\nF = {q}\nδ(p, Σ − {a}) = q\nδ(q, Σ) = q",
            "[bc][abc]*",
        ),
        (
            "Σ = {a, b}\nF = {q}\nδ(p, ab) = q\nδ(q, (a ∪ b)b*) = p",
            "ab([ab]b*ab)*",
        ),
        ("Q = {q1, …, q3}\nF = {q2..q3}\nδ(q1, a) = q3", "a"),
        (
            "Q = {s, t}\nF = {t}\nδ(s, t) = a ∪ b\nδ(t, t) = c\nδ(t, s) = ∅",
            "[ab]c*",
        ),
    ]);
}

#[test]
fn outputs_have_a_function_of_their_own_or_follow_a_slash() {
    let mealy = read("δ(p, a) = p\nλ(p, a) = 1");

    assert_eq!(mealy.to_table(), read("δ(p, a) = p/1").to_table());
    assert_eq!(mealy.kind(), Kind::Mealy);
    assert_eq!(read("δ(p, a) = p\nλ(p) = 1").kind(), Kind::Moore);
}

#[test]
fn what_could_be_a_slip_gets_a_warning() {
    let cases = [
        (
            "F = {q}\nδ(p, a) = q\nδ(p, a) = p",
            "line 3: this move has another value on line 2",
        ),
        ("Σ a\n-> p p q\n* q - -", "line 1: `Σ` is taken as a letter"),
        (
            "F = {p}\nδ(p, Σ) = p\nδ(p, a) = p",
            "line 2: `Σ` is taken as the symbols that the moves name",
        ),
        ("Σ = {0}\na\n->* p p", "line 2: `a` has a column, though"),
        ("Q = {p, r}\na\n->* p p", "line 1: the state `r` has no row"),
        (
            "Make q a final state too\na\n->* p q\nq q",
            "line 1: `Make q a final state too` is taken as a title",
        ),
    ];

    for (text, expected) in cases {
        let (_, warnings) = Automaton::from_text(text, &Limits::default()).unwrap();
        assert!(
            warnings[0].to_string().starts_with(expected),
            "{warnings:?}"
        );
    }
}

#[test]
fn where_a_guess_could_be_wrong_the_line_is_refused() {
    let cases = [
        ("Q = {p}\nδ(p, a) = x", "line 2: unknown state `x`"),
        (
            "Σ = {a}\nδ(p, e) = p",
            "line 2: `e` reads a symbol that is not in the stated alphabet",
        ),
        ("Σ = {a}\nδ(p, a+b) = p", "line 2: `a+b` reads a symbol"),
        (
            "F = {x}\nδ(p, a) = p",
            "line 1: no move mentions the state `x`",
        ),
        (
            "F = {p}\nF = {q}\nδ(p, a) = q",
            "line 2: `{q}` contradicts `{p}` on line 1",
        ),
        (
            "Z = {q}\nδ(p, a) = q",
            "line 1: `Z = {q}` is not understood",
        ),
        (
            "δ(p, a) = q\nδ(q, a) q",
            "line 2: `δ(q, a) q` is not understood",
        ),
        ("δ(p, a) = q\nq a p", "line 2: `q a p` is not understood"),
        ("δ(p, a) = q\nδ(q, a = p", "line 2: the brackets"),
        (
            "δ(p, a) = p/1\nδ(p, b) = p",
            "line 2: this move has no output",
        ),
        ("δ(p, a) =", "line 1: nothing follows"),
        ("δ(p) = q", "line 1: a move has a state and a symbol"),
        (
            "δ(p, x) = q for every x",
            "line 1: `q for every x` is neither",
        ),
        (
            "δ(p, a) = p\nδ(p, b) = p\nδ(p, ab) = p",
            "line 3: `ab` may be one symbol or a word",
        ),
        ("δ(p, a+) = p", "one or more is `^+`"),
        ("δ(p, a, Z) = {(p, AZ)}", "pushdown"),
        (
            "M = (Q, Σ, Γ, δ, p, B, F)\nδ(p, a) = (p, b, R)",
            "line 1: a finite automaton has five parts",
        ),
        (
            "M = (Q, Σ, δ, x, F)\nδ(p, a) = p",
            "line 1: the start `x` is not a state",
        ),
        ("Q = {q0, …, qn}\nδ(q0, a) = q0", "line 1: the range"),
        ("Q = {q0, …, q99999999}\nδ(q0, a) = q0", "line 1: the range"),
        (
            "F = {p}\na\n-> p q\n* q q",
            "line 1: `{p}` disagrees with the `*` marks",
        ),
        ("F = {x}\na\n-> p p", "line 1: unknown state `x`"),
        (
            "Endzustand: q\na\n-> p q\nq q",
            "line 1: `Endzustand: q` is not understood",
        ),
    ];

    for (text, expected) in cases {
        let message = Automaton::from_table(text).expect_err(text).to_string();
        assert!(message.contains(expected), "{text}\n{message}");
    }
}
