//! Symbols of several characters.

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Method, Notation, Regex, TableStyle};

use crate::definitions::read;
use crate::{assert_equivalent, language, quiet};

const TURNSTILE: &str = "coin push\n->* locked open -\nopen open locked";

fn accepts(automaton: &Automaton, word: &str) -> bool {
    let word = automaton.symbol_names().read_word(word).unwrap();
    automaton.run(&word, &mut quiet()).is_accepted
}

#[test]
fn a_head_row_of_names_is_found_however_the_table_is_laid_out() {
    let variants = [
        format!("A turnstile\n{TURNSTILE}"),
        format!("My turnstile\nState {TURNSTILE}"),
        "push coin\nopen locked open\n->* locked - open".to_owned(),
        "Zustand,push,coin\n->*locked,,open\nopen,locked,open".to_owned(),
        "| δ | `coin` | `push` |\n|-|-|-|\n| ->* 0 | 1 | |\n| 1 | 1 | 0 |".to_owned(),
        "coin push\nA A 0\n->* 0 A -".to_owned(),
        "F = {l}\nδ(l, coin) = o\nδ(o, push) = l\nδ(o, coin) = o".to_owned(),
    ];

    for variant in variants {
        assert_equivalent(&read(&variant), &read(TURNSTILE));
    }
}

#[test]
fn a_name_is_not_the_characters_that_spell_it() {
    let coins = read("1 0 10\n-> p q - r\nq - p -\n* r - - -");

    assert!(accepts(&coins, "1 0 10"));
    assert!(!accepts(&coins, "10 1 0"));
    assert!(coins.symbol_names().read_word("1010").is_err());
}

#[test]
fn two_automata_are_combined_by_the_names_of_their_symbols() {
    let (limits, other) = (Limits::default(), read("kick push\n-> p - q\n* q q -"));
    let turnstile = read(TURNSTILE);

    let union = turnstile.union(&other, &limits, &mut quiet()).unwrap();
    assert!(accepts(&union, "coin push") && accepts(&union, "push kick"));
    assert!(!accepts(&union, "push coin"));

    let both = turnstile.concat(&other, &mut quiet()).unwrap();
    assert!(accepts(&both, "coin push push kick"));

    let extra = language(&both).word_outside(&language(&turnstile), &mut quiet());
    assert_eq!(
        both.symbol_names().spell_word(&extra.unwrap().unwrap()),
        "push"
    );
}

#[test]
fn any_names_read_back_in_every_form() {
    let limits = Limits::default();
    let head = r"5¢ <= 'state' 'eps' 'a+b' (0,1) x 'a\x2Cb' 10 1 0 [^x01]";
    let automaton = read(&format!(
        "{head}\n-> p q p q p q p q p q p q q\n* q {}",
        "p - ".repeat(6)
    ));
    let minimal = automaton
        .minimize(Method::Hopcroft, &limits, &mut quiet())
        .unwrap();

    let styles = [
        TableStyle::Aligned,
        TableStyle::Csv,
        TableStyle::Tsv,
        TableStyle::Markdown,
    ];
    for text in styles
        .map(|style| minimal.to_table_in(style))
        .iter()
        .chain([&minimal.to_definition()])
    {
        assert_eq!(read(text).table_rows(), automaton.table_rows(), "\n{text}");
    }

    let text = automaton
        .to_regex_in(Notation::Textbook, &limits, &mut quiet())
        .unwrap();
    let regex = Regex::textbook(&text, &automaton.symbols(), &limits).unwrap();
    assert_equivalent(
        &Automaton::from_regex(&regex, &limits, &mut quiet()).unwrap(),
        &automaton,
    );
}
