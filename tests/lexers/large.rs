//! Rules too large for the lanes' narrow grid, for their wide one, and for the lanes at all.

use std::collections::BTreeSet;

use lexloom::Engine;
use lexloom::tables::Zones;
use lexloom_compiler::analysis::analyze;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::tables::Tables;

use crate::engines::assert_lexes;
use crate::model::Dice;
use crate::model::run::Compiled;

fn word(dice: &mut Dice) -> String {
    let letters = dice.several(2..=7, |dice| char::from(b'a' + dice.below(26) as u8));

    letters.into_iter().collect()
}

/// Lexes keywords and near misses, with a kind for each keyword. Returns the sizes of the tables:
/// the states on the lanes, and all states.
fn lex_keywords(count: usize) -> (usize, usize) {
    let dice = &mut Dice::new(1, &[]);
    let mut keywords = BTreeSet::new();
    while keywords.len() < count {
        keywords.insert(word(dice));
    }

    let names: Vec<_> = keywords
        .iter()
        .map(|keyword| format!("K{keyword}"))
        .collect();
    let rules = names
        .iter()
        .map(|name| format!("{name} -> {:?};\n", &name[1..]));
    let text = rules.collect::<String>() + r#"Name -> r"[a-zé]+"; skip " ";"#;

    let analysis = analyze(&SourceFile::new("keywords", &text), &Limits::default()).unwrap();
    let tables = Tables::new(&analysis).unwrap();
    let sizes = (tables.lane_state_count(), tables.state_count());

    let lexemes = names.iter().flat_map(|name| {
        let near_miss = format!("{}é", &name[1..dice.within(2..=name.len())]);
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
fn a_thousand_kinds_run_on_the_wide_grid() {
    let (on_lanes, all) = lex_keywords(1_000);

    assert!(
        on_lanes > Zones::NARROW_STATES && on_lanes == all,
        "{on_lanes} of {all}"
    );
}

#[test]
fn ten_thousand_keywords_run_partly_off_the_lanes() {
    let (on_lanes, all) = lex_keywords(10_000);

    assert!(on_lanes > 0 && on_lanes < all, "{on_lanes} of {all}");
}

#[test]
fn rules_with_too_many_opening_states_fall_back_to_the_plain_engine() {
    let names: Vec<_> = ('!'..='~')
        .map(|c| (format!("K{}", u32::from(c)), c.to_string()))
        .collect();
    let count = Zones::WIDE_STATES / names.len() + 1;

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
