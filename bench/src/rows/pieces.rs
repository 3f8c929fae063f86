//! Many short inputs, none of them twice.

use anyhow::Result;
use peers::consumer::Workload;
use peers::textbook::Textbook;
use rules::Coverage;

use crate::bench::Bench;
use crate::corpus::{C, Input, RUST};
use crate::scanners::Scanners;

pub const SHORT: usize = 100;
const LONG: usize = 8 * 1024;

pub fn long(bench: &mut Bench) -> Result<()> {
    race(bench, LONG)
}

pub fn short(bench: &mut Bench) -> Result<()> {
    race(bench, SHORT)
}

fn race(bench: &mut Bench, size: usize) -> Result<()> {
    for input in bench.plain_inputs(&[C, RUST])? {
        Scanners::new(input.language, Coverage::Plain)
            .logos()
            .lexloom()
            .race(bench, &input.name, &cut(&input, size)?, Workload::Fold)?;
    }

    Ok(())
}

/// Cuts the input between lexemes, into pieces of at most `size` bytes. A longer lexeme is left out.
pub fn cut(input: &Input, size: usize) -> Result<Vec<&str>> {
    let lexer = Textbook::new(&input.language.rules(Coverage::Plain))?;
    let mut pieces = Vec::new();
    let mut start = 0;

    for lexeme in lexer.lexemes(&input.text) {
        if lexeme.end - start > size {
            pieces.push(&input.text[start..lexeme.start]);
            start = if lexeme.len() > size {
                lexeme.end
            } else {
                lexeme.start
            };
        }
    }

    pieces.push(&input.text[start..]);
    pieces.retain(|piece| !piece.is_empty());

    Ok(pieces)
}
