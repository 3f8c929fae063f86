//! Every engine against the naive lexer, and against the others, on random rules.

use crate::model::run::Compiled;
use crate::model::{NaiveLexer, Operators, Rules, for_each_seed, long_input, short_input};

#[test]
fn engines_agree_with_the_naive_lexer() {
    for_each_seed(300, |dice| {
        let rules = Rules::random(dice, Operators::All);
        let compiled = Compiled::new(&rules);

        for _ in 0..6 {
            let input = short_input(dice, &rules);
            let expected: Vec<_> = NaiveLexer::new(&rules, &input).collect();

            compiled.assert_same("the lexer", &input, &compiled.outlines(&input), &expected);
        }
    });
}

#[test]
fn engines_agree_on_inputs_of_many_blocks() {
    for_each_seed(40, |dice| {
        let rules = Rules::random(dice, Operators::Linear);
        let compiled = Compiled::new(&rules);

        for longest in [600, 6_000, 60_000] {
            let length = dice.within(longest / 4..=longest);
            compiled.agreed_items(&long_input(dice, &rules, length));
        }
    });
}
