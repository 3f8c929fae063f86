//! Standard exercises of a course on automata, and their right answers.

use crate::program::{Folder, Run, lexloom, root};

/// Runs `command`, where a name ending in `.fa` is a table in `tests/textbook`.
pub(crate) fn run(command: &[&str]) -> Run {
    let locate = |argument: &&str| match argument.ends_with(".fa") {
        true => root()
            .join("tests/textbook")
            .join(argument)
            .display()
            .to_string(),
        false => (*argument).to_owned(),
    };

    let arguments: Vec<String> = command.iter().map(locate).collect();
    lexloom(&arguments.iter().map(String::as_str).collect::<Vec<_>>())
}

/// The lines of `text` without comment marks, and with single spaces.
fn lines(text: &str) -> Vec<String> {
    let tidy = |line: &str| {
        line.split_whitespace()
            .filter(|&word| word != "#")
            .collect::<Vec<_>>()
            .join(" ")
    };
    text.lines().map(tidy).collect()
}

/// Checks that `command` prints the `expected` lines in this order, perhaps among others.
#[track_caller]
pub(crate) fn assert_prints(command: &[&str], expected: &[&str]) {
    let output = run(command).stdout;
    let mut printed = lines(&output).into_iter();

    for line in expected {
        assert!(
            printed.any(|found| found == *line),
            "no `{line}` in\n{output}"
        );
    }
}

fn subsets(table: &str) -> Vec<String> {
    let output = run(&["show", table, "--stage", "dfa"]).success();
    let definitions = output.lines().filter_map(|line| line.split_once(" = "));

    definitions.map(|(_, subset)| subset.to_owned()).collect()
}

fn minimal_states(info: Run) -> u64 {
    let answers: serde_json::Value = serde_json::from_str(&info.success()).unwrap();
    answers["minimal_states"].as_u64().unwrap()
}

fn info(operand: &str) -> Run {
    run(&["info", operand, "--format", "json"])
}

#[test]
fn numbers() {
    let rules = root().join("grammars/numbers.loom").display().to_string();
    let tokens = "identifier `x1`, unsigned-int `42`, unsigned-real1 `3.14`, unsigned-real2 `6E23`, \
                  unsigned-real2 `1.5E-3`, unsigned-int `7` (backed up from `7.`), error `.`, \
                  unsigned-int `1` (backed up from `1E`), identifier `E`, error `|`, unsigned-int `5`";

    let text = "x1 42 3.14 6E23 1.5E-3 7. 1E|5";
    assert_prints(
        &["run", &rules, text],
        &[&format!("reject \"{text}\": {tokens}")],
    );
}

#[test]
fn abb() {
    let nfa = |operand| run(&["show", operand, "--stage", "nfa"]).success();
    assert_eq!(nfa("(a|b)*abb"), nfa("abb.fa"));

    let members = [
        "{0,1,2,4,7}",
        "{1,2,3,4,6,7,8}",
        "{1,2,4,5,6,7}",
        "{1,2,4,5,6,7,9}",
        "{1,2,4,5,6,7,10}",
    ];
    assert_eq!(subsets("abb.fa"), members);

    let rows = ["a b", "-> A B C", "B B D", "C B C", "D B E", "* E B C"];
    assert_prints(&["show", "abb.fa", "--stage", "dfa"], &rows);
    assert_prints(
        &["show", "abb.fa", "--steps"],
        &["Result: {A,C} {B} {D} {E}"],
    );
    assert_eq!(minimal_states(info("abb.fa")), 4);
}

#[test]
fn ac() {
    assert_prints(
        &["show", "ac.fa", "--steps"],
        &["{1}, {1,2,5}, {1,2,5,6,7}"],
    );
    assert_eq!(subsets("ac.fa").len(), 4);
    assert_eq!(minimal_states(info("ac.fa")), 3);
}

#[test]
fn ends_01() {
    let working = [
        "accept 00101",
        "{q0} 00101",
        "0 {q0,q1} 0101",
        "0 {q0,q1} 101",
        "1 {q0,q2} 01",
        "0 {q0,q1} 1",
        "1 {q0,q2} ε",
        "Tree of choices",
        "│ │ └─ (q2, ε) accepts",
        "└─ (q1, 0101) is stuck",
    ];

    assert_prints(&["run", "ends-01.fa", "00101", "--steps"], &working);
    assert_eq!(subsets("ends-01.fa").len(), 3);
    assert_eq!(minimal_states(info("ends-01.fa")), 3);
}

#[test]
fn contains_11() {
    let working = [
        "accept 0110",
        "(q0, 0110) ⊢ (q0, 110) ⊢ (q1, 10) ⊢ (q2, 0) ⊢ (q2, ε)",
    ];
    assert_prints(&["run", "contains-11.fa", "0110", "--steps"], &working);
    assert_eq!(minimal_states(info("contains-11.fa")), 3);

    let complement = run(&["combine", "complement", "contains-11.fa"]).success();
    let piped = Folder::new().run_on(&["info", "-", "--format", "json"], complement);
    assert_eq!(minimal_states(piped), 2);
}

#[test]
fn six_subsets() {
    let members = ["{q0}", "{q0,q1}", "{q1}", "{q0,q1,q2}", "{q1,q2}", "{q2}"];
    assert_eq!(subsets("six-subsets.fa"), members);
}

#[test]
fn five_subsets() {
    assert_eq!(
        subsets("five-subsets.fa"),
        ["{A}", "{B,C}", "{A,B}", "{A,C}", "{A,B,C}"]
    );
    assert_prints(
        &["show", "five-subsets.fa", "--steps"],
        &["Accepting: {B,D,E}"],
    );
}

#[test]
fn lambda() {
    let rows = ["a b", "-> q0 {q1,q2} -", "* q1 {q1,q2} q0", "q2 - q0"];
    assert_prints(&["show", "lambda.fa", "--stage", "no-epsilon"], &rows);
}

#[test]
fn decimal() {
    let members = [
        "{q0,q1}",
        "{q1}",
        "{q2}",
        "{q1,q4}",
        "{q3,q5}",
        "{q2,q3,q5}",
    ];
    assert_eq!(subsets("decimal.fa"), members);

    assert_prints(
        &["run", "decimal.fa", "3.14159", "--steps"],
        &["9 {q3,q5} ε"],
    );
    assert_prints(
        &["run", "decimal.fa", ".", "-.5", "2."],
        &["reject .", "accept -.5", "accept 2."],
    );
}

#[test]
fn mergeable() {
    let rounds = [
        "Round 0: {q0,q1,q2,q3} {q4}",
        "Round 1: {q0} {q1,q2,q3} {q4}",
        "Another round splits nothing, so round 1 is final.",
    ];
    assert_prints(
        &["show", "mergeable.fa", "--method", "rounds", "--steps"],
        &rounds,
    );

    let pairs = [
        "q3 1 ≡ ≡",
        "q4 ε ε ε ε",
        "Unmarked, so equivalent: (q1,q2), (q1,q3), (q2,q3)",
    ];
    assert_prints(
        &["show", "mergeable.fa", "--method", "pairs", "--steps"],
        &pairs,
    );
}

#[test]
fn unreachable() {
    let working = [
        "No word leads to {q2,q4}. Drop them.",
        "Result: {q0,q1} {q3,q5}",
    ];
    assert_prints(&["show", "unreachable.fa", "--steps"], &working);
}

#[test]
fn contains_b() {
    let working = [
        "Remove 2",
        "1 accept b a|b ε - b(a|b)*",
        "Remove 1",
        "a*b(a|b)*",
    ];
    assert_prints(&["regex", "contains-b.fa", "--steps"], &working);
}

#[test]
fn nth_from_the_end() {
    for n in [1, 2, 3, 8, 12] {
        assert_eq!(
            minimal_states(info(&format!("[01]*1[01]{{{}}}", n - 1))),
            1 << n
        );
    }
}

#[test]
fn web_and_ebay() {
    let found = Folder::new().run_on(&["search", "web|ebay"], "webay ebay");
    assert_eq!(found.success(), "0..3\t1:1\tweb\n6..10\t1:7\tebay\n");
}
