//! The first file that a process lexes, with nothing paged in, filled or predicted.

use std::hint::black_box;
use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use peers::consumer::Workload;
use peers::{Scanner, Text};
use rules::Coverage::Plain;

use crate::bench::{Bench, Contender, Work};
use crate::corpus::{C, Corpus, HABITS, JSON_INDENTED, RUST, THREE_BYTE};
use crate::{lexers, twins};

const LISTED: [Corpus; 4] = [C, RUST, JSON_INDENTED, THREE_BYTE];

pub fn run(bench: &mut Bench) -> Result<()> {
    for input in bench.pinned_inputs(&HABITS)? {
        race(bench, &input.name, &super::habits::cut(&input, 2048))?;
    }
    for input in bench.pinned_inputs(&LISTED)? {
        race(bench, &input.name, &super::pieces::cut(&input, 10 * 1024)?)?;
    }

    Ok(())
}

/// Each round has a file of its own, the same for both sides.
fn race(bench: &mut Bench, input: &str, files: &[&str]) -> Result<()> {
    let contenders = ["logos", "lexloom"].map(|contender| {
        let mut random = fastrand::Rng::with_seed(1);

        Contender::self_timed(contender, move || {
            in_new_process(input, contender, files[random.usize(..files.len())])
        })
    });

    bench.race(input, Work::Job { rounds: 61 }, contenders.into())
}

fn in_new_process(input: &str, contender: &str, file: &str) -> Result<Duration> {
    let mut child = Command::new(std::env::current_exe()?)
        .args(["--first-use", input, contender])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;

    child
        .stdin
        .take()
        .context("the pipe is open")?
        .write_all(file.as_bytes())?;

    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "{contender} failed on {input}");

    Ok(Duration::from_nanos(
        str::from_utf8(&output.stdout)?.trim().parse()?,
    ))
}

/// What the new process does: it lexes its standard input, and prints the nanoseconds taken.
pub fn lex_once(input: &str, contender: &str) -> Result<()> {
    let scanner = scanner(input, contender == "logos").context("no input has this name")?;
    let mut text = Text::new(&io::read_to_string(io::stdin())?);

    // The first reading of the clock is slow too, so it is made before the timing.
    black_box(Instant::now().elapsed());

    let start = Instant::now();
    black_box(scanner.digest(&mut text, Workload::Fold));
    let taken = start.elapsed();

    println!("{}", taken.as_nanos());
    Ok(())
}

fn scanner(input: &str, is_logos: bool) -> Option<Box<dyn Scanner>> {
    if let Some(corpus) = HABITS.iter().find(|corpus| corpus.name == input) {
        return Some(if is_logos {
            habits::scanner(corpus.language)
        } else {
            twins::scanner(corpus.language, None)
        });
    }

    let language = LISTED.iter().find(|corpus| corpus.name == input)?.language;
    Some(if is_logos {
        peers::logos::scanner(language, Plain)
    } else {
        lexers::scanner(language, Plain, None)
    })
}
