//! Callbacks, state and emitted tokens in a stream.

use std::fmt::Debug;

use lexloom::{Engine, Error, ErrorKind, Stream, Streamable};

use crate::interface::emit::Outline;
use crate::model::{for_each_seed, pieces};

/// Each item with its span, as text, since tokens may borrow from their batch.
fn streamed<'i, T>(
    mut stream: Stream<'_, T>,
    pieces: impl IntoIterator<Item = &'i [u8]>,
) -> Vec<String>
where
    T: Streamable<Error = Error>,
    for<'s> T::At<'s>: Debug,
{
    let mut items = Vec::new();
    let mut drain = |stream: &mut Stream<'_, T>| {
        let mut batch = stream.tokens();
        while let Some(item) = batch.next() {
            items.push(describe((item, batch.span())));
        }
    };

    for piece in pieces {
        stream.push(piece);
        drain(&mut stream);
    }
    stream.finish();
    drain(&mut stream);

    items
}

fn describe(item: impl Debug) -> String {
    format!("{item:?}")
}

#[test]
fn state_and_emitted_tokens_run_across_cuts() {
    for_each_seed(20, |dice| {
        let parts = ["a", "é", "\n", "\n ", " ", "*", "!"];
        let input = dice.several(0..=300, |dice| dice.pick(&parts)).concat();
        let expected: Vec<_> = Outline::lexer(&input).spanned().map(describe).collect();

        for engine in Engine::available() {
            let stream = Stream::<Outline>::new().with_engine(engine);

            assert_eq!(
                streamed(stream, pieces(dice, input.as_bytes())),
                expected,
                "{input:?}"
            );
        }
    });
}

#[test]
fn emitted_tokens_wait_for_the_next_batch_unless_they_borrow() {
    let mut stream = Stream::<Outline>::new();
    stream.push("\n  a");
    assert_eq!(stream.tokens().next(), Some(Ok(Outline::Indent)));

    stream.push("?");
    assert_eq!(stream.tokens().next(), Some(Ok(Outline::Indent)));
    assert_eq!(stream.tokens().count(), 2);

    stream.tokens().emit(Outline::Word("borrowed"));
    assert_eq!(
        stream.tokens().next().unwrap().unwrap_err().kind(),
        ErrorKind::Dropped
    );
    assert_eq!(stream.into_state(), 2);
}

lexloom::lexer! {
    #[derive(Debug, PartialEq)]
    enum Counted<'s> {
        Word(&'s str) -> r"\p{L}+";
        /// A digit, and then that many characters.
        Text(&'s str) -> digit => |lex| {
            let count = usize::from(lex.bytes()[0] - b'0');
            lex.bump(lex.remainder().chars().take(count).map(char::len_utf8).sum());
            lex.slice()
        };
        #[end] End;
    }
}

#[test]
fn a_callback_waits_for_its_lookahead() {
    for_each_seed(20, |dice| {
        let input = dice
            .several(0..=300, |dice| dice.pick(&["a", "é", "€", "0", "1", "3"]))
            .concat();
        let expected: Vec<_> = Counted::lexer(&input).spanned().map(describe).collect();

        for engine in Engine::available() {
            let stream = Stream::<Counted>::new()
                .with_lookahead(9)
                .with_engine(engine);

            assert_eq!(
                streamed(stream, pieces(dice, input.as_bytes())),
                expected,
                "{input:?}"
            );
        }
    });
}

#[test]
fn a_callback_that_reads_on_without_lookahead_is_an_error_however_the_input_is_cut() {
    for length in [1, 3] {
        let items = streamed(Stream::<Counted>::new(), b"2ab".chunks(length));

        assert!(items[0].contains("NoLookahead"), "{items:?}");
        assert_eq!(items[1..], [r#"(Ok(Word("ab")), 1..3)"#, "(Ok(End), 3..3)"]);
    }
}

lexloom::lexer! {
    #[derive(Debug, PartialEq)]
    enum Bracketed {
        type State = usize;

        skip "<" => |lex| *lex.state_mut() = lex.span().start;
        skip ">" => |lex| lex.emit_at(Bracketed::Pair, *lex.state()..lex.span().end);
        Letter -> r"\p{L}";
        Pair;
    }
}

#[test]
fn an_emitted_span_reaches_back_as_far_as_the_lookahead_however_the_input_is_cut() {
    let input = "<éa>bcd".repeat(20);
    let expected: Vec<_> = Bracketed::lexer(&input).spanned().map(describe).collect();

    for length in [1, 3, input.len()] {
        let with_lookahead = |bytes| {
            let stream = Stream::<Bracketed>::new().with_lookahead(bytes);
            streamed(stream, input.as_bytes().chunks(length))
        };

        assert_eq!(with_lookahead(4), expected);
        for (item, expected) in with_lookahead(3).iter().zip(&expected) {
            assert_eq!(item.contains("NoLookahead"), expected.contains("Pair"));
        }
    }
}

#[test]
fn a_stream_of_text_gives_no_slice_of_what_is_not_utf8() {
    let mut stream = Stream::<Counted>::new();
    stream.push(b"a\xC3");
    stream.finish();

    let mut batch = stream.tokens();
    assert_eq!(batch.next(), Some(Ok(Counted::Word("a"))));
    assert_eq!(
        batch.next().unwrap().unwrap_err().kind(),
        ErrorKind::NotUtf8
    );
    assert_eq!(
        (batch.slice(), batch.bytes(), batch.source()),
        ("", &b"\xC3"[..], "a")
    );
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Ahead {
        Word -> "a"+;
        Takes(bool) -> "t" => |lex| lex.next() == Some(Ok(Ahead::Word));
        Clones(bool) -> "c" => |lex| lex.clone().next() == Some(Ok(Ahead::Word));
        Peeks(bool) -> "p" => |lex| matches!(lex.peek(), Some(Ok(_)));
    }
}

#[test]
fn a_callback_that_lexes_on_never_takes_the_buffer_for_the_input() {
    for input in ["ta", "ca", "pp"] {
        let mut stream = lexloom::Stream::<Ahead>::new();
        stream.push(input);

        let error = stream.tokens().next().unwrap().unwrap_err();
        assert_eq!(error.kind(), lexloom::ErrorKind::NoLookahead, "{input}");
    }
}

#[test]
fn a_document_stays_exact_when_a_callback_takes_a_token() {
    let text = "ta".repeat(2_000);
    let document = lexloom::Document::<Ahead>::new(&text);
    let spans = Ahead::lexer(&text).spanned().map(|(_, span)| span);

    assert!(document.tokens().map(|(_, span)| span).eq(spans));
}
