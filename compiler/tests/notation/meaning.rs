//! What each form of the notation means.

use lexloom_compiler::grammar::{Code, ModeChange, ModeId, Source};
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

#[test]
fn kinds_have_variants_and_labels_in_order_of_first_appearance() {
    let rules = r#"
        unsigned-real₂ -> digit+;
        Plus -> "+";
        #[label = "a name"] größe_x -> "x";
        LEFT_PAREN -> "(";
        unsigned-real₂ -> ".";
        self -> nocase "self";
        Indent;
    "#;

    let kinds = analyzed(rules).grammar.kinds;
    let names: Vec<_> = kinds
        .iter()
        .map(|k| (k.variant.text(), &*k.label))
        .collect();

    assert_eq!(
        names,
        [
            ("UnsignedReal2", "unsigned-real₂"),
            ("Plus", "`+`"),
            ("GrößeX", "a name"),
            ("LEFT_PAREN", "`(`"),
            ("Self_", "`self`"),
            ("Indent", "Indent"),
        ]
    );
}

#[test]
fn rust_code_is_carried_through() {
    let rules = r#"
        type Error = Box<dyn Fn(u8) -> u8>
        type State = Vec<[u8; 2]>
        /// A "name".
        #[allow(hidden_rule, dead_code)]
        Name(&str) -> letter+ => push Inner => crate::names::intern::<u32>
        #[error] Invalid(&'s [u8])
        #[end] Eof
        mode Inner { skip " " => pop }
    "#;

    let grammar = analyzed(rules).grammar;
    let text = |code: &Option<Code>| code.as_ref().unwrap().text().to_owned();
    let attributes: Vec<_> = grammar.kinds[0].attributes.iter().map(Code::text).collect();

    assert_eq!(text(&grammar.error_type), "Box<dyn Fn(u8) -> u8>");
    assert_eq!(text(&grammar.state_type), "Vec<[u8; 2]>");
    assert_eq!(text(&grammar.header.lifetime), "'s");
    assert_eq!(text(&grammar.kinds[0].payload), "&'s str");
    assert_eq!(
        text(&grammar.rules[0].callback),
        "crate::names::intern::<u32>"
    );
    assert_eq!(
        attributes,
        [r#"#[doc = " A \"name\"."]"#, "#[allow(dead_code)]"]
    );
    assert_eq!(
        grammar.rules[0].change,
        Some(ModeChange::Push(ModeId::new(1)))
    );
    assert_eq!((grammar.error_rule, grammar.end_rule), (Some(1), Some(2)));
    assert_eq!(grammar.source, Source::Bytes);
}
