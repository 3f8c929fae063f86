//! Whole files of real code and data.

use anyhow::Result;
use peers::consumer::Workload;
use rules::Coverage;

use crate::bench::Bench;
use crate::corpus::{
    C, Corpus, ENGLISH, JSON_INDENTED, JSON_MINIFIED, JSON_NUMERIC, LATIN, PYTHON, RUST, SQL,
    THREE_BYTE, TWO_BYTE,
};
use crate::lexers;
use crate::no_allocator::Library;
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
        Scanners::of(input.language, Coverage::Full).race(
            bench,
            &input.name,
            &[&input.text],
            Workload::Fold,
        )?;
    }

    bench.report_mean(&[C.name, RUST.name, PYTHON.name]);
    Ok(())
}

pub fn prose(bench: &mut Bench) -> Result<()> {
    for input in bench.pinned_inputs(&[ENGLISH, LATIN, TWO_BYTE, THREE_BYTE])? {
        Scanners::of(input.language, Coverage::Plain)
            .standalone(input.language)
            .race(bench, &input.name, &[&input.text], Workload::Fold)?;
    }

    Ok(())
}

pub fn clones(bench: &mut Bench) -> Result<()> {
    for input in bench.inputs(&[C, RUST, JSON_INDENTED])? {
        let logos = peers::logos::cloning_scanner(input.language);

        if let Some((logos, lexloom)) = logos.zip(lexers::cloning_scanner(input.language)) {
            Scanners::against(logos).with("lexloom", lexloom).race(
                bench,
                &input.name,
                &[&input.text],
                Workload::Fold,
            )?;
        }
    }

    Ok(())
}

pub fn no_allocator(bench: &mut Bench) -> Result<()> {
    let inputs = bench.plain_inputs(&[
        C,
        RUST,
        SQL,
        JSON_MINIFIED,
        JSON_INDENTED,
        JSON_NUMERIC,
        THREE_BYTE,
    ])?;
    if inputs.is_empty() {
        return Ok(());
    }

    let library = Library::build()?;

    for input in inputs {
        Scanners::against(peers::logos::scanner(input.language, Coverage::Plain))
            .with("no-allocator", library.scanner(input.language)?)
            .race(bench, &input.name, &[&input.text], Workload::Fold)?;
    }

    Ok(())
}

fn plain_rules(bench: &mut Bench, corpora: &[Corpus], workload: Workload) -> Result<()> {
    for input in bench.plain_inputs(corpora)? {
        Scanners::of(input.language, Coverage::Plain)
            .standalone(input.language)
            .native(bench, input.language)?
            .textbook(bench, input.language)?
            .reading()
            .race(bench, &input.name, &[&input.text], workload)?;
    }

    Ok(())
}
