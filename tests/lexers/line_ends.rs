//! Locations where a lone CR ends a line.

use lexloom::Location;

use crate::model::run::Compiled;
use crate::model::{Dice, for_each_seed};

const RULES: &str = r#"#![line_ends = "any"] Any -> any"#;

fn random_text(dice: &mut Dice, longest: usize) -> String {
    dice.several(0..=longest, |dice| dice.pick(&["a", "\r", "\n", "\r\n"]))
        .concat()
}

/// The line and column of each offset, and of the end.
fn places(text: &str) -> Vec<(usize, usize)> {
    let mut places = vec![(1, 1)];

    for (offset, byte) in text.bytes().enumerate() {
        let (line, column) = places[offset];
        let ends_line = byte == b'\n' || byte == b'\r' && !text[offset..].starts_with("\r\n");

        places.push(if ends_line {
            (line + 1, 1)
        } else {
            (line, column + 1)
        });
    }
    places
}

fn place(location: Option<Location>) -> (usize, usize) {
    location
        .map(|location| (location.line, location.column))
        .unwrap()
}

#[test]
fn in_a_whole_text_in_any_order() {
    let compiled = Compiled::new(RULES);

    for_each_seed(20, |dice| {
        let text = random_text(dice, 1_200);
        let (expected, mut lexer) = (places(&text), compiled.lexer.lexer(&text));

        for offset in dice.several(50..=50, |dice| dice.within(0..=text.len())) {
            assert_eq!(place(lexer.location_of(offset)), expected[offset]);
        }

        let pieces = lexer.par_map_sized(50, 10, |mut piece| {
            Vec::from_iter(std::iter::from_fn(|| {
                piece.next().map(|_| place(Some(piece.location())))
            }))
        });
        assert_eq!(pieces.concat(), expected[..text.len()]);
    });
}

#[test]
fn in_a_stream_that_is_cut_between_cr_and_lf() {
    let compiled = Compiled::new(RULES);

    for_each_seed(20, |dice| {
        let text = random_text(dice, 1_200);
        let (mut stream, mut found) = (compiled.lexer.stream(), Vec::new());

        for piece in text.as_bytes().chunks(dice.pick(&[1, 3, 600])) {
            stream.push(piece);

            let mut batch = stream.tokens();
            while batch.next().is_some() {
                found.push(place(Some(batch.location())));
            }
            let end = batch.span().end;
            batch.location_of(end);
        }
        assert_eq!(found, places(&text)[..text.len()]);
    });
}

#[test]
fn in_a_document_through_edits() {
    let compiled = Compiled::new(RULES);

    for_each_seed(20, |dice| {
        let (mut text, mut document) = (String::new(), compiled.lexer.document(""));
        document.set_chunk_size(dice.within(1..=5));

        for _ in 0..12 {
            let start = dice.within(0..=text.len());
            let (range, new) = (
                start..text.len().min(start + dice.below(3)),
                random_text(dice, 6),
            );
            document.edit(range.clone(), &new).unwrap();
            text.replace_range(range, &new);

            for (offset, (line, column)) in places(&text).into_iter().enumerate() {
                assert_eq!(
                    place(document.location_of(offset)),
                    (line, column),
                    "{text:?}"
                );

                let is_inside_break = text[..offset].ends_with('\r') && column > 1;
                let nearest = offset - usize::from(is_inside_break);
                assert_eq!(document.offset_of(line, column), Some(nearest), "{text:?}");
            }
        }
    });
}
