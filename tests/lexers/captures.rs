//! `capture`, in typed tokens and at run time.

use lexloom::{Engine, ErrorKind, Stream};

use crate::model::captures::CapturingRule;
use crate::model::run::Compiled;
use crate::model::{NaiveLexer, for_each_seed, short_input};

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> {
        let quoted = '"' capture r#"[^"]*"# '"' | "«" capture (any - "»")* "»";

        skip " "+;
        Text(&'s str) -> quoted;
        Text(&'s str) -> "!" letter+;
        Setting(&'s str, u8) -> capture letter+ " "* "=" " "* capture digit+;
        Size(u32, u32) -> capture digit+ "x" capture digit+ r"\b";
        Digits(&'s str, &'s str) -> "#" capture digit* capture digit+;
        Note(&'s str) -> "//" capture before "\n";
        Call(&'s str) -> "@" capture letter+ / "(";
        Last(&'s str) -> "%" capture r"[a-z;]*" (";" | eof);
        Both -> "~" Text;
        Other -> any;
    }
}

use Token::*;

#[test]
fn captures_become_the_fields() {
    let text = r#""a b" «é» !x key = 7 3x40 #123 @f( ~"t" %a; %b;"#;
    let expected = [
        Text("a b"),
        Text("é"),
        Text("!x"),
        Setting("key", 7),
        Size(3, 40),
        Digits("12", "3"),
        Call("f"),
        Other,
        Both,
        Last("a"),
        Last("b;"),
    ];

    assert_eq!(
        Token::lexer(text).collect::<Result<Vec<_>, _>>().unwrap(),
        expected
    );
    assert_eq!(
        Token::lexer("//a\n//").flatten().collect::<Vec<_>>(),
        [Note("a"), Other, Note("")]
    );
}

#[test]
fn the_span_stays_the_whole_match() {
    let items: Vec<_> = Token::lexer("\"a\" n=300").spanned().collect();

    assert_eq!(items[0], (Ok(Text("a")), 0..3));
    assert_eq!(items[1].0.as_ref().unwrap_err().kind(), ErrorKind::Rejected);
    assert_eq!(items[1].1, 4..9);
}

#[test]
fn every_engine_a_stream_and_threads_capture_alike() {
    let text = "«é» key=7 3x4 ".repeat(3_000);
    let expected: Vec<_> = [Text("é"), Setting("key", 7), Size(3, 4)]
        .into_iter()
        .cycle()
        .take(9_000)
        .collect();

    for engine in Engine::available() {
        assert!(
            Token::lexer(&text)
                .with_engine(engine)
                .flatten()
                .eq(expected.clone())
        );
    }

    let pieces =
        Token::lexer(&text).par_map_sized(1_000, 100, |piece| piece.flatten().collect::<Vec<_>>());
    assert!(pieces.len() > 1 && pieces.concat() == expected);

    let mut stream = Stream::<Token<'static>>::new();
    let mut shown = Vec::new();
    for piece in text.as_bytes().chunks(7) {
        stream.push(piece);
        shown.extend(stream.tokens().map(|token| format!("{:?}", token.unwrap())));
    }
    assert!(
        shown
            .into_iter()
            .eq(expected.iter().map(|token| format!("{token:?}")))
    );
}

#[test]
fn a_callback_fills_several_fields_with_a_tuple() {
    lexloom::lexer! {
        #[derive(Debug, PartialEq)]
        enum Shape {
            Size(u32, u32) -> capture digit+ "x" capture digit+;
            Size(u32, u32) -> "unit" => |_| (1, 1);
        }
    }

    let sizes: Vec<_> = Shape::lexer("unit2x3").flatten().collect();
    assert_eq!(sizes, [Shape::Size(1, 1), Shape::Size(2, 3)]);
}

#[test]
fn a_lexer_over_bytes_captures_bytes_or_text() {
    lexloom::lexer! {
        #[derive(Debug, PartialEq)]
        enum Field<'s> {
            Pair(&'s [u8], &'s str) -> capture any ":" capture (any - ";")* ";";
        }
    }

    let items: Vec<_> = Field::lexer(b"\xFF:ok;a:\xFF;").map(Result::ok).collect();
    assert_eq!(items, [Some(Field::Pair(b"\xFF", "ok")), None]);
}

#[test]
fn random_captures_agree_with_trying_every_split() {
    for_each_seed(200, |dice| {
        let rule = CapturingRule::random(dice);
        let compiled = Compiled::new(&rule);

        for _ in 0..4 {
            let mut input = short_input(dice, &rule.bare);
            input.truncate(24);

            let expected: Vec<_> = NaiveLexer::new(&rule.bare, &input).collect();
            compiled.assert_same("the lexer", &input, &compiled.outlines(&input), &expected);

            for (token, span) in compiled.agreed_items(&input) {
                let Ok(token) = token else { continue };
                let parts = compiled.lexer.captures(token, &input[span.clone()]);
                let found: Vec<_> = parts
                    .map(|part| span.start + part.start..span.start + part.end)
                    .collect();

                compiled.assert_same(
                    "the captures",
                    &input,
                    &found,
                    &rule.captures(&input, span.start),
                );
            }
        }
    });
}

/// The second part could start at many places, and each of those leaves its automaton in a
/// different state.
#[test]
fn a_long_lexeme_is_cut_in_one_pass() {
    let compiled = Compiled::new(r#"Run(&str, &str) -> capture "a"+ capture ("a"{40})+"#);
    let text = "a".repeat(30_000);

    let token = compiled.lexer.lexer(&text).next().unwrap().unwrap();
    assert!(
        compiled
            .lexer
            .captures(token, &text)
            .eq([0..29_960, 29_960..30_000])
    );
}
