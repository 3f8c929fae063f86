//! Whole files of real code and data.

use anyhow::Result;
use peers::consumer::Workload;
use rules::Coverage;

use crate::bench::Bench;
use crate::corpus::{C, Corpus, JSON_INDENTED, JSON_MINIFIED, JSON_NUMERIC, PYTHON, RUST, SQL};
use crate::scanners::Scanners;

pub fn fold(bench: &mut Bench) -> Result<()> {
    let corpora = [C, RUST, SQL, JSON_MINIFIED, JSON_INDENTED, JSON_NUMERIC];

    plain_rules(bench, &corpora, Workload::Fold)
}

pub fn branch(bench: &mut Bench) -> Result<()> {
    plain_rules(bench, &[C, RUST], Workload::Branch)
}

pub fn full_grammars(bench: &mut Bench) -> Result<()> {
    for input in bench.inputs(&[C, RUST, PYTHON])? {
        Scanners::new(input.language, Coverage::Full)
            .logos()
            .lexloom()
            .race(bench, &input.name, &[&input.text], Workload::Fold)?;
    }

    Ok(())
}

fn plain_rules(bench: &mut Bench, corpora: &[Corpus], workload: Workload) -> Result<()> {
    for input in bench.plain_inputs(corpora)? {
        Scanners::new(input.language, Coverage::Plain)
            .logos()
            .native(bench)?
            .textbook()?
            .lexloom()
            .standalone()
            .reading()
            .race(bench, &input.name, &[&input.text], workload)?;
    }

    Ok(())
}
