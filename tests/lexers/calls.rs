//! Makes random calls between tokens, to check that scanning ahead and peeking never change a
//! result.

use std::ops::Range;

use lexloom::{DynamicMode, DynamicToken, Engine, Lexer};

use crate::engines::SEVERAL_BLOCKS;
use crate::model::run::Compiled;
use crate::model::{
    Change, Dice, NaiveLexer, Operators, Rules, for_each_seed, long_input, short_input,
};

#[derive(Debug, Clone, Copy)]
enum Call {
    Next,
    Peek,
    /// Bumps by this many bytes, or by as many as are left.
    Bump(usize),
    Mode(Change),
    StateMut,
    Clone,
    /// Switches to another engine, and back again after one token.
    OtherEngine,
    /// Forces the lanes, with blocks of this length.
    Lanes(usize),
}

/// What a call returned, and the span and mode after it.
#[derive(Debug, PartialEq)]
struct Seen<'r> {
    answer: Answer<'r>,
    span: Range<usize>,
    mode: DynamicMode,
}

#[derive(Debug, PartialEq)]
enum Answer<'r> {
    Nothing,
    Item(Option<Option<&'r str>>),
    Changed(bool),
}

fn script(dice: &mut Dice, rules: &Rules, length: usize, rarity: usize) -> Vec<Call> {
    let call = |dice: &mut Dice| {
        if !dice.one_in(rarity) {
            return Call::Next;
        }

        let mode = dice.below(rules.modes.len());
        let block_length = dice.pick(&[3, 20, 70, 1_000, 20_000]);
        let distance = dice.pick(&[0, 1, 1, 2, 3, length / 20]);
        dice.pick(&[
            Call::Peek,
            Call::Peek,
            Call::Peek,
            Call::Bump(distance),
            Call::Mode(Change::Goto(mode)),
            Call::Mode(Change::Push(mode)),
            Call::Mode(Change::Pop),
            Call::StateMut,
            Call::Clone,
            Call::OtherEngine,
            Call::Lanes(block_length),
        ])
    };

    dice.several(length..=length, call)
}

fn mode(compiled: &Compiled, number: usize) -> DynamicMode {
    compiled.lexer.mode(Rules::mode_name(number)).unwrap()
}

type Bytes<'s> = Lexer<'s, DynamicToken<[u8]>>;

fn change_mode(compiled: &Compiled, lexer: &mut Bytes<'_>, change: Change) -> bool {
    match change {
        Change::Goto(number) => lexer.set_mode(mode(compiled, number)),
        Change::Push(number) => lexer.push_mode(mode(compiled, number)),
        Change::Pop => return lexer.pop_mode().is_ok(),
    }
    true
}

fn perform<'r>(
    compiled: &'r Compiled,
    engine: Engine,
    input: &[u8],
    script: &[Call],
) -> Vec<Seen<'r>> {
    let named = |item: Option<Result<_, _>>| {
        Answer::Item(item.map(|item| Some(compiled.lexer.name(item.ok()?))))
    };
    let mut lexer = compiled.lexer.lexer_bytes(input).with_engine(engine);
    let mut seen = Vec::new();

    for &call in script {
        let mut answer = Answer::Nothing;

        match call {
            Call::Next => answer = named(lexer.next()),
            Call::Peek => answer = named(lexer.peek().cloned()),
            Call::Bump(length) => lexer.bump(length.min(lexer.remainder().len())),
            Call::Mode(change) => {
                answer = Answer::Changed(change_mode(compiled, &mut lexer, change))
            }
            Call::StateMut => *lexer.state_mut() = (),
            Call::Clone => lexer = lexer.clone(),
            Call::Lanes(block_length) => lexer.force_lanes(block_length),
            Call::OtherEngine => {
                lexer = lexer.with_engine(Engine::Plain);
                answer = named(lexer.next());
                lexer = lexer.with_engine(engine);
            }
        }

        let (span, mode) = (lexer.span(), lexer.mode());
        assert_eq!(lexer.slice(), &input[span.clone()]);
        assert_eq!(lexer.remainder().len(), input.len() - span.end);
        seen.push(Seen { answer, span, mode });
    }
    seen
}

fn predict<'r>(
    compiled: &Compiled,
    rules: &'r Rules,
    input: &'r [u8],
    script: &[Call],
) -> Vec<Seen<'r>> {
    let mut lexer = NaiveLexer::new(rules, input);
    let mut start = 0;

    let predict = |&call: &Call| {
        let answer = match call {
            Call::Next | Call::OtherEngine => {
                let item = lexer.next();
                start = item.as_ref().map_or(input.len(), |(_, span)| span.start);
                Answer::Item(item.map(|(name, _)| name))
            }
            Call::Peek => Answer::Item(lexer.clone().next().map(|(name, _)| name)),
            Call::Bump(length) => {
                lexer.offset = input.len().min(lexer.offset + length);
                Answer::Nothing
            }
            Call::Mode(change) => Answer::Changed(lexer.change_mode(change)),
            Call::StateMut | Call::Clone | Call::Lanes(_) => Answer::Nothing,
        };

        let (span, mode) = (start..lexer.offset, mode(compiled, lexer.mode));
        Seen { answer, span, mode }
    };
    script.iter().map(predict).collect()
}

#[test]
fn calls_do_what_the_naive_lexer_does() {
    for_each_seed(100, |dice| {
        let rules = Rules::random(dice, Operators::All);
        let compiled = Compiled::new(&rules);

        for rarity in [1, 2, 2, 5] {
            let input = short_input(dice, &rules);
            let script = script(dice, &rules, input.len() + 8, rarity);
            let expected = predict(&compiled, &rules, &input, &script);

            for engine in Engine::available() {
                let seen = perform(&compiled, engine, &input, &script);
                compiled.assert_same((engine, &script), &input, &seen, &expected);
            }
        }
    });
}

#[test]
fn calls_do_the_same_on_every_engine_over_many_blocks() {
    for_each_seed(10, |dice| {
        let rules = Rules::random(dice, Operators::Linear);
        let compiled = Compiled::new(&rules);

        for (length, rarity) in [(2_000, 2), (SEVERAL_BLOCKS, dice.pick(&[30, 1_000]))] {
            let input = long_input(dice, &rules, length);
            let script = script(dice, &rules, length / 2, rarity);
            let expected = perform(&compiled, Engine::Plain, &input, &script);

            for engine in Engine::available().skip(1) {
                let seen = perform(&compiled, engine, &input, &script);
                compiled.assert_same(engine, &input, &seen, &expected);
            }
        }
    });
}

#[test]
fn modes_nest_to_any_depth_and_a_peek_is_undone_at_any_depth() {
    let compiled = Compiled::new(
        r#"skip "(" => push Second; Out -> "x";
           mode Second { skip "(" => push Second; skip ")" => pop; In -> "x"; }"#,
    );

    for depth in [1, 31, 32, 33, 1_000] {
        let input = format!("{}x{}x", "(".repeat(depth), ")".repeat(depth));
        let script = [Call::Next, Call::Peek, Call::StateMut, Call::Next];

        for engine in Engine::available() {
            let seen = perform(&compiled, engine, input.as_bytes(), &script);

            assert_eq!(seen[2].mode, mode(&compiled, 1));
            assert_eq!(seen[3].answer, Answer::Item(Some(Some("Out"))));
        }
    }
}
