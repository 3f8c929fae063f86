//! What each form of the notation means.

use lexloom_compiler::pattern::{END_OF_INPUT, LINE_START};

use crate::{analyzed, cases, winner};

fn character(written: char) -> u32 {
    match written {
        '␣' => ' '.into(),
        '⏎' => '\n'.into(),
        '⇤' => LINE_START,
        '∎' => END_OF_INPUT,
        _ => written.into(),
    }
}

#[test]
fn each_word_goes_to_its_rule() {
    let file = include_str!("meaning.txt").replace("\r\n", "\n");

    for (title, rules, expected) in cases(&file) {
        let analysis = analyzed(rules);

        for (name, words) in expected.lines().map(|l| l.split_once(": ").unwrap()) {
            for word in words.split(' ') {
                let actual = winner(&analysis, word.chars().map(character));
                assert_eq!(actual.unwrap_or("none"), name, "{title}: {word}");
            }
        }
    }
}
