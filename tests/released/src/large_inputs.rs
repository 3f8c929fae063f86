//! Streams, threads and documents.

use lexloom::{Document, Kind, Stream};

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token {
        skip r"\s+" | "/*" until "*/";
        Word -> r"\w+";
        Mark -> r"[*/]";
    }
}

#[test]
fn streams() {
    let mut stream = Stream::<Token>::new().with_max_token(100).with_lookahead(4);
    let mut spans = Vec::new();

    for piece in "größe /* a */ *"
        .as_bytes()
        .chunks(3)
        .map(Some)
        .chain([None])
    {
        match piece {
            Some(bytes) => stream.push(bytes),
            None => stream.finish(),
        }

        let mut batch = stream.tokens();
        while batch.next().is_some() {
            spans.push(batch.span());
        }
    }
    assert_eq!(spans, [0..7, 16..17]);

    let read = Stream::<Token>::new()
        .reader("a *".as_bytes())
        .map(Result::unwrap);
    assert!(read.eq([(Ok(Token::Word), 0..1), (Ok(Token::Mark), 2..3)]));
}

#[test]
fn threads() {
    let text = "word /* not a word */\n".repeat(50_000);
    let counts: Vec<usize> = Token::lexer(&text).par_map(|piece| piece.count());

    assert_eq!(counts.iter().sum::<usize>(), 50_000);
    assert_eq!(
        Token::lexer(&text).par_columns(),
        Token::lexer(&text).columns()
    );
}

#[test]
fn documents() {
    let mut document = Document::<Token>::new("one two three */ four");
    let change = document.edit(4..4, "/*").unwrap();

    assert_eq!((change.removed, change.inserted), (1..5, 1..1));
    assert_eq!(document.token(1), Some((Some(Kind::<Token>::Word), 19..23)));
    assert_eq!(document.slice(19..23).unwrap(), "four");
    assert!(document.edit(0..99, "").is_err());
}
