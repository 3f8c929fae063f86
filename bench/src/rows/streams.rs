//! A stream against a lexer over the whole text. The stream reads from memory, so no disk is timed.

use anyhow::{Result, ensure};
use lexloom::Stream;
use peers::Scan;
use peers::consumer::{Consumer, Fold};
use rules::Language;

use crate::bench::{Bench, Contender, Work};
use crate::corpus::C;
use crate::lexers::c::{Loop, Token};

pub fn run(bench: &mut Bench) -> Result<()> {
    let inputs = bench.inputs(&[C])?;

    for input in inputs.iter().filter(|input| input.language == Language::C) {
        let text = input.text.as_str();
        let in_memory = || Loop(None).scan::<Fold>(text).0;

        let digests = [in_batches(text)?, by_reader(text)?];
        ensure!(digests == [in_memory(); 2], "a stream has other tokens");

        let contenders = vec![
            Contender::new("in-memory", || Ok(in_memory())),
            Contender::new("batches", || in_batches(text)),
            Contender::new("reader", || by_reader(text)),
        ];
        bench.race(&input.name, Work::Bytes(text.len()), contenders)?;
    }

    Ok(())
}

#[inline(never)]
fn in_batches(text: &str) -> Result<u64> {
    let (mut stream, mut input) = (Stream::<Token>::new(), text.as_bytes());
    let mut fold = Fold::default();

    while stream.read_from(&mut input)? {
        let mut batch = stream.tokens();

        while let Some(item) = batch.next() {
            fold.take(
                item.map_or(rules::ERROR, |token| token as u16),
                batch.span(),
            );
        }
    }

    Ok(fold.0)
}

#[inline(never)]
fn by_reader(text: &str) -> Result<u64> {
    let mut fold = Fold::default();

    for read in Stream::<Token>::new().reader(text.as_bytes()) {
        let (item, span) = read?;
        fold.take(item.map_or(rules::ERROR, |token| token as u16), span);
    }

    Ok(fold.0)
}
