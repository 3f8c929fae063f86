//! Races between lexers: who takes part, and the check that they agree.

use std::cell::RefCell;
use std::collections::HashMap;

use anyhow::{Context, Result, ensure};
use habits::Habit;
use lexloom::Engine;
use peers::consumer::{Record, Workload};
use peers::textbook::Textbook;
use peers::{Scanner, Text};
use rules::{Coverage, Language};

use crate::bench::{Bench, Contender, Work};
use crate::{lexers, twins};

/// Lexers with the same rules. The first is the baseline.
pub struct Scanners {
    entries: Vec<(String, Box<dyn Scanner>)>,
    with_reading: bool,
}

impl Scanners {
    /// Only the baseline, which is this logos lexer.
    pub fn against(logos: Box<dyn Scanner>) -> Self {
        Self {
            entries: vec![("logos".to_owned(), logos)],
            with_reading: false,
        }
    }

    /// logos and lexloom, on this much of `language`.
    pub fn of(language: Language, coverage: Coverage) -> Self {
        Self::against(peers::logos::scanner(language, coverage))
            .on_each_engine(|engine| lexers::scanner(language, coverage, engine))
    }

    /// logos and lexloom, both written in `habit`.
    pub fn in_habit(habit: Habit) -> Self {
        Self::against(habits::scanner(habit)).on_each_engine(|engine| twins::scanner(habit, engine))
    }

    pub fn with(mut self, name: &str, scanner: Box<dyn Scanner>) -> Self {
        self.entries.push((name.to_owned(), scanner));
        self
    }

    fn on_each_engine(self, scanner: impl Fn(Option<Engine>) -> Box<dyn Scanner>) -> Self {
        let engines = lexers::engines().into_iter();

        engines.fold(self, |all, (name, engine)| all.with(&name, scanner(engine)))
    }

    /// Adds the textbook loop, if it is wanted.
    pub fn textbook(self, bench: &Bench, language: Language) -> Result<Self> {
        if !bench.wants_contender("textbook") {
            return Ok(self);
        }

        let textbook = Textbook::new(&language.rules(Coverage::Plain))?;
        Ok(self.with("textbook", Box::new(textbook)))
    }

    /// Adds re2c and flex, if they are wanted and installed.
    pub fn native(mut self, bench: &Bench, language: Language) -> Result<Self> {
        let rules = language.rules(Coverage::Plain);

        for generator in peers::native::GENERATORS {
            if bench.wants_contender(generator.name) && generator.is_installed() {
                let scanner = generator.scanner(&rules, &crate::cache("native"))?;
                self = self.with(generator.name, scanner);
            }
        }

        Ok(self)
    }

    /// Adds the file that `lexloom generate` writes for the plain rules.
    #[cfg_attr(not(feature = "standalone"), expect(unused_variables))]
    pub fn standalone(self, language: Language) -> Self {
        #[cfg(feature = "standalone")]
        if let Some(scanner) = crate::standalone::scanner(language) {
            return self.with("standalone", scanner);
        }

        self
    }

    /// Adds a loop that only reads the bytes, which no lexer can beat.
    pub fn reading(mut self) -> Self {
        self.with_reading = true;
        self
    }

    /// Checks that the lexers agree on `pieces`, then races them with a new lexer for each piece.
    pub fn race(
        mut self,
        bench: &mut Bench,
        input: &str,
        pieces: &[&str],
        workload: Workload,
    ) -> Result<()> {
        self.entries
            .retain(|(name, _)| name == "logos" || bench.wants_contender(name));

        let mut texts: Vec<_> = pieces.iter().map(|piece| Text::new(piece)).collect();

        for text in &mut texts {
            self.check(text, workload)
                .with_context(|| format!("on the input `{input}`"))?;
        }

        let texts = &RefCell::new(texts);
        let mut contenders: Vec<_> = self
            .entries
            .iter()
            .map(|(name, scanner)| on_each(name, texts, move |text| scanner.digest(text, workload)))
            .collect();

        if self.with_reading {
            contenders.push(on_each("reading", texts, |text| read(text.as_str())));
        }

        let bytes = pieces.iter().map(|piece| piece.len()).sum();
        bench.race(input, Work::Bytes(bytes), contenders)
    }

    fn check(&self, text: &mut Text, workload: Workload) -> Result<()> {
        let (baseline, scanner) = &self.entries[0];
        let expected = scanner.record(text);

        for (name, scanner) in &self.entries {
            let tokens = scanner.record(text);

            if let Some(index) = first_difference(&expected, &tokens) {
                let [ours, theirs] = [&tokens, &expected].map(|record| record.0.get(index));
                anyhow::bail!(
                    "token {index} is {ours:?} for {name}, but {theirs:?} for {baseline}"
                );
            }

            ensure!(
                scanner.digest(text, workload) == tokens.digest(workload),
                "the timed loop of {name} sees other tokens than the checked one"
            );
        }

        Ok(())
    }
}

fn on_each<'a>(
    name: &str,
    texts: &'a RefCell<Vec<Text>>,
    digest: impl Fn(&mut Text) -> u64 + 'a,
) -> Contender<'a> {
    Contender::new(name, move || {
        let mut texts = texts.borrow_mut();

        Ok(texts.iter_mut().map(&digest).fold(0, u64::wrapping_add))
    })
}

#[inline(never)]
fn read(text: &str) -> u64 {
    let (words, _) = text.as_bytes().as_chunks();

    words
        .iter()
        .fold(0, |digest, word| digest ^ u64::from_le_bytes(*word))
}

/// The first place where two runs differ. They may number their kinds differently, as long as the
/// numbers correspond one to one.
fn first_difference(Record(left): &Record, Record(right): &Record) -> Option<usize> {
    let (mut to_right, mut to_left) = (HashMap::new(), HashMap::new());

    let difference = left
        .iter()
        .zip(right)
        .position(|((l, left_span), (r, right_span))| {
            left_span != right_span
                || *to_right.entry(l).or_insert(r) != r
                || *to_left.entry(r).or_insert(l) != l
        });

    difference.or((left.len() != right.len()).then_some(left.len().min(right.len())))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(kinds: &[u16]) -> Record {
        Record(
            kinds
                .iter()
                .zip(0..)
                .map(|(&kind, at)| (kind, at..at + 1))
                .collect(),
        )
    }

    #[test]
    fn kinds_must_correspond_one_to_one() {
        let expected = record(&[0, 1, 0]);

        assert_eq!(first_difference(&expected, &record(&[5, 3, 5])), None);
        assert_eq!(first_difference(&expected, &record(&[5, 5, 5])), Some(1));
        assert_eq!(first_difference(&expected, &record(&[5, 3, 4])), Some(2));
    }

    #[test]
    fn spans_and_counts_must_be_equal() {
        let expected = record(&[0, 1]);

        assert_eq!(
            first_difference(&expected, &Record(vec![(0, 0..2)])),
            Some(0)
        );
        assert_eq!(first_difference(&expected, &record(&[0])), Some(1));
    }
}
