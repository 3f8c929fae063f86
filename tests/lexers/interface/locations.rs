//! Lines and columns against a plain count.

use lexloom::Location;

use crate::model::for_each_seed;

lexloom::lexer! {
    enum Token {
        Line -> "a" until "\n";
        Other -> any;
    }
}

/// The line, and the column in bytes, in characters and in UTF-16 units.
pub(crate) fn numbers(location: Location) -> [usize; 4] {
    [
        location.line,
        location.byte_column,
        location.column,
        location.utf16_column,
    ]
}

fn counted(before: &str) -> [usize; 4] {
    let line = before.rsplit('\n').next().unwrap();
    let counts = [
        before.matches('\n').count(),
        line.len(),
        line.chars().count(),
        line.encode_utf16().count(),
    ];

    counts.map(|count| count + 1)
}

#[test]
fn locations_are_right_in_whatever_order_they_are_asked_for() {
    for_each_seed(20, |dice| {
        let blank_lines = "\n".repeat(300);
        let parts = [
            "a", "bc", "\t", "é", "€", "𝄞", "\n", "\r\n", "\r", "\u{2028}",
        ];
        let text = dice.several(0..=200, |dice| match dice.one_in(100) {
            true => &blank_lines,
            false => dice.pick(&parts),
        });
        let text = text.concat();
        let mut lexer = Token::lexer(&text);

        while lexer.next().is_some() {
            assert_eq!(
                numbers(lexer.location()),
                counted(&text[..lexer.span().start])
            );

            let offset = dice.within(0..=text.len());
            if let Some(before) = text.get(..offset) {
                assert_eq!(
                    lexer.location_of(offset).map(numbers),
                    Some(counted(before))
                );
            }
        }
    });
}

#[test]
fn an_offset_inside_a_character_has_its_column_and_one_past_the_end_has_none() {
    let mut lexer = Token::lexer("b\n𝄞€");

    assert_eq!(lexer.location_of(8).map(numbers), Some([2, 7, 2, 3]));
    assert_eq!(lexer.location_of(9).unwrap().to_string(), "2:3");
    assert_eq!(lexer.location_of(10), None);
}

#[test]
fn a_byte_that_is_not_utf8_is_one_column() {
    let rules = lexloom_compiler::compile("Any -> any").unwrap();
    let mut lexer = rules.lexer_bytes(b"\xF0\x9D\x84\xC3\xA9\xFFa");

    assert_eq!(lexer.location_of(6).map(numbers), Some([1, 7, 6, 6]));
}
