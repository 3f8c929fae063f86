//! Lexers written as logos's users write them.

use anyhow::Result;
use habits::Habit;
use peers::Text;
use peers::consumer::Workload;

use super::pieces;
use crate::bench::Bench;
use crate::corpus::{HABITS, Input};
use crate::scanners::Scanners;
use crate::twins;

pub fn whole(bench: &mut Bench) -> Result<()> {
    race(bench, |input| vec![&input.text])
}

pub fn in_pieces<const SIZE: usize>(bench: &mut Bench) -> Result<()> {
    race(bench, |input| cut(input, SIZE))
}

pub fn peeking(bench: &mut Bench) -> Result<()> {
    let protobuf = HABITS
        .into_iter()
        .filter(|corpus| corpus.language == Habit::Protobuf);

    for input in bench.pinned_inputs(&Vec::from_iter(protobuf))? {
        for (size, pieces) in [("whole", vec![&*input.text]), ("2k", cut(&input, 2048))] {
            Scanners::against(habits::peeking_scanner())
                .with("lexloom", Box::new(twins::Peeking))
                .race(
                    bench,
                    &format!("{}-{size}", input.name),
                    &pieces,
                    Workload::Fold,
                )?;
        }
    }

    Ok(())
}

fn race(bench: &mut Bench, pieces: impl Fn(&Input<Habit>) -> Vec<&str>) -> Result<()> {
    for input in bench.pinned_inputs(&HABITS)? {
        Scanners::in_habit(input.language).race(
            bench,
            &input.name,
            &pieces(&input),
            Workload::Fold,
        )?;
    }

    let with_callbacks = HABITS.iter().filter(|corpus| corpus.language != Habit::Sql);
    bench.report_mean(&Vec::from_iter(with_callbacks.map(|corpus| corpus.name)));
    Ok(())
}

/// Cuts the input into pieces of at most `size` bytes. What is skipped between two tokens counts
/// as one lexeme.
pub fn cut(input: &Input<Habit>, size: usize) -> Vec<&str> {
    let tokens = habits::scanner(input.language).record(&mut Text::new(&input.text));
    let mut end = 0;

    let lexemes = tokens.0.into_iter().flat_map(|(_, token)| {
        let skipped = end..token.start;

        end = token.end;
        [skipped, token]
    });

    pieces::cut_between(lexemes, &input.text, size)
}
