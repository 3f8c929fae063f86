//! Prose cut into words by the pattern that tiktoken publishes for its cl100k vocabulary.

use std::ops::Range;

use anyhow::{Result, bail};
use fancy_regex::Regex;
use peers::consumer::Workload;
use peers::{Scanner, Text};

use crate::bench::{Bench, Contender, Work};
use crate::corpus::{ENGLISH, LATIN, THREE_BYTE, TWO_BYTE};
use crate::lexers;

const PATTERN: &str = r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+";

// The regex takes the first alternative that matches, but a lexer takes the longest. So where a
// later alternative could be longer, its rule subtracts the texts that an earlier one matches.
lexloom::lexer! {
    pub enum Token {
        Contraction -> r"(?i:'s|'t|'re|'ve|'m|'ll|'d)";
        Word -> r"[^\r\n\p{L}\p{N}]?\p{L}+" - Contraction any*;
        Number -> r"\p{N}{1,3}";
        Signs -> r" ?[^\s\p{L}\p{N}]+[\r\n]*";
        Lines -> r"\s*[\r\n]+";
        Blanks -> r"\s+(?!\S)" - Lines any*;
        Blanks -> r"\s";
    }
}
token_loop!();

pub fn run(bench: &mut Bench) -> Result<()> {
    let regex = Regex::new(PATTERN)?;

    for input in bench.pinned_inputs(&[ENGLISH, LATIN, TWO_BYTE, THREE_BYTE])? {
        let expected = matches(&regex, &input.text)?;
        let mut contenders = vec![contender("logos", habits::cl100k_scanner(), &input.text)];

        for (name, engine) in lexers::engines() {
            check(&name, Loop(engine), &input.text, &expected)?;
            contenders.push(contender(&name, Box::new(Loop(engine)), &input.text));
        }
        contenders.push(Contender::new("fancy-regex", || {
            Ok(regex.find_iter(&input.text).count())
        }));

        bench.race(&input.name, Work::Bytes(input.text.len()), contenders)?;
    }

    Ok(())
}

fn contender(name: &str, scanner: Box<dyn Scanner>, text: &str) -> Contender<'static> {
    let mut text = Text::new(text);

    Contender::new(name, move || Ok(scanner.digest(&mut text, Workload::Fold)))
}

fn matches(regex: &Regex, text: &str) -> Result<Vec<Range<usize>>> {
    regex
        .find_iter(text)
        .map(|found| Ok(found?.range()))
        .collect()
}

/// Fails unless `lexer` cuts `text` into the `expected` words.
fn check(name: &str, lexer: Loop, text: &str, expected: &[Range<usize>]) -> Result<()> {
    let tokens = lexer.record(&mut Text::new(text)).0;
    let word = |index: usize| tokens.get(index).map(|(_, span)| span);

    match (0..=tokens.len()).find(|&index| word(index) != expected.get(index)) {
        Some(index) => bail!(
            "word {index} is {:?} for {name}, but {:?} for the regex",
            word(index),
            expected.get(index)
        ),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rules_cut_awkward_text_as_the_regex_does() -> Result<()> {
        let pieces = [
            "'", "s", "LL", "ſ", "é", "1", "²3", " ", "  ", "\u{A0}", "\n", "\r\n", "!",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        let text: String = (0..50_000).filter_map(|_| random.choice(pieces)).collect();

        check(
            "lexloom",
            Loop(None),
            &text,
            &matches(&Regex::new(PATTERN)?, &text)?,
        )
    }
}
