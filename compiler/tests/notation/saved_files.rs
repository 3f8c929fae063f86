//! Rules give the same automaton however they were saved or pasted.

use lexloom_compiler::automata::Dfa;
use lexloom_compiler::source::SourceFile;

use crate::{analyzed, winner};

const RULES: &str = r#"# Numbers
unsigned-int -> digit digit* - "00"
real -> unsigned-int ('.' | ε) "E" [+|-]? [0-9]+ | ∅
skip [ \n]+
"#;

fn automaton(rules: &str) -> Dfa {
    analyzed(rules).stages.remove(0).minimal
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", RULES.replace('\n', line_end));
            let marked = || "\u{feff}".chars().chain(text.chars()).map(u32::from);

            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                marked().flat_map(u32::to_le_bytes).collect(),
                marked().flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(SourceFile::decode("rules", &bytes).unwrap().text(), RULES);
            }
        }
    }
}

#[test]
fn a_code_page_is_refused_at_its_first_bad_byte() {
    let error = SourceFile::decode("old.loom", b"A -> 'a'\rB -> '\xE9'").unwrap_err();
    let message = error.to_string();

    assert!(message.contains("not valid UTF-8"), "{message}");
    assert!(message.contains("old.loom:2:7"), "{message}");
}

#[test]
fn what_slides_bring_changes_nothing() {
    for (typed, pasted) in [
        (" ", "\u{a0}"),
        ("\"00\"", "“00”"),
        ("'.'", "‘.’"),
        ("-", "−"),
        ("-", "–"),
        ("*", "∗"),
        ("|", "∣"),
        ("->", "⟶"),
        ("ε", "ϵ"),
        ("ε", "Λ"),
        ("∅", "Ø"),
        ("\nreal", "\n• real\u{200b}"),
        ("]+\n", "]+"),
    ] {
        assert_eq!(
            automaton(&RULES.replace(typed, pasted)),
            automaton(RULES),
            "{pasted}"
        );
    }
}

#[test]
fn nothing_is_changed_inside_a_literal() {
    let text = "−∗\u{a0}“ϵ”Ø";
    let analysis = analyzed(&format!("A -> \"{text}\" r\"{text}\""));

    assert_eq!(
        winner(&analysis, text.repeat(2).chars().map(u32::from)),
        Some("A")
    );
}
