//! Many short inputs, none of them twice.

use std::ops::Range;

use anyhow::Result;
use peers::consumer::Workload;
use peers::textbook::Textbook;
use rules::Coverage;

use crate::bench::Bench;
use crate::corpus::{C, Input, JSON_INDENTED, RUST};
use crate::scanners::Scanners;

pub fn run<const SIZE: usize>(bench: &mut Bench) -> Result<()> {
    for input in bench.plain_inputs(&[C, RUST, JSON_INDENTED])? {
        Scanners::of(input.language, Coverage::Plain)
            .standalone(input.language)
            .race(bench, &input.name, &cut(&input, SIZE)?, Workload::Fold)?;
    }

    Ok(())
}

/// Cuts the input between the lexemes of its plain rules, as [`cut_between`] does.
pub fn cut(input: &Input, size: usize) -> Result<Vec<&str>> {
    let lexer = Textbook::new(&input.language.rules(Coverage::Plain))?;

    Ok(cut_between(lexer.lexemes(&input.text), &input.text, size))
}

/// Cuts `text` between `lexemes`, into pieces of at most `size` bytes. A longer lexeme is left out.
pub fn cut_between(
    lexemes: impl Iterator<Item = Range<usize>>,
    text: &str,
    size: usize,
) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;

    for lexeme in lexemes {
        if lexeme.end - start > size {
            pieces.push(&text[start..lexeme.start]);
            start = if lexeme.len() > size {
                lexeme.end
            } else {
                lexeme.start
            };
        }
    }

    pieces.push(&text[start..]);
    pieces.retain(|piece| !piece.is_empty());
    pieces
}
