//! Offsets past 4 GiB.

use lexloom::{Engine, Stream};

const PAST_U32: usize = (1 << 32) + (1 << 20);

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token {
        Zeros -> "\0"+;
        Word -> letter+;
        skip "\n";
    }
}

#[test]
#[ignore = "slow without optimisation"]
fn a_stream_counts_on() {
    let line = format!("{}\n", "a".repeat(1023));
    let piece = line.repeat(64);
    let mut stream = Stream::<Token>::new();
    let mut start = 0;

    while start < PAST_U32 {
        stream.push(&piece);

        let mut batch = stream.tokens();
        while let Some(item) = batch.next() {
            assert_eq!((item, batch.span()), (Ok(Token::Word), start..start + 1023));
            start += line.len();
        }
    }

    stream.push("a?");
    let mut batch = stream.tokens();
    assert_eq!(
        batch.nth(1).unwrap().unwrap_err().span(),
        start + 1..start + 2
    );

    let location = batch.location();
    assert_eq!(
        (location.line, location.column),
        (start / line.len() + 1, 2)
    );
}

/// Pages that are only read stay shared, so this takes little memory.
#[test]
#[ignore = "slow without optimisation"]
fn one_token_is_longer_than_that() {
    let words = b"word\n".repeat(10_000);
    let mut input = vec![0; PAST_U32 + words.len()];
    input[PAST_U32..].copy_from_slice(&words);

    let input = str::from_utf8(&input).unwrap();
    let mut lexer = Token::lexer(input).spanned();
    assert_eq!(lexer.next(), Some((Ok(Token::Zeros), 0..PAST_U32)));
    assert_eq!(lexer.location_of(PAST_U32).unwrap().column, PAST_U32 + 1);

    for engine in Engine::available() {
        let starts = (PAST_U32..input.len()).step_by(5);
        let expected = starts.map(|start| (Ok(Token::Word), start..start + 4));

        assert!((*lexer).clone().with_engine(engine).spanned().eq(expected));
    }
}
