//! Ten times the input should take ten times as long, and no more than ten times the memory.

use anyhow::Result;
use lexloom::Engine;
use peers::consumer::Workload;
use peers::{Scanner, Text};

use super::memory;
use crate::bench::{Bench, Contender, Work};
use crate::lexers::{self, plain_c, quadratic};

const SIZES: [(&str, usize); 2] = [("10 MB", 10_000_000), ("1 MB", 1_000_000)];

pub fn run(bench: &mut Bench) -> Result<()> {
    repeat(bench, "run-of-a", "a", quadratic::Loop)?;
    repeat(bench, "unclosed-comments", "/* ", plain_c::Loop)
}

/// Races each engine against itself, on `unit` repeated to the two sizes.
fn repeat<S: Scanner>(
    bench: &mut Bench,
    name: &str,
    unit: &str,
    on_engine: fn(Option<Engine>) -> S,
) -> Result<()> {
    if !bench.wants_input(name) {
        return Ok(());
    }

    let mut texts = SIZES.map(|(label, size)| (label, Text::new(&unit.repeat(size / unit.len()))));

    for (engine_name, engine) in lexers::engines() {
        if !bench.wants_contender(&engine_name) {
            continue;
        }

        let scanner = &on_engine(engine);
        let input = format!("{name}, {engine_name}");
        let contenders = texts.iter_mut().map(|(label, text)| {
            Contender::new(label, || Ok(scanner.digest(text, Workload::Fold)))
        });

        bench.race_all(&input, Work::Job { rounds: 3 }, contenders.collect())?;

        for (label, text) in &mut texts {
            bench.report(&input, label, memory::peak_kilobytes(scanner, text), "KB");
        }
    }

    Ok(())
}
