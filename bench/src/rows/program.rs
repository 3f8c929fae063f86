//! `lexloom scan --count` on a file of 1 GB, against the same count over text in memory.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use lexloom::DynamicLexer;
use peers::command;
use rules::Language;

use crate::bench::{Bench, Contender, Work};
use crate::corpus::C;

const SIZE: usize = 1_000_000_000;

pub fn run(bench: &mut Bench) -> Result<()> {
    let inputs = bench.inputs(&[C])?;

    for input in inputs.iter().filter(|input| input.language == Language::C) {
        let program = build_program()?;
        let lexer = lexloom::compiler::compile(include_str!("../../../grammars/c.loom"))?;

        let text = input.text.repeat(SIZE.div_ceil(input.text.len()));
        let file = crate::cache("program").join("large.c");
        fs::write(&file, &text)?;
        fs::File::open(&file)?.sync_all()?;

        let in_memory = || count(&lexer, &text).iter().sum::<u64>();
        ensure!(scan(&program, &file)? == in_memory(), "the counts differ");

        let contenders = vec![
            Contender::new("in-memory", || Ok(in_memory())),
            Contender::new("scan", || scan(&program, &file)),
        ];
        bench.race(&input.name, Work::Job { rounds: 5 }, contenders)?;

        fs::remove_file(file)?;
    }

    Ok(())
}

fn build_program() -> Result<PathBuf> {
    let target = crate::cache("program");
    let mut cargo = Command::new("cargo");

    cargo.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    cargo.args(["build", "--release", "--package", "lexloom-cli"]);
    command::run(cargo.arg("--target-dir").arg(&target))?;

    Ok(target.join(format!("release/lexloom{EXE_SUFFIX}")))
}

#[inline(never)]
fn count(lexer: &DynamicLexer, text: &str) -> Vec<u64> {
    let mut counts = vec![0; lexer.names().len()];

    for token in lexer.lexer(text).flatten() {
        counts[token.index()] += 1;
    }
    counts
}

/// The sum of the counts that the program prints.
fn scan(program: &Path, file: &Path) -> Result<u64> {
    let printed = command::run(
        Command::new(program)
            .args(["scan", "--count", "c"])
            .arg(file),
    )?;
    let printed = String::from_utf8(printed)?;

    let counts = printed
        .split_whitespace()
        .filter_map(|word| word.parse::<u64>().ok());
    Ok(counts.sum())
}
