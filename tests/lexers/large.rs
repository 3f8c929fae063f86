//! Rules too large for narrow rows, for the lanes, and for a dense table.

use std::collections::BTreeSet;

use lexloom::Engine;
use lexloom_compiler::analysis::analyze;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::tables::Tables;

use crate::engines::assert_lexes;
use crate::model::Dice;
use crate::model::run::Compiled;

fn word(dice: &mut Dice, letters: &[char]) -> String {
    let letters = dice.several(2..=7, |dice| letters[dice.below(letters.len())]);

    letters.into_iter().collect()
}

/// Lexes keywords and near misses, with a kind for each keyword. Returns the sizes of the tables:
/// the states on the lanes, and all states.
fn lex_keywords(count: usize, letters: &[char]) -> (usize, usize) {
    let dice = &mut Dice::new(1, &[]);
    let mut keywords = BTreeSet::new();
    while keywords.len() < count {
        keywords.insert(word(dice, letters));
    }

    let names: Vec<_> = keywords
        .iter()
        .map(|keyword| format!("K{keyword}"))
        .collect();
    let rules = names
        .iter()
        .map(|name| format!("{name} -> {:?};\n", &name[1..]));
    let text = rules.collect::<String>() + r#"Name -> r"[a-zé一-龥]+"; skip " ";"#;

    let analysis = analyze(&SourceFile::new("keywords", &text), &Limits::default()).unwrap();
    let tables = Tables::new(&analysis).unwrap();
    let sizes = (tables.lane_state_count(), tables.state_count());

    let lexemes = names.iter().flat_map(|name| {
        let kept = dice.within(1..=name.chars().count() - 1);
        let near_miss: String = name.chars().skip(1).take(kept).chain(['é']).collect();
        let (keyword, space) = (name[1..].to_owned(), ("", " ".to_owned()));

        [
            (&**name, keyword),
            space.clone(),
            ("Name", near_miss),
            space,
        ]
    });
    let lexer = tables.into_lexer();
    assert_lexes(&Compiled { text, lexer }, lexemes);

    sizes
}

#[test]
fn thousands_of_keywords_run_on_the_lanes() {
    for count in [1_000, 10_000] {
        let (on_lanes, all) = lex_keywords(count, &Vec::from_iter('a'..='z'));

        assert!(all > count && on_lanes == all, "{on_lanes} of {all}");
    }
}

#[test]
fn alphabets_of_over_255_symbols_are_walked_dense_or_packed() {
    for count in [200, 700] {
        let letters: Vec<char> = ('一'..).take(3 * count).collect();
        let (on_lanes, all) = lex_keywords(count, &letters);

        assert!(all > count && on_lanes == 0, "{on_lanes} of {all}");
    }
}

#[test]
fn rules_with_too_many_states_for_a_dense_table_fall_back_to_the_plain_engine() {
    let names: Vec<_> = ('!'..='~')
        .map(|c| (format!("K{}", u32::from(c)), c.to_string()))
        .collect();
    let count = 400;

    let mut rules: String = names
        .iter()
        .map(|(name, text)| format!("{name} -> {text:?};"))
        .collect();
    for mode in 0..count {
        rules += &format!(
            "mode M{mode} {{ skip ' ' => goto M{}; use Main; }}",
            (mode + 1) % count
        );
    }
    let compiled = Compiled::new(rules + "skip ' ' => goto M0;");

    assert_eq!(compiled.lexer.lexer("").engine(), Engine::Plain);
    assert_lexes(
        &compiled,
        names
            .iter()
            .flat_map(|(name, text)| [(&**name, &**text), ("", " ")]),
    );
}
