//! Keystrokes at random places in a document.

use std::time::Instant;

use anyhow::{Result, ensure};
use fastrand::Rng;
use lexloom::{Change, Document, Lexable};
use peers::Scan;
use peers::consumer::Fold;
use rules::Language;

use crate::bench::{Bench, Contender, Work};
use crate::corpus::C;
use crate::lexers::c::{Loop, Token};

const KEYSTROKES: usize = 10_000;

pub fn run(bench: &mut Bench) -> Result<()> {
    let inputs = bench.inputs(&[C])?;

    for input in inputs.iter().filter(|input| input.language == Language::C) {
        let mut document = Document::<Token>::new(&input.text);
        let mut random = Rng::with_seed(1);

        // The contenders take turns, so each keystroke runs with cold caches.
        let contenders = vec![
            Contender::new("full-scan", || Ok(Loop(None).scan::<Fold>(&input.text).0)),
            Contender::new("opening", || Ok(Document::<Token>::new(&input.text))),
            Contender::new("keystroke", || Ok(keystroke(&mut document, &mut random))),
        ];
        bench.race(&input.name, Work::Job { rounds: 31 }, contenders)?;

        let mut times = Vec::from_iter((0..KEYSTROKES).map(|_| {
            let start = Instant::now();
            keystroke(&mut document, &mut random);
            start.elapsed()
        }));
        times.sort();

        for (name, percentile) in [("median in a row", 50), ("99th percentile", 99)] {
            let time = times[KEYSTROKES * percentile / 100];
            bench.report(&input.name, name, time.as_secs_f64() * 1e6, "µs");
        }

        document.edit(0..0, "/*")?;
        check(&document)?;
    }

    Ok(())
}

/// Types or deletes a character somewhere.
fn keystroke(document: &mut Document<'_, Token>, random: &mut Rng) -> Change {
    loop {
        let offset = random.usize(..=document.text_len());
        let (deleted, typed) = [(0, "x"), (0, "1"), (0, " "), (0, ";"), (1, "")][random.usize(..5)];

        // An edit inside a character is refused.
        if let Ok(change) = document.edit(offset..offset + deleted, typed) {
            return change;
        }
    }
}

fn check(document: &Document<'_, Token>) -> Result<()> {
    let text = document.text();
    let items = Token::lexer(&text).spanned();
    let expected = items.map(|(item, span)| (item.ok().map(|token| token.kind()), span));

    ensure!(document.tokens().eq(expected), "edits give other tokens");
    Ok(())
}
