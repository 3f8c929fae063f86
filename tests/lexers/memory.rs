//! What lexing allocates.

use std::hint::black_box;

use allocation_counter::measure;
use lexloom::{Engine, Stream};

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> {
        skip " "+;
        skip "/*" until "*/";
        Word(&'s str) -> letter+;
        Real(f64) -> digit+ "." digit+;
        Int(u32) -> digit+;
        Open -> "(" => push Main;
        Close -> ")" => pop;
    }
}

const MEGABYTE: usize = 1_000_000;

#[test]
fn a_short_input_allocates_nothing() {
    let input = "(word 1.5 2.x) /* note */ é? ".repeat(8);

    for engine in Engine::available() {
        let usage = measure(|| {
            let mut lexer = Token::lexer(&input).with_engine(engine);

            while lexer.peek().is_some() {
                black_box((lexer.next(), lexer.location(), lexer.clone()));
            }
        });

        assert_eq!(usage.count_total, 0, "{engine:?}");
    }
}

#[test]
fn an_input_under_16_kb_is_lexed_without_allocating() {
    let input = "(word 1.5 2) ".repeat(1_250);

    assert_eq!(
        measure(|| assert_eq!(Token::lexer(&input).count(), 6_250)).count_total,
        0
    );
}

#[test]
fn working_memory_stays_under_a_megabyte() {
    let dense = "a(b)".repeat(MEGABYTE / 4);
    let unclosed = format!("/*{}", " ".repeat(2 * MEGABYTE));

    for input in [dense, unclosed] {
        let usage = measure(|| assert!(Token::lexer(&input).count() > 0));

        assert!(
            usage.bytes_max < MEGABYTE as u64,
            "{} for {input:.8}",
            usage.bytes_max
        );
    }
}

#[test]
fn a_stream_keeps_only_what_is_pending() {
    for unit in ["lengthier words ", "/* only skips */"] {
        let input = unit.repeat(2 * MEGABYTE / unit.len());

        let usage = measure(|| {
            let (mut stream, mut input) = (Stream::<Token>::new(), input.as_bytes());

            while stream.read_from(&mut input).unwrap() {
                assert!(stream.tokens().all(|item| item.is_ok()));
            }
        });

        assert!(
            usage.bytes_max < MEGABYTE as u64,
            "{} for {unit}",
            usage.bytes_max
        );
    }
}
