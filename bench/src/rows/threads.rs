//! One large input on several threads, against the ordinary iterator on one.

use std::ops::Range;
use std::thread::available_parallelism;

use anyhow::{Result, ensure};
use lexloom::{Generated, Lexable, Lexer};
use peers::consumer::{Consumer, Fold};
use rayon::ThreadPoolBuilder;
use rules::Language;

use crate::bench::{Bench, Contender, Work};
use crate::corpus::{C, Input, JSON_MINIFIED};
use crate::lexers::{c, json};

const SIZE: usize = 64_000_000;

pub fn run(bench: &mut Bench) -> Result<()> {
    for Input {
        name,
        text,
        language,
    } in bench.inputs(&[C, JSON_MINIFIED])?
    {
        let text = text.repeat(SIZE.div_ceil(text.len().max(1)));

        match language {
            Language::C => race(bench, &name, &text, |token: c::Token| token as u16)?,
            Language::Json => race(bench, &name, &text, |token: json::Token| token as u16)?,
            _ => {}
        }
    }

    Ok(())
}

fn race<'s, T: Lexable<'s, Source = str, State = ()> + Generated>(
    bench: &mut Bench,
    name: &str,
    text: &'s str,
    number: impl Fn(T) -> u16 + Copy + Send + Sync,
) -> Result<()> {
    let lexer = || Lexer::<T>::new(text);
    let in_pieces = move || lexer().par_map(|piece| fold(piece.spanned(), number));

    let cores = available_parallelism()?.get();
    let mut contenders = vec![Contender::new("1-thread", move || {
        Ok(fold(lexer().spanned(), number))
    })];

    for threads in (1..=cores.max(2).ilog2()).map(|power| 1 << power) {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
        let columns = pool.install(|| lexer().par_columns());
        ensure!(columns == lexer().columns(), "threads give other tokens");

        let name = format!("{threads}-threads");
        contenders.push(Contender::new(&name, move || Ok(pool.install(in_pieces))));
    }

    bench.race(name, Work::Bytes(text.len()), contenders)
}

#[inline(never)]
fn fold<T, E>(
    items: impl Iterator<Item = (Result<T, E>, Range<usize>)>,
    number: impl Fn(T) -> u16,
) -> u64 {
    let mut fold = Fold::default();

    for (item, span) in items {
        fold.take(item.map_or(rules::ERROR, &number), span);
    }

    fold.0
}
