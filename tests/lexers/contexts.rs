//! Trailing context with Unicode classes: what it costs, and that the savings change no token.

use lexloom_compiler::analysis::analyze;
use lexloom_compiler::diagnostic::Diagnostics;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::tables::Tables;
use regex_automata::hybrid::regex::Regex;
use regex_automata::{Anchored, Input};

use crate::model::run::Compiled;
use crate::model::{Outline, for_each_seed};

fn tables(rules: &str) -> Result<Tables, Diagnostics> {
    Tables::new(&analyze(
        &SourceFile::new("rules", rules),
        &Limits::default(),
    )?)
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

/// How many states the second hundred of such rules add.
fn states_per_hundred(rule: impl Fn(usize) -> String) -> usize {
    let states = |count| tables(&lines(count, &rule)).unwrap().state_count();

    states(200) - states(100)
}

#[test]
fn keywords_share_the_states_of_the_class_that_follows() {
    let added = states_per_hundred(|n| format!(r#"K{n} -> "k{n}" / (r"\W" | eof)"#));

    // Each rule adds only the state after its keyword, which tests the context as a look-ahead.
    assert_eq!(added, 100);
}

#[test]
fn equal_heads_and_tails_are_stored_once() {
    let states = |rule: &str| {
        let rules = lines(20, |n| {
            format!("#[allow(unused_mode)] mode M{n} {{ A -> {rule} }}")
        });
        tables(&rules).unwrap().state_count()
    };
    let alone = tables(r#"A -> r"\d+"  B -> r"\s+""#).unwrap().state_count();

    assert!(states(r#"r"\d+" / r"\s+""#) < states(r#"r"\d+" r"\s+""#) + alone);
}

#[test]
fn a_side_of_a_fixed_length_is_counted_in_characters() {
    let compiled = Compiled::new(
        r#"Tail -> "t" any+ / "." (any | eof)  Head -> "h" any / any* "!"?  eof  skip any"#,
    );

    for (input, token) in [
        ("té.€", ("Tail", 3)),
        ("té.", ("Tail", 3)),
        ("h€é!", ("Head", 4)),
        ("h€", ("Head", 4)),
    ] {
        assert_eq!(
            compiled.outlines(input.as_bytes())[0],
            (Some(token.0), 0..token.1)
        );
    }
}

#[test]
fn shared_states_give_each_keyword_its_own_token() {
    let names: Vec<_> = (0..12).map(|n| format!("K{n}")).collect();
    // The even ones take the character after them, and the odd ones only look at it.
    let keywords = lines(12, |n| {
        let slash = if n % 2 == 0 { "" } else { "/" };
        format!(r#"K{n} -> "é{n}" {slash} (r"\W" | eof)"#)
    });
    let compiled = Compiled::new(keywords + r#"Word -> r"\w+"  Other -> any"#);

    let word = Regex::new(r"\w+").unwrap();
    let expected = |text: &str, start: usize| -> Outline<'_> {
        let rest = &text[start..];
        let input = Input::new(rest).anchored(Anchored::Yes);
        let first_length = |text: &str| text.chars().next().map_or(0, char::len_utf8);

        let Some(end) = word
            .find(&mut word.create_cache(), input)
            .map(|found| found.end())
        else {
            return (Some("Other"), start..start + first_length(rest));
        };
        let (name, length) = match (0..12).find(|n| rest[..end] == format!("é{n}")) {
            Some(n) if n % 2 == 0 => (names[n].as_str(), end + first_length(&rest[end..])),
            Some(n) => (names[n].as_str(), end),
            None => ("Word", end),
        };
        (Some(name), start..start + length)
    };

    for_each_seed(20, |dice| {
        let pieces = ["é1", "é2", "é7", "é10", "1", "ß", "字", " ", "×", "€", "🙂"];
        let count = dice.pick(&[3, 2000]);
        let text: String = (0..count).map(|_| dice.pick(&pieces)).collect();

        let mut offset = 0;
        for found in compiled.outlines(text.as_bytes()) {
            assert_eq!(found, expected(&text, offset));
            offset = found.1.end;
        }
        assert_eq!(offset, text.len());
    });
}

#[test]
fn keywords_can_have_thousands_of_letters() {
    let letter = |n: usize| char::from_u32(0x4E00 + (n * 7919 % 6000) as u32).unwrap();
    let keyword = |n| String::from_iter([n, n / 2, n / 3].map(letter));
    let compiled = Compiled::new(lines(6000, |n| format!("K{n} -> {:?}", keyword(n))));

    assert_eq!(
        compiled.outlines(keyword(4321).as_bytes()),
        [(Some("K4321"), 0..9)]
    );
}

#[track_caller]
fn assert_too_large(rules: &str, expected: &[&str]) {
    let message = tables(rules).unwrap_err().to_string();

    for part in expected.iter().chain(&["max_states"]) {
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn a_unicode_class_takes_one_state_at_each_place() {
    let states = |count| {
        tables(&format!(r#"Wide -> r"\w{{{count}}}""#))
            .unwrap()
            .state_count()
    };

    assert_eq!(states(2_000) - states(1_000), 1_000);
}

#[test]
fn growth_through_another_modes_alphabet_is_refused_by_name() {
    let letters = lines(3000, |n| {
        format!("K{n} -> '{}'", char::from_u32(0x4E00 + n as u32).unwrap())
    });

    assert_too_large(
        &format!("#![allow(unused_mode)] Wide -> any{{50000}}\nmode Other {{ {letters} }}"),
        &["`Wide` is too large: the tables"],
    );
}

#[test]
fn growth_through_modes_is_refused_by_name() {
    let modes = lines(5000, |n| format!("mode M{n} {{ use Main }}"));

    assert_too_large(
        &format!("#![allow(unused_mode)] Small -> ' '  Long -> 'a'{{50000}}\n{modes}"),
        &["`Long` is too large: together", "5001 modes"],
    );
}
