//! Compares the forks of generated lexers with the table that they were worked out from.
//!
//! The rules of the other random tests have few letters, so they have no names and no keywords. These
//! are like a programming language's, with all that could keep a name from being taken whole.

use lexloom_compiler::standalone::Callbacks;

use super::compare;
use super::program::{Program, generate};
use crate::model::{Dice, for_each_seed};

const NAMES: &[&str] = &[
    r"[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-z][a-zA-Z0-9_']*",
    r"[A-Z][a-zA-Z0-9_]*",
    r"[$@][a-zA-Z_]+",
    r"[a-zA-Z0-9_-]+",
    r"[a-z_]+[?!]?",
    r"[a-zA-Z]+(\.[a-zA-Z]+)*",
    r"[a-zA-Z@\[\]{}`]+",
    r"[a-z_éß][a-zA-Z_éß]*",
    r"[a-z_[^\x00-\x7F]]+",
    r"[a-z]+\b",
];

/// What may be done with a keyword, which stands for `K`.
const KEYWORDS: &[&str] = &[
    r#"r"K""#,
    r#"r"K""#,
    r#"r"K""#,
    r#"r"(?i-u)K""#,
    r#"r"K\b""#,
    r#"r"K(?!\()""#,
    r#"r"K" / "(""#,
    r#"^ r"K""#,
    r#"r"K" eof"#,
    r#"r"K[0-9]+""#,
    r#"r"K!""#,
    r#"r"Ké""#,
    r#"r"K if""#,
    r#"r"K'[^']*'""#,
    r#"r"K" => goto Other"#,
];

const OTHERS: &[&str] = &[
    r##"r#""([^"\\\n]|\\.)*""#"##,
    r#"r"'[^'\x00-\x1F]*'""#,
    r#""/*" until "*/""#,
    r#"r"//[^\n]*\n?""#,
    r##"r"#[ -~]*""##,
    r#"r"[0-9]+(\.[0-9]+)?""#,
    r#""." | "..." | "(" | "!""#,
    r#"r"[<>=]=?|<<=?""#,
    r#"r"\s+(?!\S)""#,
    r#""\\" any"#,
    r#"any "(""#,
    r#"r"[^\n\p{L}]?\p{L}+""#,
    r#"r"\s*\n""#,
    r#"r"=([a-z]+!)*""#,
    r#"r"7(\.(?!a)|\.[a-z]+!)?""#,
    r#"r"<(a*b)*" => goto Other"#,
    r##"r"[^*`\[\]()\n#!]+""##,
    r##"r#"[^\s(){}"'$\\]+"#"##,
    r#"r"0x[0-9a-f]+|~[ \t]*""#,
    r##"r#"`([^`\\]|\\[`\\/bfnz]|\\u[0-9a-f]{2})*`"#"##,
    r#"r"\{[^{}\r\n\x7F]*""#,
    r#"r"[^\x00-\x7F][^.(]*""#,
];

const BETWEEN: &[&str] = &[
    " ", " ", "  ", "\n", "", "(", "!", "?", ".", "..", " if", "é", "字", "\0", "7", "1.5", "'",
    "\"", "\\", "/*", "**/", "//", "#", "<<", "=", "$", "@", "`", "[", "{", "-", "\t", "\x7F",
    "0x", "~ \t  ", "\\u7f", "\\n",
];

/// A word of a few letters, or one about as long as the part of a name that is compared.
fn word(dice: &mut Dice) -> String {
    let lengths = dice.pick(&[[1, 2], [1, 5], [2, 8], [14, 18]]);
    let letters = dice.several(lengths[0]..=lengths[1], |dice| {
        dice.pick(&['a', 'a', 'a', 'b', 'f', 'z', 'B', '_'])
    });

    String::from_iter(letters)
}

fn rules(dice: &mut Dice, words: &[String], over_bytes: bool) -> String {
    let style = dice.one_in(2).then(|| dice.pick(&KEYWORDS[2..4]));
    let mut patterns = Vec::new();

    for word in words {
        let usual = style.filter(|_| !dice.one_in(12));

        patterns.push((usual.unwrap_or_else(|| dice.pick(KEYWORDS))).replace('K', word));
    }
    patterns.extend(dice.several(1..=2, |dice| format!("r\"{}\"", dice.pick(NAMES))));
    patterns.extend(dice.several(2..=6, |dice| dice.pick(OTHERS).to_owned()));

    let mut text = "#![allow(hidden_rule, unused_mode, matches_nothing)]\n".to_owned();
    if over_bytes {
        text += "type Source = [u8];\n";
    }
    for (index, pattern) in patterns.iter().enumerate() {
        text += &match dice.one_in(8) {
            true => format!("skip {pattern};\n"),
            false => format!("T{index} -> {pattern};\n"),
        };
    }

    let name = dice.pick(NAMES);
    text + &format!(
        r#"skip r"[ \n]+";
        mode Other {{ Back -> "ab" | "(" => goto Main; Inner -> r"{name}"; }}"#
    )
}

fn input(dice: &mut Dice, words: &[String]) -> String {
    let parts = dice.several(1..=150, |dice| {
        let known = &words[dice.below(words.len())];

        let word = match dice.below(8) {
            0 => word(dice),
            1 => known.to_uppercase(),
            2 => known[..dice.below(known.len())].to_owned(),
            3 => format!("{known}{}", word(dice)),
            _ => known.clone(),
        };
        word + dice.pick(BETWEEN)
    });

    parts.concat()
}

#[test]
fn names_and_keywords_come_out_as_on_the_table() {
    for_each_seed(1, |dice| {
        let mut program = Program::new("forks");
        let mut hashed = 0;

        for _ in 0..30 {
            let (words, over_bytes) = (dice.several(1..=12, word), dice.one_in(4));
            let rules = rules(dice, &words, over_bytes);
            let (file, _) = generate(&rules, Callbacks::Omit).unwrap_or_else(|e| panic!("{e}"));

            hashed += usize::from(file.contains("lexloom_walk.look_up("));
            compare(
                &mut program,
                &rules,
                &dice.several(8..=8, |dice| input(dice, &words)),
            );
        }

        assert!(hashed >= 8, "only {hashed} of the lexers look keywords up");
        program.check("");
    });
}

#[test]
fn hundreds_of_keywords_are_looked_up_in_either_case() {
    for_each_seed(1, |dice| {
        let mut words = dice.several(600..=600, |dice| {
            String::from_iter(dice.several(2..=9, |dice| char::from(dice.within(97..=122) as u8)))
        });
        words.sort();
        words.dedup();

        let keywords = words.iter().enumerate();
        let keywords = keywords.map(|(index, word)| format!("T{index} -> nocase \"{word}\";\n"));
        let rules = String::from_iter(keywords) + r#"Name -> r"[a-zA-Z_]+"; skip " ";"#;

        let (file, _) = generate(&rules, Callbacks::Omit).unwrap();
        assert!(file.contains("fold: 0x20,"));

        let mut program = Program::new("keywords");
        let all = words.join(" ");

        compare(
            &mut program,
            &rules,
            &[all.to_uppercase(), words.join("s "), all],
        );
        program.check("");
    });
}
