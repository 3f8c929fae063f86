//! Wherever the cuts fall, a stream gives the tokens of the whole, and gives them promptly.

use lexloom::{DynamicToken, Engine, ErrorKind, Lexer, Location, Stream};

use crate::engines::SEVERAL_BLOCKS;
use crate::interface::locations::numbers;
use crate::model::run::{Compiled, Item, streamed};
use crate::model::{Dice, Operators, Rules, for_each_seed, long_input, pieces, short_input};

/// An item with its bytes, and its location unless it starts inside a character. There the column
/// depends on bytes that need not have arrived.
type Seen = (Item, Vec<u8>, Option<Location>);

/// Takes an item, and then at some offsets sets the mode, as a parser might.
fn take(compiled: &Compiled, lexer: &mut Lexer<'_, DynamicToken<[u8]>>) -> Option<Seen> {
    let item = (lexer.next()?, lexer.span());
    let (bytes, location) = (lexer.slice(), lexer.location());

    // The mode is not set after an empty token. That could undo the token's own change of mode, and
    // it would then match for ever.
    if item.1.end % 13 == 0 && !item.1.is_empty() {
        lexer.set_mode(compiled.lexer.mode("Main").unwrap());
    }

    let is_inside = matches!(bytes, [0x80..0xC0, ..]);
    Some((item, bytes.to_vec(), (!is_inside).then_some(location)))
}

/// Some batches are left unread, some are read in part, and some end with a peek.
fn assert_streams_alike(dice: &mut Dice, compiled: &Compiled, input: &[u8]) {
    let mut whole = compiled.lexer.lexer_bytes(input).with_engine(Engine::Plain);
    let expected: Vec<_> = std::iter::from_fn(|| take(compiled, &mut whole)).collect();

    for engine in Engine::available() {
        let mut stream = compiled.lexer.stream().with_engine(engine);
        let mut seen = Vec::new();

        for piece in pieces(dice, input) {
            stream.push(piece);

            let mut batch = stream.tokens();
            let most = dice.pick(&[0, 1, usize::MAX, usize::MAX, usize::MAX]);
            seen.extend(std::iter::from_fn(|| take(compiled, &mut batch)).take(most));
            if dice.one_in(4) {
                batch.peek();
            }
        }
        stream.finish();

        let mut batch = stream.tokens();
        seen.extend(std::iter::from_fn(|| take(compiled, &mut batch)));
        compiled.assert_same(engine, input, &seen, &expected);
    }
}

#[test]
fn short_inputs_are_cut_anywhere() {
    for_each_seed(100, |dice| {
        let rules = Rules::random(dice, Operators::All);
        let compiled = Compiled::new(&rules);

        for _ in 0..4 {
            let input = short_input(dice, &rules);
            assert_streams_alike(dice, &compiled, &input);
        }
    });
}

#[test]
fn long_inputs_are_cut_anywhere() {
    for_each_seed(8, |dice| {
        let rules = Rules::random(dice, Operators::Linear);
        let length = dice.within(600..=SEVERAL_BLOCKS);
        let input = long_input(dice, &rules, length);

        assert_streams_alike(dice, &Compiled::new(&rules), &input);
    });
}

#[test]
fn a_character_that_tokens_cut_is_still_one_column() {
    let compiled = Compiled::new("type Source = [u8]; Byte -> any");
    let mut stream = compiled.lexer.stream();
    let mut last = None;

    for byte in "𝄞€a".bytes() {
        stream.push([byte]);

        let mut batch = stream.tokens();
        while batch.next().is_some() {
            last = Some(numbers(batch.location()));
        }
    }
    assert_eq!(last, Some([1, 8, 3, 4]));
}

#[test]
fn a_token_comes_as_soon_as_no_input_could_change_it() {
    let compiled = Compiled::new(
        r#"Real -> digit+ "." digit+; Int -> digit+; Dots -> ".."; Enter -> "\n"; Euro -> "€";
           Last -> "x"$; Call -> "f" / "("; Open -> "("; skip " "+;"#,
    );

    // For each byte of the input, how many items it releases.
    for (input, released) in [
        ("12\n", "002"),
        ("1..2 ", "00201"),
        ("1.5.", "0001"),
        ("€?é", "001101"),
        ("x\r\n", "003"),
        ("f( (", "0201"),
    ] {
        for engine in Engine::available() {
            let mut stream = compiled.lexer.stream().with_engine(engine);
            let counts = input.bytes().map(|byte| {
                stream.push([byte]);
                stream.tokens().count().to_string()
            });

            assert_eq!(
                counts.collect::<String>(),
                released,
                "{input:?} on {engine:?}"
            );
        }
    }
}

#[test]
fn a_stream_can_change_its_engine_between_batches() {
    let compiled = Compiled::new("Letter -> letter");
    let mut stream = compiled.lexer.stream();
    stream.push("abcdefghijklmnop");

    for (start, engine) in Engine::available().chain(Engine::available()).enumerate() {
        stream = stream.with_engine(engine);

        let mut batch = stream.tokens();
        assert_eq!(
            (batch.next().is_some(), batch.span()),
            (true, start..start + 1)
        );
    }
}

#[test]
fn a_token_past_the_limit_is_an_error_that_ends_the_stream() {
    let compiled = Compiled::new(r#"Word -> letter+; skip " ""#);
    let lex = |length: usize| {
        let input = format!("ab {} cd", "x".repeat(length));
        streamed(
            compiled.lexer.stream().with_max_token(100),
            input.as_bytes().chunks(1),
        )
    };

    assert!(lex(100).iter().map(|(item, _)| item.is_ok()).eq([true; 3]));

    let [(Ok(_), _), (Err(error), _)] = &lex(500)[..] else {
        panic!("{:?}", lex(500));
    };
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::TooLong { limit: 100 }, 3..104)
    );
    assert!(error.to_string().contains("limit of 100 bytes"));
}

#[test]
#[should_panic = "finished stream"]
fn nothing_can_be_pushed_after_the_end() {
    let compiled = Compiled::new("Letter -> letter");
    let mut stream: Stream<'_, _> = compiled.lexer.stream();

    stream.finish();
    stream.push("a");
}
