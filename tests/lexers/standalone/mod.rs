//! Compares standalone lexers with the runtime. `.ci/steps` also checks their files with rustfmt
//! and clippy.

mod describe;
mod forks;
mod program;
mod refusals;
mod typed;

use std::fmt::{self, Debug};
use std::fs;

use lexloom_compiler::standalone::Callbacks;
use serde_json::Value;

use crate::model::run::Compiled;
use crate::model::{Operators, Rules, for_each_seed, long_input, short_input};
use describe::describe;
use program::Program;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Shows the name of a token as `Debug` shows its variant.
struct Variant(String);

impl Debug for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Adds the lexer of `rules`, which have no payloads, to be compared with the runtime's.
fn compare(program: &mut Program, rules: &str, inputs: &[impl AsRef<[u8]>]) {
    let compiled = Compiled::new(rules);
    let variant = |token| {
        let words = compiled.lexer.name(token).split('-');

        Variant(
            words
                .map(|word| word[..1].to_uppercase() + &word[1..])
                .collect(),
        )
    };

    program.lexer(rules, Callbacks::Omit, "");
    for input in inputs {
        let items = compiled.agreed_items(input.as_ref()).into_iter();

        program.expect(
            input,
            describe(items.map(|(item, span)| (item.map(variant), span))),
        );
    }
}

/// The text of each file in `folder` whose name ends in `ending`.
fn texts(folder: &str, ending: &str) -> Vec<String> {
    let entries = fs::read_dir(format!("{ROOT}/{folder}")).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();

    paths.retain(|path| path.to_string_lossy().ends_with(ending));
    paths.sort();
    assert!(!paths.is_empty());

    paths
        .iter()
        .map(|path| fs::read_to_string(path).unwrap())
        .collect()
}

#[test]
fn every_grammar_reads_every_sample_as_the_runtime_does() {
    let mut program = Program::new("grammars");
    let samples = texts("tests/samples", "");

    for rules in texts("grammars", ".loom") {
        compare(&mut program, &rules, &samples);
    }
    program.check("");
}

#[test]
fn the_reported_cases_come_out_as_in_the_runtime() {
    let mut program = Program::new("reported");

    let cases: Vec<Value> = serde_json::from_str(include_str!("../../data/reported.json")).unwrap();

    for case in &cases {
        let rules = case["rules"].as_array().unwrap().iter().map(|rule| {
            let [name, form, pattern] = [0, 1, 2].map(|index| rule[index].as_str().unwrap());

            match form {
                "lit" => format!("{name} -> {pattern:?};"),
                _ => format!("{name} -> r##\"{pattern}\"##;"),
            }
        });

        compare(
            &mut program,
            &String::from_iter(rules),
            &[case["input"].as_str().unwrap()],
        );
    }
    program.check("");
}

#[test]
fn the_cases_of_the_notation_come_out_as_in_the_runtime() {
    let mut program = Program::new("notation-cases");

    for (rules, input, _) in crate::notation::cases() {
        compare(&mut program, &rules, &[input]);
    }
    program.check("");
}

#[test]
fn random_rules_come_out_as_in_the_runtime() {
    for_each_seed(1, |dice| {
        let mut program = Program::new("random");

        for _ in 0..30 {
            let rules = Rules::random(dice, Operators::All);
            let mut inputs = dice.several(8..=8, |dice| short_input(dice, &rules));
            inputs.push(long_input(dice, &rules, 250));

            if !rules.over_bytes {
                let as_text = |input: &Vec<u8>| String::from_utf8_lossy(input).as_bytes().to_vec();
                inputs = inputs.iter().map(as_text).collect();
            }
            compare(&mut program, &rules.to_string(), &inputs);
        }
        program.check("");
    });
}

/// Reading to the end for every token would take this test hours.
#[test]
fn long_back_ups_are_not_repeated() {
    let mut program = Program::new("back-ups");

    for (rules, unit) in [
        (r#"skip "a"; Run -> "a"+ "b";"#, "a"),
        (r#"skip "a"; Run -> "aaa"+ "b";"#, "a"),
        (r#"skip r"a{1,16}|a{0,15}[b-z][a-z]*";"#, "a"),
        (r#"skip "/" | "*" | " "; Note -> "/*" until "*/";"#, "/* "),
    ] {
        program.lexer(rules, Callbacks::Refuse, "");
        program.expect(unit.repeat(300_000), Vec::new());
    }

    let more_than_are_remembered = r#"A -> "a"; Run -> "a"{11}+ "b"; Odd -> "x" ("a" | "x")+ "y";"#;
    let inputs = [
        "a".repeat(300),
        "a".repeat(300) + "b",
        "xa".repeat(99) + "b",
    ];

    compare(&mut program, more_than_are_remembered, &inputs);

    // Later searches come to the very point at which a failed one last accepted.
    let overlapping =
        r#"A -> "a" / "a"* "b"; B -> "b"; Far -> "a"* "b" "é"+ "!"; Last -> "é"+ eof;"#;
    let tail = "aaaaab".to_owned() + &"é".repeat(40);

    compare(&mut program, overlapping, &[tail.repeat(3), tail + "!"]);
    program.check("");
}
