//! Compares lexing one input on several threads with lexing it on one.

use std::io::Read;
use std::sync::atomic::{AtomicUsize, Ordering};

use lexloom::{Engine, ErrorKind, Lexer};
use rayon::ThreadPoolBuilder;

use crate::model::run::Compiled;
use crate::model::{Dice, Operators, Rules, for_each_seed, long_input, pieces, short_input};

const CODE: &str = r#"
    skip [ \n]+
    skip "/*" until "*/"
    Name -> letter+
    Mark -> [;/*]
    Text -> '"' [^"]* '"'
"#;

/// Runs `test` on three threads, however many cores there are.
fn on_threads<R: Send>(test: impl FnOnce() -> R + Send) -> R {
    let pool = ThreadPoolBuilder::new().num_threads(3).build().unwrap();

    pool.install(test)
}

/// The sizes of a piece and of a warm-up.
fn random_sizes(dice: &mut Dice, input: &[u8]) -> (usize, usize) {
    let piece_size = 1 + input.len() / dice.pick(&[2, 5, 20, 100]);

    (piece_size, dice.within(0..=2 * piece_size))
}

fn random_input(dice: &mut Dice, rules: &Rules) -> Vec<u8> {
    match dice.one_in(3) {
        true => long_input(dice, rules, 2_000),
        false => short_input(dice, rules),
    }
}

fn random_engine(dice: &mut Dice) -> Engine {
    dice.pick(&Vec::from_iter(Engine::available()))
}

#[test]
fn pieces_hold_the_items_and_locations_of_a_plain_run() {
    for_each_seed(100, |dice| {
        let rules = Rules::random(dice, Operators::All);
        let compiled = Compiled::new(&rules);

        for _ in 0..4 {
            let input = random_input(dice, &rules);
            let mut plain = compiled
                .lexer
                .lexer_bytes(&input)
                .with_engine(Engine::Plain);
            let mut lexer = plain.clone().with_engine(random_engine(dice));

            for _ in 0..dice.pick(&[0, 0, 1, 20]) {
                assert_eq!(lexer.next(), plain.next());
            }
            if dice.one_in(4) {
                lexer.peek();
            }

            let (piece_size, warm_up) = random_sizes(dice, &input);
            let found = lexer.par_map_sized(piece_size, warm_up, |mut piece| {
                let next = || Some((piece.next()?, piece.span(), piece.location()));
                Vec::from_iter(std::iter::from_fn(next))
            });

            let next = || Some((plain.next()?, plain.span(), plain.location()));
            let expected = Vec::from_iter(std::iter::from_fn(next));

            compiled.assert_same("the pieces", &input, &found.concat(), &expected);
            assert_eq!((lexer.next(), lexer.mode()), (None, plain.mode()));
        }
    });
}

#[test]
fn the_batches_of_a_stream_can_be_divided() {
    for_each_seed(100, |dice| {
        let rules = Rules::random(dice, Operators::All);
        let compiled = Compiled::new(&rules);
        let input = random_input(dice, &rules);

        let (piece_size, warm_up) = random_sizes(dice, &input);
        let mut stream = compiled.lexer.stream().with_engine(random_engine(dice));
        let mut found = Vec::new();

        for part in pieces(dice, &input).into_iter().map(Some).chain([None]) {
            match part {
                Some(part) => stream.push(part),
                None => stream.finish(),
            }

            let mut batch = stream.tokens();
            found.extend(
                batch.par_map_sized(piece_size, warm_up, |piece| Vec::from_iter(piece.spanned())),
            );
        }

        let expected = compiled.items(Engine::Plain, &input);
        compiled.assert_same("the batches", &input, &found.concat(), &expected);
    });
}

/// How many pieces there are, and how many were mapped in vain.
fn pieces_and_waste(rules: &str, input: &str) -> (usize, usize) {
    let compiled = Compiled::new(rules);
    let calls = AtomicUsize::new(0);

    let counts = on_threads(|| {
        compiled.lexer.lexer(input).par_map_sized(101, 64, |piece| {
            calls.fetch_add(1, Ordering::Relaxed);
            piece.count()
        })
    });

    let total: usize = counts.iter().sum();
    assert_eq!(total, compiled.lexer.lexer(input).count());

    (counts.len(), calls.into_inner() - counts.len())
}

#[test]
fn guesses_are_right_when_a_cut_falls_in_a_comment_or_a_string() {
    let json = include_str!("../../grammars/json.loom");
    let lines = [
        (CODE, "a /* b c */ d;\n"),
        (json, r#"{"key":"some words","k":"v"},"#),
    ];

    for (rules, line) in lines {
        let (pieces, waste) = pieces_and_waste(rules, &line.repeat(2_000));

        assert!(pieces > 100 && waste == 0, "{waste} of {pieces}: {line}");
    }
}

#[test]
fn guessing_stops_where_it_keeps_failing() {
    let nested = "Open -> '(' => push Main; Close -> ')' => pop; Name -> letter";
    let inputs = [
        (nested, "(a".repeat(500_000)),
        (CODE, format!("/*{}*/ a", "a /* ".repeat(200_000))),
        ("One -> 'a'; Run -> 'a'+ 'b'", "a".repeat(1_000_000)),
    ];

    for (rules, input) in inputs {
        let (pieces, waste) = pieces_and_waste(rules, &input);

        assert!(waste < pieces / 10, "{waste} of {pieces}: {rules}");
    }
}

#[test]
fn a_piece_that_is_left_early_does_not_move_the_next() {
    let compiled = Compiled::new(CODE);
    let input = "one two /* three */ four;".repeat(50);
    let lexer = compiled.lexer.lexer(&input);

    let all = lexer
        .clone()
        .par_map_sized(40, 2, |piece| Vec::from_iter(piece.spanned()));
    let firsts = lexer
        .clone()
        .par_map_sized(40, 2, |piece| piece.spanned().next());

    let expected = all.iter().map(|piece| piece.first().cloned());
    assert_eq!(firsts, Vec::from_iter(expected));
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> {
        skip r"\s+";
        Name(&'s str) -> r"\w+" - digit+;
        Small(u8) -> digit+;
        Quote -> '"' => push Text;
        #[end] End;

        mode Text {
            Chars(&'s str) -> r#"[^"]+"#;
            Quote -> '"' => pop;
        }
    }
}

#[test]
fn typed_tokens_and_columns_are_those_of_one_thread() {
    let input = "größe 12 \"a € b\" 300 ?\n".repeat(25_000);
    let lexer = Token::lexer(&input);

    let pieces = on_threads(|| lexer.clone().par_map(|piece| Vec::from_iter(piece)));
    assert!(pieces.len() > 2);
    assert!(pieces.into_iter().flatten().eq(lexer.clone()));

    assert!(on_threads(|| lexer.clone().par_columns()) == lexer.columns());
}

lexloom::lexer! {
    #[derive(Debug, PartialEq)]
    enum Numbered {
        type State = usize;

        skip " ";
        Word(usize) -> letter+ => number;
    }
}

fn number(lex: &mut Lexer<'_, Numbered>) -> usize {
    *lex.state_mut() += 1;
    *lex.state()
}

#[test]
fn rules_with_callbacks_are_one_piece() {
    let input = "word ".repeat(1_000);
    let lasts = Numbered::lexer(&input).par_map_sized(10, 10, |piece| piece.last());

    assert_eq!(lasts, [Some(Ok(Numbered::Word(1_000)))]);
}

#[test]
fn a_divided_batch_reports_a_token_that_is_too_long() {
    let compiled = Compiled::new(CODE);
    let mut input = b"a b \"".chain(std::io::repeat(b'c').take(2 << 20));
    let stream = compiled.lexer.stream().with_batch_size(600_000);
    let mut stream = stream.with_max_token(1 << 20);
    let mut found = Vec::new();

    while stream.read_from(&mut input).unwrap() {
        let pieces = on_threads(|| stream.tokens().par_map(|piece| Vec::from_iter(piece)));
        let items = pieces.into_iter().flatten();

        found.extend(items.map(|item| item.err().map(|error| error.kind())));
    }

    let too_long = ErrorKind::TooLong { limit: 1 << 20 };
    assert_eq!(found, [None, None, Some(too_long)]);
}

#[test]
fn a_large_batch_gives_its_tokens_before_an_error_in_reading() {
    struct Broken;

    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::Error::other("broken"))
        }
    }

    let compiled = Compiled::new(CODE);
    let mut input = b"a b ".chain(&b"c d "[..]).chain(Broken);
    let mut stream = compiled.lexer.stream().with_batch_size(1 << 20);

    assert!(stream.read_from(&mut input).unwrap());
    assert_eq!(stream.tokens().count(), 4);

    let error = stream.read_from(&mut std::io::empty()).unwrap_err();
    assert_eq!(error.to_string(), "broken");
}
