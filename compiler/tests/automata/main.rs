//! The automata and the workbench: properties on random input, limits, and the table format.

#![cfg(feature = "workbench")]

mod definitions;
mod limits;
mod machines;
mod named_symbols;
mod operations;
mod random;
mod search;
mod stages;
mod tables;
mod textbook;

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Language, Regex, Steps};

/// Says by definition whether a word is in a language.
type Definition<'a> = &'a dyn Fn(&str) -> bool;

/// Working that nobody will read.
fn quiet() -> Steps {
    Steps::off()
}

fn from_regex(regex: &str) -> Automaton {
    let regex = Regex::new(regex).unwrap_or_else(|error| panic!("{error}"));
    Automaton::from_pattern(regex.pattern(), &Limits::default(), &mut quiet()).unwrap()
}

fn language(automaton: &Automaton) -> Language {
    automaton.language(&Limits::default()).unwrap()
}

#[track_caller]
fn assert_equivalent(first: &Automaton, second: &Automaton) {
    let difference = language(first).distinguish(&language(second), &mut quiet());
    assert_eq!(
        difference,
        Ok(None),
        "\n{}\n{}",
        first.to_table(),
        second.to_table()
    );
}

/// Every word over `letters` of at most `longest` characters, shortest first.
fn all_words(letters: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut extended = 0;

    while words[extended].chars().count() < longest {
        let stem = words[extended].clone();
        words.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        extended += 1;
    }

    words
}
