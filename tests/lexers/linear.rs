//! Linear time, shown by counting the bytes that the engines read.

use lexloom::{DynamicToken, Engine, Lexer};

use crate::model::run::Compiled;
use crate::model::{Operators, Rules, for_each_seed, long_input};

/// At this length, quadratic time is thousands of steps a byte.
const LENGTH: usize = 6_000;

/// The bound allows for a search that goes on to the memo's next checkpoint, and for the lanes
/// having read the same bytes.
const STEPS_A_BYTE: u64 = 60;

type Between = for<'s> fn(&Compiled, &mut Lexer<'s, DynamicToken<[u8]>>);

/// Lexes `input` on every engine, with a call of `between` after each item.
#[track_caller]
fn assert_linear(compiled: &Compiled, input: &[u8], steps_a_byte: u64, between: Between) {
    for engine in Engine::available() {
        let mut lexer = compiled.lexer.lexer_bytes(input).with_engine(engine);
        while lexer.next().is_some() {
            between(compiled, &mut lexer);
        }

        let (steps, length) = (lexer.steps(), input.len() as u64);
        assert!(
            (1..=length * steps_a_byte).contains(&steps),
            "{engine:?} took {steps} steps for {length} bytes with the rules\n{}",
            compiled.text
        );
    }
}

fn run_of(unit: &str, length: usize) -> Vec<u8> {
    unit.repeat(length / unit.len()).into_bytes()
}

const BACKING_UP: &str = r#"A -> "a"; B -> "a"+ "b";"#;

#[test]
fn long_back_ups_are_not_repeated() {
    let cases = [
        (BACKING_UP, "a"),
        (r#"skip "a"; B -> "a"+ "b""#, "a"),
        (r#"B -> "a"+ "b""#, "a"),
        (r#"A -> "€"; B -> "€"+ "b""#, "€"),
        (
            r#"skip "/*" until "*/"; Slash -> "/"; Star -> "*"; skip " ""#,
            "/* ",
        ),
        // The walks from neighbouring tokens never meet in the same state.
        (r#"A -> "a"; B -> "aaaaaaa"+ "b""#, "a"),
        (r#"A -> "a"; B -> "a"+ "b" eof"#, "a"),
        (r#"A -> "a"; B -> ^"a"+ "b" | "a"+ "c"$"#, "a"),
        (r#"A -> "a" / "a"{2,9}; B -> "a"+ "b""#, "a"),
        (r#"A -> "a"; B -> "a"+ / "b""#, "a"),
        (r#"A -> ^"a\n"; B -> ^"a\n"+ "b""#, "a\n"),
        (
            r#"A -> "a" => push Other; B -> "a"+ "b";
               mode Other { A -> "a" => pop; C -> "a"+ "c"; }"#,
            "a",
        ),
    ];

    for (rules, unit) in cases {
        assert_linear(
            &Compiled::new(rules),
            &run_of(unit, LENGTH),
            STEPS_A_BYTE,
            |_, _| {},
        );
    }
}

/// The memo's checkpoints grow sparse with distance, so this needs more than a short run.
#[test]
fn back_ups_over_hundreds_of_kilobytes_are_not_repeated() {
    let compiled = Compiled::new(r#"skip "/*" until "*/"; Slash -> "/"; Rest -> "*" "x"+"#);
    let input = run_of(&format!("/*{}", "x".repeat(200)), 300_000);

    assert_linear(&compiled, &input, 10, |_, _| {});
}

#[test]
fn random_rules_take_linear_time() {
    for_each_seed(10, |dice| {
        let rules = Rules::random(dice, Operators::Linear);
        let input = long_input(dice, &rules, LENGTH);

        assert_linear(&Compiled::new(&rules), &input, STEPS_A_BYTE, |_, _| {});
    });
}

#[test]
fn what_was_scanned_ahead_in_vain_stays_in_proportion() {
    // The lanes guess that `pop` leads to `Main`, and here it never does.
    let compiled = Compiled::new(
        r#"Word -> letter+; Open -> "(" => push Inner; Begin -> "!" => goto Outer;
           mode Outer { Letter -> letter; Open -> "(" => push Inner; }
           mode Inner { Word -> letter+; Close -> ")" => pop; }"#,
    );
    let calls: [Between; 5] = [
        |_, _| {},
        |_, lexer| lexer.bump(lexer.remainder().len().min(1)),
        |_, lexer| lexer.bump(lexer.remainder().len().min(lexer.span().end % 7 * 50)),
        |compiled, lexer| {
            let name = ["Main", "Outer", "Inner"][lexer.span().end % 3];
            lexer.set_mode(compiled.lexer.mode(name).unwrap());
        },
        |_, lexer| {
            lexer.peek();
            lexer.state_mut();
        },
    ];
    let input = [&b"!"[..], &run_of("ab(cd)", 4 * LENGTH)].concat();

    for between in calls {
        assert_linear(&compiled, &input, 8, between);
    }
}

#[test]
fn bumps_and_peeks_do_not_forget_a_back_up() {
    let calls: [Between; 2] = [
        |_, lexer| lexer.bump(lexer.remainder().len().min(1)),
        |_, lexer| {
            lexer.peek();
            lexer.bump(0);
        },
    ];

    for between in calls {
        assert_linear(
            &Compiled::new(BACKING_UP),
            &run_of("a", LENGTH),
            STEPS_A_BYTE,
            between,
        );
    }
}

/// A parser that tries alternatives clones its lexer at every token.
#[test]
fn a_clone_does_not_forget_a_back_up() {
    let (compiled, input) = (Compiled::new(BACKING_UP), run_of("a", LENGTH));
    let mut lexer = compiled
        .lexer
        .lexer_bytes(&input)
        .with_engine(Engine::Plain);
    let mut steps = 0;

    while lexer.next().is_some() {
        steps += lexer.steps();
        lexer = lexer.clone();
    }
    assert!(steps <= LENGTH as u64 * STEPS_A_BYTE, "{steps}");
}

#[test]
fn a_long_token_that_arrives_a_byte_at_a_time_is_read_once() {
    let compiled = Compiled::new(BACKING_UP);

    for (engine, peeks) in Engine::available().flat_map(|engine| [(engine, false), (engine, true)])
    {
        let mut stream = compiled.lexer.stream().with_engine(engine);

        for _ in 0..LENGTH {
            stream.push("a");

            let mut batch = stream.tokens();
            assert!(if peeks {
                batch.peek().is_none()
            } else {
                batch.next().is_none()
            });
        }
        stream.push("b");

        let mut batch = stream.tokens();
        assert!(batch.next().is_some_and(|item| item.is_ok()));
        assert_eq!(batch.span(), 0..LENGTH + 1);
        assert!(
            batch.steps() <= 4 * LENGTH as u64,
            "{engine:?} took {}",
            batch.steps()
        );
    }
}
