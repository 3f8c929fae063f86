//! Look-ahead, `before`, empty matches and lists of mode actions, on every engine and every way in.
//! The expected tokens of the cases are model-labelled.

use lexloom::{ErrorKind, Lexer};
use serde_json::Value;

use crate::model::run::{Compiled, streamed};

/// The rules and the input of each case, and the kinds and texts of its tokens.
pub(crate) fn cases() -> impl Iterator<Item = (String, String, Vec<(String, String)>)> {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/notation.json")).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();

    cases.into_iter().map(move |case| {
        let rules = format!("// {}\n{}", case["fault"], text(&case["rules"]));
        (
            rules,
            text(&case["input"]),
            serde_json::from_value(case["expected"].clone()).unwrap(),
        )
    })
}

#[test]
fn each_case_gives_its_tokens() {
    for (rules, input, expected) in cases() {
        let compiled = Compiled::new(rules);
        let outlines = compiled.outlines(input.as_bytes()).into_iter();
        let found: Vec<_> = outlines
            .map(|(name, span)| (name.unwrap_or("?").to_owned(), input[span].to_owned()))
            .collect();

        compiled.assert_same("the lexer", input.as_bytes(), &found, &expected);
    }
}

/// Each case is repeated until it is long enough for the lanes.
#[test]
fn streams_threads_and_documents_agree_on_each_case() {
    for ((rules, input, _), copies) in cases().flat_map(|case| [(case.clone(), 1), (case, 700)]) {
        let (compiled, input) = (Compiled::new(rules), input.repeat(copies).into_bytes());
        let items = compiled.agreed_items(&input);

        let from_stream = streamed(compiled.lexer.stream(), input.chunks(1));
        compiled.assert_same("the stream", &input, &from_stream, &items);

        let mut lexer = compiled.lexer.lexer_bytes(&input);
        let pieces =
            lexer.par_map_sized(copies + 2, 20, |piece| piece.spanned().collect::<Vec<_>>());
        compiled.assert_same("the threads", &input, &pieces.concat(), &items);

        let mut document = compiled.lexer.document_bytes(&input[1..]);
        document.set_chunk_size(3);
        document.edit(0..0, &input[..1]).unwrap();

        let kinds: Vec<_> = items
            .into_iter()
            .map(|(item, span)| (item.ok().map(|token| token.index()), span))
            .collect();
        compiled.assert_same(
            "the document",
            &input,
            &document.tokens().collect::<Vec<_>>(),
            &kinds,
        );
    }
}

#[test]
fn tests_of_one_character_and_line_ends_read_nothing_twice() {
    let rules = r#"Last -> letter+$; Key -> letter+ / ":"; If -> r"if\b"; Word -> r"[a-z]+(?!\()";
                   skip r"[ :\n]""#;
    let (compiled, text) = (Compiled::new(rules), "if key: word last\n".repeat(5_000));

    for engine in lexloom::Engine::available() {
        let mut lexer = compiled.lexer.lexer(&text).with_engine(engine);

        assert_eq!(lexer.by_ref().flatten().count(), 20_000);
        assert!(
            (lexer.steps() as usize) < text.len() * 21 / 20,
            "{engine:?}: {}",
            lexer.steps()
        );
    }
}

#[test]
fn an_empty_match_with_nothing_to_pop_is_an_error_that_moves_on() {
    let compiled = Compiled::new(r#"A -> "a"; skip "" => pop"#);

    assert_eq!(
        compiled.outlines("éa".as_bytes()),
        [(None, 0..2), (Some("A"), 2..3), (None, 3..3)]
    );
}

#[test]
fn a_callback_cannot_keep_an_empty_match_going_for_ever() {
    lexloom::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            A -> "a";
            skip "" => goto Other => |lex| lex.set_mode(lexloom::Mode::<Token>::Main);
            mode Other { A -> "a"; }
        }
    }

    let items = |text| {
        let items = Token::lexer(text).spanned();
        Vec::from_iter(items.map(|(item, span)| (item.map_err(|error| error.kind()), span)))
    };

    assert_eq!(
        items("éa"),
        [(Err(ErrorKind::NoProgress), 0..2), (Ok(Token::A), 2..3)]
    );
    assert_eq!(items(""), [(Err(ErrorKind::NoProgress), 0..0)]);
}

#[test]
fn a_variable_in_a_callback_does_not_hide_a_keyword() {
    lexloom::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            Length(usize) -> before ";" => |lex| { let before = lex.slice(); before.len() };
        }
    }

    assert_eq!(Token::lexer("abc;").next(), Some(Ok(Token::Length(3))));
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Short<'s> {
        type State = usize;

        Head(&'s str) -> r"\w+" => keep;
        skip "<" => push Angle => |lex| lex.shorten(0);
        Other -> any;
        mode Angle { Less -> "<" => pop; }
    }
}

/// Keeps as many bytes as the state says.
fn keep<'s>(lex: &mut Lexer<'s, Short<'s>>) -> &'s str {
    lex.shorten(*lex.state());
    lex.slice()
}

#[test]
fn what_a_callback_gives_back_is_lexed_again() {
    let text = "abcd ".repeat(4_000);
    let expected = [Short::Head("ab"), Short::Head("cd"), Short::Other];

    for engine in lexloom::Engine::available() {
        let tokens = Short::lexer_with_state(&text, 2)
            .with_engine(engine)
            .map(Result::unwrap);
        assert!(tokens.eq(expected.iter().cloned().cycle().take(12_000)));
    }

    let (mut stream, mut spans) = (lexloom::Stream::<Short<'static>>::with_state(2), Vec::new());
    for byte in *b"abcd " {
        stream.push([byte]);

        let mut batch = stream.tokens();
        while batch.next().is_some() {
            spans.push(batch.span());
        }
    }
    assert_eq!(spans, [0..2, 2..4, 4..5]);

    let document = lexloom::Document::<Short<'static>>::with_state("abcd ", 2);
    assert!(document.tokens().map(|(_, span)| span).eq(spans));
}

#[test]
fn a_callback_can_give_everything_back_to_another_mode() {
    assert_eq!(
        Short::lexer("<<").flatten().collect::<Vec<_>>(),
        [Short::Less, Short::Less]
    );
}

#[test]
fn giving_everything_back_cannot_go_on_for_ever() {
    let items: Vec<_> = Short::lexer_with_state("ab", 0).collect();
    let [.., error, last] = &items[..] else {
        panic!("{items:?}")
    };

    assert_eq!(error.as_ref().unwrap_err().kind(), ErrorKind::NoProgress);
    assert_eq!(*last, Ok(Short::Head("ab")));
}

#[test]
#[should_panic(expected = "inside a character")]
fn a_match_cannot_be_shortened_into_a_character() {
    Short::lexer_with_state("é", 1).next();
}

#[test]
#[should_panic(expected = "cannot keep 3 bytes")]
fn a_match_cannot_be_shortened_to_more_than_it_has() {
    Short::lexer_with_state("ab", 3).next();
}
