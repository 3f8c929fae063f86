//! Streams fed from a `Read`.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use lexloom::Stream;

lexloom::lexer! {
    #[derive(Debug, PartialEq)]
    enum Token {
        skip " ";
        Int(u32) -> digit+;
        Enter -> "\n";
    }
}

/// A reader that gives one of these results for each read. Reading past them fails the test, since
/// a real reader might block there.
struct Script(VecDeque<Result<&'static str, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0
            .pop_front()
            .expect("a read too many")?
            .as_bytes()
            .read(buffer)
    }
}

fn tokens(
    script: &[Result<&'static str, ErrorKind>],
) -> impl Iterator<Item = Result<Token, ErrorKind>> {
    let reader = Stream::<Token>::new().reader(Script(script.iter().copied().collect()));

    reader.map(|read| {
        read.map(|(item, _)| item.unwrap())
            .map_err(|error| error.kind())
    })
}

#[test]
fn an_interrupted_read_is_tried_again() {
    let interrupted = Err(ErrorKind::Interrupted);

    assert!(tokens(&[Ok("1"), interrupted, interrupted, Ok("2"), Ok("")]).eq([Ok(Token::Int(12))]));
}

#[test]
fn an_io_error_comes_after_the_tokens_before_it_and_loses_nothing() {
    let script = [Ok("1 2 3"), Err(ErrorKind::WouldBlock), Ok("4"), Ok("")];

    assert_eq!(
        tokens(&script).collect::<Vec<_>>(),
        [
            Ok(Token::Int(1)),
            Ok(Token::Int(2)),
            Err(ErrorKind::WouldBlock),
            Ok(Token::Int(34))
        ]
    );
}

#[test]
fn a_line_at_a_prompt_is_lexed_without_reading_on() {
    assert!(
        tokens(&[Ok("7\n")])
            .take(2)
            .eq([Ok(Token::Int(7)), Ok(Token::Enter)])
    );
}

#[test]
fn a_reader_gives_the_tokens_and_spans_of_the_whole() {
    let input = "12345 678901234 ?\n".repeat(10_000);
    let reader = Stream::<Token>::new().reader(input.as_bytes());

    assert!(
        reader
            .map(Result::unwrap)
            .eq(Token::lexer(&input).spanned())
    );
}

#[test]
fn an_endless_token_ends_the_reading() {
    let stream = Stream::<Token>::new().with_max_token(1_000);
    let items: Vec<_> = stream
        .reader(io::repeat(b'1'))
        .map(|read| read.unwrap().0)
        .collect();

    assert!(
        matches!(&items[..], [Err(error)] if error.kind() == lexloom::ErrorKind::TooLong { limit: 1_000 })
    );
}

#[test]
fn the_limit_does_not_depend_on_the_sizes_of_the_reads() {
    let input = b"1 1234 12345 1";

    for (cut, batch_size) in (0..input.len()).flat_map(|cut| [(cut, 0), (cut, 100)]) {
        let stream = Stream::<Token>::new().with_batch_size(batch_size);
        let (first, second) = input.split_at(cut);

        let reader = stream.with_max_token(4).reader(first.chain(second));
        let items = reader.map(Result::unwrap);
        let found: Vec<_> = items.map(|(item, span)| (item.is_ok(), span)).collect();

        assert_eq!(found, [(true, 0..1), (true, 2..6), (false, 7..12)]);
    }
}
