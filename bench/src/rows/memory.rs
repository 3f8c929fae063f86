//! What lexloom asks of the allocator.

use std::hint::black_box;

use anyhow::Result;
use peers::consumer::Workload;
use peers::{Scanner, Text};
use rules::Coverage;

use super::pieces;
use crate::bench::Bench;
use crate::corpus::{C, JSON_MINIFIED, PYTHON, RUST};
use crate::lexers;

pub fn peak(bench: &mut Bench) -> Result<()> {
    for input in bench.inputs(&[C, RUST, PYTHON, JSON_MINIFIED])? {
        let scanner = lexers::scanner(input.language, Coverage::Full, None);
        let peak = peak_kilobytes(&*scanner, &mut Text::new(&input.text));

        bench.report(&input.name, "lexloom", peak, "KB");
    }

    Ok(())
}

pub fn allocations(bench: &mut Bench) -> Result<()> {
    for input in bench.plain_inputs(&[C, RUST])? {
        let scanner = lexers::scanner(input.language, Coverage::Plain, None);
        let pieces = pieces::cut(&input, 100)?.into_iter();
        let count: u64 = pieces
            .map(|piece| measure(&*scanner, &mut Text::new(piece)).count_total)
            .sum();

        bench.report(&input.name, "lexloom", count as f64, "allocations");
    }

    Ok(())
}

/// The most heap that `scanner` holds at once while it lexes `text`.
pub fn peak_kilobytes(scanner: &dyn Scanner, text: &mut Text) -> f64 {
    measure(scanner, text).bytes_max as f64 / 1e3
}

fn measure(scanner: &dyn Scanner, text: &mut Text) -> allocation_counter::AllocationInfo {
    allocation_counter::measure(|| {
        black_box(scanner.digest(text, Workload::Fold));
    })
}
