//! The lexers of published crates, on logos and with their dependency switched to `lexloom-logos`.

use anyhow::{Result, ensure};

use super::pieces;
use crate::bench::{Bench, Contender, Work};
use crate::corpus::USERS;
use crate::switched::{Checkout, Side};

/// A small input is read several times in each round, so that the clock is not what is measured.
const FEWEST_BYTES: usize = 500_000;

pub fn whole(bench: &mut Bench) -> Result<()> {
    in_pieces::<{ usize::MAX }>(bench)
}

pub fn in_pieces<const SIZE: usize>(bench: &mut Bench) -> Result<()> {
    for input in bench.pinned_inputs(&USERS)? {
        let load = |side| Checkout::new(input.language, side)?.load();
        let lexers = [load(Side::Logos)?, load(Side::Lexloom)?];

        let items = lexers[0].items(&input.text);
        let pieces = pieces::cut_between(items.into_iter().map(|item| item.1), &input.text, SIZE);
        for piece in &pieces {
            let [expected, actual] = lexers.each_ref().map(|lexer| lexer.items(piece));
            ensure!(expected == actual, "the tokens of {} differ", input.name);
        }

        let pieces = pieces.repeat(FEWEST_BYTES.div_ceil(input.text.len()));
        let contenders = Side::BOTH.iter().zip(&lexers).map(|(side, lexer)| {
            let digests = || pieces.iter().map(|piece| (lexer.fold)(piece));

            Contender::new(side.name(), move || {
                Ok(digests().fold(0, usize::wrapping_add))
            })
        });

        let bytes = pieces.iter().map(|piece| piece.len()).sum();
        bench.race(&input.name, Work::Bytes(bytes), contenders.collect())?;
    }

    bench.report_mean(&USERS.map(|corpus| corpus.name));
    Ok(())
}

pub fn rebuild(bench: &mut Bench) -> Result<()> {
    for corpus in &USERS {
        if bench.wants_input(corpus.name) {
            let contender = |side: Side| {
                let checkout = Checkout::new(corpus.language, side)?;
                anyhow::Ok(Contender::new(side.name(), move || checkout.rebuild()))
            };

            let contenders = vec![contender(Side::Logos)?, contender(Side::Lexloom)?];
            bench.race(corpus.name, Work::Job { rounds: 3 }, contenders)?;
        }
    }

    Ok(())
}
