//! Where random choices come from.

use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Choices that follow a script, which a fuzzer can steer, and then a seeded generator.
pub(crate) struct Dice {
    script: std::vec::IntoIter<u8>,
    generator: fastrand::Rng,
}

impl Dice {
    pub(crate) fn new(seed: u64, script: &[u8]) -> Self {
        Dice {
            script: Vec::from(script).into_iter(),
            generator: fastrand::Rng::with_seed(seed),
        }
    }

    pub(crate) fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        let choices = range.end() - range.start() + 1;

        if choices <= 256
            && let Some(byte) = self.script.next()
        {
            return range.start() + usize::from(byte) % choices;
        }
        range.start() + self.generator.u64(..choices as u64) as usize
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        self.within(0..=count - 1)
    }

    pub(crate) fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A list whose length is in `count`.
    pub(crate) fn several<T>(
        &mut self,
        count: RangeInclusive<usize>,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.within(count)).map(|_| make(self)).collect()
    }
}

/// Runs `case` with `count` seeds, and names the seed with which it fails.
pub(crate) fn for_each_seed(count: u64, case: impl Fn(&mut Dice)) {
    let setting = |name| Some(std::env::var(name).ok()?.parse::<u64>().expect(name));
    let seeds = match setting("LEXLOOM_SEED") {
        Some(seed) => seed..seed + 1,
        None => 0..count * setting("LEXLOOM_ROUNDS").unwrap_or(1),
    };

    for seed in seeds {
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| case(&mut Dice::new(seed, &[])))) {
            eprintln!("to run this case alone, set LEXLOOM_SEED={seed}");
            resume_unwind(panic);
        }
    }
}
