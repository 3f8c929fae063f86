//! How the compiler's time grows with the number of rules.

use std::collections::BTreeSet;
use std::iter;

use anyhow::Result;

use crate::bench::{Bench, Contender, Work};

pub fn run(bench: &mut Bench) -> Result<()> {
    if !bench.wants_input("keywords") {
        return Ok(());
    }

    let contenders = [10_000, 1_000].map(|count| {
        let rules = rules(count);

        Contender::new(&format!("{count} keywords"), move || {
            Ok(lexloom::compiler::compile(&rules)?)
        })
    });

    bench.race_all("keywords", Work::Job { rounds: 7 }, contenders.into())
}

/// A kind for each of `count` random words, then identifiers.
fn rules(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = BTreeSet::<String>::new();

    while words.len() < count {
        let length = random.usize(3..=12);
        words.insert(
            iter::repeat_with(|| random.lowercase())
                .take(length)
                .collect(),
        );
    }

    let keywords = words
        .iter()
        .map(|word| format!("Keyword{word} -> {word:?};\n"));

    keywords.collect::<String>() + r#"Name -> r"\p{XID_Start}\p{XID_Continue}*"; skip r"\s+";"#
}
