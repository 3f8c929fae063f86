//! The engines, streams and the naive lexer against each other, on rules that the fuzzer steers.

#![no_main]

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "../../tests/lexers/model/mod.rs"]
mod model;

use model::run::Compiled;
use model::{Dice, NaiveLexer, Operators, Rules, long_input, pieces, short_input};

libfuzzer_sys::fuzz_target!(|case: (u64, &[u8])| {
    let dice = &mut Dice::new(case.0, case.1);
    let operators = dice.pick(&[Operators::All, Operators::Linear]);
    let rules = Rules::random(dice, operators);
    let compiled = Compiled::new(&rules);

    let input = short_input(dice, &rules);
    let expected: Vec<_> = NaiveLexer::new(&rules, &input).collect();
    compiled.assert_same("the lexer", &input, &compiled.outlines(&input), &expected);

    let length = match operators {
        Operators::Linear => dice.pick(&[100, 600, 600, 2_000, 2_000, 6_000, 30_000]),
        _ => 200,
    };
    let length = dice.within(length / 2..=length);
    let input = long_input(dice, &rules, length);

    let expected = compiled.agreed_items(&input);
    let streamed = model::run::streamed(compiled.lexer.stream(), pieces(dice, &input));
    compiled.assert_same("a stream", &input, &streamed, &expected);
});
